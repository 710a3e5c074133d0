import {
  type Angle,
  type Length,
  type Warning,
  formatAngle,
  formatFrequency,
  metres,
  rad,
  radiansOf,
  wavenumberOf
} from "@nearfar/geometry"
import {
  type Quads,
  TWO_PI,
  amplitudeDb,
  difference,
  fromQuads,
  largest,
  modulo,
  pickQuads,
  powerDb,
  sum,
  toQuads
} from "@nearfar/numerics"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import { alignOrigin, alignPhase, powersOf } from "./align.ts"
import { componentsIn, ludwig3, resolve } from "./bases.ts"
import { type Paired, type Usable, commonDirections } from "./common-directions.ts"
import { signedTheta } from "./directions.ts"
import type { FarField } from "./fields.ts"
import type { Direction } from "./grids.ts"

/** Two patterns have nothing that can be set side by side. */
export class NotComparable extends Data.TaggedError("NotComparable")<{
  readonly reason: "frequency" | "no-overlap" | "too-coarse" | "no-field"
  readonly message: string
}> {}

/**
 * What is fitted away before the patterns are subtracted: nothing; one phase; one phase and one scale; those and a
 * displacement of the antenna; or the scale, with all phase and polarisation left out of account.
 */
export type Alignment = "none" | "phase" | "scale" | "origin" | "amplitude"

export interface CompareOptions {
  /** The default is "scale". */
  readonly align?: Alignment | undefined
  /** The largest θ to compare, at most 90°. The default is the smaller valid angle. */
  readonly within?: Angle | undefined
}

/** How far two patterns differ. */
export interface Comparison {
  /** The largest difference of the field vectors, over the peak of `a`; −300 dB at the least. */
  readonly errorLevelDb: number
  /** The same for the rms difference, each direction counting once. */
  readonly rmsErrorLevelDb: number
  readonly worst: Direction
  readonly align: Alignment
  readonly within: Angle
  /** How much stronger `b` is than `a`, whether or not that was fitted away. */
  readonly levelDifferenceDb: number
  /** How far `b` led `a`, when that was fitted away. */
  readonly phaseDifference?: Angle | undefined
  /** Where the antenna of `b` stood from that of `a`, when that was fitted away. */
  readonly displacement?: { readonly x: Length; readonly y: Length; readonly z: Length } | undefined
  /** The pattern that was interpolated at the other's directions, if either. */
  readonly interpolated?: "a" | "b" | undefined
  /** The two in the directions compared, `b` aligned with `a`, and the size of their difference over the peak of `a`. */
  readonly a: FarField
  readonly b: FarField
  readonly error: Float64Array
  readonly warnings: ReadonlyArray<Warning>
}

const FREQUENCY_TOLERANCE = 1e-3
const LEAST_ERROR = 1e-15

function usableOf(field: FarField, within: number): Usable {
  const { co, cross } = componentsIn(field, ludwig3())
  const usable: number[] = []
  const directions = { ...field.directions, theta: radiansOf(field.directions.theta.map(signedTheta)) }
  directions.theta.forEach((theta, i) => {
    if (Math.abs(theta) <= within + 1e-9 && !field.probeBlind?.[i]) usable.push(i)
  })
  return { directions, values: toQuads(co, cross), usable }
}

