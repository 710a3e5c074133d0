import { type Quads, addQuad } from "../complex.ts"
import type { SeriesGrid } from "./operands.ts"
import { fft } from "./plain-fft.ts"
import { taps } from "./plain-taps.ts"

/** Calls `visit` with each angle's index, each node near it, and that node's weight. */
function eachTap(
  { axis }: SeriesGrid,
  angles: Float64Array,
  visit: (i: number, node: number, weight: number) => void
): void {
  const { firsts, weights } = taps(axis, angles)
  const { width } = axis.table
  for (let i = 0; i < angles.length; i++) {
    for (let tap = 0; tap < width; tap++) visit(i, (firsts[i] + tap) % axis.period, weights[i * width + tap])
  }
}

export function circleValues(grid: SeriesGrid, angles: Float64Array, harmonics: Quads): Quads {
  const [size, order] = [grid.axis.period, harmonics.length >> 3]
  const [nodes, values] = [new Float64Array(4 * size), new Float64Array(4 * angles.length)]
  for (let m = -order; m <= order; m++)
    addQuad(nodes, m & (size - 1), grid.correction[Math.abs(m)], harmonics, order + m)
  fft(nodes, { size, sign: 1, stride: 1, count: 1, step: size })
  eachTap(grid, angles, (i, node, weight) => addQuad(values, i, weight, nodes, node))
  return values
}

export function circleMoments(grid: SeriesGrid, angles: Float64Array, values: Quads, order: number): Quads {
  const size = grid.axis.period
  const [nodes, moments] = [new Float64Array(4 * size), new Float64Array(8 * order + 4)]
  eachTap(grid, angles, (i, node, weight) => addQuad(nodes, node, weight, values, i))
  fft(nodes, { size, sign: -1, stride: 1, count: 1, step: size })
  for (let m = -order; m <= order; m++) addQuad(moments, order + m, grid.correction[Math.abs(m)], nodes, m & (size - 1))
  return moments
}
