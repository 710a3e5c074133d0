import { kernels } from "./kernels/choose.ts"
import type { TridiagonalBands } from "./kernels/operands.ts"
import { inversePivots } from "./kernels/plain-tridiagonal.ts"
import { largest } from "./vectors.ts"

/** A positive semi-definite Hermitian tridiagonal T, to be solved at any shift. Vectors are rows, re and im interleaved. */
export class Tridiagonal {
  /** An upper bound on the largest eigenvalue, within a factor of three. */
  readonly scale: number
  readonly #bands: TridiagonalBands
  readonly #inverses: Float64Array

  /** `below` holds T[i, i − 1] at i. */
  constructor(diagonal: Float64Array, below: Float64Array) {
    const bands = (this.#bands = new Float64Array(4 * diagonal.length))
    let strongest = 0
    for (let i = 0; i < diagonal.length; i++) {
      bands[4 * i] = below[2 * i]
      bands[4 * i + 1] = below[2 * i + 1]
      bands[4 * i + 2] = diagonal[i]
      bands[4 * i + 3] = below[2 * i] ** 2 + below[2 * i + 1] ** 2
      strongest = Math.max(strongest, bands[4 * i + 3])
    }
    this.#inverses = new Float64Array(diagonal.length)
    this.scale = largest(diagonal) + 2 * Math.sqrt(strongest)
  }

  /** Σ y (T + shift)⁻¹ yᴴ over the rows y. */
  quadraticForm(rows: Float64Array, shift: number): number {
    return kernels().tridiagonalForm(this.#bands, rows, shift)
  }

  /** Each row x becomes x·T. */
  multiply(rows: Float64Array): Float64Array {
    return kernels().multiplyTridiagonal(this.#bands, rows)
  }

  /** Each row y becomes y (T + shift)⁻¹. See `solveTridiagonal` for the wider shift. */
  invert(rows: Float64Array, shift: number, widerShift?: number): Float64Array {
    return kernels().solveTridiagonal(this.#bands, rows, shift, widerShift)
  }

  /** log det(I + T/shift). */
  logDeterminant(shift: number): number {
    const inverses = inversePivots(this.#bands, shift, this.#inverses)
    let total = 0
    // Eight ratios at a time stay far inside the range of a double, and share one logarithm.
    for (let i = 0; i < inverses.length;) {
      let product = 1
      for (const end = Math.min(inverses.length, i + 8); i < end; i++) product *= inverses[i] * shift
      total -= Math.log(product)
    }
    return total
  }

  /** trace(T (T + shift)⁻¹). */
  degreesOfFreedom(shift: number): number {
    const inverses = inversePivots(this.#bands, shift, this.#inverses)
    let total = inverses.length
    for (let i = 0, slope = 0; i < inverses.length; i++) {
      slope = i === 0 ? 1 : 1 + this.#bands[4 * i + 3] * slope * inverses[i - 1] ** 2
      total -= Math.min(1, shift * slope * inverses[i])
    }
    return total
  }
}
