import { type FixedVoltages, type Warning, fixedVoltages } from "@nearfar/geometry"
import {
  type Quads,
  amplitudeDb,
  difference,
  fromQuads,
  largest,
  powerDb,
  quadPowers,
  toQuads
} from "@nearfar/numerics"
import type { Spectrum } from "@nearfar/pattern"
import { NotConverged } from "@nearfar/recovery"
import { describeRings, edgeLevelDb, edgeWarnings } from "@nearfar/sampling"
import * as Effect from "effect/Effect"
import type { TransformError } from "../contract.ts"
import { errorDraws, liveChannels } from "../noise.ts"
import type { Diagnostics, TransformResult } from "../result.ts"
import { type ErrorEstimate, withSystematicError } from "../systematic-error.ts"
import { fewSamplesWarnings, misfitWarnings } from "./diagnosis/misfit.ts"
import { outlierWarnings } from "./diagnosis/outliers.ts"
import { type Screened, fitted, screen } from "./diagnosis/screen.ts"
import { linearMap, refitOf } from "./linear-map.ts"
import { fieldOfSources } from "./model/field-at.ts"
import type { SourcePlan } from "./plan.ts"
import { blend, blendReason, isPlainFit } from "./safeguard/blend.ts"
import { CAUTIOUS_DAMPING, type Safeguarded, safeguard, unguarded } from "./safeguard/safeguard.ts"
import type { SolvedFit } from "./solvers/fitter.ts"

/** A direct solve with a residual below this has no misfit to magnify beyond the valid angle. */
const EXTRAPOLATES_DB = -80

/** A residual with more than half of its power in points is the field of stray sources. */
const MOSTLY_FOCUSED = 0.5

const voltagesOf = (values: Quads): FixedVoltages => fixedVoltages(...fromQuads(values))

/** Fits the sources, screens for outliers, guards against a misfit that is not noise, and names that misfit's cause. */
export function applySources(
  plan: SourcePlan,
  voltages: FixedVoltages
): Effect.Effect<TransformResult, TransformError> {
  const readings = toQuads(voltages.vx, voltages.vy)
  const channels = Math.max(1, liveChannels(readings).filter(Boolean).length)
  const first = plan.fitter(readings, channels, plan.damping)
  if (!first.converged) return Effect.fail(notConverged(first.history ?? []))

  const screened = screen(plan, readings, channels, first, voltages.lines)
  const { data, fit, misfit, mended } = screened
  const guarded = plan.damping === undefined ? safeguard(plan, data, fit, misfit) : unguarded(fit)
  // A damping that was set by hand says nothing about the data, so they are judged by a fit that finds its own.
  const judged = plan.damping === undefined ? mended : fitted(mended.data, plan.fitter(mended.data, channels))
  const isNoise = isPlainFit(guarded, fit) && guarded.isNoise === true
  const misfits = misfitWarnings(plan, { ...judged, channels, isNoise })
  // The samples above a stray source stand out too, but their errors come back to a point, as no bad reading's does.
  const areStrays = !plan.dropOutliers && (guarded.residual?.focusedShare ?? 0) > MOSTLY_FOCUSED
  const outliers = areStrays ? [] : screened.outliers
  const diagnostics = diagnose(plan, { ...screened, outliers }, guarded)
  const ofSamples = [
    ...(misfits.length > 0 ? misfits : fewSamplesWarnings(mended.fit)),
    ...outlierWarnings(outliers, voltages.lines, plan.dropOutliers)
  ]
  const ofFit = {
    residual: voltagesOf(data === readings ? misfit.residual : difference(readings, fit.predicted)),
    misfit,
    fieldAt: ({ x, y, z }) => fieldOfSources(fit.sources, fit.strengths, { ...plan.layout, x, y, z })
  } satisfies Partial<TransformResult>

  const refit = refitOf(plan, guarded, screened)
  const byFft = guarded.trust === 0 ? plan.classical(data) : undefined
  if (byFft !== undefined) {
    const codes = new Set(ofSamples.map(({ code }) => code))
    return Effect.succeed({
      ...byFft,
      ...ofFit,
      refit,
      method: "fft",
      reason: "the source fit was tried, and its pattern changed too much with its damping to improve on the FFT",
      diagnostics: { ...byFft.diagnostics, residualDb: diagnostics.residualDb, noiseDb: diagnostics.noiseDb, outliers },
      warnings: [...ofSamples, ...byFft.warnings.filter(({ code }) => !codes.has(code))],
      ...withSystematicError(byFft, guarded.systematic)
    })
  }

  const drawNoise = errorDraws(plan.layout, data, {
    ...refit,
    residual: () => misfit.residual,
    colour: guarded.residual?.colour,
    adaptedTo(shaken) {
      const adapted = plan.fitter(shaken, channels, plan.damping)
      return adapted.damping > guarded.fit.damping ? linearMap(plan, unguarded(adapted), adapted) : refit.apply
    }
  })
  const systematic = (): ReadonlyArray<ErrorEstimate> => {
    const estimates = guarded.systematic()
    if (estimates.length > 0) return estimates
    // The damping holds back the modes that the scan barely sees. A second fit, to the residual, shows by how much.
    return [{ cause: "truncation", size: 1, error: refit.ofResidual().spectrum() }]
  }
  const ofSources = shownSpectrum(plan, guarded.fit, diagnostics.residualDb, misfits)
  return Effect.succeed({
    ...ofFit,
    refit,
    ...(!isPlainFit(guarded, fit) && { reason: blendReason(guarded, fit) }),
    spectrum: blend(guarded, { values: data, chosen: guarded.fit, likeliest: fit }, ofSources, plan.classical),
    diagnostics,
    warnings: [...ofSamples, ...plan.coverage.warnings, ...edgeWarnings(diagnostics.edgeLevelDb)],
    ...withSystematicError(drawNoise, systematic)
  })
}

