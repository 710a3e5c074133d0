// What the kernels take and give.
import type { Quads } from "../complex.ts"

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

/** The sum of one row's squares. */
export function rowPower({ columns, data }: ComplexMatrix, row: number): number {
  let total = 0
  for (let at = 2 * row * columns, end = at + 2 * columns; at < end; at += 2)
    total += data[at] * data[at] + data[at + 1] * data[at + 1]
  return total
}

export function scaleRow({ columns, data }: ComplexMatrix, row: number, factor: number): void {
  for (let at = 2 * row * columns, end = at + 2 * columns; at < end; at++) data[at] *= factor
}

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

/** Finishes a table that other threads may have begun. `onDone` hears how many targets are finished. */
export type PendingBlocks = (onDone: (count: number) => void) => ComplexMatrix[]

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

/** Where a row of a packed triangle starts, in numbers. */
export const packedRow = (row: number): number => row * (row + 1)
