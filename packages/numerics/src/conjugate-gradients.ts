import { addScaled, dot, scale } from "./vectors.ts"

/** A linear map on real vectors; complex ones are interleaved. */
export interface LinearOperator {
  forward(unknowns: Float64Array): Float64Array
  adjoint(data: Float64Array): Float64Array
}

/** Preconditioned conjugate gradients for min |A x − b|² + damping·|x|², one step at a time. */
export class DampedDescent {
  readonly solution: Float64Array
  readonly residual: Float64Array
  private readonly operator: LinearOperator
  private readonly precondition: (gradient: Float64Array, damping: number) => Float64Array
  private direction: Float64Array | undefined
  private gradient: Float64Array = new Float64Array(0)
  private previous = 0
  private damping = NaN

  constructor(
    operator: LinearOperator,
    precondition: DampedDescent["precondition"],
    data: Float64Array,
    unknowns: number
  ) {
    this.operator = operator
    this.precondition = precondition
    this.solution = new Float64Array(unknowns)
    this.residual = data.slice()
  }

  /** A new damping keeps the solution and restarts the search directions. Returns how far the cost fell. */
  step(damping: number): number {
    const gradient = this.operator.adjoint(this.residual)
    addScaled(gradient, -damping, this.solution)
    const direction = this.precondition(gradient, damping)
    const slope = dot(gradient, direction)
    if (!(slope > 0)) return 0
    if (this.direction !== undefined && damping === this.damping) {
      // Polak and Ribière's form, which still holds when the preconditioner is itself an iteration.
      scale(this.direction, (slope - dot(this.gradient, direction)) / this.previous)
      addScaled(direction, 1, this.direction)
    }
    const change = this.operator.forward(direction)
    const length = slope / (dot(change, change) + damping * dot(direction, direction))
    addScaled(this.solution, length, direction)
    addScaled(this.residual, -length, change)
    ;[this.direction, this.gradient, this.previous, this.damping] = [direction, gradient, slope, damping]
    return length * slope
  }
}
