import {
  type ComplexArray,
  type Quads,
  type SampledTable,
  fromQuads,
  kernels,
  largest,
  modulo,
  wrapRows
} from "@nearfar/numerics"
import { type Lattice, axisOf } from "./lattice.ts"
import type { SamplingScheme } from "./scheme.ts"

/** The plane-polar nodes (n·Δξ, 2πm/spokes) that a recovery fills. */
export interface PolarGrid {
  /** Counts the centre as ring 0, and ends with the guard rings that lie past the scan. */
  readonly rings: number
  /** The nodes on every ring, N_φ: a multiple of four. */
  readonly spokes: number
  readonly radial: Lattice
  readonly azimuthal: Lattice
}

/** Voltages times exp(+jγ), which makes them band-limited in ξ and φ. */
export interface ReducedVoltages {
  readonly _tag: "ReducedVoltages"
  readonly vx: ComplexArray
  readonly vy: ComplexArray
}

/** Reduced voltages on a `PolarGrid`: node m of ring n is at index n·spokes + m. */
export interface UniformSamples {
  readonly _tag: "UniformSamples"
  readonly vx: ComplexArray
  readonly vy: ComplexArray
}

/** Marks two channels as reduced voltages, with a value for each sample. */
export const reducedVoltages = (vx: ComplexArray, vy: ComplexArray): ReducedVoltages => ({
  _tag: "ReducedVoltages",
  vx,
  vy
})
/** Marks two channels as the values on a `PolarGrid`'s nodes. */
export const uniformSamples = (vx: ComplexArray, vy: ComplexArray): UniformSamples => ({
  _tag: "UniformSamples",
  vx,
  vy
})

/** The grid that serves a scan whose samples reach `outerXi`. */
export function polarGrid(scheme: SamplingScheme, outerXi: number): PolarGrid {
  const { radial } = scheme
  const outerRadius = scheme.radiusAt(outerXi)
  const spokes = 4 * Math.ceil((scheme.ring(outerRadius).count + 1) / 4)
  const rings = Math.min(Math.floor(outerXi / radial.step) + (radial.width >> 1), radial.count >> 1) + 1
  return { rings, spokes, radial, azimuthal: scheme.ring(outerRadius, spokes) }
}

/** The nodes laid out for eqs. 6 and 11, at any φ and any ξ up to `outerXi`. Rings past the grid's last are zero. */
export function polarTable(grid: PolarGrid, samples: UniformSamples, outerXi: number): SampledTable {
  const { radial, azimuthal, spokes } = grid
  const firstRing = -(radial.width >> 1)
  const rows = Math.floor(outerXi / radial.step) + radial.width + 2
  const columns = spokes + azimuthal.width
  const cells = kernels().newTable(rows * columns)
  const half = radial.count >> 1
  for (let row = 0; row < rows; row++) {
    const ring = modulo(firstRing + row + half, radial.count) - half
    if (Math.abs(ring) >= grid.rings) continue
    // A radial line runs through the origin: −ξ at φ is ξ at φ + π.
    const [start, turn] = [Math.abs(ring) * spokes, ring < 0 ? spokes >> 1 : 0]
    copyNodes(samples, start + turn, cells, row * columns, spokes - turn)
    copyNodes(samples, start, cells, row * columns + spokes - turn, turn)
  }
  wrapRows(cells, spokes, columns)
  return { cells, columns, down: axisOf(radial, firstRing * radial.step, rows), across: axisOf(azimuthal, 0) }
}

function copyNodes({ vx, vy }: UniformSamples, from: number, cells: Quads, to: number, count: number): void {
  for (let node = from | 0, at = (4 * to) | 0, end = node + count; node < end; node++, at += 4) {
    cells[at] = vx.re[node]
    cells[at + 1] = vx.im[node]
    cells[at + 2] = vy.re[node]
    cells[at + 3] = vy.im[node]
  }
}

/** Optimal sampling interpolation from a grid to fixed points. */
export function resampler(
  grid: PolarGrid,
  xi: Float64Array,
  azimuth: Float64Array
): (samples: UniformSamples) => ReducedVoltages {
  const outerXi = largest(xi)
  return (samples) => reducedVoltages(...fromQuads(kernels().resample(polarTable(grid, samples, outerXi), xi, azimuth)))
}
