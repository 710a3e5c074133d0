import { type ProgressListener, type ScanLayout, TooLarge } from "@nearfar/geometry"
import {
  type BandMatrix,
  type ComplexArray,
  type ComplexMatrix,
  type Compressed,
  type MatrixBank,
  bandMatrix,
  bandProduct,
  dot,
  kernels,
  phasorsOf
} from "@nearfar/numerics"
import { greenTable } from "./green.ts"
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
  /** Holds the blocks' fields. */
  readonly bank: MatrixBank
  /** The length of a vector of unknowns, in real numbers. */
  readonly unknowns: number
  /** exp(jγ) at each sample. */
  readonly phasors: ComplexArray
}

/** Modes weaker than this against the strongest, −130 dB, are below the lattice's accuracy and are left out. */
const WEAKEST_MODE = 3e-7
/** The strongest mode has roughly this many times the mean power of a target, which spares finding it. */
const STRONGEST_OVER_MEAN = 10

export function scatterModel(
  sources: SourceRings,
  layout: ScanLayout,
  progress: ProgressListener
): ScatterModel | TooLarge {
  const lattice = meridianLattice(sources, layout)
  const table = greenTable(sources, lattice.targets, NEPERS, progress)
  if (table instanceof TooLarge) return table
  const matrices = table.map(({ matrix }) => matrix)
  const [{ data, rows }] = matrices
  const floor = WEAKEST_MODE * Math.sqrt((STRONGEST_OVER_MEAN * dot(data, data)) / rows)
  const compressed = kernels().compressRows(matrices, floor, (done) => progress("Finding modes", done, table.length))
  const unseen = compressed.findIndex(({ basis }) => basis.rows === 0)
  return modelOf(lattice, unseen < 0 ? compressed : compressed.slice(0, unseen))
}

/** From each harmonic's modes, whose coordinates are their fields on the lattice's last targets. */
export function modelOf(lattice: MeridianLattice, modes: ReadonlyArray<Compressed>): ScatterModel {
  const shapes = modes.map(({ basis, coordinates }) => ({
    rows: rowsOnNodes(lattice, coordinates),
    columns: basis.rows
  }))
  const bank = kernels().newBank(shapes, SIDES)
  let unknowns = 0
  const blocks = modes.map(({ basis, coordinates }, m): ModeBlock => {
    const [offset, fields] = [unknowns, bank.matrices[m]]
    unknowns += 2 * SIDES * basis.rows
    fields.data.set(onNodes(lattice, coordinates).subarray(-fields.data.length))
    return { basis, offset, fields, firstRow: lattice.nodes * lattice.levels - fields.rows }
  })
  return { lattice, blocks, bank, unknowns, phasors: phasorsOf(lattice.positions.phase) }
}

/** How many of the lattice's last rows hold fields that are given on its last targets. */
const rowsOnNodes = ({ levels, nodes, targets, firstNode }: MeridianLattice, atTargets: ComplexMatrix): number =>
  levels * (nodes - firstNode(Math.floor((targets.length - atTargets.rows) / levels)))

/** From fields on the lattice's last targets, one in each column, to their coefficients on its rows. */
function onNodes({ levels, targets, fit }: MeridianLattice, { columns, data }: ComplexMatrix): Float64Array {
  const atPoints = new Float64Array(2 * columns * targets.length)
  atPoints.set(data, atPoints.length - data.length)
  return fit.solve(atPoints, 2 * columns * levels)
}

export const sidesOf = (unknowns: Float64Array, { basis, offset }: ModeBlock): ComplexMatrix => ({
  rows: SIDES,
  columns: basis.rows,
  data: unknowns.subarray(offset, offset + 2 * SIDES * basis.rows)
})

export const strengthsOf = ({ blocks }: ScatterModel, unknowns: Float64Array): Strengths =>
  blocks.map((block) => kernels().combineRows(sidesOf(unknowns, block), block.basis))

/** The lattice's weights for the given samples, as a matrix over its rows. */
export function sampleRows(
  { nodes, levels, taps, firstRows, weights }: MeridianLattice,
  samples: Int32Array
): BandMatrix {
  const offsets = new Int32Array(samples.length + 1)
  for (let row = 0; row < offsets.length; row++) offsets[row] = row * taps
  if (samples.length === firstRows.length && samples.every((sample, row) => sample === row))
    return { columns: nodes * levels, firsts: firstRows, offsets, weights }
  return bandMatrix(samples.length, nodes * levels, taps, (row, target, at) => {
    for (let tap = 0; tap < taps; tap++) target[at + tap] = weights[samples[row] * taps + tap]
    return firstRows[samples[row]]
  })
}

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

export function usedSamples(used: Float64Array): Int32Array {
  const samples = new Int32Array(used.length)
  let count = 0
  for (let i = 0; i < used.length; i++) if (used[i] > 0) samples[count++] = i
  return samples.subarray(0, count)
}
