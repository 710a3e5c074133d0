import { wavelengthOf } from "@nearfar/geometry"
import {
  type Quads,
  TWO_PI,
  difference,
  dot,
  largest,
  phasorsOf,
  quadPowers,
  seededRandom,
  sum,
  tabulate,
  turnQuads
} from "@nearfar/numerics"
import type { Spectrum } from "@nearfar/pattern"
import { apertureField } from "../../aperture-field.ts"
import type { SolvedFit } from "../solvers/fitter.ts"
import type { Classical } from "./classical.ts"
import { type ValidView, peakOf, rmsOf } from "./valid-view.ts"

/** What a fit's residual would radiate into the valid angle. */
export interface RadiatedResidual {
  readonly spectrum: Spectrum
  readonly peak: number
  /** How many times more power it radiates than noise could; 1 if no more. */
  readonly colour: number
  /** The share of its power that comes from points in the antenna's plane. */
  readonly focusedShare: number
  /** The share of its power that is noise: 1 when the misfit is white. */
  readonly noiseShare: number
}

/** Two instances of white noise radiate powers that differ by up to this factor, on a small scan. */
const CHANCE = 2.5
/** The plane wraps round after this many cells of λ/2. That hides no point, which still gains 35 dB on the noise. */
const CELLS = 64
/** About half of a point's power lies in the cells that stand out; the rest is in its skirts. */
const WHOLE_OVER_PEAK = 2

/** The share of a residual's back-projection that is brighter than any cell of the noise's could be. */
function focusedShareOf(spectrum: Spectrum, ofNoise: Spectrum): number {
  const step = wavelengthOf(spectrum.frequency) / 2
  const [cells, noiseCells] = [spectrum, ofNoise].map((each) => quadPowers(apertureField(each, [0, 0], CELLS, step)))
  const brightest = (CHANCE * largest(noiseCells) * sum(cells)) / sum(noiseCells)
  return Math.min(1, (WHOLE_OVER_PEAK * sum(cells.filter((power) => power > brightest))) / sum(cells)) || 0
}

/**
 * Compares the residual with a copy whose samples have random phases, which is noise of the same strength in the same
 * places. On a fine grid a smooth error radiates more than the copy, since most noise is evanescent there. On a λ/2 grid a
 * stray source radiates no more, but it comes back to a point.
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
  const excess = rmsOf(seen) ** 2 / (CHANCE * expected)
  const colour = excess > 1 ? excess : 1
  const focusedShare = focusedShareOf(spectrum, ofNoise)
  return { spectrum, peak: peakOf(seen), colour, focusedShare, noiseShare: Math.min(1 / colour, 1 - focusedShare) }
}
