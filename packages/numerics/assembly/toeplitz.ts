// The SIMD twins of src/kernels/plain-toeplitz.ts.
import { addQuad, conjugate, imaginaryPart, laneSum, realPart, swap, times } from "./complex"
import { fft } from "./fft"

/** The last row of T, without its diagonal, times the first `size` − 1 entries of the predictor. */
function mismatch(lags: usize, predictor: usize, size: i32): v128 {
  let straight = f64x2.splat(0),
    crossed = straight
  for (let lag = lags + ((<usize>(size - 1)) << 5); lag > lags; lag -= 32, predictor += 16) {
    straight = f64x2.add(straight, f64x2.mul(v128.load(lag), v128.load(predictor)))
    crossed = f64x2.add(crossed, f64x2.mul(v128.load(lag), swap(v128.load(predictor))))
  }
  return f64x2(laneSum(conjugate(straight)), laneSum(crossed))
}

/** `to` ← `from` + factor · conj(reversed `from`), over `size` entries. Returns its |·|². */
function reflect(from: usize, to: usize, size: i32, factor: v128): f64 {
  const real = conjugate(realPart(factor)),
    imaginary = v128.shuffle<f64>(factor, factor, 1, 1)
  let lowPower = f64x2.splat(0),
    highPower = lowPower
  for (let low: usize = 0, high = (<usize>(size - 1)) << 4; <isize>low <= <isize>high; low += 16, high -= 16) {
    const first = v128.load(from + low),
      last = v128.load(from + high)
    const newFirst = f64x2.add(first, times(real, imaginary, last)),
      newLast = f64x2.add(last, times(real, imaginary, first))
    v128.store(to + low, newFirst)
    v128.store(to + high, newLast)
    lowPower = f64x2.add(lowPower, f64x2.mul(newFirst, newFirst))
    if (low < high) highPower = f64x2.add(highPower, f64x2.mul(newLast, newLast))
  }
  return laneSum(f64x2.add(lowPower, highPower))
}

/** `predictor` and `trial` start as zeros. `best` receives the size, the error, and the variance at each odd size. */
export function durbin(lags: usize, most: i32, mostVariance: f64, predictor: usize, trial: usize, best: usize): void {
  store<f64>(predictor, 1)
  let error = load<f64>(lags)
  let trace = 1 / error
  // Two steps are made in `trial`, so that `predictor` always holds the last odd size that was kept.
  for (let size = 1; ; size += 2) {
    store<f64>(best, <f64>size)
    store<f64>(best, error, 8)
    store<f64>(best + ((<usize>(size >> 1)) << 3), trace / <f64>size, 16)
    if (size + 2 > most) return
    for (let next = size + 1; next <= size + 2; next++) {
      const from = next & 1 ? trial : predictor
      const miss = mismatch(lags, from, next)
      const power = reflect(from, trial, next, f64x2.mul(miss, f64x2.splat(-1 / error)))
      error -= laneSum(f64x2.mul(miss, miss)) / error
      trace += power / error
      if (!(error > 0 && trace / <f64>next <= mostVariance)) return
    }
    memory.copy(predictor, trial, (<usize>(size + 2)) << 4)
  }
}

/** Multiplies the first row of `terms` by A's spectrum and the second by B's, or by their conjugates. */
function multiplyTerms(
  terms: usize,
  from: usize,
  fromStep: usize,
  factors: usize,
  bytes: usize,
  conjugation: f64
): void {
  // The second row is done first, since both may be made from the first.
  for (let left: usize = 2; left > 0; left--) {
    const row = left - 1
    for (let at: usize = 0; at < bytes; at += 32) {
      const factor = f64x2.mul(v128.load(factors + at + 16 * row), f64x2(1, conjugation))
      const real = realPart(factor),
        imaginary = imaginaryPart(factor)
      const source = from + row * fromStep + at
      v128.store(terms + row * bytes + at, times(real, imaginary, v128.load(source)))
      v128.store(terms + row * bytes + at, times(real, imaginary, v128.load(source, 16)), 16)
    }
  }
}

/** `terms` holds the `count` values, with room for four rows of `size` quads, and receives the solution. */
export function solveToeplitz(
  factors: usize,
  size: i32,
  count: i32,
  forwards: usize,
  backwards: usize,
  terms: usize
): void {
  const bytes = (<usize>size) << 5,
    used = (<usize>count) << 5
  const second = terms + bytes,
    scratch = second + bytes
  memory.fill(terms + used, 0, bytes - used)
  fft(terms, size, 1, 1, size, -1, forwards, scratch)
  multiplyTerms(terms, terms, 0, factors, bytes, -1)
  fft(terms, size, 1, 2, size, 1, backwards, scratch)
  memory.fill(terms + used, 0, bytes - used)
  memory.fill(second + used, 0, bytes - used)
  fft(terms, size, 1, 2, size, -1, forwards, scratch)
  multiplyTerms(terms, terms, bytes, factors, bytes, 1)
  for (let at: usize = 0; at < bytes; at += 32) addQuad(terms + at, f64x2.splat(-1), second + at)
  fft(terms, size, 1, 1, size, 1, backwards, scratch)
}
