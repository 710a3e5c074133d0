import { TWO_PI, dot, tabulate } from "../vectors.ts"
import { type ComplexMatrix, type Points, complexMatrix } from "./operands.ts"

/** The matrix whose Gram `reducePointFields` reduces. */
export function pointFields(points: Float64Array, sources: Float64Array): ComplexMatrix {
  const fields = complexMatrix(points.length / 3, sources.length / 3)
  const { rows, columns, data } = fields
  for (let source = 0; source < columns; source++) {
    const apart = (point: number, axis: number): number =>
      points[axis * rows + point] - sources[axis * columns + source]
    const ranges = tabulate(rows, (point) => Math.hypot(apart(point, 0), apart(point, 1), apart(point, 2)))
    const sizes = ranges.map((range) => 1 / range)
    const norm = Math.sqrt(dot(sizes, sizes))
    for (let point = 0; point < rows; point++) {
      data[2 * (point * columns + source)] = (sizes[point] / norm) * Math.cos(TWO_PI * ranges[point])
      data[2 * (point * columns + source) + 1] = (sizes[point] / norm) * Math.sin(TWO_PI * ranges[point])
    }
  }
  return fields
}

/** A cell of the hash table is 16 tolerances wide, so that few points need look into the next one. */
const MARGIN = 1 / 16
/** The cells are set off from the origin, which is where most repeats lie. */
const OFFSET = 0.4

export function firstsAtPlace({ x, y, z }: Points, tolerance: number, depth: number): Int32Array {
  const cells = new Map<string, number[]>()
  const cellOf = (i: number, across: number, along: number): string =>
    `${Math.floor((x[i] / tolerance + across) * MARGIN + OFFSET)} ${Math.floor((y[i] / tolerance + along) * MARGIN + OFFSET)}`
  return Int32Array.from(x, (_, i) => {
    const near = [-1, 1].flatMap((across) => [-1, 1].flatMap((along) => cells.get(cellOf(i, across, along)) ?? []))
    const isThere = (j: number): boolean =>
      (x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2 <= tolerance ** 2 && (z === undefined || Math.abs(z[i] - z[j]) <= depth)
    const first = Math.min(i, ...near.filter(isThere))
    if (first === i) cells.set(cellOf(i, 0, 0), [...(cells.get(cellOf(i, 0, 0)) ?? []), i])
    return first
  })
}
