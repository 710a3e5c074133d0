import { type FixedVoltages, SourceModel, fixedVoltages } from "@nearfar/geometry"
import { type Quads, difference, fromQuads, toQuads } from "@nearfar/numerics"
import * as Effect from "effect/Effect"
import type { TransformMethod } from "../contract.ts"
import { liveChannels } from "../noise.ts"
import type { Refitted, TransformResult } from "../result.ts"
import { fitted } from "./diagnosis/screen.ts"
import { slopesOf } from "./linear-map.ts"
import { fieldOfSources } from "./model/field-at.ts"
import { type SourcePlan, planSourceFit } from "./plan.ts"
import type { Solution } from "./solvers/solver.ts"

function fitAlone(plan: SourcePlan, { vx, vy }: FixedVoltages): TransformResult {
  const data = toQuads(vx, vy)
  const fit = plan.fitter(data, Math.max(1, liveChannels(data).filter(Boolean).length))
  const outcomeOf = (values: Quads, solution: Solution): Refitted => ({
    spectrum: plan.horizon(plan.spectrumOf(fit, solution)),
    residual: fixedVoltages(...fromQuads(difference(values, solution.predicted)))
  })
  const { misfit } = fitted(data, fit)
  return {
    ...outcomeOf(data, fit),
    misfit,
    refit(other) {
      const values = toQuads(other.vx, other.vy)
      return outcomeOf(values, fit.again(values))
    },
    fieldAt: ({ x, y, z }) => fieldOfSources(fit.sources, fit.strengths, { ...plan.layout, x, y, z }),
    slopes: () => slopesOf(fit),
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
