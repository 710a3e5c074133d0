import { circleSeries } from "./circle-series.ts"
import { type Quads, maskQuads, toQuads } from "./complex.ts"
import { fftQuads } from "./fft.ts"
import { kernels } from "./kernels/choose.ts"
import { difference, dot, nextPowerOfTwo, scale, sum } from "./vectors.ts"

/** Least squares for a Fourier series at irregular angles. Its normal matrix is Toeplitz. */
export interface HarmonicFit {
  readonly order: number
  /** The mean variance of a harmonic, for samples of unit variance. */
  readonly variance: number
  /** The same for the fit of each order up to this one. */
  readonly variances: Float64Array
  fit(values: Quads): Quads
  /** The sum of squares that the harmonics leave of the values. */
  misfit(values: Quads, harmonics: Quads): number
  evaluate(harmonics: Quads): Quads
}

/**
 * The fit of the highest order, up to `mostOrder`, that amplifies noise power no more than `mostGain` times beyond what
 * uniform angles would. Samples with `used` = 0 are left out of the fit, but still evaluated.
 */
export function harmonicFit(
  angles: Float64Array,
  used: Float64Array,
  mostOrder: number,
  mostGain: number
): HarmonicFit {
  const count = sum(used)
  const top = Math.min(mostOrder, (count - 1) >> 1)
  const wide = circleSeries(angles, 2 * top)
  const mask = (values: Quads): Quads => (count === angles.length ? values : maskQuads(values, used))
  const zeros = new Float64Array(used.length)
  const lags = wide.moments(toQuads({ re: used, im: zeros }, { re: zeros, im: zeros }), 2 * top)
  const { predictor, error, variances } = kernels().durbin(lags.subarray(8 * top), mostGain / count)
  const order = predictor.length >> 2
  const series = circleSeries(angles, order)
  const invert = toeplitzInverse(predictor, error)
  return {
    order,
    variance: variances[order],
    variances,
    fit: (values) => invert(series.moments(mask(values), order)),
    misfit(values, harmonics) {
      const left = mask(difference(values, series.evaluate(harmonics)))
      return dot(left, left)
    },
    evaluate: (harmonics) => series.evaluate(harmonics)
  }
}

/** A's first column in the first channel and B's in the second, padded to `size`. */
function factorColumns(predictor: Float64Array, size: number): Quads {
  const count = predictor.length / 2
  const factors = new Float64Array(4 * size)
  for (let k = 0; k < count; k++) {
    factors[4 * k] = predictor[2 * k]
    factors[4 * k + 1] = predictor[2 * k + 1]
    if (k === 0) continue
    factors[4 * k + 2] = predictor[2 * (count - k)]
    factors[4 * k + 3] = -predictor[2 * (count - k) + 1]
  }
  return factors
}

/** The Gohberg-Semencul formula: T⁻¹ = (A Aᴴ − B Bᴴ)/error, with triangular Toeplitz factors applied by FFT. */
function toeplitzInverse(predictor: Float64Array, error: number): (values: Quads) => Quads {
  const size = nextPowerOfTwo(predictor.length)
  const factors = factorColumns(predictor, size)
  // Both factors stand twice in the formula, so each takes half of the scaling.
  scale(factors, 1 / (Math.sqrt(error) * size))
  fftQuads(factors, size, -1)
  return (values) => kernels().solveToeplitz(factors, values)
}
