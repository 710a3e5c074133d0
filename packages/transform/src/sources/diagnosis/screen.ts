import { TooLarge } from "@nearfar/geometry"
import type { Quads } from "@nearfar/numerics"
import type { Outlier } from "../../result.ts"
import type { SourcePlan } from "../plan.ts"
import type { SolvedFit } from "../solvers/fitter.ts"
import { screenOutliers } from "./outliers.ts"

/** A data set after the search for outliers. */
export interface Screened {
  readonly outliers: ReadonlyArray<Outlier>
  /** What the pattern is made from, and its most likely fit. Outliers are in it unless they are to be dropped. */
  readonly data: Quads
  readonly fit: SolvedFit
  /** The data with each outlier replaced by what the others predict, and their fit. */
  readonly mended: Quads
  readonly mendedFit: SolvedFit
}

/** Looks for outliers, and drops them if the plan says so. */
export function screen(
  plan: SourcePlan,
  readings: Quads,
  channels: number,
  first: SolvedFit,
  lines: Uint32Array | undefined
): Screened {
  const refit = (used: Float64Array): SolvedFit | TooLarge => {
    const without = plan.fitterOn(used)
    return without instanceof TooLarge ? without : without(readings, channels, plan.damping)
  }
  const screening = { scheme: plan.scheme, positions: { ...plan.positions, lines }, refit }
  const { outliers, fit: mendedFit } = screenOutliers(screening, readings, first)
  const mended = outliers.length === 0 ? readings : readings.slice()
  for (const { index } of outliers) mended.set(mendedFit.predicted.subarray(4 * index, 4 * index + 4), 4 * index)
  const [data, fit] = plan.dropOutliers ? [mended, mendedFit] : [readings, first]
  return { outliers, data, fit, mended, mendedFit }
}
