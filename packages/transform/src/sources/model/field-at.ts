import { type FixedVoltages, type ScanLayout, TooLarge, fixedVoltages } from "@nearfar/geometry"
import { type ComplexMatrix, complexMatrix, fromQuads, kernels, phasorsOf, turnQuads } from "@nearfar/numerics"
import { greenTable } from "./green.ts"
import { NEPERS, meridianLattice } from "./meridian-lattice.ts"
import { type ModeBlock, fieldsOnNodes } from "./scatter-model.ts"
import { scatterOperator } from "./scatter-operator.ts"
import { SIDES, type SourceRings, type Strengths } from "./source-rings.ts"

/** The same strengths over another number of the outermost sources. */
function outermost({ rows, columns, data }: ComplexMatrix, count: number): ComplexMatrix {
  const resized = complexMatrix(rows, count)
  const shared = Math.min(columns, count)
  for (let row = 1; row <= rows; row++) {
    resized.data.set(data.subarray(2 * (row * columns - shared), 2 * row * columns), 2 * (row * count - shared))
  }
  return resized
}

/** The voltages that fitted sources give at other positions. It costs less the nearer these lie to the axis. */
export function fieldOfSources(
  sources: SourceRings,
  strengths: Strengths,
  positions: ScanLayout
): FixedVoltages | TooLarge {
  const lattice = meridianLattice(sources, positions)
  const table = greenTable(sources, lattice.targets, NEPERS, () => {})
  if (table instanceof TooLarge) return table
  // Each side of a harmonic is taken as a mode of its own, with an amplitude of 1 on that side alone.
  const blockSize = 2 * SIDES * SIDES
  const blocks = table.slice(0, strengths.length).map((block, m): ModeBlock => {
    const basis = outermost(strengths[m], block.matrix.columns)
    return { basis, offset: m * blockSize, ...fieldsOnNodes(lattice, kernels().innerProducts(block.matrix, basis)) }
  })
  const amplitudes = new Float64Array(blocks.length * blockSize)
  for (const { offset } of blocks) {
    for (let side = 0; side < SIDES; side++) amplitudes[offset + 2 * (side * SIDES + side)] = 1
  }
  const phasors = phasorsOf(lattice.positions.phase)
  const reduced = scatterOperator({ lattice, blocks, unknowns: amplitudes.length, phasors }).forward(amplitudes)
  return fixedVoltages(...fromQuads(turnQuads(reduced, phasors, -1)))
}
