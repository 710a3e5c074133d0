import type { Quads } from "./complex.ts"
import { type GriddingKernel, circleAxis, griddingKernel } from "./gridding.ts"
import { kernels } from "./kernels/choose.ts"
import type { SeriesGrid } from "./kernels/operands.ts"
import { TWO_PI, nextPowerOfTwo, tabulate } from "./vectors.ts"

/** Fourier series on a circle. Harmonic m of a series of order M is the quad at index M + m. */
export interface CircleSeries {
  /** Σₘ cₘ exp(jmφ) at each angle. */
  evaluate(harmonics: Quads): Quads
  /** The adjoint: Σ v exp(−jmφ) over the angles, for |m| ≤ order. */
  moments(values: Quads, order: number): Quads
}

const grids = new Map<number, SeriesGrid>()
let sharedKernel: GriddingKernel | undefined

function makeGrid(size: number): SeriesGrid {
  const kernel = (sharedKernel ??= griddingKernel(2, 1e-10))
  return {
    axis: circleAxis(kernel, size),
    correction: tabulate(size / 4 + 1, (m) => 1 / kernel.spectrum((TWO_PI * m) / size))
  }
}

/** Series up to `highestOrder` at fixed angles, by a non-uniform FFT good to about 1e-10. */
export function circleSeries(angles: Float64Array, highestOrder: number): CircleSeries {
  const size = nextPowerOfTwo(Math.max(32, 4 * highestOrder))
  const grid = grids.get(size) ?? makeGrid(size)
  grids.set(size, grid)
  return {
    evaluate: (harmonics) => kernels().circleValues(grid, angles, harmonics),
    moments: (values, order) => kernels().circleMoments(grid, angles, values, order)
  }
}
