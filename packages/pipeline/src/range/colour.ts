import { type Quads, dot, quadPowers } from "@nearfar/numerics"
import { noiseByLevel } from "@nearfar/transform"

/** The complex correlation of each row with the next. */
function correlationOf(values: Quads, weights?: Float64Array): [number, number] {
  let [re, im, power] = [0, 0, 0]
  for (let at = 4; at < values.length; at += 2) {
    const weight = weights?.[at >> 2] ?? 1
    re += weight * (values[at] * values[at - 4] + values[at + 1] * values[at - 3])
    im += weight * (values[at] * values[at - 3] - values[at + 1] * values[at - 4])
    power += weight * (values[at] ** 2 + values[at + 1] ** 2)
  }
  return [re / power, im / power]
}

/** A correlation that is out by this much, beyond chance, marks a residual that is all echoes or a solver's error. */
const WHOLLY_COLOURED = 0.25

/**
 * From 0 for a residual that is white noise, to 1 for one that plainly is not. `ofNoise` is what the same fit leaves of
 * white noise, since a fit correlates any residual.
 */
export function colourOf(model: Quads, residual: Quads, ofNoise: Quads): number {
  const variances = noiseByLevel(model, residual)
  const [own, white] = [correlationOf(residual), correlationOf(ofNoise, variances)]
  const powers = quadPowers(residual)
  const chance = (2 * Math.sqrt(dot(powers, powers))) / dot(residual, residual)
  return Math.min(1, Math.max(0, Math.hypot(own[0] - white[0], own[1] - white[1]) - chance) / WHOLLY_COLOURED) || 0
}
