import { type FixedVoltages, fixedVoltages } from "@nearfar/geometry"
import { type Quads, difference, fromQuads } from "@nearfar/numerics"
import type { Spectrum } from "@nearfar/pattern"
import type { LinearMethod } from "../noise.ts"
import type { SourcePlan } from "./plan.ts"
import { blend, isPlainFit } from "./safeguard/blend.ts"
import type { Safeguarded } from "./safeguard/safeguard.ts"
import type { SolvedFit } from "./solvers/fitter.ts"

type LinearMap = (values: Quads) => { readonly spectrum: Spectrum; readonly residual: Quads }

/** The whole method on other values, with every choice that was made from the data held. */
export function linearMap(plan: SourcePlan, guarded: Safeguarded, fit: SolvedFit): LinearMap {
  return (values) => {
    const likeliest = fit.again(values)
    const residual = difference(values, likeliest.predicted)
    // This spectrum holds on to the sources alone, and not to any samples.
    if (isPlainFit(guarded, fit)) return { spectrum: plan.horizon(plan.spectrumOf(fit, likeliest)), residual }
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
    return { spectrum, residual }
  }
}

export const asMethod =
  (map: LinearMap): LinearMethod["apply"] =>
  (values) => {
    const { spectrum, residual } = map(values)
    return { spectrum: () => spectrum, residual: () => residual }
  }

export function slopesOf(fit: SolvedFit): readonly [FixedVoltages, FixedVoltages] | undefined {
  const slopes = fit.slopesOf?.(fit.predicted)
  return slopes && [fixedVoltages(...fromQuads(slopes[0])), fixedVoltages(...fromQuads(slopes[1]))]
}
