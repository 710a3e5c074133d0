import { type FixedVoltages, SourceModel, fixedVoltages } from "@nearfar/geometry"
import { fromQuads, toQuads } from "@nearfar/numerics"
import * as Effect from "effect/Effect"
import type { TransformMethod } from "../contract.ts"
import { liveChannels } from "../noise.ts"
import type { TransformResult } from "../result.ts"
import { fitted } from "./diagnosis/screen.ts"
import { refitOf } from "./linear-map.ts"
import { fieldOfSources } from "./model/field-at.ts"
import { type SourcePlan, planSourceFit } from "./plan.ts"
import { unguarded } from "./safeguard/safeguard.ts"

function fitAlone(plan: SourcePlan, { vx, vy }: FixedVoltages): TransformResult {
  const data = toQuads(vx, vy)
  const fit = plan.fitter(data, Math.max(1, liveChannels(data).filter(Boolean).length))
  const whole = fitted(data, fit)
  const { misfit } = whole
  return {
    spectrum: plan.horizon(plan.spectrumOf(fit, fit)),
    residual: fixedVoltages(...fromQuads(misfit.residual)),
    misfit,
    refit: refitOf(plan, unguarded(fit), whole),
    fieldAt: ({ x, y, z }) => fieldOfSources(fit.sources, fit.strengths, { ...plan.layout, x, y, z }),
    diagnostics: { solver: fit.solver, residualDb: misfit.residualDb },
    warnings: []
  }
}

/**
 * The most likely fit of sources on a spheroid, for those who want its residual. It looks for no outliers, and has no
 * safeguard against a misfit that is not noise, so its pattern is not to be shown.
 */
export const BARE_FIT: TransformMethod = {
  name: "sources",
  plan: (layout) =>
    SourceModel.use((model) => planSourceFit(layout, model, {})).pipe(
      Effect.map((plan) => ({ apply: (voltages: FixedVoltages) => Effect.sync(() => fitAlone(plan, voltages)) })),
      Effect.provide(SourceModel.spheroid())
    )
}
