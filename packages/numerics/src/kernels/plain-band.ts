import type { BandMatrix, Skyline } from "./operands.ts"

/** target[to …] += weight · source[from …], for `width` numbers. */
export function addRun(
  target: Float64Array,
  to: number,
  weight: number,
  source: Float64Array,
  from: number,
  width: number
): void {
  for (let k = 0; k < width; k++) target[to + k] += weight * source[from + k]
}

/** Visits the entries of one row. */
export function eachEntry(
  { columns, firsts, offsets, weights }: BandMatrix,
  row: number,
  visit: (column: number, weight: number) => void
): void {
  for (let at = offsets[row]; at < offsets[row + 1]; at++)
    visit((firsts[row] + at - offsets[row]) % columns, weights[at])
}

export function bandMultiply(matrix: BandMatrix, values: Float64Array, width: number, adjoint: boolean): Float64Array {
  const rows = adjoint ? values.length / width : matrix.firsts.length
  const product = new Float64Array((adjoint ? matrix.columns : rows) * width)
  for (let row = 0; row < rows; row++) {
    eachEntry(matrix, row, (column, weight) =>
      addRun(product, (adjoint ? column : row) * width, weight, values, (adjoint ? row : column) * width, width)
    )
  }
  return product
}

export function factorNormal(
  parts: ReadonlyArray<BandMatrix>,
  { firsts, origins, entries }: Skyline,
  shift: number
): void {
  for (const matrix of parts) {
    matrix.firsts.forEach((_, row) =>
      eachEntry(matrix, row, (i, weight) =>
        eachEntry(matrix, row, (j, other) => {
          if (j <= i) entries[origins[i] + j] += weight * other
        })
      )
    )
  }
  for (let i = 0; i < firsts.length; i++) {
    for (let j = firsts[i]; j <= i; j++) {
      let rest = entries[origins[i] + j]
      for (let k = Math.max(firsts[i], firsts[j]); k < j; k++) rest -= entries[origins[i] + k] * entries[origins[j] + k]
      entries[origins[i] + j] = j < i ? rest / entries[origins[j] + j] : Math.sqrt(Math.max(rest, 0) + shift)
    }
  }
}

export function substitute(
  { firsts, origins, entries }: Skyline,
  rhs: Float64Array,
  width: number,
  matrix?: BandMatrix
): Float64Array {
  const values = matrix === undefined ? rhs.slice() : bandMultiply(matrix, rhs, width, true)
  const divide = (i: number): void => {
    for (let at = i * width; at < (i + 1) * width; at++) values[at] /= entries[origins[i] + i]
  }
  for (let i = 0; i < firsts.length; i++) {
    for (let j = firsts[i]; j < i; j++) addRun(values, i * width, -entries[origins[i] + j], values, j * width, width)
    divide(i)
  }
  for (let i = firsts.length - 1; i >= 0; i--) {
    divide(i)
    for (let j = firsts[i]; j < i; j++) addRun(values, j * width, -entries[origins[i] + j], values, i * width, width)
  }
  return values
}
