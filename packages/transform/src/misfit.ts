import { type Quads, difference, dot, largest, powerDb, quadPowers, scale, seededRandom } from "@nearfar/numerics"

/** A model of some data, and what it leaves of them. */
export interface Misfit {
  readonly model: Quads
  readonly residual: Quads
  /** The residual's power over the data's. */
  readonly residualDb: number
  /**
   * What the fit would leave of white noise that is as strong, level by level, as the residual says. It costs a solve,
   * once, and is what every test of the residual compares it with.
   */
  readonly ofNoise: () => Quads
}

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

/** Only the signs are random: the tests are sums over many samples, which depend on nothing but their variances. */
function whiteNoise(variances: Float64Array): Quads {
  const random = seededRandom(0)
  const noise = new Float64Array(4 * variances.length)
  for (let i = 0, signs = 0; i < variances.length; i++, signs >>= 4) {
    if (i % 4 === 0) signs = Math.floor(random.uniform(0, 2 ** 16))
    const size = Math.sqrt(variances[i])
    noise[4 * i] = signs & 1 ? size : -size
    noise[4 * i + 1] = signs & 2 ? size : -size
    noise[4 * i + 2] = signs & 4 ? size : -size
    noise[4 * i + 3] = signs & 8 ? size : -size
  }
  return noise
}

/** `residualOf` is the fit as a linear map, from any values to what it leaves of them. */
export function misfitOf(data: Quads, model: Quads, residualOf: (values: Quads) => Quads): Misfit {
  const residual = difference(data, model)
  const power = dot(residual, residual)
  let left: Quads | undefined
  function ofNoise(): Quads {
    if (left !== undefined) return left
    const noise = whiteNoise(noiseByLevel(model, residual))
    left = residualOf(noise)
    // The residual that this noise was modelled on had already lost the part that the fit absorbs.
    scale(left, Math.sqrt(dot(noise, noise) / dot(left, left)))
    return left
  }
  return { model, residual, residualDb: powerDb(power / dot(data, data)), ofNoise }
}

/** The complex correlation of each row with the next, and how far chance may move it. */
function correlationOf(values: Quads, weights?: Float64Array): { re: number; im: number; chance: number } {
  let [re, im, power, squares] = [0, 0, 0, 0]
  for (let at = 4; at < values.length; at += 4) {
    const weight = weights === undefined ? 1 : weights[at >> 2]
    let own = 0
    for (let part = at; part < at + 4; part += 2) {
      re += weight * (values[part] * values[part - 4] + values[part + 1] * values[part - 3])
      im += weight * (values[part] * values[part - 3] - values[part + 1] * values[part - 4])
      own += weight * (values[part] * values[part] + values[part + 1] * values[part + 1])
    }
    power += own
    squares += own * own
  }
  return { re: re / power, im: im / power, chance: (2 * Math.sqrt(squares)) / power }
}

/**
 * By how much, beyond chance, a residual's correlation from row to row differs from that of `ofNoise`: a fit correlates
 * any residual. `weights` give each row of the noise its power, if it was the same in all.
 */
export function excessCorrelation(residual: Quads, ofNoise: Quads, weights?: Float64Array): number {
  const [own, white] = [correlationOf(residual), correlationOf(ofNoise, weights)]
  return Math.max(0, Math.hypot(own.re - white.re, own.im - white.im) - own.chance)
}
