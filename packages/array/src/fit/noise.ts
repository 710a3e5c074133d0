import { type Quads, dot, quadPowers, sum } from "@nearfar/numerics"
import { TOLERANCE } from "../coupling/layers.ts"
import { type FeedModel, ILLUMINATION_DRAWS } from "./model.ts"
import { bestFactor } from "./vectors.ts"

/** The scan as the fit takes it. */
export interface Readings {
  readonly voltages: Quads
  /** How many complex values were measured. */
  readonly count: number
  /** The variance of one, if the transform found it. */
  readonly noise: number | undefined
}

export interface Misfit {
  /** The variance of one reading that gives the feeds the errors that they have. */
  readonly noise: number
  /** The share of the misfit's power that is not noise, but the model's own error. */
  readonly systematicShare: number
}

/** The transform's estimate of the noise is trusted to within this factor. */
const NOISE_MARGIN = 2
/** A correlation is taken as real from this many standard errors. */
const SIGNIFICANT = 4

/** `determined` is how many feeds' worth of the readings the fit has used up. */
export function judgeMisfit(
  residual: Quads,
  readings: Readings,
  { illumination }: FeedModel,
  determined: number
): Misfit {
  const { count, voltages } = readings
  const power = dot(residual, residual)
  const spare = Math.max(1, count - determined)
  const mean = power / spare

  // Errors in proportion to the signal are largest over the array, which is where the feeds are read from.
  const perStation = count / illumination.length
  const total = sum(illumination)
  const crowding = dot(illumination, illumination) / (1 + 1 / ILLUMINATION_DRAWS) / total ** 2 / perStation
  const overArray =
    dot(quadPowers(residual), illumination) / total / perStation / Math.max(0.3, 1 - determined * crowding)

  // A wrong model leaves a misfit that is above the scan's own noise, or is alike from one reading to the next.
  const correlation = Math.hypot(...bestFactor(residual.subarray(0, -4), residual.subarray(4)))
  const systematicShare = Math.max(
    0,
    readings.noise === undefined ? 0 : 1 - (NOISE_MARGIN * readings.noise) / mean,
    Math.min(1, correlation) - SIGNIFICANT / Math.sqrt(illumination.length) - determined / spare
  )
  // As much again is taken to have gone into the feeds, where more samples do not average it away.
  const systematic = (systematicShare * power) / Math.max(1, determined)
  const rounding = (TOLERANCE ** 2 * dot(voltages, voltages)) / count
  return { noise: Math.max(mean, overArray, rounding) + systematic, systematicShare }
}
