import { TooLarge, metresOf, wavelengthOf } from "@nearfar/geometry"
import { type ComplexArray, type Quads, conjugate, dot, phasorsOf, pick, tabulate, toQuads } from "@nearfar/numerics"
import type { TransformResult } from "@nearfar/transform"
import { placesOf } from "./apply.ts"
import { type Readings, once, timesJ, turnChannels } from "./readings.ts"
import type { Places } from "./scanner.ts"
import { runsBothWays } from "./travel.ts"
import { type FaultCode, type FaultValues, addValues } from "./values.ts"

/** The faults that are told by a fit's residual. Drift is not: fitted that way it is biased, and spoils a sound scan. */
export type FittedCode = Exclude<FaultCode, "drift">

/** The faults that this scan could show. */
export function testableFaults(readings: Readings): FittedCode[] {
  const shows: Record<FittedCode, boolean> = {
    leakage: true,
    // In the fixed frame each channel is a field of its own, whatever its gain.
    "channel-imbalance": readings.scan.probeFrame !== "fixed",
    compression: true,
    misaligned: readings.scanner().kind !== "cartesian",
    lag: runsBothWays(readings.travel())
  }
  return (Object.keys(shows) as FittedCode[]).filter((code) => shows[code])
}

/** The derivatives of both channels along x and along y. */
export type Slopes = readonly [Quads, Quads]

/** In wavelengths: small enough for a one-sided difference to be good to 0.1%, and far above the model's rounding. */
const NUDGE = 2e-4

/** The fitted model's slopes at each sample, times its weight. Samples of no weight cost nothing. */
export function slopesOf(
  fieldAt: NonNullable<TransformResult["fieldAt"]>,
  { scan }: Readings,
  { x, y }: Places,
  weights?: Float64Array
): Slopes | undefined {
  const samples: number[] = []
  for (let i = 0; i < x.length; i++) if (weights === undefined || weights[i] > 0) samples.push(i)
  const count = samples.length
  const step = NUDGE * wavelengthOf(scan.frequency)
  const thrice = (values: Float64Array, nudged: number): Float64Array => {
    const own = pick(values, samples)
    return tabulate(3 * count, (at) => own[at % count] + (Math.floor(at / count) === nudged ? step : 0))
  }
  const field = fieldAt({
    x: metresOf(thrice(x, 1)),
    y: metresOf(thrice(y, 2)),
    z: scan.z && metresOf(thrice(scan.z, -1))
  })
  if (field instanceof TooLarge) return undefined
  const values = toQuads(field.vx, field.vy)
  const [alongX, alongY] = [new Float64Array(4 * x.length), new Float64Array(4 * x.length)]
  for (let at = 0; at < 4 * count; at++) {
    const i = samples[at >> 2]
    const weight = (weights?.[i] ?? 1) / step
    alongX[4 * i + (at & 3)] = weight * (values[4 * count + at] - values[at])
    alongY[4 * i + (at & 3)] = weight * (values[8 * count + at] - values[at])
  }
  return [alongX, alongY]
}

/** How the corrected voltages change with one value, or with two: the real and imaginary parts of a complex one. */
export interface Derivative {
  readonly change: Quads
  readonly complex: boolean
}

/** One vector for each real value. */
export const realParts = (derivatives: ReadonlyArray<Derivative>): Quads[] =>
  derivatives.flatMap(({ change, complex }) => (complex ? [change, timesJ(change)] : [change]))

export interface Linearisation {
  readonly readings: Readings
  /** The values at which the model was fitted, and the places that follow from them. */
  readonly applied: FaultValues
  readonly places: Places
  /** The fitted voltages, in the fixed frame. The measured ones would not do: their noise is in the residual too. */
  readonly model: Quads
  readonly slopes: () => Slopes | undefined
}

/** Moving a sample is matched, at the old place, by taking the model's change off its voltage. */
function ofPosition(at: Linearisation, nudge: FaultValues, size: number, [alongX, alongY]: Slopes): Derivative {
  const { model, places } = at
  const moved = placesOf(at.readings, addValues(at.applied, nudge))
  const change = new Float64Array(model.length)
  for (let i = 0; i < places.x.length; i++) {
    const [dx, dy] = [(moved.x[i] - places.x[i]) / size, (moved.y[i] - places.y[i]) / size]
    const turn = moved.psi && places.psi ? (moved.psi[i] - places.psi[i]) / size : 0
    for (let part = 4 * i; part < 4 * i + 4; part++) {
      change[part] = turn * (part & 2 ? model[part - 2] : -model[part + 2]) - alongX[part] * dx - alongY[part] * dy
    }
  }
  return { change, complex: false }
}

/** Gives each fault's derivatives, in the order of its values, or undefined if the model's slopes cannot be had. */
export function derivativesAt(at: Linearisation): (code: FittedCode) => Derivative[] | undefined {
  const { readings, model } = at
  const psi = once((): ComplexArray | undefined => at.places.psi && phasorsOf(at.places.psi))
  const channels = once(() => {
    const azimuths = psi()
    return turnChannels(model.slice(), azimuths && conjugate(azimuths))
  })
  const ofChannels = (complex: boolean, valueAt: (part: number) => number): Derivative => ({
    change: turnChannels(tabulate(model.length, valueAt), psi()),
    complex
  })
  const nudge = 1e-6 * wavelengthOf(readings.scan.frequency)

  return (code) => {
    if (code === "leakage") {
      const isRead = (channel: number): boolean => {
        const values = channel === 0 ? readings.scan.v1 : readings.scan.v2
        return values !== undefined && dot(values.re, values.re) + dot(values.im, values.im) > 0
      }
      return [0, 1].map((channel) => {
        const size = isRead(channel) ? -1 : 0
        return ofChannels(true, (part) => ((part & 3) === 2 * channel ? size : 0))
      })
    }
    if (code === "channel-imbalance" || code === "compression") {
      const [own, peak] = [channels(), readings.peakPower()]
      if (code === "channel-imbalance") return [ofChannels(true, (part) => (part & 2 ? -own[part] : 0))]
      return [ofChannels(false, (part) => (own[part] * (own[part] ** 2 + own[part ^ 1] ** 2)) / peak)]
    }
    const slopes = at.slopes()
    if (slopes === undefined) return undefined
    if (code === "lag") return [ofPosition(at, { lag: Float64Array.of(nudge) }, nudge, slopes)]
    const zero = nudge / readings.scanner().lever
    return [
      ofPosition(at, { misaligned: Float64Array.of(zero, 0) }, zero, slopes),
      ofPosition(at, { misaligned: Float64Array.of(0, nudge) }, nudge, slopes)
    ]
  }
}
