import { kernels } from "./kernels/choose.ts"
import { type ComplexMatrix, complexMatrix, conjugateTranspose, packedRow } from "./kernels/kernels.ts"
import { rowOf } from "./kernels/plain.ts"
import { addScaled, dot, largest, scale, tabulate } from "./vectors.ts"

/** Rows `from` to `to`, sharing the matrix's memory. */
const rowRange = ({ columns, data }: ComplexMatrix, from: number, to: number): ComplexMatrix => ({
  rows: to - from,
  columns,
  data: data.subarray(2 * from * columns, 2 * to * columns)
})

/** Orthonormal rows that span a matrix's rows, leaving out what is smaller than `floor`. By pivoted Cholesky. */
export function rowBasis(matrix: ComplexMatrix, floor: number): ComplexMatrix {
  const { combineRows, innerProducts, gram } = kernels()
  const size = matrix.columns
  const packed = gram(conjugateTranspose(matrix))
  const left = tabulate(size, (i) => packed[packedRow(i) + 2 * i])
  const [factor, basis] = [complexMatrix(size, size), complexMatrix(size, size)]
  let rank = 0
  for (
    let top = largest(left);
    rank < Math.min(size, matrix.rows) && top > floor * floor;
    top = largest(left), rank++
  ) {
    const pivot = left.indexOf(top)
    const row = rowOf(factor, rank)
    for (let j = 0; j < size; j++) {
      const at = j <= pivot ? packedRow(pivot) + 2 * j : packedRow(j) + 2 * pivot
      row[2 * j] = packed[at]
      row[2 * j + 1] = j <= pivot ? packed[at + 1] : -packed[at + 1]
    }
    const column = tabulate(
      2 * rank,
      (at) => (at & 1 ? -1 : 1) * factor.data[2 * ((at >> 1) * size + pivot) + (at & 1)]
    )
    addScaled(row, -1, combineRows({ rows: 1, columns: rank, data: column }, rowRange(factor, 0, rank)).data)
    scale(row, 1 / Math.sqrt(top))
    for (let j = 0; j < size; j++) left[j] -= row[2 * j] ** 2 + row[2 * j + 1] ** 2
    // Pivoting keeps these rows far from dependent, so one pass of Gram-Schmidt is enough.
    const [earlier, next] = [rowRange(basis, 0, rank), rowRange(basis, rank, rank + 1)]
    next.data.set(row)
    addScaled(next.data, -1, combineRows(innerProducts(next, earlier), earlier).data)
    scale(next.data, 1 / Math.sqrt(dot(next.data, next.data)))
  }
  return { rows: rank, columns: size, data: basis.data.slice(0, 2 * rank * size) }
}
