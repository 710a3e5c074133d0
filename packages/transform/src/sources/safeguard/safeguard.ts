import { type Quads, difference, powerDb } from "@nearfar/numerics"
import type { Spectrum } from "@nearfar/pattern"
import type { Misfit } from "../../misfit.ts"
import { sumOfSpectra } from "../../spectra.ts"
import type { ErrorEstimate } from "../../systematic-error.ts"
import type { SolvedFit } from "../solvers/fitter.ts"
import type { Solution } from "../solvers/solver.ts"
import { sourcePower } from "../model/source-rings.ts"
import type { Classical } from "./classical.ts"
import { type SteadiestRung, steadiestRung } from "./damping-ladder.ts"
import { type RadiatedResidual, radiatedResidual } from "./residual-colour.ts"
import { type ValidView, peakOf, rmsOf } from "./valid-view.ts"
import type { WhitenessTest } from "./whiteness.ts"

export interface SafeguardSetup {
  readonly view: ValidView
  readonly spectrumOf: (fit: SolvedFit, solution: Solution) => Spectrum
  readonly classical: Classical
  readonly isWhite: WhitenessTest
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
  /** Whether the misfit was looked at, and found to be white noise. */
  readonly isNoise?: boolean
  /** Left out when it was not looked at. */
  readonly residual?: RadiatedResidual | undefined
  /** Estimates of the error that is not noise. */
  readonly systematic: () => ReadonlyArray<ErrorEstimate>
}

// These numbers were set on scans from test/hard-scans.ts, and test/safe-fit.test.ts holds them on other seeds.

/** Keeps only what the scan sees well. */
export const CAUTIOUS_DAMPING = 1e-3
/** Residuals too small to put the fit behind an FFT. An iteration on clean data stops at −70 dB of its own accord. */
const CLEAN_DB = { rings: -80, dense: -80, iterative: -70 }
/**
 * How much power the sources gain on sound data, once the damping is below the cautious one. Clean data are fitted down to
 * much weaker modes than noisy data, and so gain more. A misfit that is bought with sources adds 10 to 80 dB.
 */
const SOUND_GROWTH_DB = { clean: 8, noisy: 1.5 }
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
/** The sources absorb about twice as much of a smooth error as they leave in the residual. */
const ABSORBED_MISFIT = 2

/** The fit as it is. */
export const unguarded = (fit: SolvedFit): Safeguarded => ({ fit, trust: 1, dropped: 1, systematic: () => [] })

/**
 * The most likely damping is right only while the misfit is white noise. This finds a damping that is safe whatever the
 * misfit, and how far the fit may then depart from the FFT.
 */
export function safeguard(setup: SafeguardSetup, data: Quads, likeliest: SolvedFit, misfit: Misfit): Safeguarded {
  const isClean = misfit.residualDb < CLEAN_DB[likeliest.solver]
  const hasGrown = growthDb(likeliest) >= SOUND_GROWTH_DB[isClean ? "clean" : "noisy"]
  const seemsSound = !hasGrown && likeliest.spare >= AMPLE_SPARE && setup.clearance >= AMPLE_CLEARANCE
  if (seemsSound && isClean) return unguarded(likeliest)
  if (seemsSound && setup.isWhite(misfit)) return { ...unguarded(likeliest), isNoise: true }

  const residual = radiatedResidual(misfit.residual, likeliest, setup.classical, setup.view)
  const isNoise = (residual?.noiseShare ?? 1) === 1
  if (seemsSound && isNoise) return { ...unguarded(likeliest), residual, isNoise: residual !== undefined }

  const plain = residual && setup.classical(data)?.spectrum
  // The error bars ask again for some of the ladder's spectra.
  const carriedBy = oncePerFit((fit) =>
    fit === likeliest ? plain && residual.spectrum : plain && setup.classical(difference(data, fit.predicted))?.spectrum
  )
  const spectrumOf = oncePerFit((fit) => {
    const [ofSources, carried] = [setup.spectrumOf(fit, fit), carriedBy(fit)]
    return carried === undefined ? ofSources : sumOfSpectra([1, ofSources], [1, carried])
  })
  const start = plain === undefined ? setup.view(spectrumOf(likeliest)).fill(0) : setup.view(plain)
  const steadiest = steadiestRung(likeliest, start, (fit) => setup.view(spectrumOf(fit)))
  const { fit } = steadiest.rung
  const { trust, dropped } = plain && residual ? weightsOf(steadiest, start, residual) : unguarded(fit)

  function systematic(): ErrorEstimate[] {
    // With white noise the rungs differ by noise alone, which the error bars already hold.
    if (isNoise && !hasGrown && trust === 1) return []
    const chosen = spectrumOf(fit)
    const less = (other: Spectrum): Spectrum => sumOfSpectra([1, chosen], [-1, other])
    // Where a misfit forces a cautious damping, what the sources add to the FFT is about as uncertain as it is large.
    const isOverruled = fit !== likeliest && fit.damping >= CAUTIOUS_DAMPING
    const estimates: ReadonlyArray<readonly [ErrorEstimate["cause"], number, Spectrum | undefined]> = [
      ...steadiest.neighbours.map((other) => ["truncation", 1, less(spectrumOf(other.fit))] as const),
      ["truncation", isOverruled ? 1 : 1 - trust, plain && less(plain)],
      ["misfit", fit === likeliest || trust === 0 ? 0 : 1, carriedBy(fit)],
      ["misfit", ABSORBED_MISFIT * Math.sqrt(1 - (residual?.noiseShare ?? 1)), residual?.spectrum]
    ]
    return estimates.flatMap(([cause, size, error]) => (size > 0 && error ? [{ cause, size, error }] : []))
  }
  return { fit, trust, dropped, residual, isNoise: residual?.noiseShare === 1, systematic }
}

function oncePerFit<Value>(make: (fit: SolvedFit) => Value): (fit: SolvedFit) => Value {
  const made = new Map<SolvedFit, Value>()
  return (fit) => {
    if (!made.has(fit)) made.set(fit, make(fit))
    return made.get(fit)!
  }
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
function growthDb({ damping, powerAt, strengths, dampedBy }: SolvedFit): number {
  if (damping >= CAUTIOUS_DAMPING) return 0
  if (powerAt !== undefined) return powerDb(powerAt(damping) / powerAt(CAUTIOUS_DAMPING))
  return powerDb(sourcePower(strengths) / sourcePower(dampedBy(CAUTIOUS_DAMPING).strengths))
}
