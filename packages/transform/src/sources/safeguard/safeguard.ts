import { type Quads, difference, dot, powerDb } from "@nearfar/numerics"
import type { Spectrum } from "@nearfar/pattern"
import { type WeightedSpectrum, sumOfSpectra } from "../../spectra.ts"
import type { SolvedFit } from "../fitter.ts"
import type { Solution } from "../solver.ts"
import { sourcePower } from "../source-rings.ts"
import type { Classical } from "./classical.ts"
import { type SteadiestRung, steadiestRung } from "./damping-ladder.ts"
import { type RadiatedResidual, radiatedResidual } from "./residual-colour.ts"
import { type ValidView, peakOf, rmsOf } from "./valid-view.ts"

export interface SafeguardSetup {
  readonly view: ValidView
  readonly spectrumOf: (fit: SolvedFit, solution: Solution) => Spectrum
  readonly classical: Classical
  /** From the top of the antenna's body to the scan, in wavelengths. */
  readonly clearance: number
}

/**
 * How the pattern is made. With F the FFT, S the sources' far field, p their field on the scan and r the residual of the
 * most likely fit, it is F(data) + trust·(S − F(p)) − dropped·F(r). So the FFT carries what was measured, and the
 * sources add the field beyond the scan's edge. With both weights at 1 and the most likely fit, this is just S.
 */
export interface Safeguarded {
  readonly fit: SolvedFit
  readonly trust: number
  readonly dropped: number
  /** Left out when it was not looked at. */
  readonly residual?: RadiatedResidual | undefined
  /** Estimates of the error that is not noise. */
  readonly systematic: () => ReadonlyArray<WeightedSpectrum>
}

// These numbers were set on scans from test/hard-scans.ts, and test/safe-fit.test.ts holds them on other seeds.

/** Keeps only what the scan sees well. */
export const CAUTIOUS_DAMPING = 1e-3
/** No FFT is this accurate, so a smaller residual cannot put the fit behind one. */
const CLEAN_DB = -80
/** On sound data the sources gain less power than this once the damping is below the cautious one. */
const SOUND_GROWTH_DB = 1.5
/** With fewer spare readings a misfit can hide in the fit, and the ladder costs little anyway. */
const AMPLE_SPARE = 500
/** In wavelengths. On a closer plane, evanescent waves make a misfit that passes for noise. */
const AMPLE_CLEARANCE = 0.75
/** The error of a rung is about this many times its uncertainty. */
const ERROR_PER_UNCERTAINTY = 1.5
/** Below the first the fit has too little to add to the FFT; above the second, shrinking would change nothing. */
const TRUST = { least: 0.4, full: 0.9 }
/** Dropping a true field of a quarter of the FFT's truncation error, added in phase, costs 2 dB. */
const DROPPABLE = 0.25
/** The sources absorb about as much of a stray field as they leave in the residual. */
const ABSORBED_MISFIT = 1

/** The fit as it is. */
export const unguarded = (fit: SolvedFit): Safeguarded => ({ fit, trust: 1, dropped: 1, systematic: () => [] })

/**
 * The most likely damping is right only while the misfit is white noise. This finds a damping that is safe whatever the
 * misfit, and how far the fit may then depart from the FFT.
 */
export function safeguard(setup: SafeguardSetup, data: Quads, likeliest: SolvedFit): Safeguarded {
  const misfit = difference(data, likeliest.predicted)
  const seemsSound =
    likeliest.spare >= AMPLE_SPARE && setup.clearance >= AMPLE_CLEARANCE && growthDb(likeliest) < SOUND_GROWTH_DB
  if (seemsSound && powerDb(dot(misfit, misfit) / dot(data, data)) < CLEAN_DB) return unguarded(likeliest)

  const residual = radiatedResidual(misfit, likeliest, setup.classical, setup.view)
  if (seemsSound && (residual?.noiseShare ?? 1) === 1) return { ...unguarded(likeliest), residual }

  const plain = residual && setup.classical(data)?.spectrum
  const spectrumOf = (fit: SolvedFit): Spectrum => {
    const ofSources = setup.spectrumOf(fit, fit)
    const ofRest = plain && setup.classical(difference(data, fit.predicted))?.spectrum
    return ofRest === undefined ? ofSources : sumOfSpectra([1, ofSources], [1, ofRest])
  }
  const start = plain === undefined ? setup.view(spectrumOf(likeliest)).fill(0) : setup.view(plain)
  const steadiest = steadiestRung(likeliest, start, (fit) => setup.view(spectrumOf(fit)))
  const { fit } = steadiest.rung
  const stepsAside = (): WeightedSpectrum[] => {
    if (fit === likeliest && (residual?.noiseShare ?? 1) === 1 && growthDb(fit) < SOUND_GROWTH_DB) return []
    const chosen = spectrumOf(fit)
    return steadiest.neighbours.map((other) => [1, sumOfSpectra([1, chosen], [-1, spectrumOf(other.fit)])])
  }
  if (plain === undefined || residual === undefined) return { ...unguarded(fit), systematic: stepsAside }

  const { trust, dropped } = weightsOf(steadiest, start, residual)
  const systematic = (): WeightedSpectrum[] => [
    ...stepsAside(),
    [1 - trust, sumOfSpectra([1, spectrumOf(fit)], [-1, plain])],
    [ABSORBED_MISFIT * Math.sqrt(1 - residual.noiseShare), residual.spectrum]
  ]
  return { fit, trust, dropped, residual, systematic: () => systematic().filter(([size]) => size > 0) }
}

function weightsOf(
  { rung, uncertainty }: SteadiestRung,
  ofFft: Quads,
  residual: RadiatedResidual
): Pick<Safeguarded, "trust" | "dropped"> {
  const beyondEdge = difference(rung.seen, ofFft)
  // Wiener's weight for a correction that is known to within its error.
  const weight = 1 - ((ERROR_PER_UNCERTAINTY * uncertainty) / rmsOf(beyondEdge)) ** 2
  // A residual that is not noise may be an echo, or the antenna's own field. It goes only as far as that is harmless.
  const harmless = (DROPPABLE * peakOf(beyondEdge)) / residual.peak
  return {
    trust: weight > TRUST.full ? 1 : weight > TRUST.least ? weight : 0,
    dropped: harmless < 1 ? Math.max(residual.noiseShare, harmless) : 1
  }
}

/** How much stronger the sources are than those of a cautious fit. */
export const growthDb = (fit: SolvedFit): number =>
  fit.damping >= CAUTIOUS_DAMPING
    ? 0
    : powerDb(sourcePower(fit.strengths) / sourcePower(fit.dampedBy(CAUTIOUS_DAMPING).strengths))
