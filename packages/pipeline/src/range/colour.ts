import { type Quads, dot, largest, quadPowers } from "@nearfar/numerics"

/** Steps of 6 dB. */
const LEVELS = 11

/** The residual's mean power in a real number, among the samples of each one's level: noise grows with the signal. */
export function noiseByLevel(model: Quads, residual: Quads): Float64Array {
  const [powers, misfit] = [quadPowers(model), quadPowers(residual)]
  const peak = largest(powers)
  const levels = new Uint8Array(powers.length)
  const [totals, counts] = [new Float64Array(LEVELS), new Float64Array(LEVELS)]
  for (let i = 0; i < levels.length; i++) {
    levels[i] = Math.min(LEVELS - 1, Math.log2(peak / powers[i]) / 2)
    totals[levels[i]] += misfit[i]
    counts[levels[i]] += 4
  }
  for (let i = 0; i < levels.length; i++) powers[i] = totals[levels[i]] / counts[levels[i]]
  return powers
}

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
