import type { Quads } from "@nearfar/numerics"
import { excessCorrelation, noiseByLevel } from "@nearfar/transform"

/** A correlation that is out by this much, beyond chance, marks a residual that is all echoes or a solver's error. */
const WHOLLY_COLOURED = 0.25

/**
 * From 0 for a residual that is white noise, to 1 for one that plainly is not. `ofNoise` is what the same fit leaves of
 * white noise, since a fit correlates any residual.
 */
export function colourOf(model: Quads, residual: Quads, ofNoise: Quads): number {
  return Math.min(1, excessCorrelation(residual, ofNoise, noiseByLevel(model, residual)) / WHOLLY_COLOURED) || 0
}
