import {
  type FixedVoltages,
  Progress,
  type ScanLayout,
  type SourceModel,
  TooLarge,
  encloseAntenna,
  fixedVoltages,
  wavelengthOf,
  within
} from "@nearfar/geometry"
import {
  type Quads,
  amplitudeDb,
  difference,
  dot,
  fromQuads,
  largest,
  powerDb,
  quadPowers,
  toQuads
} from "@nearfar/numerics"
import type { Spectrum } from "@nearfar/pattern"
import { NotConverged } from "@nearfar/recovery"
import {
  PAPER_INTERPOLATOR,
  describeRings,
  edgeLevelDb,
  edgeWarnings,
  extentOf,
  locateSamples,
  makeScheme
} from "@nearfar/sampling"
import * as Effect from "effect/Effect"
import type { TransformError, TransformPlan } from "../contract.ts"
import { errorDraws, liveChannels } from "../noise.ts"
import type { TransformResult } from "../result.ts"
import { surveyCoverage } from "./coverage.ts"
import { spectrumOfSources } from "./far-field.ts"
import { fieldOfSources } from "./field-at.ts"
import { type FitSetup, type Fitter, type SolvedFit, makeFitter, ringScanOf } from "./fitter.ts"
import { horizonOf } from "./horizon.ts"
import { misfitWarnings, scarceWarnings } from "./misfit.ts"
import { outlierWarnings, screenOutliers } from "./outliers.ts"
import { paddedBody, sizeError } from "./padding.ts"
import type { Solution } from "./solver.ts"

export interface SourcesOptions {
  /** Tikhonov damping in dB against the largest singular value, from −140 to 0. By default it is found from the data. */
  readonly dampingDb?: number | undefined
  /** Leave gross outliers out of the fit. They are listed either way. */
  readonly dropOutliers?: boolean | undefined
  /** For the iterative solve. Default 600. */
  readonly maxIterations?: number | undefined
}

/** Keeps only what the scan sees well. */
const CAUTIOUS_DAMPING = 1e-3
/** A direct solve with a residual below this has no misfit to magnify beyond the valid angle. */
const EXTRAPOLATES_DB = -80

/** Fits equivalent sources on the antenna's body to the samples, wherever they are. */
export const planSources = Effect.fnUntraced(function* (
  layout: ScanLayout,
  model: SourceModel["Service"],
  options: SourcesOptions
): Effect.fn.Return<TransformPlan, TransformError> {
  const damping =
    options.dampingDb === undefined ? undefined : 10 ** ((yield* within("damping", options.dampingDb, -140, 0)) / 10)
  const maxIterations = yield* within("max-iterations", options.maxIterations ?? 600, 1, 100_000)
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
  const padded = paddedBody(model, body, layout, 0)
  const fitter = makeFitter(setup, padded, everySample)
  if (fitter instanceof TooLarge) return yield* fitter
  const growth = body.radius / 5 + wavelengthOf(layout.frequency) / 2
  let largerFitter: Fitter | TooLarge | undefined
  const horizon = horizonOf(layout, extent, body.radius)
  const spectrumOf = ({ sources }: SolvedFit, { strengths }: Solution): Spectrum =>
    spectrumOfSources(sources, strengths, layout, extent.validAngle)

  const larger = (): Fitter | TooLarge =>
    (largerFitter ??= makeFitter(setup, paddedBody(model, body, layout, growth), everySample))
  const trials = { radius: body.radius, fitter, largerRadius: body.radius + growth, larger }

  const linearMapOf =
    (fit: SolvedFit) =>
    (values: Quads): Spectrum =>
      horizon(spectrumOf(fit, fit.again(values)))

  const apply = (voltages: FixedVoltages): Effect.Effect<TransformResult, TransformError> => {
    const data = toQuads(voltages.vx, voltages.vy)
    const channels = Math.max(1, liveChannels(data).filter(Boolean).length)
    const whole = fitter(data, channels, damping)
    if (!whole.converged) return Effect.fail(notConverged(whole.history ?? []))
    const refit = (used: Float64Array): SolvedFit | TooLarge => {
      const without = makeFitter(setup, padded, used)
      return without instanceof TooLarge ? without : without(data, channels, damping)
    }
    const { outliers, fit: screened } = screenOutliers(
      { scheme, positions: { ...positions, lines: voltages.lines }, refit },
      data,
      whole
    )
    const mended = data.slice()
    for (const { index } of outliers) mended.set(screened.predicted.subarray(4 * index, 4 * index + 4), 4 * index)
    const dropped = options.dropOutliers === true
    const [fit, fitted] = dropped ? [screened, mended] : [whole, data]
    const misfit = difference(fitted, fit.predicted)
    const edgeLevel = edgeLevelDb(extent, voltages)
    const residualDb = powerDb(dot(misfit, misfit) / dot(fitted, fitted))
    // A damping that was set by hand says nothing about the data, so they are judged by a fit that finds its own.
    const judged = damping === undefined ? screened : fitter(mended, channels)
    const doubts = misfitWarnings(trials, mended, channels, judged)
    const trusted =
      fit.damping >= CAUTIOUS_DAMPING ||
      (fit.solver !== "iterative" && doubts.length === 0 && residualDb < EXTRAPOLATES_DB)
    const cautious = (): Spectrum => spectrumOf(fit, fit.dampedBy(CAUTIOUS_DAMPING))
    return Effect.succeed({
      spectrum: horizon(spectrumOf(fit, fit), trusted ? undefined : cautious, doubts.length > 0 ? "abrupt" : "gradual"),
      residual: fixedVoltages(...fromQuads(difference(data, fit.predicted))),
      refit(other) {
        const values = toQuads(other.vx, other.vy)
        const solution = fit.again(values)
        return {
          spectrum: horizon(spectrumOf(fit, solution)),
          residual: fixedVoltages(...fromQuads(difference(values, solution.predicted)))
        }
      },
      fieldAt: ({ x, y, z }) => fieldOfSources(fit.sources, fit.strengths, { ...layout, x, y, z }),
      diagnostics: {
        solver: fit.solver,
        edgeLevelDb: edgeLevel,
        residualDb,
        noiseDb: powerDb(fit.noiseVariance / largest(quadPowers(fitted))),
        dampingDb: powerDb(fit.damping),
        iterations: fit.history?.length,
        converged: fit.history && fit.converged,
        ...(coverage.rings && describeRings(coverage.rings)),
        outliers
      },
      warnings: [
        ...(doubts.length > 0 ? doubts : scarceWarnings(screened)),
        ...outlierWarnings(outliers, voltages.lines, dropped),
        ...coverage.warnings,
        ...edgeWarnings(edgeLevel)
      ],
      drawError: errorDraws(layout, fitted, {
        spectrumOf: linearMapOf(fit),
        adaptedTo: (values) => linearMapOf(fitter(values, channels, damping)),
        residualOf: (values) => difference(values, values === fitted ? fit.predicted : fit.again(values).predicted)
      })
    })
  }
  return { apply: (voltages) => Effect.suspend(() => apply(voltages)) }
})

function notConverged(history: ReadonlyArray<number>): NotConverged {
  const message = `The source fit did not converge: after ${history.length} steps its residual is ${amplitudeDb(history[history.length - 1]).toFixed(0)} dB and still falling. Raise --max-iterations, set a stronger --damping, or use --method fft.`
  return new NotConverged({ history, message })
}
