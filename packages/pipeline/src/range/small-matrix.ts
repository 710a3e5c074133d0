import { dot, tabulate } from "@nearfar/numerics"

/** A real matrix of a few dozen rows at most, where the packed complex kernels would gain nothing. */
export type Rows = ReadonlyArray<Float64Array>

export const rowsOf = (size: number, valueAt: (row: number, column: number) => number): Float64Array[] =>
  Array.from({ length: size }, (_, row) => tabulate(size, (column) => valueAt(row, column)))

/** The lower triangle L with L·Lᵀ = matrix. It holds NaN if the matrix is not positive definite. */
export function cholesky(matrix: Rows): Float64Array[] {
  const lower = matrix.map((row) => new Float64Array(row.length))
  for (let i = 0; i < lower.length; i++) {
    const row = lower[i]
    for (let j = 0; j <= i; j++) {
      const other = lower[j]
      let rest = matrix[i][j]
      for (let k = 0; k < j; k++) rest -= row[k] * other[k]
      row[j] = i === j ? Math.sqrt(rest) : rest / other[j]
    }
  }
  return lower
}

/** Solves L·x = values. */
export function solveLower(lower: Rows, values: Float64Array): Float64Array {
  const solution = values.slice()
  for (let i = 0; i < lower.length; i++) {
    for (let k = 0; k < i; k++) solution[i] -= lower[i][k] * solution[k]
    solution[i] /= lower[i][i]
  }
  return solution
}

/** The rows of R with R·Rᵀ = (L·Lᵀ)⁻¹. If that is a covariance, R turns unit normal numbers into a random instance. */
export const inverseRoot = (lower: Rows): Float64Array[] =>
  lower.map((_, k) =>
    solveLower(
      lower,
      tabulate(lower.length, (i) => (i === k ? 1 : 0))
    )
  )

export const times = (matrix: Rows, vector: Float64Array): Float64Array =>
  tabulate(matrix.length, (row) => dot(matrix[row], vector))

/** Σ weights[k] · vectors[k]. */
export function combine(vectors: Rows, weights: ArrayLike<number>): Float64Array {
  const total = new Float64Array(vectors[0].length)
  vectors.forEach((vector, k) => {
    const weight = weights[k]
    for (let at = 0; weight !== 0 && at < total.length; at++) total[at] += weight * vector[at]
  })
  return total
}
