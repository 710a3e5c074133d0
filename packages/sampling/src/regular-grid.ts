import { type ScanLayout, wavelengthOf } from "@nearfar/geometry"
import { median } from "@nearfar/numerics"

/** Equally spaced lines along x or y, in metres. */
export interface GridAxis {
  readonly start: number
  readonly step: number
  readonly count: number
}

/** A rectangular lattice along x and y that the samples sit on. */
export interface RegularGrid {
  readonly x: GridAxis
  readonly y: GridAxis
  /** Each sample's cell, with x running fastest. */
  readonly cells: Uint32Array
  /** How many samples each cell holds. */
  readonly visits: Uint32Array
}

/** How far from its line of the lattice a sample may be, in steps or in wavelengths, whichever are shorter. */
const LARGEST_OFFSET = 0.12
/** The same along rows that a lag has slid to and fro. Any further, and the lines could not be told apart. */
const LARGEST_SLIDE = 0.16
/** A disc fills 79% of its square. */
const LEAST_FILLED = 0.5

/** The lattice that the samples sit on, in any order and up to encoder jitter, or undefined if there is none. */
export function findRegularGrid(layout: Pick<ScanLayout, "frequency" | "x" | "y">): RegularGrid | undefined {
  const x = findAxis(layout.x, wavelengthOf(layout.frequency))
  const y = x && findAxis(layout.y, wavelengthOf(layout.frequency))
  if (x === undefined || y === undefined || layout.x.length < LEAST_FILLED * x.count * y.count) return undefined
  const cells = new Uint32Array(layout.x.length)
  const visits = new Uint32Array(x.count * y.count)
  for (let i = 0; i < cells.length; i++) {
    cells[i] = lineOf(y, layout.y[i]) * x.count + lineOf(x, layout.x[i])
    visits[cells[i]]++
  }
  return { x, y, cells, visits }
}

/** The index of the lattice's line that is nearest to a position. */
export const lineOf = (axis: GridAxis, position: number): number => Math.round((position - axis.start) / axis.step)

/** Whether a position is on a line of the lattice, up to encoder jitter. */
export const isOnLine = (axis: GridAxis, position: number, wavelength: number): boolean =>
  Math.abs((position - axis.start) / axis.step - lineOf(axis, position)) <=
  LARGEST_OFFSET * Math.min(1, wavelength / axis.step)

/** Most grids repeat a few values exactly, and counting those is many times quicker than sorting them all. */
function inRisingOrder(positions: Float64Array): Float64Array {
  const tallies = new Map<number, { count: number }>()
  const most = 4 * Math.sqrt(positions.length)
  for (let i = 0; i < positions.length; i++) {
    const tally = tallies.get(positions[i])
    if (tally !== undefined) tally.count++
    else if (tallies.set(positions[i], { count: 1 }).size > most) return positions.slice().sort()
  }
  const sorted = new Float64Array(positions.length)
  let end = 0
  for (const [value, { count }] of [...tallies].sort(([a], [b]) => a - b)) sorted.fill(value, end, (end += count))
  return sorted
}

function findAxis(positions: Float64Array, wavelength: number, slid = false): GridAxis | undefined {
  const sorted = inRisingOrder(positions)
  let widestGap = 0
  for (let i = 1; i < sorted.length; i++) widestGap = Math.max(widestGap, sorted[i] - sorted[i - 1])
  // A fifth of the widest gap parts the lines even when some are missing.
  const parting = widestGap / (slid ? 2 : 5)
  if (!(parting > 0)) return undefined
  const centres: number[] = []
  for (let from = 0, to = 1; to <= sorted.length; to++) {
    if (to < sorted.length && sorted[to] - sorted[to - 1] <= parting) continue
    centres.push(slid ? (sorted[from] + sorted[to - 1]) / 2 : sorted[(from + to) >> 1])
    from = to
  }
  const rough = median(centres.slice(1).map((centre, i) => centre - centres[i]))
  let count = 1
  for (let i = 1; i < centres.length; i++) count += Math.round((centres[i] - centres[i - 1]) / rough)
  const axis = { start: centres[0], step: (centres[centres.length - 1] - centres[0]) / (count - 1), count }
  const inside = lineOf(axis, sorted[0]) === 0 && lineOf(axis, sorted[sorted.length - 1]) === count - 1
  const fits = (value: number): boolean =>
    slid
      ? Math.abs(value - axis.start - lineOf(axis, value) * axis.step) <=
        LARGEST_SLIDE * Math.min(axis.step, wavelength)
      : isOnLine(axis, value, wavelength)
  if (inside && sorted.every((value, i) => value === sorted[i - 1] || fits(value))) return axis
  return slid ? undefined : findAxis(sorted, wavelength, true)
}

/** The empty cells that lie between samples along x or y. Those outside, as round a circular scan, are no holes. */
export function holesOf({ x, y, visits }: RegularGrid): number[] {
  const span = (count: number): { first: Int32Array; last: Int32Array } => ({
    first: new Int32Array(count).fill(2 ** 31 - 1),
    last: new Int32Array(count).fill(-1)
  })
  const [rows, columns] = [span(y.count), span(x.count)]
  const eachCell = (filled: boolean, visit: (row: number, column: number) => void): void => {
    for (let cell = 0; cell < visits.length; cell++) {
      if (visits[cell] > 0 === filled) visit(Math.floor(cell / x.count), cell % x.count)
    }
  }
  eachCell(true, (row, column) => {
    rows.first[row] = Math.min(rows.first[row], column)
    rows.last[row] = column
    columns.first[column] = Math.min(columns.first[column], row)
    columns.last[column] = row
  })
  const holes: number[] = []
  eachCell(false, (row, column) => {
    const inRow = column > rows.first[row] && column < rows.last[row]
    if (inRow || (row > columns.first[column] && row < columns.last[column])) holes.push(row * x.count + column)
  })
  return holes
}
