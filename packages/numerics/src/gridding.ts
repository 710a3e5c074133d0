import type { TapAxis, TapTable } from "./kernels/operands.ts"
import { gaussLegendre } from "./quadrature.ts"
import { tapTable } from "./tap-table.ts"
import { TWO_PI, tabulate } from "./vectors.ts"

/** The "exponential of a semicircle" of Barnett, Magland and af Klinteberg (2019), on a lattice of unit step. */
export interface GriddingKernel {
  readonly width: number
  /** Writes the weights of the `width` nodes nearest to `position`, and returns the first node's index. */
  readonly taps: (position: number, weights: Float64Array, at: number) => number
  /** The same weights as polynomials, for the kernels. It is made on first use. */
  readonly table: () => TapTable
  /** The kernel's Fourier transform, at a frequency in radians a step. */
  readonly spectrum: (frequency: number) => number
}

/** The axis of an FFT of `size` points, on which positions are angles in radians. */
export const circleAxis = (kernel: GriddingKernel, size: number): TapAxis => ({
  table: kernel.table(),
  scale: size / TWO_PI,
  shift: 0,
  period: size
})

const WIDEST = 16

/** The narrowest kernel that meets `tolerance` on a lattice `oversampling` times denser than the signal needs. */
export function griddingKernel(oversampling: number, tolerance: number): GriddingKernel {
  const margin = 1 - 1 / Math.min(oversampling, 3)
  const width = Math.min(WIDEST, Math.ceil(Math.log(4 / tolerance) / (Math.PI * Math.sqrt(margin))))
  const sharpness = 0.97 * Math.PI * width * (0.5 + margin / 2)
  const valueAt = (offset: number): number =>
    Math.exp(sharpness * (Math.sqrt(Math.max(0, 1 - ((2 * offset) / width) ** 2)) - 1))
  const rule = gaussLegendre(2 * width + 4, 0, width / 2)
  const weighted = tabulate(rule.nodes.length, (i) => 2 * rule.weights[i] * valueAt(rule.nodes[i]))
  const taps: GriddingKernel["taps"] = (position, weights, at) => {
    const first = Math.floor(position - width / 2) + 1
    for (let tap = 0; tap < width; tap++) weights[at + tap] = valueAt(first + tap - position)
    return first
  }
  let table: TapTable | undefined
  return {
    width,
    taps,
    table: () => (table ??= tapTable(width, 1 - width / 2, (position, weights) => taps(position, weights, 0))),
    spectrum(frequency) {
      let total = 0
      for (let i = 0; i < weighted.length; i++) total += weighted[i] * Math.cos(frequency * rule.nodes[i])
      return total
    }
  }
}
