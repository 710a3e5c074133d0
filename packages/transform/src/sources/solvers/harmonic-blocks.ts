import {
  type BandMatrix,
  type ComplexMatrix,
  Tridiagonal,
  kernels,
  largest,
  normalRoot,
  packedRow,
  sum,
  tabulate
} from "@nearfar/numerics"
import type { ProgressListener } from "@nearfar/geometry"
import { type ScatterModel, sidesOf } from "../model/scatter-model.ts"
import { SIDES, signsOf } from "../model/source-rings.ts"

/** The normal matrix's exact diagonal block for each harmonic, each reduced once to tridiagonal form. */
export interface HarmonicBlocks {
  /** About the largest eigenvalue. */
  readonly scale: number
  /** How many unknowns the blocks determine, in each channel. */
  freedomAt(damping: number): number
  /** Turns rows over the modes of harmonic m to the basis in which its block is tridiagonal, in place. */
  rotateRows(m: number, rows: ComplexMatrix): void
  /** A vector of unknowns in that basis, or back from it. */
  rotated(unknowns: Float64Array, backwards: boolean): Float64Array
  /** (blocks + damping)⁻¹ on a vector in that basis. */
  invert(unknowns: Float64Array, damping: number): Float64Array
}

/** `samples` has a row of the lattice's weights for each sample. */
export function harmonicBlocks(
  { blocks, bank, unknowns: length }: ScatterModel,
  samples: BandMatrix,
  progress: ProgressListener
): HarmonicBlocks {
  const reductions = bank.reduceWith(normalRoot(samples), (done) => progress("Preconditioning", done, blocks.length))
  const [allDiagonal, allBelow] = [new Float64Array(length / 2), new Float64Array(length)]
  const systems = blocks.map((block, m) => {
    const { packed, below } = reductions[m]
    const diagonal = tabulate(block.basis.rows, (i) => packed[packedRow(i) + 2 * i])
    for (let side = 0, at = block.offset; side < SIDES; side++, at += below.length) {
      allDiagonal.set(diagonal, at / 2)
      allBelow.set(below, at)
    }
    return { mirrors: packed, reduced: new Tridiagonal(diagonal, below) }
  })
  // End to end, and once for each side, the blocks are one tridiagonal matrix over a vector of unknowns.
  const whole = new Tridiagonal(allDiagonal, allBelow)
  return {
    scale: largest(systems.map(({ reduced }) => reduced.scale)),
    freedomAt: (damping) => sum(systems.map(({ reduced }, m) => signsOf(m) * reduced.degreesOfFreedom(damping))),
    rotateRows: (m, rows) => kernels().reflectRows(systems[m].mirrors, rows, false),
    rotated(unknowns, backwards) {
      const turned = unknowns.slice()
      blocks.forEach((block, m) => kernels().reflectRows(systems[m].mirrors, sidesOf(turned, block), backwards))
      return turned
    },
    invert: (unknowns, damping) => whole.invert(unknowns, damping)
  }
}
