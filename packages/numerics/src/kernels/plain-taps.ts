import { type Quads, placeQuads } from "../complex.ts"
import { modulo } from "../vectors.ts"
import { type SampledTable, type TapAxis, type Taps, TAP_BLOCK } from "./operands.ts"
import { gather } from "./plain-stencil.ts"

export function taps({ table, scale, shift, period }: TapAxis, positions: Float64Array): Taps {
  const { width, degree, coefficients } = table
  const firsts = new Int32Array(positions.length)
  const weights = new Float64Array(positions.length * width)
  positions.forEach((given, i) => {
    const position = given * scale + (shift + table.shift)
    const x = 2 * (position - Math.floor(position)) - 1
    firsts[i] = modulo(Math.floor(position), period)
    for (let tap = 0; tap < width; tap++) {
      const start = (tap - (tap % TAP_BLOCK)) * (degree + 1) + (tap % TAP_BLOCK)
      for (let power = 0; power <= degree; power++) {
        weights[i * width + tap] = weights[i * width + tap] * x + coefficients[start + TAP_BLOCK * power]
      }
    }
  })
  return { firsts, weights }
}

export function resample(
  { cells, columns, down, across }: SampledTable,
  rowPositions: Float64Array,
  columnPositions: Float64Array,
  copies = 1,
  values: Quads = new Float64Array(4 * copies * rowPositions.length)
): Quads {
  const [rows, along] = [taps(down, rowPositions), taps(across, columnPositions)]
  for (let copy = 0; copy < copies; copy++) {
    const gathered = gather(cells, {
      columns,
      rowTaps: down.table.width,
      columnTaps: across.table.width,
      starts: rows.firsts.map(
        (row, i) => row * columns + ((along.firsts[i] + (copy * across.period) / copies) % across.period)
      ),
      rowWeights: rows.weights,
      columnWeights: along.weights
    })
    placeQuads(
      values,
      rows.firsts.map((_, i) => i * copies + copy),
      gathered
    )
  }
  return values
}
