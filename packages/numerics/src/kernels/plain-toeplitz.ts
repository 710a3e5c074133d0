import { type Quads, scaleQuad } from "../complex.ts"
import { addScaled } from "../vectors.ts"
import type { Prediction } from "./operands.ts"
import { fft } from "./plain-fft.ts"

export function durbin(lags: Quads, mostVariance: number): Prediction {
  const most = lags.length / 4
  const predictor = new Float64Array(2 * most)
  const kept = new Float64Array(2 * most)
  predictor[0] = kept[0] = 1
  let error = lags[0]
  let trace = 1 / error
  let keptError = error
  const variances = [trace]
  for (let size = 2; size <= most; size++) {
    let re = 0
    let im = 0
    for (let k = 0, lag = 4 * (size - 1); lag > 0; k += 2, lag -= 4) {
      re += lags[lag] * predictor[k] - lags[lag + 1] * predictor[k + 1]
      im += lags[lag] * predictor[k + 1] + lags[lag + 1] * predictor[k]
    }
    const power = reflect(predictor, size, -re / error, -im / error)
    error -= (re * re + im * im) / error
    trace += power / error
    if (!(error > 0 && trace / size <= mostVariance)) break
    if (size % 2 === 0) continue
    kept.set(predictor.subarray(0, 2 * size))
    keptError = error
    variances.push(trace / size)
  }
  return {
    predictor: kept.subarray(0, 4 * variances.length - 2),
    error: keptError,
    variances: new Float64Array(variances)
  }
}

/** a ← a + (re + j·im) · conj(reversed a), over `size` entries. Returns |a|². */
function reflect(predictor: Float64Array, size: number, re: number, im: number): number {
  let power = 0
  for (let low = 0, high = 2 * size - 2; low <= high; low += 2, high -= 2) {
    const lowRe = predictor[low]
    const lowIm = predictor[low + 1]
    const highRe = predictor[high]
    const highIm = predictor[high + 1]
    predictor[low] = lowRe + re * highRe + im * highIm
    predictor[low + 1] = lowIm + im * highRe - re * highIm
    predictor[high] = highRe + re * lowRe + im * lowIm
    predictor[high + 1] = highIm + im * lowRe - re * lowIm
    power += predictor[low] ** 2 + predictor[low + 1] ** 2
    if (low < high) power += predictor[high] ** 2 + predictor[high + 1] ** 2
  }
  return power
}

export function solveToeplitz(factors: Quads, values: Quads): Quads {
  const size = factors.length / 4
  // Two rows, for the terms in A and in B.
  const terms = new Float64Array(8 * size)
  const transform = (sign: 1 | -1, count: number): void => fft(terms, { size, sign, stride: 1, count, step: size })
  terms.set(values)
  transform(-1, 1)
  terms.copyWithin(4 * size, 0, 4 * size)
  multiplyTerms(terms, factors, -1)
  transform(1, 2)
  terms.fill(0, values.length, 4 * size).fill(0, 4 * size + values.length)
  transform(-1, 2)
  multiplyTerms(terms, factors, 1)
  addScaled(terms.subarray(0, 4 * size), -1, terms.subarray(4 * size))
  transform(1, 1)
  return terms.slice(0, values.length)
}

function multiplyTerms(terms: Quads, factors: Quads, conjugation: 1 | -1): void {
  for (let k = 0, size = factors.length / 4; k < size; k++) {
    scaleQuad(terms, k, factors[4 * k], conjugation * factors[4 * k + 1])
    scaleQuad(terms, size + k, factors[4 * k + 2], conjugation * factors[4 * k + 3])
  }
}
