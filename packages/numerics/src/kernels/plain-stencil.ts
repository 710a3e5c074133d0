import type { Quads } from "../complex.ts"
import type { Stencils } from "./operands.ts"

/** Visits every cell of every stencil, with the offsets of the point's quad and of the cell's. */
function eachTap(stencils: Stencils, visit: (point: number, cell: number, weight: number) => void): void {
  const { columns, rowTaps, columnTaps, starts, rowWeights, columnWeights } = stencils
  for (let point = 0; point < starts.length; point++) {
    for (let row = 0; row < rowTaps; row++) {
      for (let column = 0; column < columnTaps; column++) {
        const weight = rowWeights[point * rowTaps + row] * columnWeights[point * columnTaps + column]
        visit(4 * point, 4 * (starts[point] + row * columns + column), weight)
      }
    }
  }
}

export function gather(table: Quads, stencils: Stencils, into?: Quads): Quads {
  const values = into?.fill(0) ?? new Float64Array(4 * stencils.starts.length)
  eachTap(stencils, (point, cell, weight) => {
    for (let part = 0; part < 4; part++) values[point + part] += weight * table[cell + part]
  })
  return values
}

export function scatter(values: Quads, stencils: Stencils, table: Quads): void {
  table.fill(0)
  eachTap(stencils, (point, cell, weight) => {
    for (let part = 0; part < 4; part++) table[cell + part] += weight * values[point + part]
  })
}
