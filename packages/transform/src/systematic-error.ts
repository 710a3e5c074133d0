import { radiansOf, wavelengthOf } from "@nearfar/geometry"
import { type Random, TWO_PI, rotatePhase, seededRandom } from "@nearfar/numerics"
import { type Spectrum, directionList } from "@nearfar/pattern"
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

/** An estimate has the size of an error, but not its phase or its nulls. So it is turned, and moved a little. */
function randomised(estimate: Spectrum, random: Random): Spectrum {
  const deviation = Math.min(MOST_SHIFT, (SHIFT * wavelengthOf(estimate.frequency)) / estimate.sourceRadius)
  const [alongU, alongV, phase] = [deviation * random.normal(), deviation * random.normal(), random.uniform(0, TWO_PI)]
  return {
    ...estimate,
    at({ theta, phi }) {
      const u = theta.map((angle, i) => Math.sin(angle) * Math.cos(phi[i]) + alongU)
      const v = theta.map((angle, i) => Math.sin(angle) * Math.sin(phi[i]) + alongV)
      // Past the valid angle an estimate holds the pattern itself, which is no error.
      const movedTheta = theta.map((angle, i) =>
        Math.min(Math.asin(Math.min(1, Math.hypot(u[i], v[i]))), Math.max(Math.abs(angle), estimate.validAngle))
      )
      const movedPhi = u.map((along, i) => Math.atan2(v[i], along))
      const { sx, sy } = estimate.at(directionList(radiansOf(movedTheta), radiansOf(movedPhi)))
      const phases = new Float64Array(theta.length).fill(phase)
      return { sx: rotatePhase(sx, phases, 1), sy: rotatePhase(sy, phases, 1) }
    }
  }
}

/** Adds errors that are not noise to each instance of the noise's. `estimate` is called once, when first needed. */
export function withSystematicError(noise: ErrorDraws, estimate: () => ReadonlyArray<ErrorEstimate>): ErrorDraws {
  let estimates: ReadonlyArray<ErrorEstimate> | undefined
  const added = (first: Spectrum | undefined, seed: number, only?: ErrorCause): Spectrum | undefined => {
    const random = seededRandom(OWN_STREAM + seed)
    const terms = (estimates ??= estimate())
      .filter(({ cause }) => cause === (only ?? cause))
      .map(({ size, error }): WeightedSpectrum => [size, randomised(error, random)])
    return terms.length === 0 ? first : sumOfSpectra(...(first ? [[1, first] as const] : []), ...terms)
  }
  const { drawError, drawErrorOf } = noise
  return {
    drawError: drawError && ((seed, sources) => added(drawError(seed, sources), seed)!),
    drawErrorOf: (cause, seed, sources) => added(drawErrorOf?.(cause, seed, sources), seed, cause)
  }
}
