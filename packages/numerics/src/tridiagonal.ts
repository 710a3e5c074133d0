import { largest } from "./vectors.ts"

/** A positive semi-definite Hermitian tridiagonal T, to be solved at any shift. Vectors are rows, re and im interleaved. */
export class Tridiagonal {
  /** An upper bound on the largest eigenvalue, within a factor of three. */
  readonly scale: number
  readonly #diagonal: Float64Array
  /** T[i, i − 1] at i. */
  readonly #below: Float64Array
  /** |T[i, i − 1]|². */
  readonly #coupling: Float64Array
  /** The reciprocal pivots of T + shift, for the last shift. */
  readonly #inverses: Float64Array
  #shift = NaN

  constructor(diagonal: Float64Array, below: Float64Array) {
    this.#diagonal = diagonal
    this.#below = below
    this.#coupling = diagonal.map((_, i) => below[2 * i] ** 2 + below[2 * i + 1] ** 2)
    this.#inverses = new Float64Array(diagonal.length)
    this.scale = largest(diagonal) + 2 * Math.sqrt(largest(this.#coupling))
  }

  /** Σ y (T + shift)⁻¹ yᴴ over the rows y. */
  quadraticForm(rows: Float64Array, shift: number): number {
    const inverses = this.#factor(shift)
    let total = 0
    for (let start = 0; start < rows.length; start += 2 * inverses.length)
      total += eliminate(this.#below, inverses, rows, start)
    return total
  }

  /** Each row x becomes x·T. */
  multiply(rows: Float64Array): Float64Array {
    const products = new Float64Array(rows.length)
    for (let start = 0; start < rows.length; start += 2 * this.#diagonal.length)
      multiplyRow(this.#diagonal, this.#below, rows, start, products)
    return products
  }

  /** Each row y becomes y (T + shift)⁻¹. */
  invert(rows: Float64Array, shift: number): Float64Array {
    const inverses = this.#factor(shift)
    const solution = new Float64Array(rows.length)
    for (let start = 0; start < rows.length; start += 2 * inverses.length) {
      eliminate(this.#below, inverses, rows, start, solution)
      substituteBack(this.#below, inverses, solution, start)
    }
    return solution
  }

  /** log det(I + T/shift). */
  logDeterminant(shift: number): number {
    const inverses = this.#factor(shift)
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
    const inverses = this.#factor(shift)
    let total = inverses.length
    for (let i = 0, slope = 0; i < inverses.length; i++) {
      slope = i === 0 ? 1 : 1 + this.#coupling[i] * slope * inverses[i - 1] ** 2
      total -= Math.min(1, shift * slope * inverses[i])
    }
    return total
  }

  #factor(shift: number): Float64Array {
    const inverses = this.#inverses
    if (shift === this.#shift) return inverses
    this.#shift = shift
    // No true pivot is below the shift; rounding could put one there.
    for (let i = 0, inverse = 1; i < inverses.length; i++)
      inverses[i] = inverse = 1 / Math.max(shift, this.#diagonal[i] + shift - this.#coupling[i] * inverse)
    return inverses
  }
}

function multiplyRow(
  diagonal: Float64Array,
  below: Float64Array,
  x: Float64Array,
  start: number,
  to: Float64Array
): void {
  for (let i = 0, at = start; i < diagonal.length; i++, at += 2) {
    to[at] = diagonal[i] * x[at]
    to[at + 1] = diagonal[i] * x[at + 1]
    if (i === 0) continue
    const re = below[2 * i]
    const im = below[2 * i + 1]
    to[at] += x[at - 2] * re + x[at - 1] * im
    to[at + 1] += x[at - 1] * re - x[at - 2] * im
    to[at - 2] += x[at] * re - x[at + 1] * im
    to[at - 1] += x[at] * im + x[at + 1] * re
  }
}

/** Forward elimination of one row; `eliminated` may receive it. Returns the row's quadratic form. */
function eliminate(
  below: Float64Array,
  inverses: Float64Array,
  values: Float64Array,
  start: number,
  eliminated?: Float64Array
): number {
  let total = 0
  let re = 0
  let im = 0
  for (let i = 0, at = start; i < inverses.length; i++, at += 2) {
    const nextRe = values[at] - re * below[2 * i] - im * below[2 * i + 1]
    const nextIm = values[at + 1] - im * below[2 * i] + re * below[2 * i + 1]
    re = nextRe * inverses[i]
    im = nextIm * inverses[i]
    total += re * nextRe + im * nextIm
    if (eliminated === undefined) continue
    eliminated[at] = re
    eliminated[at + 1] = im
  }
  return total
}

function substituteBack(below: Float64Array, inverses: Float64Array, values: Float64Array, start: number): void {
  for (let i = inverses.length - 2, at = start + 2 * i; i >= 0; i--, at -= 2) {
    const re = below[2 * i + 2] * inverses[i]
    const im = below[2 * i + 3] * inverses[i]
    values[at] -= values[at + 2] * re - values[at + 3] * im
    values[at + 1] -= values[at + 2] * im + values[at + 3] * re
  }
}
