import { bidiagonalise } from "./bidiagonal.ts"
import type { BandMatrix } from "./kernels/operands.ts"
import { eachEntry } from "./kernels/plain-band.ts"
import { type LeastSquaresSolver, bandAdjoint, bandMatrix, bandProduct } from "./sparse.ts"
import { svdWithRow } from "./svd-update.ts"
import { largest, scale, smallest } from "./vectors.ts"

/** The singular values in no order, and the right vectors V. With U = A V/σ, the left ones need not be formed. */
export interface Svd {
  readonly values: Float64Array
  /** Vᵀ x, for `width` vectors side by side. */
  readonly toModes: (vectors: Float64Array, width: number) => Float64Array
  /** V x. */
  readonly fromModes: (modes: Float64Array, width: number) => Float64Array
}

/** Decomposes a matrix that is no wider than it is tall. It takes over the `columns`. */
export type Decompose = (columns: ReadonlyArray<Float64Array>) => Svd

/** ml-matrix's time grows as the cube of the size, and past this many columns two halves and their join take less. */
const MOST_COLUMNS_AT_ONCE = 100

/** From each value's right vector, end to end. */
function explicitSvd(values: Float64Array, vectors: ArrayLike<number>): Svd {
  const square = bandMatrix(values.length, values.length, values.length, () => 0)
  square.weights.set(vectors)
  return {
    values,
    toModes: (given, width) => bandProduct(square, given, width),
    fromModes: (modes, width) => bandAdjoint(square, modes, width)
  }
}

/** The SVD of two matrices that stand corner to corner. */
function sideBySide(first: Svd, second: Svd): Svd {
  const onBoth =
    (way: "toModes" | "fromModes") =>
    (given: Float64Array, width: number): Float64Array => {
      const [result, cut] = [new Float64Array(given.length), first.values.length * width]
      result.set(first[way](given.subarray(0, cut), width))
      result.set(second[way](given.subarray(cut), width), cut)
      return result
    }
  const values = Float64Array.of(...first.values, ...second.values)
  return { values, toModes: onBoth("toModes"), fromModes: onBoth("fromModes") }
}

/** A bidiagonal matrix without its middle row falls into two. Each is decomposed alone, and the row is then put back. */
function byHalves(diagonal: Float64Array, above: Float64Array, decompose: Decompose): Svd {
  const size = diagonal.length
  if (size <= MOST_COLUMNS_AT_ONCE) {
    const columns = Array.from(diagonal, () => new Float64Array(size))
    diagonal.forEach((entry, i) => (columns[i][i] = entry))
    above.forEach((entry, i) => (columns[i + 1][i] = entry))
    return decompose(columns)
  }
  const middle = (size - 1) >> 1
  const halves = sideBySide(
    byHalves(diagonal.slice(0, middle + 1).fill(0, middle), above.subarray(0, middle), decompose),
    byHalves(diagonal.subarray(middle + 1), above.subarray(middle + 1), decompose)
  )
  const row = new Float64Array(size)
  row.set([diagonal[middle], above[middle]], middle)
  const { values, vectors } = svdWithRow(halves.values, halves.toModes(row, 1))
  const joined = explicitSvd(values, vectors)
  return {
    values,
    toModes: (given, width) => joined.toModes(halves.toModes(given, width), width),
    fromModes: (modes, width) => halves.fromModes(joined.fromModes(modes, width), width)
  }
}

/**
 * The SVD by ml-matrix, which is loaded here, as it slows every start. A large matrix is first made bidiagonal by
 * orthogonal mirrors and handed over in parts, as LAPACK's divide and conquer does. That changes only the rounding.
 */
export async function loadSvd(): Promise<Decompose> {
  const { Matrix, SingularValueDecomposition } = await import("ml-matrix")
  const atOnce: Decompose = (columns) => {
    const whole = new Matrix(columns).transpose()
    const found = new SingularValueDecomposition(whole, { computeLeftSingularVectors: false })
    return explicitSvd(Float64Array.from(found.diagonal), found.rightSingularVectors.transpose().to1DArray())
  }
  return (columns) => {
    if (columns.length <= MOST_COLUMNS_AT_ONCE) return atOnce(columns)
    const { diagonal, above, rotate } = bidiagonalise(columns)
    const { values, toModes, fromModes } = byHalves(diagonal, above, atOnce)
    return {
      values,
      toModes: (given, width) => toModes(rotate(given, width, false), width),
      fromModes: (modes, width) => rotate(fromModes(modes, width), width, true)
    }
  }
}

/** The parts one above another, with rows of zeros if they would be wider than tall. */
function columnsOf(parts: ReadonlyArray<BandMatrix>): Float64Array[] {
  const rows = parts.flatMap((part) => Array.from(part.firsts, (_, row) => ({ part, row })))
  const { columns: count } = parts[0]
  const columns = Array.from({ length: count }, () => new Float64Array(Math.max(rows.length, count)))
  rows.forEach(({ part, row }, i) => eachEntry(part, row, (column, weight) => (columns[column][i] = weight)))
  return columns
}

/** Damped least squares by the singular value decomposition. */
export async function loadSvdLeastSquares(): Promise<LeastSquaresSolver> {
  const decompose = await loadSvd()
  return (matrix, penalties, damping) => {
    const { values, toModes, fromModes } = decompose(columnsOf([matrix, ...penalties]))
    return {
      solve(rhs, width) {
        const modes = toModes(bandAdjoint(matrix, rhs, width), width)
        values.forEach((value, k) => scale(modes.subarray(k * width, (k + 1) * width), 1 / (value ** 2 + damping ** 2)))
        return fromModes(modes, width)
      },
      conditionNumber: () => largest(values) / Math.hypot(smallest(values), damping)
    }
  }
}
