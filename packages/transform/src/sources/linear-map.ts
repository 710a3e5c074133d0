import { type Quads, difference } from "@nearfar/numerics"
import type { Spectrum } from "@nearfar/pattern"
import type { SourcePlan } from "./plan.ts"
import { blend } from "./safeguard/blend.ts"
import type { Safeguarded } from "./safeguard/safeguard.ts"
import type { SolvedFit } from "./solvers/fitter.ts"

/** The whole method on other values, with every choice that was made from the data held. */
export function linearMap(
  plan: SourcePlan,
  guarded: Safeguarded,
  fit: SolvedFit
): (values: Quads) => { readonly spectrum: Spectrum; readonly residual: Quads } {
  return (values) => {
    const likeliest = fit.again(values)
    let made: Spectrum | undefined
    const make = (): Spectrum => {
      const chosen = guarded.fit === fit ? likeliest : guarded.fit.again(values)
      return blend(guarded, { values, chosen, likeliest }, plan.horizon(plan.spectrumOf(fit, chosen)), plan.classical)
    }
    // Many callers want only the residual, so the further solves wait until the spectrum is used.
    const spectrum: Spectrum = {
      ...plan.spectrumOf(fit, likeliest),
      at: (directions) => (made ??= make()).at(directions)
    }
    return { spectrum, residual: difference(values, likeliest.predicted) }
  }
}
