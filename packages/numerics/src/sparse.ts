import { kernels } from "./kernels/choose.ts"
import type { BandMatrix } from "./kernels/operands.ts"
import { modulo } from "./vectors.ts"

/** Solves min |A x − b| for `width` right-hand sides side by side. */
export interface LeastSquares {
  solve(rhs: Float64Array, width: number): Float64Array
  /** The largest singular value over the smallest. */
  conditionNumber(): number
}

/** Plans min |A x − b|² + Σ |P x|² + damping²·|x|², for penalties P of the same width as A. */
export type LeastSquaresSolver = (
  matrix: BandMatrix,
  penalties: ReadonlyArray<BandMatrix>,
  damping: number
) => LeastSquares

/** A matrix with `taps` weights in every row. `fill` writes one row's from `at` on, and returns its first column. */
export function bandMatrix(
  rows: number,
  columns: number,
  taps: number,
  fill: (row: number, weights: Float64Array, at: number) => number
): BandMatrix {
  const matrix = {
    columns,
    firsts: new Int32Array(rows),
    offsets: new Int32Array(rows + 1),
    weights: new Float64Array(rows * taps)
  }
  for (let row = 0; row < rows; row++) {
    matrix.firsts[row] = modulo(fill(row, matrix.weights, row * taps), columns)
    matrix.offsets[row + 1] = (row + 1) * taps
  }
  return matrix
}

/** A matrix whose rows all hold the same weights, from the given columns on. */
export const repeatedRows = (firsts: ArrayLike<number>, columns: number, weights: Float64Array): BandMatrix =>
  bandMatrix(firsts.length, columns, weights.length, (row, target, at) => {
    target.set(weights, at)
    return firsts[row]
  })

/** A·x, for `width` vectors side by side. */
export const bandProduct = (matrix: BandMatrix, values: Float64Array, width: number): Float64Array =>
  kernels().bandMultiply(matrix, values, width, false)

/** Aᵀ·y, for `width` vectors side by side. */
export const bandAdjoint = (matrix: BandMatrix, values: Float64Array, width: number): Float64Array =>
  kernels().bandMultiply(matrix, values, width, true)
