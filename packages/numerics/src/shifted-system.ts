import { kernels } from "./kernels/choose.ts"
import { type ComplexMatrix, type Reduction, packedRow } from "./kernels/operands.ts"
import { Tridiagonal } from "./tridiagonal.ts"
import { addScaled, dot, tabulate } from "./vectors.ts"

/** Row vectors y, ready for x·(G + shift) = y at any shift. */
export interface ShiftedProblem {
  /** Σ y (G + shift)⁻¹ yᴴ. */
  quadraticForm(shift: number): number
  /** With `unshrunk`, the solution goes through `unshrink`. */
  solve(shift: number, unshrunk?: boolean): ComplexMatrix
  /** x·G, for the unshrunk solution. */
  image(shift: number): ComplexMatrix
  /** Σ x xᴴ of the unshrunk solution, or Σ x G xᴴ if `weighted`, at a small part of the cost of x itself. */
  power(shift: number, weighted: boolean): number
}

/** A positive semi-definite G reduced once to tridiagonal form, after which each shift costs O(n). */
export interface ShiftedSystem {
  /** An upper bound on the largest eigenvalue, within a factor of three. */
  readonly scale: number
  pose(vectors: ComplexMatrix): ShiftedProblem
  /** log det(I + G/shift). */
  logDeterminant(shift: number): number
  /** trace(G (G + shift)⁻¹): how many unknowns the data determine. */
  degreesOfFreedom(shift: number): number
}

/** Modes this many times stronger than the damping count as well determined. */
const WELL_DETERMINED = 3

/**
 * Damping shrinks a mode of strength σ² by damping/σ², and in a main beam those shortfalls all add up. This gives them
 * back to the well-determined modes, and raises no mode by more than a twelfth. `invert` applies (G + shift)⁻¹.
 */
export function unshrink(
  solution: Float64Array,
  damping: number,
  invert: (values: Float64Array, shift: number) => Float64Array
): void {
  const shift = WELL_DETERMINED * damping
  const once = invert(solution, shift)
  addScaled(solution, damping, once)
  addScaled(solution, -damping * shift, invert(once, shift))
}

/** Takes over `packed`, the lower triangle of G. */
export const shiftedSystem = (packed: Float64Array, size: number): ShiftedSystem =>
  reducedSystem({ packed, below: kernels().tridiagonalise(packed, size) })

export function reducedSystem({ packed, below }: Reduction): ShiftedSystem {
  const diagonal = tabulate(below.length / 2, (i) => packed[packedRow(i) + 2 * i])
  const reduced = new Tridiagonal(diagonal, below)
  return {
    scale: reduced.scale,
    pose(vectors) {
      const rotated = { ...vectors, data: vectors.data.slice() }
      kernels().reflectRows(packed, rotated, false)
      const solveRotated = (shift: number, unshrunk: boolean): Float64Array =>
        reduced.invert(rotated.data, shift, unshrunk ? WELL_DETERMINED * shift : 0)
      const rotateBack = (data: Float64Array): ComplexMatrix => {
        const rows = { rows: vectors.rows, columns: vectors.columns, data }
        kernels().reflectRows(packed, rows, true)
        return rows
      }
      return {
        quadraticForm: (shift) => reduced.quadraticForm(rotated.data, shift),
        solve: (shift, unshrunk = false) => rotateBack(solveRotated(shift, unshrunk)),
        image: (shift) => rotateBack(reduced.multiply(solveRotated(shift, true))),
        power(shift, weighted) {
          const solution = solveRotated(shift, true)
          return dot(solution, weighted ? reduced.multiply(solution) : solution)
        }
      }
    },
    logDeterminant: (shift) => reduced.logDeterminant(shift),
    degreesOfFreedom: (shift) => reduced.degreesOfFreedom(shift)
  }
}
