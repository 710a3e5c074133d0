import { type Quads, dot, sum } from "@nearfar/numerics"
import { TOLERANCE } from "../coupling/layers.ts"
import { type FeedModel, ILLUMINATION_DRAWS } from "./model.ts"
import { powersOf } from "./vectors.ts"

/** The scan as the fit takes it. */
export interface Readings {
  readonly voltages: Quads
  /** How many complex values were measured. */
  readonly count: number
  /** The variance of one, if the transform found it. */
  readonly noise: number | undefined
}

/** The transform's estimate of the noise is trusted to within this factor. */
const NOISE_MARGIN = 2
/** A correlation is taken as real from this many standard errors. */
const SIGNIFICANT = 3
/** However crowded the feeds are over the array, this share of the readings there is taken to be spare. */
const LEAST_SPARE = 0.3

/** The variance of one reading. `determined` is how many feeds' worth of the readings the fit has used up. */
export function noiseOf(
  residual: Quads,
  { count, voltages }: Readings,
  { illumination }: FeedModel,
  determined: number
): number {
  const mean = dot(residual, residual) / Math.max(1, count - determined)
  // Errors in proportion to the signal are largest over the array, which is where the feeds are read from.
  const total = sum(illumination)
  const crowding = dot(illumination, illumination) / (1 + 1 / ILLUMINATION_DRAWS) / total ** 2
  const overArray = dot(powersOf(residual), illumination) / total / Math.max(LEAST_SPARE, 1 - determined * crowding)
  return Math.max(mean, overArray, (TOLERANCE ** 2 * dot(voltages, voltages)) / count)
}

/** The share of the power that is in waves, whose phase moves on alike from each sample to the next. Noise has none. */
function shareInWaves(residual: Quads): number {
  const steps = new Float64Array(residual.length / 2 - 2)
  for (let at = 0; at < residual.length - 4; at += 2) {
    const step = 2 * (at >> 2)
    steps[step] += residual[at] * residual[at + 4] + residual[at + 1] * residual[at + 5]
    steps[step + 1] += residual[at] * residual[at + 5] - residual[at + 1] * residual[at + 4]
  }
  // Each step is compared with the next but one, with which it has no sample in common.
  let [alike, squares, most] = [0, 0, 0]
  for (let at = 0; at < steps.length - 4; at += 2) {
    const product = steps[at] * steps[at + 4] + steps[at + 1] * steps[at + 5]
    alike += product
    squares += product * product
    most += Math.hypot(steps[at], steps[at + 1]) * Math.hypot(steps[at + 4], steps[at + 5])
  }
  return alike > SIGNIFICANT * Math.sqrt(squares) ? Math.sqrt(alike / most) : 0
}

/** The power of the part of the misfit that is the model's own error: what is above the scan's noise, or is in waves. */
export function systematicPower(residual: Quads, { count, noise }: Readings, determined: number): number {
  const power = dot(residual, residual)
  const aboveNoise = noise === undefined ? 0 : power - NOISE_MARGIN * noise * Math.max(1, count - determined)
  return Math.max(aboveNoise, shareInWaves(residual) * power)
}
