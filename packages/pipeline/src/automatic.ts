import { MissingSetting, type ScanLayout, SourceModel, encloseAntenna } from "@nearfar/geometry"
import type { Recovery } from "@nearfar/recovery"
import type { Interpolator } from "@nearfar/sampling"
import {
  type SourcesOptions,
  Transform,
  type TransformError,
  type TransformMethod,
  type TransformPlan,
  advisingFft,
  clearanceOf,
  fftMethod,
  sourcesMethod
} from "@nearfar/transform"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"

type Planning = Effect.Effect<TransformPlan, TransformError>

/**
 * In wavelengths, from the antenna's body to the scan. The rings of sources are a third of a wavelength apart, and a
 * closer plane sees them one by one. With the usual half-height this is a plane 2λ/3 from the origin.
 */
const LEAST_CLEARANCE = 1 / 3

const chosen = (method: TransformMethod, layout: ScanLayout, reason: string): Planning =>
  Effect.map(method.plan(layout), (plan) => ({ ...plan, name: method.name, reason }))

/** The FFT where it applies, and otherwise the refusal that led to it. */
const fftInstead = (fft: TransformMethod, layout: ScanLayout, reason: string, refusal: TransformError): Planning =>
  Effect.mapError(chosen(fft, layout, reason), () => refusal)

/** Lets the FFT take a data set on which the source fit does not converge. */
function withFftIfStuck(plan: TransformPlan, fft: TransformMethod, layout: ScanLayout): TransformPlan {
  const reason = "the source fit did not converge on these data"
  return {
    ...plan,
    apply: (voltages) =>
      Effect.catchTag(plan.apply(voltages), "NotConverged", (refusal) =>
        fft.plan(layout).pipe(
          Effect.flatMap((other) => other.apply(voltages)),
          Effect.mapBoth({ onFailure: () => refusal, onSuccess: (result) => ({ ...result, method: "fft", reason }) })
        )
      )
  }
}

/**
 * The source fit when the antenna's size is known, checked against the FFT so that it is never much worse. The FFT
 * itself for a grid with no size, for a plane very close to the antenna, and where the fit cannot improve on it.
 */
export function automaticTransform(
  options: SourcesOptions = {}
): Layer.Layer<Transform, never, Recovery | Interpolator | SourceModel> {
  return Layer.effect(
    Transform,
    Effect.gen(function* () {
      const [fft, model] = [yield* fftMethod({}), yield* SourceModel]
      const sources = yield* sourcesMethod(options, fft)
      const isTuned = options.dampingDb !== undefined || options.maxIterations !== undefined

      const bySources = (layout: ScanLayout): Planning =>
        chosen(sources, layout, "the antenna's size is known, and the source fit has no truncation error").pipe(
          Effect.map((plan) => (isTuned ? plan : withFftIfStuck(plan, fft, layout))),
          Effect.catchTag("TooLarge", (refusal) =>
            fftInstead(fft, layout, "this scan is past the source fit's limits of size", refusal)
          )
        )

      const withSize = Effect.fnUntraced(function* (layout: ScanLayout) {
        const isClose = clearanceOf(layout, yield* encloseAntenna(model, layout)) < LEAST_CLEARANCE
        if (!isClose || isTuned) return yield* bySources(layout)
        const reason = "the plane is within λ/3 of the antenna's body, where the FFT is the more accurate"
        return yield* Effect.catch(chosen(fft, layout, reason), () => bySources(layout))
      })

      // With no size the FFT takes a regular grid and nothing else, so it is left to look for one.
      const message =
        "The samples are on no regular grid, so the antenna's size is needed. Give --aut-radius: the radius about the z axis that holds it."
      const withoutSize = (layout: ScanLayout): Planning =>
        Effect.catchTag(
          chosen(fft, layout, "the samples form a regular grid, and the antenna's size is unknown"),
          "MissingSetting",
          ({ setting }) => Effect.fail(new MissingSetting({ setting, message }))
        )

      return yield* advisingFft({
        name: "auto",
        plan: (layout) => (layout.antenna === undefined ? withoutSize(layout) : withSize(layout))
      })
    })
  )
}
