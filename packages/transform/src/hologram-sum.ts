import {
  type Quads,
  TWO_PI,
  type Taps,
  addQuad,
  circleAxis,
  fftColumns,
  fftRows,
  griddingKernel,
  kernels,
  largest,
  nextPowerOfTwo,
  paddedSize,
  smallest,
  tabulate
} from "@nearfar/numerics"

/** Gathers plane waves, to be summed on a square grid whose middle cell is the origin. */
export interface WaveSum {
  /** Adds `amplitudes[i] · exp(j(row · rowRates[i] + column · columnRates[i]))`, the rates being in radians a cell. */
  add(amplitudes: Quads, rowRates: Float64Array, columnRates: Float64Array): void
  /** The sum, row by row. Call it once. */
  finish(): Quads
}

/** From this tolerance on, a lattice only a quarter finer than the grid still has a narrow kernel. */
const ROUGH = 1e-4

/** Adds each amplitude to its block of a square lattice, which wraps round. */
function spread(lattice: Quads, size: number, width: number, amplitudes: Quads, down: Taps, across: Taps): void {
  for (let wave = 0; wave < down.firsts.length; wave++) {
    const a = amplitudes[4 * wave]
    const b = amplitudes[4 * wave + 1]
    const c = amplitudes[4 * wave + 2]
    const d = amplitudes[4 * wave + 3]
    for (let row = 0; row < width; row++) {
      const start = ((down.firsts[wave] + row) & (size - 1)) * size
      const ofRow = down.weights[wave * width + row]
      for (let column = 0; column < width; column++) {
        const weight = ofRow * across.weights[wave * width + column]
        const at = 4 * (start + ((across.firsts[wave] + column) & (size - 1)))
        lattice[at] += weight * a
        lattice[at + 1] += weight * b
        lattice[at + 2] += weight * c
        lattice[at + 3] += weight * d
      }
    }
  }
}

/** A non-uniform FFT: each wave is spread over near nodes of a lattice, and the spreading undone after one FFT. */
export function waveSum(count: number, tolerance: number): WaveSum {
  const size = tolerance < ROUGH ? paddedSize(count) : nextPowerOfTwo(Math.max(32, 1.25 * count))
  const kernel = griddingKernel(size / count, tolerance)
  const axis = circleAxis(kernel, size)
  const lattice = kernels().newTable(size * size)
  let fastest = 0
  return {
    add(amplitudes, rowRates, columnRates) {
      fastest = Math.max(fastest, largest(rowRates), -smallest(rowRates))
      spread(lattice, size, kernel.width, amplitudes, kernels().taps(axis, rowRates), kernels().taps(axis, columnRates))
    },
    finish() {
      // Only the rows that a wave reached hold anything, and only the grid's own columns are wanted.
      const [reached, middle] = [Math.min(size / 2, Math.ceil(fastest * axis.scale) + kernel.width), count >> 1]
      for (const first of [0, size - reached]) fftRows(lattice.subarray(4 * first * size), size, 1, reached, size)
      fftColumns(lattice, size, 1, count - middle, size)
      if (middle > 0) fftColumns(lattice.subarray(4 * (size - middle)), size, 1, middle, size)
      const scale = tabulate(count, (cell) => 1 / kernel.spectrum((TWO_PI * (cell - middle)) / size))
      const sums = new Float64Array(4 * count * count)
      for (let row = 0; row < count; row++) {
        const start = ((row - middle) & (size - 1)) * size
        for (let column = 0; column < count; column++)
          addQuad(
            sums,
            row * count + column,
            scale[row] * scale[column],
            lattice,
            start + ((column - middle) & (size - 1))
          )
      }
      return sums
    }
  }
}
