import { dot } from "@nearfar/numerics"

/** Noise over signal, in power: clean, ordinary, weak, and all noise. The likeliest is taken at each point. */
const NOISE_SHARES = [1e-5, 1e-3, 3e-2, 1]

/** Forward substitution with the first `size` rows of a packed triangle, in place from index `from` on. */
function whiten(factor: Float64Array, size: number, values: Float64Array, from: number): void {
  for (let i = 0, at = 0; i < size; i++) {
    let left = values[from + i]
    for (let j = from; j < from + i; j++) left -= factor[at++] * values[j]
    values[from + i] = left / factor[at++]
  }
}

/** The Cholesky factor of a packed triangle with `noise` added to its diagonal, and the logarithm of that matrix's determinant. */
function cholesky(lower: Float64Array, size: number, noise: number): { factor: Float64Array; logDeterminant: number } {
  const factor = lower.slice()
  let logDeterminant = 0
  for (let i = 0, start = 0; i < size; start += ++i) {
    whiten(factor, i, factor, start)
    const row = factor.subarray(start, start + i)
    const pivot = factor[start + i] + noise - dot(row, row)
    factor[start + i] = Math.sqrt(pivot)
    logDeterminant += Math.log(pivot)
  }
  return { factor, logDeterminant }
}

/**
 * Kriging: the best linear estimate, with the field's power and its noise taken as the likeliest for these values.
 * `correlations` is the neighbours' lower triangle, row after row, and `parts` holds their four real parts in turn.
 * `unmodelled` is noise that is known to be there.
 */
export function krige(
  correlations: Float64Array,
  toTarget: Float64Array,
  parts: Float64Array,
  unmodelled: number
): { readonly value: Float64Array; readonly variance: number } {
  const size = toTarget.length
  const trials = NOISE_SHARES.map((share) => {
    const noise = share + unmodelled
    const { factor, logDeterminant } = cholesky(correlations, size, noise)
    const white = parts.slice()
    for (let from = 0; from < white.length; from += size) whiten(factor, size, white, from)
    const power = dot(white, white) / size
    return { noise, factor, white, power, cost: size * Math.log(power) + logDeterminant }
  })
  const { noise, factor, white, power } = trials.reduce((best, each) => (each.cost < best.cost ? each : best))
  const weights = toTarget.slice()
  whiten(factor, size, weights, 0)
  return {
    value: Float64Array.from([0, 1, 2, 3], (part) => dot(weights, white.subarray(part * size))),
    variance: power * (1 + noise - dot(weights, weights))
  }
}
