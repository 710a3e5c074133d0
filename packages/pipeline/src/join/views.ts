import { type Quads, clamp, largest, quadPowers, smallest, toQuads } from "@nearfar/numerics"
import type { FarField } from "@nearfar/pattern"
import type { NearToFarResult } from "../result.ts"
import type { Bands } from "./bands.ts"
import type { Cone } from "./cone.ts"

/** One scan's view of the antenna. Variances are given for each band, over the peak's power. */
export interface View {
  readonly result: NearToFarResult
  /** Eθ and Eφ at the cone's directions. */
  readonly values: Quads
  readonly peakPower: number
  /** What the scan's own error bars claim. Zero if any scan has none, since the scans cannot then be ranked. */
  readonly claimed: Float64Array
  /** That, and what the scan loses past its valid angle. */
  readonly variance: Float64Array
}

/** A 95% bar's square over the variance: between the values for one polarisation and for two, in `boundedPattern`. */
export const BAR_OVER_VARIANCE = 3
/** −110 dB. No scan counts as better than this, which keeps the weights' equations well conditioned. */
const LEAST_VARIANCE = 1e-11

export const valuesOf = ({ eTheta, ePhi }: FarField): Quads => toQuads(eTheta, ePhi)

/** The share of the antenna's width from which a ray at θ misses the scan. It is also about the share of the field lost. */
function missedShare({ scan, pattern }: NearToFarResult, theta: number): number {
  const width = 2 * (scan.antenna?.radius ?? pattern.sourceRadius)
  return clamp((scan.distance * (Math.tan(theta) - Math.tan(pattern.validAngle))) / width, 0, 1)
}

export function viewsOf(results: ReadonlyArray<NearToFarResult>, cone: Cone, bands: Bands): View[] {
  const haveBars = results.every(({ withErrorBound }) => withErrorBound !== undefined)
  const fields = results.map(({ pattern }) => valuesOf(pattern.at(cone.directions)))
  const powers = fields.map(quadPowers)
  const peaks = powers.map(largest)
  // A scan that has lost the field also understates it, so the widest one gives the pattern's level.
  const angles = results.map(({ pattern }) => pattern.validAngle as number)
  const widest = angles.indexOf(largest(angles))
  const level = bands.means(powers[widest]).map((power) => power / peaks[widest])
  const leastMissed = bands.centres.map((theta) => smallest(results.map((result) => missedShare(result, theta))))
  return results.map((result, i) => {
    const bars = haveBars ? result.withErrorBound?.().at(bands.sparse).errorBound : undefined
    const claimed = bars
      ? bands.meansOfSparse(bars.map((bar) => bar ** 2 / (BAR_OVER_VARIANCE * peaks[i])))
      : new Float64Array(level.length)
    const variance = bands.centres.map(
      (theta, band) =>
        LEAST_VARIANCE + claimed[band] + level[band] * (missedShare(result, theta) - leastMissed[band]) ** 2
    )
    return { result, values: fields[i], peakPower: peaks[i], claimed, variance }
  })
}
