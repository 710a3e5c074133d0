import { type Body, type ScanLayout, heightsOf, spheroid } from "@nearfar/geometry"
import {
  type LeastSquares,
  bandMatrix,
  bandedLeastSquares,
  griddingKernel,
  largest,
  smallest,
  tabulate
} from "@nearfar/numerics"
import { type SamplePositions, locateSamples, radiusAtXi } from "@nearfar/sampling"
import { type Target, effectiveWavenumber } from "./green.ts"
import type { SourceRings } from "./source-rings.ts"

/**
 * A basis for reduced fields in the (ξ, z) half-plane of a scan: gridding kernels on nodes in ξ, times Lagrange
 * polynomials on Chebyshev levels in z. Basis function (node, level) is row node·levels + level.
 */
export interface MeridianLattice {
  readonly positions: SamplePositions
  readonly nodes: number
  readonly levels: number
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
/** Twice Nyquist's rate is where a gridding kernel costs least: about one tap for each digit of accuracy. */
const OVERSAMPLING = 2
/** Holds the nodes beyond the ends, which few points reach. It is well below the tolerance, so it changes no field. */
const END_DAMPING = 1e-7
/** The worst source's error between levels, −86 dB. It may be looser than the tolerance, since most sources turn far less. */
const LEVEL_TOLERANCE = 5e-5
/** The cells at each end that get extra points, since nothing beyond the ends holds the fit there: half a kernel. */
const END_CELLS = 3

export function meridianLattice(sources: SourceRings, layout: ScanLayout): MeridianLattice {
  const { wavenumber } = sources
  // Only a smooth ξ will do here, so a spheroid gives the coordinates whatever the sources stand on.
  const frame = spheroid(sources.body.radius, sources.body.halfHeight)
  const positions = locateSamples(frame, layout)
  const heights = heightsOf(layout)
  const [bottom, top, outerXi] = [smallest(heights), largest(heights), largest(positions.xi)]
  const bandwidth =
    (effectiveWavenumber(wavenumber, bottom - frame.halfHeight, NEPERS / 2) * frame.perimeter) / (2 * Math.PI)
  // The spectrum of a field of bandwidth W dies away over a further stretch that grows as the cube root of W.
  const cells = Math.max(
    2 * END_CELLS,
    Math.ceil((outerXi * OVERSAMPLING * (bandwidth + 2 * Math.cbrt(bandwidth) + 3)) / Math.PI)
  )
  const step = outerXi / cells
  const kernel = griddingKernel(OVERSAMPLING, TOLERANCE)
  const guard = kernel.width >> 1
  const points = Array.from({ length: 3 * cells + 1 }, (_, third) => third / 3).filter(
    (point) => Number.isInteger(point) || Math.min(point, cells - point) < END_CELLS
  )
  const targetAt = (xi: number, z: number): Target => {
    const rho = radiusAtXi(frame, xi, z)
    return { rho, z, phase: wavenumber * frame.locate(rho, z).path }
  }
  const levelCount = levelsNeeded(
    sources.body,
    wavenumber,
    [0, 0.25, 0.5, 0.75, 1].map((share) => [bottom, top].map((z) => targetAt(share * outerXi, z)))
  )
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
  const along = new Float64Array(kernel.width)
  for (let i = 0; i < heights.length; i++) {
    firstRows[i] = (kernel.taps(positions.xi[i] / step, along, 0) + guard) * levelCount
    for (let level = 0; level < levelCount; level++) {
      const share = lagrange(levels, level, heights[i])
      for (let tap = 0; tap < kernel.width; tap++) weights[i * taps + tap * levelCount + level] = share * along[tap]
    }
  }
  return {
    positions,
    nodes,
    levels: levelCount,
    targets: points.flatMap((point) => Array.from(levels, (z) => targetAt(point * step, z))),
    fit: bandedLeastSquares(atPoints, [], END_DAMPING),
    firstNode: (point) => Math.max(0, Math.floor(points[point]) - 2),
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

/** From how far the reduced field of any source turns between the lowest and the highest sample, at equal ξ. */
function levelsNeeded(body: Body, wavenumber: number, columns: ReadonlyArray<ReadonlyArray<Target>>): number {
  const outline = [0, 0.5, 1].map((fraction) => body.outline(fraction))
  const sources = outline.flatMap(({ rho, z }) => [
    { rho, z },
    { rho: -rho, z },
    { rho, z: -z }
  ])
  const halfSwing = (pair: ReadonlyArray<Target>, source: (typeof sources)[number]): number => {
    const [low, high] = pair.map(({ rho, z }) => Math.hypot(rho - source.rho, z - source.z))
    // The phase turns, and the amplitude changes as fast as the 1/R³ of a near field.
    return Math.hypot(wavenumber * (high - low) - pair[1].phase + pair[0].phase, 3 * Math.log(high / low)) / 2
  }
  const swing = largest(columns.flatMap((pair) => sources.map((source) => halfSwing(pair, source))))
  let count = 1
  for (let error = swing; error > LEVEL_TOLERANCE; error *= swing / (2 * count)) count++
  return count
}
