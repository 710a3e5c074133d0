import type { Kernels } from "./kernels.ts"
import { type BandMatrix, type ComplexMatrix, type Reduction, complexMatrix, conjugateTranspose } from "./operands.ts"

export type Shape = Omit<ComplexMatrix, "data">

/**
 * Matrices that a solve multiplies by at every step, kept where the kernels can work on them all at once. Each has the
 * same number of vectors, which are given and returned end to end, matrix after matrix.
 */
export interface MatrixBank {
  /** Zeros, for the caller to fill. */
  readonly matrices: ReadonlyArray<ComplexMatrix>
  /** For each matrix and vector, a row with an entry for each of the matrix's rows. */
  readonly images: ReadonlyArray<ComplexMatrix>
  /** Writes vectors · matrixᴴ over the images. */
  forward(vectors: Float64Array): void
  /** images · matrix. */
  adjoint(): Float64Array
  /**
   * `tridiagonalise` on Bᴴ B, where B is the square `band` times a matrix, with rows of zeros before the matrix's own.
   * `onDone` hears how many are finished.
   */
  reduceWith(band: BandMatrix, onDone: (count: number) => void): Reduction[]
}

/** Where each matrix's vectors start, in numbers, and then where the last one's end. */
export function vectorStarts(shapes: ReadonlyArray<Shape>, vectors: number): number[] {
  let end = 0
  return [0, ...shapes.map(({ columns }) => (end += 2 * vectors * columns))]
}

/** A bank in ordinary memory, which hands its matrices to the kernels one by one. */
export function looseBank(
  kernels: Pick<Kernels, "innerProducts" | "combineRows" | "bandMultiply" | "gram" | "tridiagonalise">,
  shapes: ReadonlyArray<Shape>,
  count: number
): MatrixBank {
  const matrices = shapes.map(({ rows, columns }) => complexMatrix(rows, columns))
  const images = shapes.map(({ rows }) => complexMatrix(count, rows))
  const starts = vectorStarts(shapes, count)
  return {
    matrices,
    images,
    forward: (vectors) =>
      matrices.forEach((matrix, index) => {
        const own = { rows: count, columns: matrix.columns, data: vectors.subarray(starts[index], starts[index + 1]) }
        images[index].data.set(kernels.innerProducts(own, matrix).data)
      }),
    adjoint() {
      const vectors = new Float64Array(starts[shapes.length])
      matrices.forEach((matrix, index) => vectors.set(kernels.combineRows(images[index], matrix).data, starts[index]))
      return vectors
    },
    reduceWith: (band, onDone) =>
      matrices.map(({ columns, data }, index) => {
        onDone(index)
        const padded = complexMatrix(band.columns, columns)
        padded.data.set(data, padded.data.length - data.length)
        const product = { ...padded, data: kernels.bandMultiply(band, padded.data, 2 * columns, false) }
        const packed = kernels.gram(conjugateTranspose(product))
        return { packed, below: kernels.tridiagonalise(packed, columns) }
      })
  }
}
