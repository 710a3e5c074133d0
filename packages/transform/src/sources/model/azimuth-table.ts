import { type ComplexMatrix, type MatrixBank, type Quads, fftColumns } from "@nearfar/numerics"

/** The modes' field at `size` even azimuths. Each azimuth has a run of `rows` quads, one for each of the lattice's rows. */
export interface AzimuthTable {
  /** Each harmonic's fields, on the last of those rows. */
  readonly bank: MatrixBank
  readonly size: number
  readonly rows: number
  /** What each harmonic is multiplied by. */
  readonly weights: Float64Array
}

/** Where the quads of +m and then of −m start, in numbers. For m = 0 these are one. */
const startsOf = ({ bank, size, rows }: AzimuthTable, m: number): number[] =>
  (m === 0 ? [0] : [m, size - m]).map((harmonic) => 4 * ((harmonic + 1) * rows - bank.matrices[m].rows))

/** Writes the field of the given amplitudes over `cells`. */
export function sumModes(table: AzimuthTable, amplitudes: Float64Array, cells: Quads): void {
  table.bank.forward(amplitudes)
  cells.fill(0)
  table.bank.images.forEach((sides, m) =>
    startsOf(table, m).forEach((start, sign) => interleave(sides, sign, table.weights[m], cells, start))
  )
  fftColumns(cells, table.size, 1, table.rows, table.rows)
}

/** The adjoint of `sumModes`. It spoils `cells`. */
export function projectOnModes(table: AzimuthTable, cells: Quads): Float64Array {
  fftColumns(cells, table.size, -1, table.rows, table.rows)
  table.bank.images[0].data.fill(0)
  table.bank.images.forEach((sides, m) =>
    startsOf(table, m).forEach((start, sign) => separate(cells, start, table.weights[m], sides, sign))
  )
  return table.bank.adjoint()
}

/** From the two channels of one sign, which are rows of `sides`, to a run of quads. */
function interleave({ columns, data }: ComplexMatrix, sign: number, weight: number, cells: Quads, at: number): void {
  for (let first = 4 * sign * columns, end = first + 2 * columns, second = end; first < end; at += 4) {
    cells[at] = weight * data[first++]
    cells[at + 1] = weight * data[first++]
    cells[at + 2] = weight * data[second++]
    cells[at + 3] = weight * data[second++]
  }
}

function separate(cells: Quads, at: number, weight: number, { columns, data }: ComplexMatrix, sign: number): void {
  for (let first = 4 * sign * columns, end = first + 2 * columns, second = end; first < end; at += 4) {
    data[first++] = weight * cells[at]
    data[first++] = weight * cells[at + 1]
    data[second++] = weight * cells[at + 2]
    data[second++] = weight * cells[at + 3]
  }
}
