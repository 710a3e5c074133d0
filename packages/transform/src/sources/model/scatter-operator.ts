import {
  type LinearOperator,
  type Stencils,
  TWO_PI,
  complexMatrix,
  fftRows,
  wrapRows,
  griddingKernel,
  kernels,
  nextPowerOfTwo,
  tabulate
} from "@nearfar/numerics"
import { TOLERANCE } from "./meridian-lattice.ts"
import { type ScatterModel, sidesOf } from "./scatter-model.ts"
import { readSides, writeSides } from "./sides.ts"
import { SIDES } from "./source-rings.ts"

/** Below this the interpolation kernel grows longer than a doubled FFT would cost. */
const LEAST_OVERSAMPLING = 1.3

/**
 * From the modes' amplitudes to the reduced voltage at every sample, with no matrix: sum the modes on the lattice, take
 * an inverse FFT in φ, and interpolate locally.
 */
export function scatterOperator({ lattice, blocks, unknowns }: ScatterModel): LinearOperator {
  const rows = lattice.nodes * lattice.levels
  const size = nextPowerOfTwo(Math.max(16, 2 * LEAST_OVERSAMPLING * blocks.length))
  const kernel = griddingKernel(size / (2 * blocks.length), TOLERANCE)
  const corrections = tabulate(blocks.length, (m) => 1 / kernel.spectrum((TWO_PI * m) / size))
  // The first columns are repeated past the end, so that no stencil wraps.
  const columns = size + kernel.width
  const { azimuth } = lattice.positions
  const stencils: Stencils = {
    columns,
    rowTaps: lattice.taps,
    columnTaps: kernel.width,
    starts: new Int32Array(azimuth.length),
    rowWeights: lattice.weights,
    columnWeights: new Float64Array(azimuth.length * kernel.width)
  }
  for (let i = 0; i < azimuth.length; i++) {
    const column = kernel.taps((azimuth[i] * size) / TWO_PI, stencils.columnWeights, i * kernel.width) & (size - 1)
    stencils.starts[i] = lattice.firstRows[i] * columns + column
  }
  const table = kernels().newTable(rows * columns)

  return {
    forward(amplitudes) {
      table.fill(0)
      blocks.forEach((block, m) => {
        const sides = kernels().innerProducts(sidesOf(amplitudes, block), block.fields)
        for (let row = block.firstRow; row < rows; row++) {
          writeSides(
            sides,
            row - block.firstRow,
            table,
            row * columns + m,
            row * columns + (-m & (size - 1)),
            corrections[m]
          )
        }
      })
      fftRows(table, size, 1, rows, columns)
      wrapRows(table, size, columns)
      return kernels().gather(table, stencils)
    },

    adjoint(values) {
      kernels().scatter(values, stencils, table)
      for (let start = 0; start < rows * columns; start += columns) {
        for (let at = 4 * start; at < 4 * (start + kernel.width); at++) table[at] += table[at + 4 * size]
      }
      fftRows(table, size, -1, rows, columns)
      const amplitudes = new Float64Array(unknowns)
      blocks.forEach((block, m) => {
        const sides = complexMatrix(SIDES, block.fields.rows)
        for (let row = block.firstRow; row < rows; row++) {
          readSides(
            sides,
            row - block.firstRow,
            table,
            row * columns + m,
            row * columns + (-m & (size - 1)),
            corrections[m]
          )
        }
        amplitudes.set(kernels().combineRows(sides, block.fields).data, block.offset)
      })
      return amplitudes
    }
  }
}
