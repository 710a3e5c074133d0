import { sampleCount } from "@nearfar/geometry"
import { once } from "@nearfar/numerics"
import type { Spectrum } from "@nearfar/pattern"
import { type ErrorCause, type ErrorSources, isParted } from "@nearfar/transform"
import type { Transformed } from "../result.ts"
import { pooledSpread } from "./noise-map.ts"
import { POOLED_VALUES, poolFor } from "./pool.ts"
import { type Spread, spreadOf } from "./spread.ts"

/** A transform's random errors. Each is worked out once, for the error bars and the budget alike. */
export interface Spreads {
  /** Undefined for a cause that these data do not show, or that the method does not tell apart. */
  readonly of: (cause: ErrorCause) => Spread | undefined
  /** Independent parts that make up the whole error. There are none if the method cannot find the noise. */
  readonly all: () => Spread[]
}

const CAUSES: ReadonlyArray<ErrorCause> = ["floor", "proportional", "positions", "truncation", "misfit"]

/** The instances of a systematic error are one estimate, moved about evenly within a lobe. So few do as well as 16 random ones. */
const SYSTEMATIC_DRAWS = 8
/** Instances of this many samples in all are small enough to keep. Past it each is made again whenever it is needed. */
const MOST_KEPT_SAMPLES = 500_000

/** Keeps what the first seeds gave, for a scan of this many samples. */
export function keeping<Value>(samples: number, draw: (seed: number) => Value): (seed: number) => Value {
  const kept: Value[] = []
  return (seed) => ((seed - 1) * samples < MOST_KEPT_SAMPLES ? (kept[seed] ??= draw(seed)) : draw(seed))
}

function spreadsFor(transformed: Transformed, sources: ErrorSources): Spreads {
  const { scan, spectrum, drawError, drawErrorOf } = transformed
  function make(cause: ErrorCause): Spread | undefined {
    if (drawErrorOf === undefined || (cause === "positions" && !sources.positionUncertainty)) return undefined
    const draw = keeping(sampleCount(scan), (seed) => drawErrorOf(cause, seed, sources))
    if (draw(1) === undefined) return undefined
    const shown = draw as (seed: number) => Spectrum
    return cause === "truncation" || cause === "misfit"
      ? spreadOf(shown, POOLED_VALUES, SYSTEMATIC_DRAWS)
      : pooledSpread(shown, poolFor(scan, spectrum, cause))
  }
  const parts = new Map(CAUSES.map((cause) => [cause, once(() => make(cause))]))
  const of: Spreads["of"] = (cause) => parts.get(cause)!()
  const all = once(() => {
    if (drawError === undefined) return []
    if (isParted(transformed)) return CAUSES.flatMap((cause) => of(cause) ?? [])
    const draw = keeping(sampleCount(scan), (seed) => drawError(seed, sources))
    return [spreadOf(draw, POOLED_VALUES)]
  })
  return { of, all }
}

const latest = new WeakMap<Transformed, { readonly deviation: number; readonly spreads: Spreads }>()

export function spreadsOf(transformed: Transformed, { positionUncertainty }: ErrorSources): Spreads {
  const deviation = positionUncertainty ?? 0
  if (latest.get(transformed)?.deviation !== deviation)
    latest.set(transformed, { deviation, spreads: spreadsFor(transformed, { positionUncertainty }) })
  return latest.get(transformed)!.spreads
}
