import { pick, sortedOrder, tabulate } from "@nearfar/numerics"

export interface Place {
  readonly u: number
  readonly v: number
}

/** The rows nearest to a place, nearest first. */
export type Neighbours = (target: Place) => Int32Array

/** A sound scan asks once or twice, which is quickest done by looking at every row. After this many, they are sorted. */
const UNSORTED_SEARCHES = 12

/** The nearest rows so far, and their squared distances. */
interface Nearest {
  readonly rows: Int32Array
  readonly squares: Float64Array
}

function insert({ rows, squares }: Nearest, row: number, square: number): void {
  let at = rows.length - 1
  for (; at > 0 && square < squares[at - 1]; at--) {
    squares[at] = squares[at - 1]
    rows[at] = rows[at - 1]
  }
  squares[at] = square
  rows[at] = row
}

/** Finds the `wanted` nearest of `count` rows, leaving out those `skipped`. */
export function neighboursAmong(
  count: number,
  placeOf: (row: number) => Place,
  skipped: ReadonlySet<number>,
  wanted: number
): Neighbours {
  const last = Math.min(wanted, count - skipped.size) - 1
  let searches = 0
  let sorted: { readonly order: Uint32Array; readonly u: Float64Array; readonly v: Float64Array } | undefined

  function searchAll(nearest: Nearest, target: Place): void {
    for (let row = 0; row < count; row++) {
      const { u, v } = placeOf(row)
      const square = (u - target.u) * (u - target.u) + (v - target.v) * (v - target.v)
      if (square < nearest.squares[last] && !skipped.has(row)) insert(nearest, row, square)
    }
  }

  /** Goes outwards in u on both sides, until u alone is too far. */
  function searchStrip(nearest: Nearest, target: Place): void {
    if (sorted === undefined) {
      const across = tabulate(count, (row) => placeOf(row).u)
      const order = sortedOrder(across)
      sorted = { order, u: pick(across, order), v: tabulate(count, (at) => placeOf(order[at]).v) }
    }
    const { order, u, v } = sorted
    let above = 0
    for (let step = 2 ** 30; step >= 1; step /= 2)
      if (above + step <= count && u[above + step - 1] < target.u) above += step
    for (let below = above - 1; below >= 0 || above < count;) {
      const at = above === count || (below >= 0 && target.u - u[below] < u[above] - target.u) ? below-- : above++
      const apart = (u[at] - target.u) ** 2
      if (apart >= nearest.squares[last]) return
      const square = apart + (v[at] - target.v) ** 2
      if (square < nearest.squares[last] && !skipped.has(order[at])) insert(nearest, order[at], square)
    }
  }

  return (target) => {
    const nearest = { rows: new Int32Array(last + 1), squares: new Float64Array(last + 1).fill(Infinity) }
    if (searches++ < UNSORTED_SEARCHES) searchAll(nearest, target)
    else searchStrip(nearest, target)
    return nearest.rows
  }
}