/** The equivalent error level of `b` against `a`: the stray signal that would account for their difference. */
export function comparePatterns(
  a: FarField,
  b: FarField,
  options: CompareOptions = {}
): Effect.Effect<Comparison, NotComparable> {
  return Effect.suspend(() => {
    const refuse = (reason: NotComparable["reason"], message: string): Effect.Effect<never, NotComparable> =>
      Effect.fail(new NotComparable({ reason, message }))
    if (!(Math.abs(b.frequency / a.frequency - 1) <= FREQUENCY_TOLERANCE)) {
      const [first, second] = [a.frequency, b.frequency].map(formatFrequency)
      return refuse("frequency", `The patterns are at ${first} and ${second}. Compare two of the same frequency.`)
    }
    const valid = Math.min(a.validAngle ?? Infinity, b.validAngle ?? Infinity)
    const within = rad(Math.min(Math.PI / 2, options.within ?? valid))
    const region = `within θ = ${formatAngle(within)}`
    if (!(within > 0)) return refuse("no-overlap", `There is nothing to compare ${region}. Set a wider angle.`)
    const fields = [usableOf(a, within), usableOf(b, within)]
    const peaks = fields.map(({ values, usable }) => largest(powersOf(pickQuads(values, usable))))
    const empty = peaks.findIndex((peak) => !(peak > 0 && peak < Infinity))
    if (empty >= 0) {
      const name = empty === 0 ? "first" : "second"
      return fields[empty].usable.length === 0
        ? refuse("no-overlap", `The ${name} pattern has no direction ${region}.`)
        : refuse("no-field", `The ${name} pattern is zero or not finite ${region}.`)
    }
    const paired = commonDirections(fields[0], fields[1])
    if (paired === "coarse") {
      const message = "The patterns lie on different grids, both too coarse to interpolate. Write them on one grid."
      return refuse("too-coarse", message)
    }
    if (paired === "apart" || ![paired.a, paired.b].every((values) => sum(powersOf(values)) > 0)) {
      return refuse("no-overlap", `The patterns have no directions in common ${region}. Write them on one grid.`)
    }
    const comparison = subtract(a, paired, peaks[0], options.align ?? "scale", within)
    return Effect.succeed({ ...comparison, warnings: warningsOf(comparison, paired, peaks, valid) })
  })
}

type Difference = Omit<Comparison, "warnings">

function subtract(original: FarField, paired: Paired, peak: number, align: Alignment, within: Angle): Difference {
  const { directions, a, interpolated } = paired
  const ratio = Math.sqrt(sum(powersOf(paired.b)) / sum(powersOf(a)))
  const b = paired.b.map((part) => (align === "none" || align === "phase" ? part : part / ratio))
  const moved = align === "origin" ? alignOrigin(a, b, directions) : undefined
  const [x, y, z] = moved?.map((part) => metres(part / wavenumberOf(original.frequency))) ?? []
  const phaseDifference = align === "none" || align === "amplitude" ? undefined : rad(alignPhase(a, b))
  const sizes = (field: Quads): Float64Array => powersOf(field).map((power) => Math.sqrt(power / peak))
  const error = align === "amplitude" ? difference(sizes(a), sizes(b)).map(Math.abs) : sizes(difference(a, b))
  const worst = error.indexOf(largest(error))
  const [theta, phi] = [directions.theta[worst], directions.phi[worst]]
  const farFieldOf = (field: Quads): FarField => {
    const backward = directions.phi.map((azimuth) => -azimuth)
    const { co: eTheta, cross: ePhi } = resolve(...fromQuads(field), backward, ludwig3())
    return { _tag: "FarField", frequency: original.frequency, directions, eTheta, ePhi }
  }
  return {
    errorLevelDb: amplitudeDb(Math.max(LEAST_ERROR, error[worst])),
    rmsErrorLevelDb: powerDb(Math.max(LEAST_ERROR ** 2, sum(error.map((size) => size * size)) / error.length)),
    worst: { theta: rad(Math.abs(theta)), phi: rad(modulo(theta < 0 ? phi + Math.PI : phi, TWO_PI)) },
    align,
    within,
    levelDifferenceDb: amplitudeDb(ratio),
    phaseDifference,
    displacement: moved && { x, y, z },
    interpolated,
    a: farFieldOf(a),
    b: farFieldOf(b),
    error
  }
}

function warningsOf({ errorLevelDb, within }: Difference, paired: Paired, peaks: number[], valid: number): Warning[] {
  const warnings: Warning[] = []
  if (amplitudeDb(paired.doubt) > errorLevelDb - 10) {
    const message =
      `Interpolation between the grids may itself account for an error of ${amplitudeDb(paired.doubt).toFixed(0)} dB. ` +
      "Write both patterns on one grid."
    warnings.push({ code: "interpolation", message })
  }
  if ([paired.a, paired.b].some((field, i) => largest(powersOf(field)) < peaks[i] / 2)) {
    const message = "The directions that both patterns cover miss the beam of one. Write both patterns on one grid."
    warnings.push({ code: "beam-not-compared", message })
  }
  if (within > valid) {
    const message = `The comparison reaches beyond the valid angle of ${formatAngle(valid)}, where a pattern is not reliable.`
    warnings.push({ code: "beyond-valid-angle", message })
  }
  return warnings
}

export { alignOrigin, alignPhase }
