import { type Quads, difference, dot, once } from "@nearfar/numerics"
import { liveChannels, unitNoise } from "../noise.ts"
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

/** Noise that goes with the reading lies where the samples have least to spare, so a fit absorbs more of it. */
const NOISE_ALLOWANCE = 1.5
/** −45 dB. Leaving more than this out of the model moves the limits on its faults by over a decibel. */
const MOST_ABSORBED = 3e-5

export function refitOf(plan: SourcePlan, guarded: Safeguarded, { data, fit, misfit }: Fitted): Refit {
  const apply = linearMap(plan, guarded, fit)
  return {
    apply,
    ofResidual: once((): Outcome => apply(misfit.residual)),
    ofEvenNoise: once((): Outcome => apply(unitNoise(data, "floor", 1))),
    slopes: once(() => fit.slopesOf?.(fit.predicted)),
    simplified() {
      // Noise goes into the model and the residual as their degrees of freedom do.
      const absorbed = fit.noiseVariance * ((liveChannels(data).filter(Boolean).length * data.length) / 4 - fit.spare)
      if (absorbed > MOST_ABSORBED * dot(fit.predicted, fit.predicted)) return undefined
      const model = fit.simplified?.(fit.predicted, NOISE_ALLOWANCE * absorbed)
      return model && { model, slopes: once(() => fit.slopesOf?.(model)) }
    }
  }
}
