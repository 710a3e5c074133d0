import { Progress, type ScanLayout, type SourceModel, TooLarge, encloseAntenna } from "@nearfar/geometry"
import { type Quads, difference, dot, maskQuads, powerDb } from "@nearfar/numerics"
import { NotConverged } from "@nearfar/recovery"
import { PAPER_INTERPOLATOR, locateSamples, makeScheme } from "@nearfar/sampling"
import * as Effect from "effect/Effect"
import type { TransformError } from "../contract.ts"
import type { Outlier } from "../result.ts"
import { alongAxes, iterativeSolver } from "./solvers/iterative-solver.ts"
import { screenOutliers } from "./diagnosis/outliers.ts"
import { paddedBody, sizeError } from "./model/padding.ts"
import { scatterModel } from "./model/scatter-model.ts"
import type { SourceFit } from "./solvers/solver.ts"
import { sourceRings } from "./model/source-rings.ts"

/** The source fit's own default. Two passes took 30 to 150 steps in the tests. */
const MOST_STEPS = 600

/** One set of sources, fitted to readings that each hold one channel. */
export interface JointFit {
  /** Both fixed-frame voltages at every sample. */
  readonly predicted: Quads
  /** The norm of the misfit over that of the readings, outliers apart. */
  readonly residualDb: number
  /** Readings that were left out of the fit. */
  readonly outliers: ReadonlyArray<Outlier>
  /** The part of two-channel values at the `used` samples that these sources cannot give. */
  readonly unexplained: (values: Quads, used: Float64Array) => Quads
}

/**
 * Fits sources to readings of one channel each. With a turning probe neither raw channel obeys the wave equation, but
 * each reading is Vx cos ψ + Vy sin ψ for the azimuth ψ of the probe's axis, given in `axes`. So both channels are
 * fitted at once. `readings` holds each one as a fixed-frame vector along its axis.
 */
export const fitSingleChannelReadings = Effect.fnUntraced(function* (
  layout: ScanLayout,
  model: SourceModel["Service"],
  readings: Quads,
  axes: Float64Array
): Effect.fn.Return<JointFit, TransformError> {
  const body = yield* encloseAntenna(model, layout)
  const tooLarge = sizeError(body, layout)
  if (tooLarge !== undefined) return yield* tooLarge
  const scheme = makeScheme(body, layout, PAPER_INTERPOLATOR)
  const progress = yield* Progress
  const modes = scatterModel(sourceRings(paddedBody(model, body, layout, 0), scheme.wavenumber), layout, progress)
  if (modes instanceof TooLarge) return yield* modes

  const onAxes = alongAxes(axes)
  const fitTo = (used: Float64Array): SourceFit & { readonly bothChannels: Quads } => {
    const fit = iterativeSolver(modes, used, MOST_STEPS, progress, { axes }).fit(readings, 1)
    return { ...fit, predicted: onAxes(fit.predicted), bothChannels: fit.predicted }
  }
  const whole = fitTo(axes.map(() => 1))
  if (!whole.converged) {
    const message = `The fit that joins the two passes did not converge in ${MOST_STEPS} steps. Check --aut-radius and --probe-frame, and that each pass covers the plane.`
    return yield* new NotConverged({ history: whole.history ?? [], message })
  }
  const positions = locateSamples(body, layout)
  const { fit, outliers } = screenOutliers({ scheme, positions, refit: fitTo }, readings, whole)
  const sound = axes.map(() => 1)
  for (const { index } of outliers) sound[index] = 0
  const [misfit, fitted] = [difference(readings, fit.predicted), readings].map((values) => maskQuads(values, sound))
  return {
    predicted: fit.bothChannels,
    residualDb: powerDb(dot(misfit, misfit) / dot(fitted, fitted)),
    outliers,
    unexplained: (values, used) =>
      difference(values, iterativeSolver(modes, used, MOST_STEPS, progress).fit(values, 2, fit.damping).predicted)
  }
})
