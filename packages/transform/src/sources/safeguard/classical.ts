import { type ScanLayout, fixedVoltages } from "@nearfar/geometry"
import { type Quads, fromQuads } from "@nearfar/numerics"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type { TransformMethod, TransformPlan } from "../../contract.ts"
import type { TransformResult } from "../../result.ts"

/** The FFT method on any values at the scan's positions. Undefined where it refuses the positions or the values. */
export type Classical = (values: Quads) => TransformResult | undefined

function unlessRefused<Value>(work: Effect.Effect<Value, unknown>): Value | undefined {
  const exit = Effect.runSyncExit(work)
  return Exit.isSuccess(exit) ? exit.value : undefined
}

/** Plans the FFT when it is first needed, which on clean data is never. */
export function classicalPartner(layout: ScanLayout, fft: TransformMethod | undefined): Classical {
  let planned: { readonly plan: TransformPlan | undefined } | undefined
  return (values) => {
    const { plan } = (planned ??= { plan: fft && unlessRefused(fft.plan(layout)) })
    return plan && unlessRefused(plan.apply(fixedVoltages(...fromQuads(values))))
  }
}
