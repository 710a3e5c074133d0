import { once, sum, tabulate } from "@nearfar/numerics"
import type { Directions, Pattern } from "@nearfar/pattern"
import type { NearToFarResult } from "../result.ts"
import type { Bands } from "./bands.ts"
import type { Cone } from "./cone.ts"
import type { Weighing } from "./weights.ts"

/** The independent values in the patch over which the scans' differences are averaged. */
const VALUES_IN_A_PATCH = 4

/** The 95% point of Fisher's F(2, ν), for a variance that is estimated from the differences of so many scans. */
function coverageFactor(scans: number): number {
  const halfFreedom = VALUES_IN_A_PATCH * (scans - 1)
  return halfFreedom * (20 ** (1 / halfFreedom) - 1)
}

/** One scan's part in the sum. */
export interface Part {
  readonly result: NearToFarResult
  /** What its pattern is multiplied by, in size, to bring it to the common level. */
  readonly factor: number
  /** The variance that its bars claim in each band, over the peak's power. */
  readonly claimed: Float64Array
}

/** What the scans' differences say of the error in their sum. */
export interface Scatter {
  /** The radius that holds that error with 95% confidence. */
  readonly boundAt: (directions: Directions) => Float64Array
  /** Its variance in each band, over the peak's power. */
  readonly variances: Float64Array
}

/** The weighings were made on patterns divided by `peak`. */
export function scatterOf(weighings: ReadonlyArray<Weighing>, peak: number, cone: Cone, bands: Bands): Scatter {
  const map = cone.directions.theta.map((theta, i) => weighings[bands.nearest(theta)].varianceAt(i))
  const [varianceAt, factor] = [cone.smoothed(map), coverageFactor(weighings[0].weights.re.length)]
  return {
    boundAt: (directions) => varianceAt(directions).map((variance) => peak * Math.sqrt(factor * variance)),
    variances: bands.means(map)
  }
}

/**
 * The scans' own errors average down only as far as the scans are seen to differ by them. The rest is common to all, as
 * truncation or a misaligned scanner is, and stays. Where the scans differ by more than their bars, that sets the bar.
 */
export function joinedBounds(
  pattern: Pattern,
  parts: ReadonlyArray<Part>,
  weighings: ReadonlyArray<Weighing>,
  scatter: () => Scatter,
  bands: Bands
): NearToFarResult["withErrorBound"] {
  if (parts.some(({ result }) => result.withErrorBound === undefined)) return undefined
  const sizes = parts.map((_, i) => weighings.map(({ weights: { re, im } }) => Math.hypot(re[i], im[i])))
  const independentShares = once(() =>
    scatter().variances.map((seen, band) => {
      const claimed = sum(parts.map((part, i) => sizes[i][band] ** 2 * part.claimed[band]))
      return seen < claimed ? seen / claimed : 1
    })
  )
  return (sources) => {
    const bounded = parts.map(({ result }) => result.withErrorBound!(sources))
    return {
      ...pattern,
      at(directions) {
        const own = bounded.map((each) => each.at(directions).errorBound!)
        const seen = scatter().boundAt(directions)
        const errorBound = directions.theta.map((theta, at) => {
          const terms = tabulate(parts.length, (i) => bands.at(sizes[i], theta) * parts[i].factor * own[i][at])
          const share = bands.at(independentShares(), theta)
          const independent = Math.max(share * sum(terms.map((term) => term ** 2)), seen[at] ** 2)
          return Math.sqrt((1 - share) * sum(terms) ** 2 + independent)
        })
        return { ...pattern.at(directions), errorBound }
      }
    }
  }
}
