import { TWO_PI, largest, smallest, tabulate } from "@nearfar/numerics"

/** A picture's cells over a scan's area. Cell `row * columns + column` counts rows from the bottom. */
export interface Canvas {
  readonly columns: number
  readonly rows: number
  readonly left: number
  readonly bottom: number
  /** The side of a cell, in metres. */
  readonly cell: number
}

export function canvasOver(x: Float64Array, y: Float64Array, cells: number): Canvas {
  const [width, height] = [largest(x) - smallest(x), largest(y) - smallest(y)]
  const longer = Math.max(width, height) || 1e-3
  const margin = longer * Math.min(0.1, Math.max(0.02, 0.6 / Math.sqrt(x.length)))
  const cell = (longer + 2 * margin) / cells
  const [columns, rows] = [width, height].map((side) => Math.round((Math.max(side, longer / 4) + 2 * margin) / cell))
  return {
    columns,
    rows,
    left: smallest(x) + (width - columns * cell) / 2,
    bottom: smallest(y) + (height - rows * cell) / 2,
    cell
  }
}

/** The samples' places in cells, with a cell's middle at whole numbers, and each cell's nearest sample so far. */
interface Search {
  readonly columns: number
  readonly rows: number
  readonly across: Float64Array
  readonly up: Float64Array
  readonly nearest: Int32Array
  /** Squared. */
  readonly distances: Float32Array
}

/** Gives a cell to a sample that is nearer than its own. */
function offer({ columns, across, up, nearest, distances }: Search, column: number, row: number, sample: number): void {
  const cell = row * columns + column
  if (sample < 0 || sample === nearest[cell]) return
  const distance = (column - across[sample]) ** 2 + (row - up[sample]) ** 2
  if (distance >= distances[cell]) return
  distances[cell] = distance
  nearest[cell] = sample
}

/** Offers each sample to the cells within `near` of it. No cell takes one that is farther than `reach`. */
function searchOver(
  { columns, rows, left, bottom, cell }: Canvas,
  x: Float64Array,
  y: Float64Array,
  near: number,
  reach: number
): Search {
  const across = tabulate(x.length, (i) => (x[i] - left) / cell - 0.5)
  const up = tabulate(y.length, (i) => (y[i] - bottom) / cell - 0.5)
  const nearest = new Int32Array(columns * rows).fill(-1)
  const search = { columns, rows, across, up, nearest, distances: new Float32Array(nearest.length).fill(reach ** 2) }
  for (let sample = 0; sample < x.length; sample++) {
    const first = Math.max(0, Math.ceil(across[sample] - near))
    const last = Math.min(columns - 1, across[sample] + near)
    for (let row = Math.max(0, Math.ceil(up[sample] - near)); row < rows && row <= up[sample] + near; row++)
      for (let column = first; column <= last; column++) offer(search, column, row, sample)
  }
  return search
}

/** Each cell's nearest sample, or −1 when none is within `reach` cells of it. */
export const nearestSamples = (canvas: Canvas, x: Float64Array, y: Float64Array, reach: number): Int32Array =>
  searchOver(canvas, x, y, reach, reach).nearest

/** Danielsson's sweep: each cell of a row tries the samples of its neighbours, in the row `before` and to either side. */
function sweepRow(search: Search, row: number, before: number): void {
  const { columns, nearest } = search
  for (let column = 0; column < columns; column++) {
    offer(search, column, row, nearest[before * columns + column])
    if (column > 0) offer(search, column, row, nearest[row * columns + column - 1])
  }
  for (let column = columns - 2; column >= 0; column--) offer(search, column, row, nearest[row * columns + column + 1])
}

const MOST_REACH = 40

/**
 * As `nearestSamples`, with each sample standing for the area about it. The reach follows the spacing, which in a
 * nonredundant scan grows many times over towards the edge.
 */
export function sampleAreas(canvas: Canvas, x: Float64Array, y: Float64Array): Int32Array {
  const { columns, rows } = canvas
  const widest = Math.min(MOST_REACH, Math.max(0.75, (4 * Math.max(columns, rows)) / Math.sqrt(x.length)))
  const search = searchOver(canvas, x, y, 1, widest)
  for (let row = 0; row < rows; row++) sweepRow(search, row, Math.max(0, row - 1))
  for (let row = rows - 2; row >= 0; row--) sweepRow(search, row, row + 1)
  const sides = outlineOf(search, Math.max(0.75, widest / 8))
  for (let row = 0; row < rows; row++) {
    let [from, to] = [0, columns]
    for (const { cos, sin, most } of sides) {
      const limit = (most - row * sin) / cos
      if (cos > 0) to = Math.min(to, Math.floor(limit) + 1)
      else from = Math.max(from, Math.ceil(limit))
    }
    const line = search.nearest.subarray(row * columns, (row + 1) * columns)
    line.fill(-1, 0, from).fill(-1, Math.max(0, to))
  }
  return search.nearest
}

const HULL_SIDES = 64

/** The samples' outline, as a convex polygon that lies `rim` cells outside them. No side's cosine is exactly zero. */
function outlineOf({ across, up }: Search, rim: number): Array<Record<"cos" | "sin" | "most", number>> {
  return Array.from({ length: HULL_SIDES }, (_, side) => {
    const [cos, sin] = [Math.cos((TWO_PI * side) / HULL_SIDES), Math.sin((TWO_PI * side) / HULL_SIDES)]
    let most = -Infinity
    for (let i = 0; i < across.length; i++)
      if (across[i] * cos + up[i] * sin > most) most = across[i] * cos + up[i] * sin
    return { cos, sin, most: most + rim }
  })
}
