import { type BandMatrix, TWO_PI, type TapAxis, type TapTable, interpolationMatrix, tapTable } from "@nearfar/numerics"
import type { Window } from "./windows.ts"

/** Equally spaced nodes round a circle (a ring, or a radial line in ξ), with node 0 at angle 0. */
export interface Lattice {
  /** 2N″ + 1 or 2M″ + 1, on the nonredundant grid. */
  readonly count: number
  readonly step: number
  /** The highest harmonic that carries signal: N′ or M′. */
  readonly bandOrder: number
  /** How many nodes a value is interpolated from: 2p or 2q, or all of them when there are no more. */
  readonly width: number
  /** Writes the weights of eq. 6 or 11 for `angle`, and returns the first node's index, which is not wrapped. */
  taps(angle: number, weights: Float64Array, at: number): number
}

/** A lattice of `count` nodes, which interpolates from `halfWidth` nodes on each side. */
export function makeLattice(count: number, bandOrder: number, halfWidth: number, window: Window): Lattice {
  const step = TWO_PI / count
  const whole = 2 * halfWidth >= count
  const width = whole ? count : 2 * halfWidth
  const taper = whole ? () => 1 : window({ degree: ((count - 1) >> 1) - bandOrder, edge: halfWidth * step })
  const even = count % 2 === 0
  const [turnCos, turnSin] = [Math.cos(step / 2), Math.sin(step / 2)]
  return {
    count,
    step,
    bandOrder,
    width,
    taps(angle, weights, at) {
      const position = angle / step
      const first = Math.floor(position) - (width >> 1) + 1
      const nearest = Math.round(position)
      // The Dirichlet function's numerator only alternates in sign from node to node.
      let numerator = (Math.sin(Math.PI * (position - nearest)) * ((nearest - first) & 1 ? -1 : 1)) / count
      let cos = 1
      let sin = 0
      for (let tap = 0; tap < width; tap++, numerator = -numerator) {
        const offset = (position - first - tap) * step
        if (tap === 0 || first + tap === nearest) {
          cos = Math.cos(offset / 2)
          sin = Math.sin(offset / 2)
        }
        const dirichlet = Math.abs(offset) < 1e-9 ? 1 : (even ? numerator * cos : numerator) / sin
        weights[at + tap] = dirichlet * taper(offset)
        const turned = cos * turnCos + sin * turnSin
        sin = sin * turnCos - cos * turnSin
        cos = turned
      }
      return first
    }
  }
}

const tables = new WeakMap<Lattice, TapTable>()

/** The lattice for the kernels, on which positions are angles. Node 0 of the axis is at `start`. */
export function axisOf(lattice: Lattice, start: number, period: number = lattice.count): TapAxis {
  const { width, step } = lattice
  const table =
    tables.get(lattice) ??
    tapTable(width, 1 - (width >> 1), (position, weights) => lattice.taps(position * step, weights, 0))
  tables.set(lattice, table)
  return { table, scale: 1 / step, shift: -start / step, period }
}

/** The rows of eq. 17: one for each angle, less `start`. An open line has fewer `nodes` than the whole lattice. */
export const interpolationRows = (lattice: Lattice, angles: Float64Array, start: number, nodes?: number): BandMatrix =>
  interpolationMatrix(axisOf(lattice, start, nodes), angles)
