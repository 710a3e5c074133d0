/** What is expected of the feeds' deviations from their commanded weights, and of the noise. */
export interface Prior {
  /** Of each deviation, if its element is sound. */
  readonly usual: Float64Array
  /** The same, but wide for the elements that are taken to be faulty. */
  readonly variance: Float64Array
  /** The variance of one reading. */
  readonly noise: number
  /** `noise`, or more where the solver needs it. */
  readonly damping: number
}

/** min |A x − data|² + damping · Σ |xₙ|² / varianceₙ. Vectors have re and im interleaved. */
export interface Solver {
  /** The least damping of a typical element, over the power that it gives the scan. */
  readonly leastDamping: number
  readonly mostRounds: number
  solve(data: Float64Array, prior: Prior, start?: Float64Array): Float64Array
  /** The mean squared error of each feed. `thorough` is false while it only steers the fit. */
  errorVariances(prior: Prior, thorough: boolean): Float64Array
}
