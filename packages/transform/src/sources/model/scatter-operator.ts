import {
  type LinearOperator,
  type Quads,
  type Stencils,
  TWO_PI,
  addScaled,
  griddingKernel,
  kernels,
  nextPowerOfTwo,
  tabulate
} from "@nearfar/numerics"
import { type AzimuthTable, projectOnModes, sumModes } from "./azimuth-table.ts"
import { TOLERANCE } from "./meridian-lattice.ts"
import type { ScatterModel } from "./scatter-model.ts"

export interface ScatterOperator extends LinearOperator {
  /** `into` is written over and returned. */
  forward(amplitudes: Float64Array, into?: Quads): Quads
}

/** Below this the interpolation kernel grows longer than a doubled FFT would cost. */
const LEAST_OVERSAMPLING = 1.3

/**
 * From the modes' amplitudes to the reduced voltage at every sample, with no matrix: sum the modes on the lattice, take
 * an inverse FFT in φ, and interpolate locally.
 */
export function scatterOperator({ lattice, blocks, bank }: ScatterModel): ScatterOperator {
  const rows = lattice.nodes * lattice.levels
  const size = nextPowerOfTwo(Math.max(16, 2 * LEAST_OVERSAMPLING * blocks.length))
  const kernel = griddingKernel(size / (2 * blocks.length), TOLERANCE)
  const weights = tabulate(blocks.length, (m) => 1 / kernel.spectrum((TWO_PI * m) / size))
  const table: AzimuthTable = { bank, size, rows, weights }
  const { azimuth } = lattice.positions
  const stencils: Stencils = {
    columns: rows,
    rowTaps: kernel.width,
    columnTaps: lattice.taps,
    starts: new Int32Array(azimuth.length),
    rowWeights: new Float64Array(azimuth.length * kernel.width),
    columnWeights: lattice.weights
  }
  for (let i = 0; i < azimuth.length; i++) {
    const first = kernel.taps((azimuth[i] * size) / TWO_PI, stencils.rowWeights, i * kernel.width) & (size - 1)
    stencils.starts[i] = first * rows + lattice.firstRows[i]
  }
  // The first azimuths are repeated past the end, so that no stencil wraps.
  const cells = kernels().newTable((size + kernel.width) * rows)
  const [head, tail] = [cells.subarray(0, 4 * kernel.width * rows), cells.subarray(4 * size * rows)]

  return {
    forward(amplitudes, into) {
      sumModes(table, amplitudes, cells)
      tail.set(head)
      return kernels().gather(cells, stencils, into)
    },

    adjoint(values) {
      kernels().scatter(values, stencils, cells)
      addScaled(head, 1, tail)
      return projectOnModes(table, cells)
    }
  }
}
