import { TooLarge } from "@nearfar/geometry"
import { type Quads, difference } from "@nearfar/numerics"
import { type Misfit, misfitOf } from "../../misfit.ts"
import type { Outlier } from "../../result.ts"
import type { SourcePlan } from "../plan.ts"
import type { SolvedFit } from "../solvers/fitter.ts"
import { screenOutliers } from "./outliers.ts"

/** Some data, their most likely fit, and what it leaves of them. */
export interface Fitted {
  readonly data: Quads
  readonly fit: SolvedFit
  readonly misfit: Misfit
}

export const fitted = (data: Quads, fit: SolvedFit): Fitted => ({
  data,
  fit,
  misfit: misfitOf(data, fit.predicted, (values) => difference(values, fit.again(values).predicted))
})

/** What the pattern is made from. Outliers are in it unless they are to be dropped. */
export interface Screened extends Fitted {
  readonly outliers: ReadonlyArray<Outlier>
  /** With each outlier replaced by what the others predict. */
  readonly mended: Fitted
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
  const { outliers, fit } = screenOutliers(screening, readings, first)
  if (outliers.length === 0) {
    const whole = fitted(readings, fit)
    return { ...whole, outliers, mended: whole }
  }
  const data = readings.slice()
  for (const { index } of outliers) data.set(fit.predicted.subarray(4 * index, 4 * index + 4), 4 * index)
  const mended = fitted(data, fit)
  return { ...(plan.dropOutliers ? mended : fitted(readings, first)), outliers, mended }
}
