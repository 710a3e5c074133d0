import { type FixedVoltages, type ScanLayout, TooLarge, fixedVoltages } from "@nearfar/geometry"
import { type ComplexMatrix, complexMatrix, fromQuads, kernels, turnQuads } from "@nearfar/numerics"
import { greenTable } from "./green.ts"
import { NEPERS, meridianLattice } from "./meridian-lattice.ts"
import { modelOf } from "./scatter-model.ts"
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
  const modes = table.slice(0, strengths.length).map(({ matrix }, m) => {
    const basis = outermost(strengths[m], matrix.columns)
    return { basis, coordinates: kernels().innerProducts(matrix, basis) }
  })
  const model = modelOf(lattice, modes)
  const amplitudes = new Float64Array(model.unknowns)
  for (const { offset } of model.blocks) {
    for (let side = 0; side < SIDES; side++) amplitudes[offset + 2 * (side * SIDES + side)] = 1
  }
  return fixedVoltages(...fromQuads(turnQuads(scatterOperator(model).forward(amplitudes), model.phasors, -1)))
}