function diagnose(
  { extent, coverage }: SourcePlan,
  { data, fit, misfit, mended, outliers }: Screened,
  guarded: Safeguarded
): Diagnostics & { readonly residualDb: number; readonly edgeLevelDb: number } {
  return {
    solver: fit.solver,
    edgeLevelDb: edgeLevelDb(extent, voltagesOf(mended.data)),
    residualDb: misfit.residualDb,
    noiseDb: powerDb(fit.noiseVariance / largest(quadPowers(data))),
    dampingDb: powerDb(guarded.fit.damping),
    iterations: fit.history?.length,
    converged: fit.history && fit.converged,
    ...(coverage.rings && describeRings(coverage.rings)),
    outliers
  }
}

/** The fit's far field, handed over to that of a cautious fit beyond the valid angle unless it can be trusted there. */
function shownSpectrum(
  plan: SourcePlan,
  fit: SolvedFit,
  residualDb: number,
  misfits: ReadonlyArray<Warning>
): Spectrum {
  const isExact = fit.solver !== "iterative" && misfits.length === 0 && residualDb < EXTRAPOLATES_DB
  const cautious = (): Spectrum => plan.spectrumOf(fit, (fit.solvedAt ?? fit.dampedBy)(CAUTIOUS_DAMPING))
  const handover = misfits.length > 0 ? "abrupt" : "gradual"
  return plan.horizon(
    plan.spectrumOf(fit, fit),
    isExact || fit.damping >= CAUTIOUS_DAMPING ? undefined : cautious,
    handover
  )
}

function notConverged(history: ReadonlyArray<number>): NotConverged {
  const message = `The source fit did not converge: after ${history.length} steps its residual is ${amplitudeDb(history[history.length - 1]).toFixed(0)} dB and still falling. Raise --max-iterations, or set a stronger --damping.`
  return new NotConverged({ history, message })
}
