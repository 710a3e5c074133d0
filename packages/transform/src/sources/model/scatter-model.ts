import { type ProgressListener, type ScanLayout, TooLarge } from "@nearfar/geometry"
import {
  type BandMatrix,
  type ComplexArray,
  type ComplexMatrix,
  bandMatrix,
  bandProduct,
  dot,
  kernels,
  phasorsOf,
  rowBasis
} from "@nearfar/numerics"
import { type GreenBlock, greenTable } from "./green.ts"
import { type MeridianLattice, NEPERS, meridianLattice } from "./meridian-lattice.ts"
import { SIDES, type SourceRings, type Strengths } from "./source-rings.ts"

/** One harmonic's modes: the combinations of sources that the scan can see. */
export interface ModeBlock {
  /** Orthonormal rows, one for each mode, over the sources. */
  readonly basis: ComplexMatrix
  /** Each mode's reduced field, conjugated, on the lattice's rows from `firstRow` on. */
  readonly fields: ComplexMatrix
  readonly firstRow: number
  /** Where the block's four sides start in a vector of unknowns. */
  readonly offset: number
}

/** The sources' fields at any positions, in a form whose memory is linear in the samples. */
export interface ScatterModel {
  readonly lattice: MeridianLattice
  readonly blocks: ReadonlyArray<ModeBlock>
  /** The length of a vector of unknowns, in real numbers. */
  readonly unknowns: number
  /** exp(jγ) at each sample. */
  readonly phasors: ComplexArray
}

/** Modes weaker than this against the strongest, −130 dB, are below the lattice's accuracy and are left out. */
const WEAKEST_MODE = 3e-7
/** The strongest mode has roughly this many times the mean power of a source, which spares finding it. */
const STRONGEST_OVER_MEAN = 10

export function scatterModel(
  sources: SourceRings,
  layout: ScanLayout,
  progress: ProgressListener
): ScatterModel | TooLarge {
  const lattice = meridianLattice(sources, layout)
  const table = greenTable(sources, lattice.targets, NEPERS, progress)
  if (table instanceof TooLarge) return table
  const pending = table.reverse()
  const [count, { matrix: first }] = [pending.length, pending[pending.length - 1]]
  const floor = WEAKEST_MODE * Math.sqrt((STRONGEST_OVER_MEAN * dot(first.data, first.data)) / first.columns)
  const blocks: ModeBlock[] = []
  let unknowns = 0
  // Each block is dropped as soon as it is compressed.
  for (let block = pending.pop(); block !== undefined; block = pending.pop()) {
    progress("Finding modes", blocks.length + 1, count)
    const basis = rowBasis(block.matrix, floor)
    if (basis.rows === 0) break
    blocks.push({ basis, offset: unknowns, ...fieldsOnNodes(lattice, block, basis) })
    unknowns += 2 * SIDES * basis.rows
  }
  return { lattice, blocks, unknowns, phasors: phasorsOf(lattice.positions.phase) }
}

export function fieldsOnNodes(
  lattice: MeridianLattice,
  { firstTarget, matrix }: GreenBlock,
  basis: ComplexMatrix
): Pick<ModeBlock, "fields" | "firstRow"> {
  const { levels, nodes, targets } = lattice
  const atPoints = new Float64Array(2 * basis.rows * targets.length)
  atPoints.set(kernels().innerProducts(matrix, basis).data, 2 * basis.rows * firstTarget)
  const firstRow = levels * lattice.firstNode(Math.floor(firstTarget / levels))
  const data = lattice.fit.solve(atPoints, 2 * basis.rows * levels).slice(2 * basis.rows * firstRow)
  return { firstRow, fields: { rows: nodes * levels - firstRow, columns: basis.rows, data } }
}

export const sidesOf = (unknowns: Float64Array, { basis, offset }: ModeBlock): ComplexMatrix => ({
  rows: SIDES,
  columns: basis.rows,
  data: unknowns.subarray(offset, offset + 2 * SIDES * basis.rows)
})

export const strengthsOf = ({ blocks }: ScatterModel, unknowns: Float64Array): Strengths =>
  blocks.map((block) => kernels().combineRows(sidesOf(unknowns, block), block.basis))

/** The lattice's weights for the given samples, as a matrix over its rows. */
export const sampleRows = (
  { nodes, levels, taps, firstRows, weights }: MeridianLattice,
  samples: ReadonlyArray<number>
): BandMatrix =>
  bandMatrix(samples.length, nodes * levels, taps, (row, target, at) => {
    for (let tap = 0; tap < taps; tap++) target[at + tap] = weights[samples[row] * taps + tap]
    return firstRows[samples[row]]
  })

/** A block's fields, combined by each row of a matrix over the lattice's rows. */
export function combineFields(weights: BandMatrix, { fields, firstRow }: ModeBlock): ComplexMatrix {
  const padded = new Float64Array(2 * fields.columns * weights.columns)
  padded.set(fields.data, 2 * fields.columns * firstRow)
  return {
    rows: weights.firsts.length,
    columns: fields.columns,
    data: bandProduct(weights, padded, 2 * fields.columns)
  }
}

export const usedSamples = (used: Float64Array): number[] => Array.from(used.keys()).filter((i) => used[i] > 0)
