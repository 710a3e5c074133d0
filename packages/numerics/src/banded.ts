import { kernels } from "./kernels/choose.ts"
import type { BandMatrix, Skyline } from "./kernels/operands.ts"
import { seededRandom } from "./random.ts"
import { type LeastSquaresSolver, bandAdjoint, bandProduct } from "./sparse.ts"
import { dot, tabulate } from "./vectors.ts"

/**
 * Least squares by Cholesky's method on the normal equations. The cost is linear in the rows: a cyclic band only fills
 * the last few rows of the factor.
 */
export const bandedLeastSquares: LeastSquaresSolver = (matrix, penalties, damping) => {
  const { factorNormal, substitute } = kernels()
  const parts = [matrix, ...penalties]
  const factor = skylineFor(parts)
  factorNormal(parts, factor, damping * damping)
  return {
    solve: (rhs, width) => substitute(factor, rhs, width, matrix),
    conditionNumber() {
      // A penalty adds little to the largest singular value.
      const top = powerIteration(matrix.columns, (x) => bandAdjoint(matrix, bandProduct(matrix, x, 1), 1), 2)
      return Math.sqrt(top * powerIteration(matrix.columns, (x) => substitute(factor, x, 1), 3))
    }
  }
}

/** The square upper band R with RᵀR = AᵀA, for a matrix whose rows do not wrap: as good as A for sums of squares. */
export function normalRoot(matrix: BandMatrix): BandMatrix {
  const { columns } = matrix
  const factor = skylineFor([matrix])
  // A may be short of full rank; the shift keeps rounding from growing through the empty pivots.
  kernels().factorNormal([matrix], factor, (1e-9 * dot(matrix.weights, matrix.weights)) / columns)
  const { firsts, origins, entries } = factor
  const offsets = new Int32Array(columns + 1)
  const weights: number[] = []
  for (let j = 0; j < columns; j++) {
    const last = firsts.findLastIndex((first) => first <= j)
    for (let i = j; i <= last; i++) weights.push(firsts[i] <= j ? entries[origins[i] + j] : 0)
    offsets[j + 1] = weights.length
  }
  return { columns, firsts: firsts.map((_, j) => j), offsets, weights: new Float64Array(weights) }
}

/** Room for the lower triangle of AᵀA and of its factor. */
function skylineFor(parts: ReadonlyArray<BandMatrix>): Skyline {
  const { columns } = parts[0]
  const firsts = new Int32Array(columns).fill(columns)
  let wrapsFrom = columns
  for (const { firsts: starts, offsets } of parts) {
    for (let row = 0; row < starts.length; row++) {
      const end = starts[row] + offsets[row + 1] - offsets[row]
      if (end <= columns) {
        firsts[end - 1] = Math.min(firsts[end - 1], starts[row])
      } else {
        firsts[end - columns - 1] = 0
        wrapsFrom = Math.min(wrapsFrom, starts[row])
      }
    }
  }
  // So far only each row's last column is marked; its earlier ones reach as far back.
  for (let i = columns - 1; i >= 0; i--) firsts[i] = Math.min(i, firsts[i], i + 1 < columns ? firsts[i + 1] : i)
  firsts.fill(0, wrapsFrom)
  const origins = new Int32Array(columns)
  let size = 0
  for (let i = 0; i < columns; i++) {
    origins[i] = size - firsts[i]
    size += i + 1 - firsts[i]
  }
  return { firsts, origins, entries: new Float64Array(size) }
}

/** An estimate, from below, of the largest eigenvalue of a positive definite map. */
function powerIteration(size: number, apply: (vector: Float64Array) => Float64Array, steps: number): number {
  const random = seededRandom(size)
  let vector = tabulate(size, () => random.uniform(-1, 1))
  for (let step = 1; step < steps; step++) vector = apply(vector)
  const image = apply(vector)
  return Math.sqrt(dot(image, image) / dot(vector, vector))
}
