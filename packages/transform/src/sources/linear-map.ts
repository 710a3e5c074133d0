import { type Quads, difference, once } from "@nearfar/numerics"
import { unitNoise } from "../noise.ts"
import type { Outcome, Refit } from "../result.ts"
import type { Fitted } from "./diagnosis/screen.ts"
import { ROUGH, spectrumOfSources } from "./model/far-field.ts"
import type { SourcePlan } from "./plan.ts"
import { blend } from "./safeguard/blend.ts"
import type { Safeguarded } from "./safeguard/safeguard.ts"
import type { SolvedFit } from "./solvers/fitter.ts"

/** The whole method on other values, with every choice that was made from the data held. */
export const linearMap =
  (plan: SourcePlan, guarded: Safeguarded, fit: SolvedFit): Refit["apply"] =>
  (values) => {
    const likeliest = fit.again(values)
    return {
      spectrum: once(() => {
        const chosen = guarded.fit === fit ? likeliest : guarded.fit.again(values)
        const ofSources = spectrumOfSources(fit.sources, chosen, plan.layout, plan.extent.validAngle, ROUGH)
        return blend(guarded, { values, chosen, likeliest }, plan.horizon(ofSources), plan.classical)
      }),
      residual: (): Quads => difference(values, likeliest.predicted)
    }
  }

export function refitOf(plan: SourcePlan, guarded: Safeguarded, { data, fit, misfit }: Fitted): Refit {
  const apply = linearMap(plan, guarded, fit)
  return {
    apply,
    ofResidual: once((): Outcome => apply(misfit.residual)),
    ofEvenNoise: once((): Outcome => apply(unitNoise(data, "floor", 1))),
    slopes: once(() => fit.slopesOf?.(fit.predicted))
  }
}
