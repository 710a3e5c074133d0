import type { Quads } from "../complex.ts"
import type { MatrixBank, Shape } from "./bank.ts"
import type {
  BandMatrix,
  ComplexMatrix,
  Compressed,
  Cones,
  FftBatch,
  PendingBlocks,
  Points,
  Prediction,
  Reduction,
  RingPairs,
  RingSources,
  SampledTable,
  SeriesGrid,
  Skyline,
  Stencils,
  TapAxis,
  Taps,
  TridiagonalBands
} from "./operands.ts"

/** The loops that dominate the run time. Each exists in plain TypeScript and in WebAssembly SIMD. */
export interface Kernels {
  /** A·values, or Aᵀ·values, for `width` vectors side by side. */
  readonly bandMultiply: (matrix: BandMatrix, values: Float64Array, width: number, adjoint: boolean) => Float64Array
  /** Fills an empty skyline with Cholesky's factor L of AᵀA + shift, where A holds the rows of all the parts. */
  readonly factorNormal: (parts: ReadonlyArray<BandMatrix>, factor: Skyline, shift: number) => void
  /** The x of L Lᵀ x = rhs, or of L Lᵀ x = Aᵀ·rhs if a matrix A is given. */
  readonly substitute: (factor: Skyline, rhs: Float64Array, width: number, matrix?: BandMatrix) => Float64Array
  /** Σₘ cₘ exp(jmφ) at each angle. Harmonic m of a series of order M is the quad at index M + m. */
  readonly circleValues: (grid: SeriesGrid, angles: Float64Array, harmonics: Quads) => Quads
  /** The adjoint: Σ v exp(−jmφ) over the angles, for |m| ≤ order. */
  readonly circleMoments: (grid: SeriesGrid, angles: Float64Array, values: Quads, order: number) => Quads
  /** Durbin's recursion for T[i, k] = lags[i − k], grown to the largest odd size that keeps the variance in bounds. */
  readonly durbin: (lags: Quads, mostVariance: number) => Prediction
  /** (A Aᴴ − B Bᴴ)·values times the FFT's size squared, from the spectra of two triangular Toeplitz matrices as quads. */
  readonly solveToeplitz: (factors: Quads, values: Quads) => Quads
  /** Writes j^|m| Σₛ cₘₛ J_|m|(kρₛ sin θ) exp(jk zₛ cos θ) over the first rows of `table`. */
  readonly coneHarmonics: (sources: RingSources, cones: Cones, table: Quads) => void
  /** A table of zero quads that `fft`, `resample`, `gather` and `scatter` can work on where it lies. */
  readonly newTable: (cells: number) => Quads
  /** A bank of matrices of these shapes, each with `vectors` vectors. */
  readonly newBank: (shapes: ReadonlyArray<Shape>, vectors: number) => MatrixBank
  readonly fft: (data: Quads, batch: FftBatch) => void
  /** Each position's first node and weights. */
  readonly taps: (axis: TapAxis, positions: Float64Array) => Taps
  /**
   * `gather`, with each point's weights made as they are needed. With `copies`, which must divide the period across,
   * each point gives that many values, evenly spaced round it. `into` is written over and returned.
   */
  readonly resample: (
    table: SampledTable,
    rowPositions: Float64Array,
    columnPositions: Float64Array,
    copies?: number,
    into?: Quads
  ) => Quads
  /** Each point's weighted sum of the table. `into` is written over and returned. */
  readonly gather: (table: Quads, stencils: Stencils, into?: Quads) => Quads
  /** The adjoint of `gather`, written over `table`. */
  readonly scatter: (values: Quads, stencils: Stencils, table: Quads) => void
  /**
   * `reduceGrams` of the matrix of exp(2πjR)/R from an even number of sources, no fewer than the points. Each source has a
   * column, scaled to a norm of 1. Each list holds all its x, then all its y, then all its z, in wavelengths.
   */
  readonly reducePointFields: (points: Float64Array, sources: Float64Array) => Reduction
  /** For each point, the first one within `tolerance` of it in x and y and `depth` in z, which is mostly itself. */
  readonly firstsAtPlace: (points: Points, tolerance: number, depth: number) => Int32Array
  /** left · rightᴴ. */
  readonly innerProducts: (left: ComplexMatrix, right: ComplexMatrix) => ComplexMatrix
  /** The lower triangle of matrix · matrixᴴ, packed row after row. */
  readonly gram: (matrix: ComplexMatrix) => Float64Array
  /** factors · matrix. */
  readonly combineRows: (factors: ComplexMatrix, matrix: ComplexMatrix) => ComplexMatrix
  /**
   * Householder's reduction of a packed Hermitian G to a tridiagonal T, in place: G = Q T Qᴴ. The diagonal stays
   * where it is, row i holds the i-th mirror, and the result holds T[i, i − 1] at i.
   */
  readonly tridiagonalise: (packed: Float64Array, size: number) => Float64Array
  /** `tridiagonalise` on the smaller Gram matrix of each. `onDone` hears how many are finished. */
  readonly reduceGrams: (matrices: ReadonlyArray<ComplexMatrix>, onDone: (count: number) => void) => Reduction[]
  /** Takes over each matrix, and compresses it so that no row is off by more than `floor`. `onDone` is as above. */
  readonly compressRows: (
    matrices: ReadonlyArray<ComplexMatrix>,
    floor: number,
    onDone: (count: number) => void
  ) => Compressed[]
  /** Starts on the sources' field by azimuthal harmonic. */
  readonly greenBlocks: (pairs: RingPairs) => PendingBlocks
  /** Σ y (T + shift)⁻¹ yᴴ over the rows y. */
  readonly tridiagonalForm: (bands: TridiagonalBands, rows: Float64Array, shift: number) => number
  /** Each row's x = y (T + shift)⁻¹. With a wider shift w, it is x·(1 + shift·T/(T + w)²), as `unshrink` gives. */
  readonly solveTridiagonal: (
    bands: TridiagonalBands,
    rows: Float64Array,
    shift: number,
    widerShift?: number
  ) => Float64Array
  /** Each row's x·T. */
  readonly multiplyTridiagonal: (bands: TridiagonalBands, rows: Float64Array) => Float64Array
  /** Each row x becomes x·Q, or x·Qᴴ going backwards, in place. */
  readonly reflectRows: (packed: Float64Array, vectors: ComplexMatrix, backwards: boolean) => void
}
