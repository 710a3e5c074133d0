import { type Scan, radiansOf, toCartesian, wavelengthOf } from "@nearfar/geometry"
import { clamp, complexZeros, pairPower, sum, dot } from "@nearfar/numerics"
import { type Directions, type Spectrum, directionList } from "@nearfar/pattern"
import type { ErrorCause } from "@nearfar/transform"

// Noise that is independent from sample to sample gives a pattern of speckles, each about as wide as the beam. Its
// variance changes far more slowly: only as the antenna's shadow along a direction moves over the scan. So neighbouring
// speckles are as good as further instances, and a large antenna needs only one or two solves.

/** The independent values that each variance rests on. */
export const POOLED_VALUES = 16

/** How the values of a variance are gathered. */
export interface Pool {
  readonly draws: number
  /** The angle between independent values. */
  readonly speckle: number
  /** The side of the patch of directions that is averaged, in radians, near the z axis. */
  readonly side: number
  /** Speckles widen along θ as 1/cos θ, so the patch widens along φ to hold as many, until cos θ falls to this. */
  readonly leastCosine: number
}

/** A disc of radius a has one independent value in each λ²/πa² of the u-v plane. This is that area's side, in λ/a. */
const SPECKLE = 1 / Math.sqrt(Math.PI)
/** At the valid angle, a patch may cast a shadow on the scan that is as wide as this many radii of the antenna. */
const WIDEST_SHADOW = 1.5
/** The cosines of 70° and 55°. The second keeps the patch at the beam within half a radius, where variances peak. */
const COSINES = { least: 0.34, most: 0.57 }

/** The radius of an evenly lit disc whose power is as widely spread as the scan's. */
function litRadius({ coordinates, v1, v2 }: Scan): number {
  const { x, y } = toCartesian(coordinates)
  const none = complexZeros(x.length)
  const powers = pairPower(v1 ?? none, v2 ?? none)
  const total = sum(powers)
  const [middleX, middleY] = [dot(powers, x) / total, dot(powers, y) / total]
  let moment = 0
  for (let i = 0; i < x.length; i++) moment += powers[i] * ((x[i] - middleX) ** 2 + (y[i] - middleY) ** 2)
  return Math.sqrt((2 * moment) / total)
}

export function poolFor(scan: Scan, { sourceRadius, validAngle }: Spectrum, cause: ErrorCause): Pool {
  // Noise that goes with the reading comes from the lit part alone, and its speckles are the wider for it.
  const radius = cause === "floor" ? sourceRadius : Math.min(sourceRadius, litRadius(scan) || Infinity)
  const speckle = Math.min(1, (SPECKLE * wavelengthOf(scan.frequency)) / radius)
  const leastCosine = clamp(Math.cos(validAngle), COSINES.least, COSINES.most)
  const widest = Math.min(1, (WIDEST_SHADOW * radius) / scan.distance) * leastCosine ** 2
  const draws = Math.ceil(POOLED_VALUES / (1 + (widest / speckle) ** 2))
  return { draws, speckle, side: speckle * Math.sqrt(POOLED_VALUES / draws - 1), leastCosine }
}

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5))

/** The directions moved to one of a patch's independent places, which lie as a sunflower's seeds do. */
export function movedWithin({ speckle }: Pool, place: number, { theta, phi }: Directions): Directions {
  const [reach, heading] = [place && speckle * Math.sqrt((place + 0.5) / Math.PI), place * GOLDEN_ANGLE]
  const [cones, azimuths] = [theta.slice(), phi.slice()]
  for (let i = 0; i < theta.length; i++) {
    const outward = Math.sin(theta[i]) + Math.cos(theta[i]) * reach * Math.cos(heading - phi[i])
    const sideways = reach * Math.sin(heading - phi[i])
    cones[i] = Math.asin(Math.min(1, Math.hypot(outward, sideways)))
    azimuths[i] += Math.atan2(sideways, outward)
  }
  return directionList(radiansOf(cones), radiansOf(azimuths))
}
