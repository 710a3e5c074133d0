import type { Quads } from "../complex.ts"
import type { MatrixBank, Shape } from "./bank.ts"

/** Row-major, with re and im interleaved. Vectors are the rows of such a matrix. */
export interface ComplexMatrix {
  readonly rows: number
  readonly columns: number
  readonly data: Float64Array
}

export const complexMatrix = (rows: number, columns: number): ComplexMatrix => ({
  rows,
  columns,
  data: new Float64Array(2 * rows * columns)
})

export function conjugateTranspose({ rows, columns, data }: ComplexMatrix): ComplexMatrix {
  const turned = complexMatrix(columns, rows)
  for (let row = 0; row < rows; row++) {
    for (
      let column = 0, from = 2 * row * columns, to = 2 * row;
      column < columns;
      column++, from += 2, to += 2 * rows
    ) {
      turned.data[to] = data[from]
      turned.data[to + 1] = -data[from + 1]
    }
  }
  return turned
}

/** For each point, a separable block of weights over a row-major table of quads. */
export interface Stencils {
  /** The width of the table. */
  readonly columns: number
  readonly rowTaps: number
  readonly columnTaps: number
  /** The index of each block's first cell. */
  readonly starts: Int32Array
  readonly rowWeights: Float64Array
  readonly columnWeights: Float64Array
}

export const TAP_BLOCK = 8

/**
 * An interpolation kernel as one polynomial for each tap. For a position p in steps, the first node is ⌊p + shift⌋, and
 * the polynomials' argument runs from −1 to 1 with the fraction. Coefficients are stored for `TAP_BLOCK` taps at a
 * time, highest power first.
 */
export interface TapTable {
  readonly width: number
  /** An even number. */
  readonly degree: number
  readonly shift: number
  readonly coefficients: Float64Array
}

/** A position x is x·scale + shift steps along the axis, and first nodes wrap round at `period`. */
export interface TapAxis {
  readonly table: TapTable
  readonly scale: number
  readonly shift: number
  readonly period: number
}

export interface Taps {
  readonly firsts: Int32Array
  readonly weights: Float64Array
}

/** A row-major table that extends past each period by the width of that axis's kernel. */
export interface SampledTable {
  readonly cells: Quads
  readonly columns: number
  readonly down: TapAxis
  readonly across: TapAxis
}

/** A real matrix whose row i has weights[offsets[i] …] at columns firsts[i], firsts[i] + 1, …, wrapping round once at most. */
export interface BandMatrix {
  readonly columns: number
  readonly firsts: Int32Array
  readonly offsets: Int32Array
  readonly weights: Float64Array
}

/** A lower triangle of which row i holds only columns firsts[i] … i; entry (i, j) is at origins[i] + j. */
export interface Skyline {
  readonly firsts: Int32Array
  readonly origins: Int32Array
  readonly entries: Float64Array
}

/** `count` sequences of `size` quads: element n of sequence s is quad s·step + n·stride. */
export interface FftBatch {
  readonly size: number
  readonly sign: 1 | -1
  readonly stride: number
  readonly count: number
  readonly step: number
}

/** The even steps round a circle from which a Fourier series is interpolated. */
export interface SeriesGrid {
  readonly axis: TapAxis
  /** Undoes the interpolation kernel's taper, for each harmonic. */
  readonly correction: Float64Array
}

/** What Durbin's recursion finds of a Toeplitz matrix's inverse. */
export interface Prediction {
  /** The first column times `error`, re and im interleaved; it starts with 1. */
  readonly predictor: Float64Array
  readonly error: number
  /** The mean of the diagonal, at each odd size up to the predictor's. */
  readonly variances: Float64Array
}

/** Rings of sources as in `RingPairs`, with their strengths. */
export interface RingSources extends Pick<RingPairs, "wavenumber" | "rings"> {
  /** For each m, the rows are two channels at +m and then at −m. A higher m reaches no more of the last rings. */
  readonly strengths: ReadonlyArray<ComplexMatrix>
  /** Each harmonic is multiplied by its own. */
  readonly factors: Float64Array
}

/** Cones of equal θ. Each is a row of a table `columns` wide, with its harmonics laid out for an FFT of `size` points. */
export interface Cones {
  readonly thetas: Float64Array
  /** Each cone is multiplied by its own. */
  readonly gains: Float64Array
  readonly size: number
  readonly columns: number
}

/** Four numbers for each row of a Hermitian tridiagonal T: re and im of T[i, i − 1], then T[i, i] and |T[i, i − 1]|². */
export type TridiagonalBands = Float64Array

/** What `tridiagonalise` leaves of a matrix: the mirrors and diagonal in `packed`, and T[i, i − 1] at i of `below`. */
export interface Reduction {
  readonly packed: Float64Array
  readonly below: Float64Array
}

/**
 * Coaxial rings of sources, each at +z and at −z with a weight of √ρ, and the rings on which their field is wanted. A
 * source is `monopoleShare` of exp(jkR)/R, and the rest its derivative along z over jk.
 */
export interface RingPairs {
  readonly wavenumber: number
  readonly monopoleShare: number
  readonly rings: ReadonlyArray<{ readonly rho: number; readonly z: number }>
  /** Each one's field is divided by exp(j·phase). */
  readonly targets: ReadonlyArray<{ readonly rho: number; readonly z: number; readonly phase: number }>
  /** For each target, the highest harmonic that each ring sends to it. */
  readonly orders: ReadonlyArray<Int32Array>
  /** Harmonic m has a row for each of the last targets, and two columns for each of the last rings. */
  readonly shapes: ReadonlyArray<Omit<ComplexMatrix, "data">>
}

/** A matrix as coordinates · basis, where the basis has orthonormal rows. */
export interface Compressed {
  readonly basis: ComplexMatrix
  readonly coordinates: ComplexMatrix
}

/** Without `z`, the points lie in one plane. */
export interface Points {
  readonly x: Float64Array
  readonly y: Float64Array
  readonly z?: Float64Array | undefined
}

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
  /** The sources' field by azimuthal harmonic. `onDone` hears how many targets are finished. */
  readonly greenBlocks: (pairs: RingPairs, onDone: (count: number) => void) => ComplexMatrix[]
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

/** Where a row of a packed triangle starts, in numbers. */
export const packedRow = (row: number): number => row * (row + 1)
