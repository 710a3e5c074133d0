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
/** Evanescent waves count until they have fallen by this many nepers across the gap to the nearest source. */
const NEAR_NEPERS = 9
/** Diffraction spreads a bandwidth B by about √(B/R) at a range R. Twice that keeps the error near −100 dB. */
const DIFFRACTION_MARGIN = 2
/** Holds the nodes beyond the ends, which few points reach. It is well below the tolerance, so it changes no field. */
const END_DAMPING = 1e-7
/** The worst source's error between levels, −86 dB. It may be looser than the tolerance, since most sources turn far less. */
const LEVEL_TOLERANCE = 5e-5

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

const lengthOf = (across: number, up: number): number => Math.sqrt(across * across + up * up)

/** γ, which the fields are reduced by. That of a disc serves for any body, and needs no elliptic integrals. */
const discPhase = ({ wavenumber, body }: SourceRings, rho: number, z: number): number =>
  (wavenumber * (lengthOf(rho + body.radius, z) + lengthOf(rho - body.radius, z))) / 2

const cosineOf = (across: number, up: number): number => across / lengthOf(across, up)

/** The least ∂R/∂ρ over a ring. From far enough out it belongs to the ring's side, and not to its nearest point. */
function leastCosine(ringRho: number, rho: number, height: number): number {
  const reach = ringRho * ringRho + height * height
  return rho * ringRho > reach ? Math.sqrt(1 - reach / (rho * rho)) : cosineOf(rho - ringRho, height)
}

/** How fast the reduced field of any source can change along the radius, in radians a metre. */
function bandwidthAt({ wavenumber, body, rings }: SourceRings, rho: number, z: number): number {
  const removed = (cosineOf(rho + body.radius, z) + cosineOf(rho - body.radius, z)) / 2
  let spread = 0
  let gap = Infinity
  for (const ring of rings) {
    const least = Math.min(leastCosine(ring.rho, rho, z - ring.z), leastCosine(ring.rho, rho, z + ring.z))
    spread = Math.max(spread, cosineOf(rho + ring.rho, z - ring.z) - removed, removed - least)
    gap = Math.min(gap, lengthOf(rho - ring.rho, z - ring.z))
  }
  const ofRays = wavenumber * spread
  return lengthOf(ofRays, NEAR_NEPERS / gap) + DIFFRACTION_MARGIN * Math.sqrt(ofRays / lengthOf(rho, z))
}

function lagrange(levels: Float64Array, level: number, z: number): number {
  let product = 1
  for (let other = 0; other < levels.length; other++) {
    if (other !== level) product *= (z - levels[other]) / (levels[level] - levels[other])
  }
  return product
}

/**
 * From how far the reduced field of any source turns between the lowest and the highest sample, at any radius. Taking
 * `tilt` radians a metre of height off as well makes the most that it turns the same either way.
 */
function levelsNeeded(
  sources: SourceRings,
  radii: ReadonlyArray<number>,
  bottom: number,
  top: number
): { levelCount: number; tilt: number } {
  if (top === bottom) return { levelCount: 1, tilt: 0 }
  const outline = [0, 0.25, 0.5, 0.75, 1].map((fraction) => sources.body.outline(fraction))
  const points = outline.flatMap(({ rho, z }) => [
    { rho, z },
    { rho: -rho, z },
    { rho: -rho, z: -z }
  ])
  const changes = radii.flatMap((rho) => {
    const removed = discPhase(sources, rho, top) - discPhase(sources, rho, bottom)
    return points.map((source) => {
      const [low, high] = [bottom, top].map((z) => lengthOf(rho - source.rho, z - source.z))
      // The amplitude changes too, as fast as the 1/R³ of a near field.
      return { turn: sources.wavenumber * (high - low) - removed, nepers: 3 * Math.log(high / low) }
    })
  })
  const turns = changes.map(({ turn }) => turn)
  const middle = (smallest(turns) + largest(turns)) / 2
  const swing = largest(changes.map(({ turn, nepers }) => lengthOf(turn - middle, nepers))) / 2
  let levelCount = 1
  for (let error = swing; error > LEVEL_TOLERANCE; error *= swing / (2 * levelCount)) levelCount++
  return { levelCount, tilt: middle / (top - bottom) }
}
