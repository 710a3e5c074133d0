import { type ScanLayout, SourceModel, type Warning, encloseAntenna } from "@nearfar/geometry"
import { Recovery } from "@nearfar/recovery"
import {
  Interpolator,
  PAPER_INTERPOLATOR,
  findRegularGrid,
  isEvenlyThin,
  locateSamples,
  makeScheme,
  thinSamplingWarning,
  withoutMargin
} from "@nearfar/sampling"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { type Alternative, withAdvice } from "./advice.ts"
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
    return Layer.effect(Transform, Effect.zipWith(fftMethod(options), alternativesToFft(options), withAdvice))
  }

  /** A fit of equivalent sources on the antenna's body. It takes any positions and has no truncation error. */
  static sources(options: SourcesOptions = {}): Layer.Layer<Transform, never, SourceModel> {
    return Layer.effect(Transform, Effect.flatMap(sourcesMethod(options), advisingFft))
  }
}

const withWarning = (plan: TransformPlan, warning: Warning): TransformPlan => ({
  ...plan,
  apply: (voltages) =>
    Effect.map(plan.apply(voltages), (result) => ({ ...result, warnings: [warning, ...result.warnings] }))
})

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
    const planWith = (each: Interpolator["Service"]): Effect.Effect<TransformPlan, TransformError> =>
      planFromRecovery(layout, makeScheme(body, layout, each), recovery, fade)
    const lean = withoutMargin(interpolator)
    return yield* Effect.catchTag(planWith(interpolator), "SamplingGap", (gap) =>
      isEvenlyThin(makeScheme(body, layout, lean), locateSamples(body, layout))
        ? Effect.map(planWith(lean), (thin) => withWarning(thin, thinSamplingWarning(gap)))
        : Effect.fail(gap)
    )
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

const alternativesToFft = Effect.fnUntraced(function* (
  options: FftOptions
): Effect.fn.Return<Alternative[], never, Interpolator | SourceModel> {
  const by = (recovery: Layer.Layer<Recovery>): Effect.Effect<TransformMethod, never, Interpolator | SourceModel> =>
    Effect.provide(fftMethod(options), recovery)
  const ofIterative = ["NoPairing", "NotConverged"] as const
  return [
    { flag: "--recovery banded", method: yield* by(Recovery.banded()), avoids: [...ofIterative, "TooLarge"] },
    {
      flag: "--method sources",
      method: yield* sourcesMethod({}),
      avoids: [...ofIterative, "TooLarge", "NotOnRings", "SamplingGap"]
    }
  ]
})

/** For a method that fits sources: its refusals of size and of convergence say whether the FFT takes the scan. */
export const advisingFft = (method: TransformMethod): Effect.Effect<TransformMethod, never, SourceModel> =>
  fftMethod({}).pipe(
    Effect.provide([Recovery.auto(), Layer.succeed(Interpolator, PAPER_INTERPOLATOR)]),
    Effect.map((fft) =>
      withAdvice(method, [{ flag: "--method fft", method: fft, avoids: ["TooLarge", "NotConverged"] }])
    )
  )
