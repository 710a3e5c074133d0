import { type ComplexMatrix, type Quads, complexMatrix } from "@nearfar/numerics"
import { SIDES } from "./source-rings.ts"

// A harmonic's four sides are the rows of a matrix, while a series holds +m and −m as the quads `plus` and `minus`.
// For m = 0 these are one quad, and the last two rows stay zero.

/** One column of `sides` ← weight · series. */
export function readSides(
  sides: ComplexMatrix,
  column: number,
  series: Quads,
  plus: number,
  minus: number,
  weight: number
): void {
  const { data, columns } = sides
  for (let side = 0; side < (plus === minus ? 2 : 4); side++) {
    const from = 4 * (side < 2 ? plus : minus) + 2 * (side & 1)
    data[2 * (side * columns + column)] = weight * series[from]
    data[2 * (side * columns + column) + 1] = weight * series[from + 1]
  }
}

/** series ← weight · one column of `sides`. */
export function writeSides(
  sides: ComplexMatrix,
  column: number,
  series: Quads,
  plus: number,
  minus: number,
  weight: number
): void {
  const { data, columns } = sides
  for (let side = 0; side < (plus === minus ? 2 : 4); side++) {
    const to = 4 * (side < 2 ? plus : minus) + 2 * (side & 1)
    series[to] = weight * data[2 * (side * columns + column)]
    series[to + 1] = weight * data[2 * (side * columns + column) + 1]
  }
}

/** Harmonic m of each ring's series, from ring `first` on, times the ring's weight. */
export function sidesOfRings(
  series: ReadonlyArray<Quads>,
  weights: ReadonlyArray<number>,
  first: number,
  m: number
): ComplexMatrix {
  const sides = complexMatrix(SIDES, series.length - first)
  for (let ring = first; ring < series.length; ring++) {
    const order = series[ring].length >> 3
    if (m <= order) readSides(sides, ring - first, series[ring], order + m, order - m, weights[ring])
  }
  return sides
}

/** The inverse of `sidesOfRings`. */
export function writeToRings(
  sides: ComplexMatrix,
  series: ReadonlyArray<Quads>,
  weights: ReadonlyArray<number>,
  first: number,
  m: number
): void {
  for (let ring = first; ring < series.length; ring++) {
    const order = series[ring].length >> 3
    if (m <= order) writeSides(sides, ring - first, series[ring], order + m, order - m, 1 / weights[ring])
  }
}
