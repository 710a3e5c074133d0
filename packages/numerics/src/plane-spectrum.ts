import { type Quads, addQuad } from "./complex.ts"
import { fftColumns, fftRows, wrapRows } from "./fft.ts"
import { circleAxis, griddingKernel } from "./gridding.ts"
import { kernels } from "./kernels/choose.ts"
import type { TapAxis } from "./kernels/operands.ts"
import { TWO_PI, nextPowerOfTwo, tabulate } from "./vectors.ts"

const TOLERANCE = 1e-9
const LEAST_OVERSAMPLING = 1.33

/** One axis of a table, as it lies in the padded FFT. Indices count from the middle sample, `count >> 1`. */
export interface PaddedAxis {
  readonly count: number
  /** A power of two: index i is at place `i & (size − 1)`. */
  readonly size: number
  /** What to multiply sample ±i by, to undo the interpolation kernel's taper. */
  readonly scale: Float64Array
  readonly taps: TapAxis
}

/** Σ table[r, c] · exp(j(r·rowRate + c·columnRate)) at any rates, in radians a sample. */
export type PlaneSpectrum = (rowRates: Float64Array, columnRates: Float64Array) => Quads

export const paddedSize = (count: number): number => nextPowerOfTwo(Math.max(32, LEAST_OVERSAMPLING * count))

export function paddedAxis(count: number): PaddedAxis {
  const size = paddedSize(count)
  const kernel = griddingKernel(size / count, TOLERANCE)
  const scale = tabulate((count >> 1) + 1, (i) => 1 / kernel.spectrum((TWO_PI * i) / size))
  return { count, size, scale, taps: circleAxis(kernel, size) }
}

/**
 * One padded FFT, then local interpolation of complex values: a non-uniform FFT. `fill` writes the scaled samples to
 * their places in a table of the given width.
 */
export function paddedSpectrum(
  down: PaddedAxis,
  across: PaddedAxis,
  fill: (cells: Quads, width: number) => void
): PlaneSpectrum {
  // The first rows and columns are repeated past the end, so that no stencil wraps.
  const width = across.size + across.taps.table.width
  const cells = kernels().newTable(width * (down.size + down.taps.table.width))
  fill(cells, width)
  const below = down.count >> 1
  fftRows(cells, across.size, 1, down.count - below, width)
  if (below > 0) fftRows(cells.subarray(4 * width * (down.size - below)), across.size, 1, below, width)
  fftColumns(cells, down.size, 1, across.size, width)
  wrapRows(cells, across.size, width)
  cells.copyWithin(4 * width * down.size, 0, 4 * width * down.taps.table.width)
  const sampled = { cells, columns: width, down: down.taps, across: across.taps }
  return (rowRates, columnRates) => kernels().resample(sampled, rowRates, columnRates)
}

/** The spectrum of a row-major table. */
export function planeSpectrum(table: Quads, rows: number, columns: number): PlaneSpectrum {
  const [down, across] = [paddedAxis(rows), paddedAxis(columns)]
  return paddedSpectrum(down, across, (cells, width) => {
    for (let from = 0, row = -(rows >> 1); from < rows * columns; row++) {
      const start = (row & (down.size - 1)) * width
      for (let column = -(columns >> 1), end = from + columns; from < end; column++, from++) {
        const scale = down.scale[Math.abs(row)] * across.scale[Math.abs(column)]
        addQuad(cells, start + (column & (across.size - 1)), scale, table, from)
      }
    }
  })
}
