import { findRoot } from "@nearfar/numerics"

/** A smooth coordinate along the radius, which counts cells from the axis. */
export interface RadialScale {
  /** The outer radius is at the end of the last cell. */
  readonly cells: number
  readonly cellAt: (rho: number) => number
  readonly radiusAt: (cell: number) => number
}

/** The steps reach this many cells past the outer radius, so that the coordinate is still rising in full there. */
const CELLS_BEYOND = 6
/** Cubics between this many knots in each cell follow the coordinate to about 10⁻⁷ of a cell. */
const KNOTS_PER_CELL = 4

interface Cell {
  readonly centre: number
  readonly width: number
}

function layCells(widthAt: (rho: number) => number, outer: number): Cell[] {
  const cells: Cell[] = []
  for (let edge = 0, beyond = 0; beyond < CELLS_BEYOND; beyond += edge <= outer ? 0 : 1) {
    const width = widthAt(edge + widthAt(edge) / 2)
    cells.push({ centre: edge + width / 2, width })
    edge += width
  }
  return cells
}

/** Most steps are far away, where they are 0 or 1 to the last digit. */
const logistic = (x: number): number => (x < -40 ? 0 : x > 40 ? 1 : 1 / (1 + Math.exp(-x)))

/** The coordinate and its slope. Each cell, and its image across the axis, adds a logistic step as wide as itself. */
function sumOfSteps(cells: ReadonlyArray<Cell>, rho: number): [number, number] {
  let value = 0
  let slope = 0
  for (const { centre, width } of cells) {
    const own = logistic((rho - centre) / width)
    const image = logistic((-rho - centre) / width)
    value += own - image
    slope += (own * (1 - own) + image * (1 - image)) / width
  }
  return [value, slope]
}

/**
 * Cells about as wide as `widthAt` asks, and at least `fewest` of them. The widths may have kinks, but the coordinate
 * has none, since a kink would widen the spectrum of any field that is written in it.
 */
export function radialScale(widthAt: (rho: number) => number, outer: number, fewest: number): RadialScale {
  const laid = layCells(widthAt, outer)
  const knots = laid.flatMap(({ centre, width }) =>
    Array.from({ length: KNOTS_PER_CELL }, (_, knot) => centre + width * (knot / KNOTS_PER_CELL - 0.5))
  )
  const sums = knots.map((rho) => sumOfSteps(laid, rho))
  const [values, slopes] = [0, 1].map((part) => Float64Array.from(sums, (both) => both[part]))

  function stepsAt(rho: number): number {
    let low = 0
    for (let high = knots.length - 1; high > low + 1;) {
      const middle = (low + high) >> 1
      if (knots[middle] <= rho) low = middle
      else high = middle
    }
    const span = knots[low + 1] - knots[low]
    const t = (rho - knots[low]) / span
    const rise = values[low + 1] - values[low]
    const bend = (1 - t) * (span * slopes[low] - rise) - t * (span * slopes[low + 1] - rise)
    return values[low] + t * (rise + (1 - t) * bend)
  }

  const cells = Math.max(fewest, Math.ceil(stepsAt(outer)))
  const stretch = cells / stepsAt(outer)
  return {
    cells,
    cellAt: (rho) => stretch * stepsAt(rho),
    radiusAt: (cell) => findRoot((rho) => stretch * stepsAt(rho) - cell, 0, knots[knots.length - 1], 1e-11 * outer)
  }
}
