import { type ScanLayout, SourceModel, encloseAntenna } from "@nearfar/geometry"
import { Recovery } from "@nearfar/recovery"
import { Interpolator, findRegularGrid, makeScheme } from "@nearfar/sampling"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type { TransformError, TransformMethod, TransformPlan } from "./contract.ts"
import { planFromGrid } from "./fft/from-grid.ts"
import { planFromRecovery } from "./fft/from-recovery.ts"
import { type Taper, fadeOf } from "./fft/taper.ts"
import { applySources } from "./sources/apply.ts"
import { type SourcesOptions, planSourceFit } from "./sources/plan.ts"

/** The options of `Transform.fft`. */
export interface FftOptions {
  /** No taper is applied unless asked for. */
  readonly taper?: Taper | undefined
}

/** From a scan's voltages to their spectrum. */
export class Transform extends Context.Service<Transform, TransformMethod>()("nearfar/Transform") {
  /** The paper's method: recovery, interpolation to a rectangular grid, and an FFT. A regular grid goes straight to the FFT. */
  static fft(options: FftOptions = {}): Layer.Layer<Transform, never, Recovery | Interpolator | SourceModel> {
    return Layer.effect(Transform, fftMethod(options))
  }

  /** A fit of equivalent sources on the antenna's body. It takes any positions and has no truncation error. */
  static sources(options: SourcesOptions = {}): Layer.Layer<Transform, never, SourceModel> {
    return Layer.effect(Transform, sourcesMethod(options))
  }
}

export const fftMethod = Effect.fnUntraced(function* (
  options: FftOptions
): Effect.fn.Return<TransformMethod, never, Recovery | Interpolator | SourceModel> {
  const [recovery, interpolator, model] = [yield* Recovery, yield* Interpolator, yield* SourceModel]
  const plan = Effect.fnUntraced(function* (layout: ScanLayout): Effect.fn.Return<TransformPlan, TransformError> {
    const fade = yield* fadeOf(options.taper)
    const grid = findRegularGrid(layout)
    if (grid !== undefined && layout.antenna === undefined) return yield* planFromGrid(layout, grid, fade)
    const body = yield* encloseAntenna(model, layout)
    if (grid !== undefined) return yield* planFromGrid(layout, grid, fade)
    return yield* planFromRecovery(layout, makeScheme(body, layout, interpolator), recovery, fade)
  })
  return { name: "fft", plan }
})

/** With `fft`, the fit is checked against that method wherever its misfit is not noise, and may give way to it. */
export const sourcesMethod = (
  options: SourcesOptions,
  fft?: TransformMethod
): Effect.Effect<TransformMethod, never, SourceModel> =>
  SourceModel.useSync((model) => ({
    name: "sources",
    plan: (layout) =>
      Effect.map(planSourceFit(layout, model, options, fft), (plan) => ({
        apply: (voltages) => Effect.suspend(() => applySources(plan, voltages))
      }))
  }))
