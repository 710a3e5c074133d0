import { type Quads, TWO_PI, difference, dot, phasorsOf, seededRandom, tabulate, turnQuads } from "@nearfar/numerics"
import type { Spectrum } from "@nearfar/pattern"
import type { SolvedFit } from "../solvers/fitter.ts"
import type { Classical } from "./classical.ts"
import { type ValidView, peakOf, rmsOf } from "./valid-view.ts"

/** What a fit's residual would radiate into the valid angle. */
export interface RadiatedResidual {
  readonly spectrum: Spectrum
  readonly peak: number
  /** The share of its power that noise accounts for: 1 when the misfit is white. */
  readonly noiseShare: number
}

/** Two instances of white noise radiate powers that differ by up to this factor, on a small scan. */
const CHANCE = 2.5

/**
 * Noise spreads over every wavenumber, while a stray source or a solver's error travels as waves. So the residual is
 * compared with a copy whose samples have random phases, which is noise of the same strength in the same places.
 */
export function radiatedResidual(
  residual: Quads,
  fit: SolvedFit,
  classical: Classical,
  view: ValidView
): RadiatedResidual | undefined {
  const spectrum = classical(residual)?.spectrum
  if (spectrum === undefined) return undefined
  const random = seededRandom(0)
  const scrambled = turnQuads(residual, phasorsOf(tabulate(residual.length / 4, () => random.uniform(0, TWO_PI))), 1)
  const noise = difference(scrambled, fit.again(scrambled).predicted)
  const ofNoise = classical(noise)?.spectrum
  if (ofNoise === undefined) return undefined
  const seen = view(spectrum)
  const expected = (rmsOf(view(ofNoise)) ** 2 * dot(residual, residual)) / dot(noise, noise)
  const share = (CHANCE * expected) / rmsOf(seen) ** 2
  return { spectrum, peak: peakOf(seen), noiseShare: share < 1 ? share : 1 }
}
