import { packedRow } from "@nearfar/numerics"

/** Turns the packed lower triangle of a positive definite Hermitian matrix into its factor L, in place. */
export function factorise(packed: Float64Array, size: number): Float64Array {
  for (let i = 0; i < size; i++) {
    const row = packedRow(i)
    for (let j = 0; j <= i; j++) {
      const other = packedRow(j)
      let [re, im] = [packed[row + 2 * j], packed[row + 2 * j + 1]]
      for (let at = 0; at < 2 * j; at += 2) {
        re -= packed[row + at] * packed[other + at] + packed[row + at + 1] * packed[other + at + 1]
        im -= packed[row + at + 1] * packed[other + at] - packed[row + at] * packed[other + at + 1]
      }
      packed[row + 2 * j] = j < i ? re / packed[other + 2 * j] : Math.sqrt(re)
      packed[row + 2 * j + 1] = j < i ? im / packed[other + 2 * j] : 0
    }
  }
  return packed
}

/** x becomes L⁻¹x. Its entries before `first` must be zero. */
export function solveLower(factor: Float64Array, x: Float64Array, first = 0): Float64Array {
  for (let i = first; 2 * i < x.length; i++) {
    const row = packedRow(i)
    let [re, im] = [x[2 * i], x[2 * i + 1]]
    for (let at = 2 * first; at < 2 * i; at += 2) {
      re -= factor[row + at] * x[at] - factor[row + at + 1] * x[at + 1]
      im -= factor[row + at] * x[at + 1] + factor[row + at + 1] * x[at]
    }
    x[2 * i] = re / factor[row + 2 * i]
    x[2 * i + 1] = im / factor[row + 2 * i]
  }
  return x
}

/** x becomes L⁻ᴴx. */
export function solveUpper(factor: Float64Array, x: Float64Array): Float64Array {
  for (let i = x.length / 2 - 1; i >= 0; i--) {
    const row = packedRow(i)
    const re = (x[2 * i] /= factor[row + 2 * i])
    const im = (x[2 * i + 1] /= factor[row + 2 * i])
    for (let at = 0; at < 2 * i; at += 2) {
      x[at] -= factor[row + at] * re + factor[row + at + 1] * im
      x[at + 1] -= factor[row + at] * im - factor[row + at + 1] * re
    }
  }
  return x
}
