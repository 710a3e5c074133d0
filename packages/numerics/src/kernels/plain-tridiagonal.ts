import { addScaled, dot } from "../vectors.ts"
import type { TridiagonalBands } from "./operands.ts"

/** The reciprocal pivots of T + shift. No true pivot is below the shift; rounding could put one there. */
export function inversePivots(bands: TridiagonalBands, shift: number, inverses: Float64Array): Float64Array {
  for (let i = 0, inverse = 1; i < inverses.length; i++)
    inverses[i] = inverse = 1 / Math.max(shift, bands[4 * i + 2] + shift - bands[4 * i + 3] * inverse)
  return inverses
}

/** values[to] += (re + j·im) · source[from] */
function addProduct(
  values: Float64Array,
  to: number,
  re: number,
  im: number,
  source: Float64Array,
  from: number
): void {
  values[to] += re * source[from] - im * source[from + 1]
  values[to + 1] += re * source[from + 1] + im * source[from]
}

function invert(bands: TridiagonalBands, rows: Float64Array, shift: number): Float64Array {
  const size = bands.length / 4
  const inverses = inversePivots(bands, shift, new Float64Array(size))
  const x = rows.slice()
  for (let start = 0; start < x.length; start += 2 * size) {
    for (let i = 0, at = start; i < size; i++, at += 2) {
      if (i > 0) addProduct(x, at, -bands[4 * i], bands[4 * i + 1], x, at - 2)
      x[at] *= inverses[i]
      x[at + 1] *= inverses[i]
    }
    for (let i = size - 2, at = start + 2 * i; i >= 0; i--, at -= 2)
      addProduct(x, at, -bands[4 * i + 4] * inverses[i], -bands[4 * i + 5] * inverses[i], x, at + 2)
  }
  return x
}

export const tridiagonalForm = (bands: TridiagonalBands, rows: Float64Array, shift: number): number =>
  dot(rows, invert(bands, rows, shift))

export function solveTridiagonal(
  bands: TridiagonalBands,
  rows: Float64Array,
  shift: number,
  widerShift = 0
): Float64Array {
  const solution = invert(bands, rows, shift)
  if (widerShift === 0) return solution
  const once = invert(bands, solution, widerShift)
  addScaled(solution, shift, once)
  addScaled(solution, -shift * widerShift, invert(bands, once, widerShift))
  return solution
}

export function multiplyTridiagonal(bands: TridiagonalBands, rows: Float64Array): Float64Array {
  const products = new Float64Array(rows.length)
  for (let at = 0, band = 0; at < rows.length; at += 2, band = (band + 4) % bands.length) {
    addProduct(products, at, bands[band + 2], 0, rows, at)
    if (band === 0) continue
    addProduct(products, at, bands[band], -bands[band + 1], rows, at - 2)
    addProduct(products, at - 2, bands[band], bands[band + 1], rows, at)
  }
  return products
}
