import { radiansOf, wavelengthOf } from "@nearfar/geometry"
import { TWO_PI, addTurned, fromQuads, modulo, seededRandom, toQuads } from "@nearfar/numerics"
import { type Directions, type Spectrum, directionList } from "@nearfar/pattern"
import type { ErrorCause, TransformResult } from "./result.ts"
import { type WeightedSpectrum, sumOfSpectra } from "./spectra.ts"

export type ErrorDraws = Pick<TransformResult, "drawError" | "drawErrorOf">

/** An error that is not noise, `size` times as large as `error`. */
export interface ErrorEstimate {
  readonly cause: "truncation" | "misfit"
  readonly size: number
  readonly error: Spectrum
}

/** How far an estimate is moved, in sin θ, times the antenna's radius in wavelengths: half the width of a sidelobe. */
const SHIFT = 0.25
/** A small antenna's lobes are so wide that the rule above would move an estimate across the whole pattern. */
const MOST_SHIFT = 0.1
/** Keeps these random numbers apart from those of the noise, which have the same seeds. */
const OWN_STREAM = 1000

/** Multiples of these spread evenly over 0 to 1, however few are taken: the reciprocal golden and plastic numbers. */
const [REACH_STEP, HEADING_STEP] = [0.618034, 0.754878]

/** Each direction moved by this much in u and v, but not to beyond the valid angle. */
function moved({ theta, phi }: Directions, alongU: number, alongV: number, validAngle: number): Directions {
  const [cones, azimuths] = [theta.slice(), phi.slice()]
  for (let i = 0; i < theta.length; i++) {
    const sin = Math.sin(theta[i])
    const u = sin * Math.cos(phi[i]) + alongU
    const v = sin * Math.sin(phi[i]) + alongV
    // Past the valid angle an estimate holds the pattern itself, which is no error.
    cones[i] = Math.min(Math.asin(Math.min(1, Math.sqrt(u * u + v * v))), Math.max(Math.abs(theta[i]), validAngle))
    azimuths[i] = Math.atan2(v, u)
  }
  return directionList(radiansOf(cones), radiansOf(azimuths))
}

/**
 * An estimate has the size of an error, but not its phase or its nulls. So it is turned, and moved a little. The moves of
 * successive seeds sample a normal distribution evenly, and within four seeds the estimates of one cause add in power.
 */
function instanceOf(estimates: ReadonlyArray<ErrorEstimate>, seed: number, phase: number): Spectrum {
  const { frequency, sourceRadius, validAngle } = estimates[0].error
  const deviation = Math.min(MOST_SHIFT, (SHIFT * wavelengthOf(frequency)) / sourceRadius)
  const reach = deviation * Math.sqrt(-2 * Math.log(1 - modulo(0.5 + REACH_STEP * seed, 1)))
  const heading = TWO_PI * HEADING_STEP * seed
  return {
    ...estimates[0].error,
    at(directions) {
      const from = moved(directions, reach * Math.cos(heading), reach * Math.sin(heading), validAngle)
      const total = new Float64Array(4 * from.theta.length)
      estimates.forEach(({ size, error }, i) => {
        const { sx, sy } = error.at(from)
        const turn = phase + i * heading
        addTurned(total, size * Math.cos(turn), size * Math.sin(turn), toQuads(sx, sy))
      })
      const [sx, sy] = fromQuads(total)
      return { sx, sy }
    }
  }
}

const partsOf = new WeakMap<NonNullable<ErrorDraws["drawError"]>, ErrorDraws["drawErrorOf"]>()

/** Whether `drawErrorOf` is known to give the parts of this `drawError`. A plugin may have replaced one and not the other. */
export const isParted = ({ drawError, drawErrorOf }: ErrorDraws): boolean =>
  drawError !== undefined && drawErrorOf !== undefined && partsOf.get(drawError) === drawErrorOf

/** Adds errors that are not noise to each instance of the noise's. `estimate` is called once, when first needed. */
export function withSystematicError(noise: ErrorDraws, estimate: () => ReadonlyArray<ErrorEstimate>): ErrorDraws {
  let estimates: ReadonlyArray<ErrorEstimate> | undefined
  const added = (
    first: Spectrum | undefined,
    seed: number,
    causes: ReadonlyArray<ErrorCause>
  ): Spectrum | undefined => {
    const random = seededRandom(OWN_STREAM + seed)
    const instances = causes.flatMap((cause) => {
      const own = (estimates ??= estimate()).filter((each) => each.cause === cause)
      return own.length === 0 ? [] : instanceOf(own, seed, random.uniform(0, TWO_PI))
    })
    const terms = first ? [first, ...instances] : instances
    return terms.length > 1 ? sumOfSpectra(...terms.map((term): WeightedSpectrum => [1, term])) : terms[0]
  }
  const { drawError, drawErrorOf } = noise
  const draws: ErrorDraws = {
    drawError: drawError && ((seed, sources) => added(drawError(seed, sources), seed, ["truncation", "misfit"])!),
    drawErrorOf: (cause, seed, sources) => added(drawErrorOf?.(cause, seed, sources), seed, [cause])
  }
  if (draws.drawError) partsOf.set(draws.drawError, draws.drawErrorOf)
  return draws
}
