import {
  type Body,
  Progress,
  type ScanLayout,
  type SourceModel,
  TooLarge,
  encloseAntenna,
  lowestHeight,
  metres,
  wavelengthOf,
  within
} from "@nearfar/geometry"
import {
  PAPER_INTERPOLATOR,
  type SamplePositions,
  type SamplingScheme,
  type ScanExtent,
  extentOf,
  locateSamples,
  makeScheme
} from "@nearfar/sampling"
import * as Effect from "effect/Effect"
import type { TransformError, TransformMethod } from "../contract.ts"
import type { LargerBody } from "./diagnosis/misfit.ts"
import type { SafeguardSetup } from "./safeguard/safeguard.ts"
import { type Coverage, surveyCoverage } from "./diagnosis/coverage.ts"
import { spectrumOfSources } from "./model/far-field.ts"
import { type FitSetup, type Fitter, makeFitter, ringScanOf } from "./solvers/fitter.ts"
import { type Horizon, horizonOf } from "./safeguard/horizon.ts"
import { paddedBody, sizeError } from "./model/padding.ts"
import { classicalPartner } from "./safeguard/classical.ts"
import { validView, viewAngle } from "./safeguard/valid-view.ts"
import { whitenessTest } from "./safeguard/whiteness.ts"

/** The options of `Transform.sources` and `Pipeline.automatic`. */
export interface SourcesOptions {
  /** Tikhonov damping in dB against the largest singular value, from −140 to 0. By default it is found from the data. */
  readonly dampingDb?: number | undefined
  /** Leave gross outliers out of the fit. They are listed either way. */
  readonly dropOutliers?: boolean | undefined
  /** For the iterative solve. Default 600. */
  readonly maxIterations?: number | undefined
}

/** All that the source fit works out from the positions alone. */
export interface SourcePlan extends SafeguardSetup {
  readonly layout: ScanLayout
  readonly scheme: SamplingScheme
  readonly positions: SamplePositions
  readonly extent: ScanExtent
  readonly coverage: Coverage
  /** Present when it was set by hand. */
  readonly damping: number | undefined
  readonly dropOutliers: boolean
  readonly fitter: Fitter
  /** A fitter for only those samples that are marked 1. */
  readonly fitterOn: (used: Float64Array) => Fitter | TooLarge
  readonly largerBody: LargerBody
  readonly horizon: Horizon
}

/** A sound scan takes some tens of steps, so ten times that is a solve that is getting nowhere. */
const USUAL_MOST_ITERATIONS = 600

/** From the top of the antenna's body to the lowest sample, in wavelengths. */
export const clearanceOf = (layout: ScanLayout, body: Body): number =>
  (lowestHeight(layout) - body.halfHeight) / wavelengthOf(layout.frequency)

/** How much wider a body is tried when the stated one seems too small. A nonredundant scan supports no more than a fifth. */
const trialGrowth = (body: Body, layout: ScanLayout): number => body.radius / 5 + wavelengthOf(layout.frequency) / 2

/** Plans a fit of equivalent sources on the antenna's body to the samples, wherever they are. */
export const planSourceFit = Effect.fnUntraced(function* (
  layout: ScanLayout,
  model: SourceModel["Service"],
  options: SourcesOptions,
  fft?: TransformMethod
): Effect.fn.Return<SourcePlan, TransformError> {
  const damping =
    options.dampingDb === undefined ? undefined : 10 ** ((yield* within("damping", options.dampingDb, -140, 0)) / 10)
  const maxIterations = yield* within("max-iterations", options.maxIterations ?? USUAL_MOST_ITERATIONS, 1, 100_000)
  const body = yield* encloseAntenna(model, layout)
  const tooLarge = sizeError(body, layout)
  if (tooLarge !== undefined) return yield* tooLarge

  const scheme = makeScheme(body, layout, PAPER_INTERPOLATOR)
  const positions = locateSamples(body, layout)
  const extent = extentOf(layout)
  const coverage = yield* surveyCoverage(layout, scheme, positions, extent)
  const ringScan = coverage.rings && ringScanOf(scheme, layout, positions, coverage.rings)
  const setup: FitSetup = { layout, wavenumber: scheme.wavenumber, ringScan, maxIterations, progress: yield* Progress }
  const everySample = new Float64Array(layout.x.length).fill(1)
  const fitterFor = (growth: number, used: Float64Array): Fitter | TooLarge =>
    makeFitter(setup, paddedBody(model, body, layout, growth), used)
  const fitter = fitterFor(0, everySample)
  if (fitter instanceof TooLarge) return yield* fitter

  const growth = trialGrowth(body, layout)
  const surveyLarger = Effect.gen(function* () {
    const grown = { ...layout, antenna: { ...layout.antenna, radius: metres(body.radius + growth) } }
    const wider = yield* encloseAntenna(model, grown)
    yield* surveyCoverage(grown, makeScheme(wider, grown, PAPER_INTERPOLATOR), locateSamples(wider, grown), extent)
  })
  let larger: Fitter | TooLarge | undefined
  return {
    layout,
    scheme,
    positions,
    extent,
    coverage,
    damping,
    dropOutliers: options.dropOutliers === true,
    fitter,
    fitterOn: (used) => fitterFor(0, used),
    largerBody: {
      radius: body.radius + growth,
      fitter: () => (larger ??= fitterFor(growth, everySample)),
      isSampled: () => Effect.runSync(Effect.isSuccess(surveyLarger))
    },
    horizon: horizonOf(layout, extent, body.radius),
    clearance: clearanceOf(layout, body),
    view: validView(layout.frequency, body.radius, extent.validAngle),
    isWhite: whitenessTest(layout, viewAngle(extent.validAngle)),
    spectrumOf: ({ sources }, solution) => spectrumOfSources(sources, solution, layout, extent.validAngle),
    classical: classicalPartner(layout, fft)
  }
})
