import { type ScanLayout, azimuthsOf, heightsOf, radiiOf } from "@nearfar/geometry"
import {
  type LeastSquares,
  bandMatrix,
  bandedLeastSquares,
  griddingKernel,
  largest,
  smallest,
  tabulate
} from "@nearfar/numerics"
import type { SamplePositions } from "@nearfar/sampling"
import type { Target } from "./green.ts"
import { radialScale } from "./radial-scale.ts"
import { bandwidthAt, discPhase, levelsNeeded } from "./reduced-field.ts"
import type { SourceRings } from "./source-rings.ts"

/**
 * A basis for reduced fields in the (ρ, z) half-plane of a scan: gridding kernels on nodes in ρ, times Lagrange
 * polynomials on Chebyshev levels in z. Basis function (node, level) is row node·levels + level. The nodes are not
 * evenly spaced in ξ, whose bandwidth does not hold far out on a plane that is nearer than the antenna's radius.
 */
export interface MeridianLattice {
  readonly positions: Pick<SamplePositions, "radius" | "azimuth" | "phase">
  readonly nodes: number
  readonly levels: number
  /** A radius in cells from the axis. A sample's first node is within one of it. */
  readonly cellAt: (rho: number) => number
  /** Where to tabulate a field: every level of the first point, then of the second… */
  readonly targets: ReadonlyArray<Target>
  /** From a field at the points to its coefficients on the nodes. */
  readonly fit: LeastSquares
  /** The first node that a field which is zero before the given point needs. */
  readonly firstNode: (point: number) => number
  /** Each sample's `taps` weights, on consecutive rows from its `firstRows` on. */
  readonly taps: number
  readonly firstRows: Int32Array
  readonly weights: Float64Array
}

/** Harmonics are kept until they have fallen by this much, and interpolated to the tolerance. Both are about −110 dB. */
export const NEPERS = 13
export const TOLERANCE = 3e-6
/** The tables grow with this and the kernel shrinks: it has eight taps here, and seven at twice Nyquist's rate. */
const OVERSAMPLING = 1.5
/** Holds the nodes beyond the ends, which few points reach. It is well below the tolerance, so it changes no field. */
const END_DAMPING = 1e-7

export function meridianLattice(sources: SourceRings, layout: ScanLayout): MeridianLattice {
  const [radius, heights] = [radiiOf(layout), heightsOf(layout)]
  const [bottom, top] = [smallest(heights), largest(heights)]
  const kernel = griddingKernel(OVERSAMPLING, TOLERANCE)
  const guard = kernel.width >> 1
  const cellWidth = (rho: number): number =>
    Math.PI / (OVERSAMPLING * Math.max(bandwidthAt(sources, rho, bottom), bandwidthAt(sources, rho, top)))
  const outer = Math.max(largest(radius), cellWidth(0))
  const { cells, cellAt, radiusAt } = radialScale(cellWidth, outer, 2 * guard)
  // Nothing beyond the ends holds the fit, so the cells within half a kernel of them get extra points.
  const points = Array.from({ length: 3 * cells + 1 }, (_, third) => third / 3).filter(
    (point) => Number.isInteger(point) || Math.min(point, cells - point) < guard
  )
  const radii = points.map(radiusAt)
  const { levelCount, tilt } = levelsNeeded(sources, radii, bottom, top)
  const phaseAt = (rho: number, z: number): number => discPhase(sources, rho, z) + tilt * (z - bottom)
  const levels = tabulate(
    levelCount,
    (level) => (bottom + top) / 2 + ((top - bottom) / 2) * Math.cos((Math.PI * (level + 0.5)) / levelCount)
  )
  const nodes = cells + 2 * guard + 2
  const atPoints = bandMatrix(
    points.length,
    nodes,
    kernel.width,
    (point, weights, at) => kernel.taps(points[point], weights, at) + guard
  )
  const taps = kernel.width * levelCount
  const firstRows = new Int32Array(heights.length)
  const weights = new Float64Array(heights.length * taps)
  const phase = new Float64Array(heights.length)
  const along = new Float64Array(kernel.width)
  for (let i = 0; i < heights.length; i++) {
    phase[i] = phaseAt(radius[i], heights[i])
    firstRows[i] = (kernel.taps(cellAt(radius[i]), along, 0) + guard) * levelCount
    for (let level = 0; level < levelCount; level++) {
      const share = lagrange(levels, level, heights[i])
      for (let tap = 0; tap < kernel.width; tap++) weights[i * taps + tap * levelCount + level] = share * along[tap]
    }
  }
  return {
    positions: { radius, azimuth: azimuthsOf(layout), phase },
    nodes,
    levels: levelCount,
    cellAt,
    targets: radii.flatMap((rho) => Array.from(levels, (z) => ({ rho, z, phase: phaseAt(rho, z) }))),
    fit: bandedLeastSquares(atPoints, [], END_DAMPING),
    firstNode: (point) => Math.max(0, Math.floor(points[point]) - guard + 1),
    taps,
    firstRows,
    weights
  }
}

function lagrange(levels: Float64Array, level: number, z: number): number {
  let product = 1
  for (let other = 0; other < levels.length; other++) {
    if (other !== level) product *= (z - levels[other]) / (levels[level] - levels[other])
  }
  return product
}
