// The phase that is taken off the sources' field, and how fast what is left can change across a scan.
import { largest, smallest } from "@nearfar/numerics"
import type { SourceRings } from "./source-rings.ts"

/** Evanescent waves count until they have fallen by this many nepers across the gap to the nearest source. */
const NEAR_NEPERS = 9
/** Diffraction spreads a bandwidth B by about √(B/R) at a range R. Twice that keeps the error near −100 dB. */
const DIFFRACTION_MARGIN = 2
/** The worst source's error between levels, −86 dB. It may be looser than the tolerance, since most sources turn far less. */
const LEVEL_TOLERANCE = 5e-5

const lengthOf = (across: number, up: number): number => Math.sqrt(across * across + up * up)

/** γ, which the fields are reduced by. That of a disc serves for any body, and needs no elliptic integrals. */
export const discPhase = ({ wavenumber, body }: SourceRings, rho: number, z: number): number =>
  (wavenumber * (lengthOf(rho + body.radius, z) + lengthOf(rho - body.radius, z))) / 2

const cosineOf = (across: number, up: number): number => across / lengthOf(across, up)

/** The least ∂R/∂ρ over a ring. From far enough out it belongs to the ring's side, and not to its nearest point. */
function leastCosine(ringRho: number, rho: number, height: number): number {
  const reach = ringRho * ringRho + height * height
  return rho * ringRho > reach ? Math.sqrt(1 - reach / (rho * rho)) : cosineOf(rho - ringRho, height)
}

/** How fast the reduced field of any source can change along the radius, in radians a metre. */
export function bandwidthAt({ wavenumber, body, rings }: SourceRings, rho: number, z: number): number {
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

/**
 * From how far the reduced field of any source turns between the lowest and the highest sample, at any radius. Taking
 * `tilt` radians a metre of height off as well makes the most that it turns the same either way.
 */
export function levelsNeeded(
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
