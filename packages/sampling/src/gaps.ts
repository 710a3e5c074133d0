import { type Warning, formatAngle, formatLength, nameSample } from "@nearfar/geometry"
import { TWO_PI, largest, modulo, pick } from "@nearfar/numerics"
import * as Data from "effect/Data"
import type { SamplePositions } from "./positions.ts"
import { type Ring, findRings } from "./rings.ts"
import type { SamplingScheme } from "./scheme.ts"

/** Part of the scan holds too few samples for an antenna of this size. */
export class SamplingGap extends Data.TaggedError("SamplingGap")<{
  /** How far from the centre, in metres. */
  readonly radius: number
  /** How many more samples, or rings, would fill it. */
  readonly missing: number
  readonly message: string
}> {}

/**
 * How far a stretch may fall short, in samples at the band's own rate. The paper's position errors and one lost
 * sample reach 1.5; past that the missing values are guessed rather than recovered.
 */
const LARGEST_SHORTFALL = 1.6
const REMEDY = "Measure them, or check --aut-radius and --frequency."

/** For a scan that has this gap at the usual excess bandwidth, and none at χ′ = 1. */
export function thinSamplingWarning({ radius }: SamplingGap): Warning {
  const message = `Around ρ = ${formatLength(radius)} the samples are only just enough for an antenna of this size, with none of the usual margin. The field's finest detail is aliased, which the error bars cannot show. Check --aut-radius, or plan with the default --excess-bandwidth and --oversampling.`
  return { code: "thin-sampling", message }
}

interface Stretch {
  readonly from: number
  readonly to: number
  readonly shortfall: number
}

/** The stretch of rising positions that is most short of one sample every `step`. */
function leanestStretch(sorted: Float64Array, step: number): Stretch {
  let worst: Stretch = { from: 0, to: 0, shortfall: 0 }
  let from = 0
  for (let to = 1; to < sorted.length; to++) {
    const shortfall = (sorted[to] - sorted[from]) / step - (to - from)
    if (shortfall <= 0) from = to
    else if (shortfall > worst.shortfall) worst = { from, to, shortfall }
  }
  return worst
}

/** Repeated readings of one position fill no gap. They are taken out in place. */
function distinct(sorted: Float64Array, step: number): Float64Array {
  let count = 1
  for (let i = 1; i < sorted.length; i++) if (sorted[i] - sorted[count - 1] > 0.01 * step) sorted[count++] = sorted[i]
  return sorted.subarray(0, count)
}

function twiceRound(angles: Float64Array): Float64Array {
  const both = new Float64Array(2 * angles.length)
  for (let i = 0; i < angles.length; i++) both[angles.length + i] = (both[i] = angles[i]) + TWO_PI
  return both
}

function gapOnRing(
  scheme: SamplingScheme,
  positions: SamplePositions,
  ring: Ring,
  allowed: number
): SamplingGap | undefined {
  const lattice = scheme.ring(ring.radius)
  const needed = 2 * lattice.bandOrder + 1
  const angles = distinct(pick(positions.azimuth, ring.samples).sort(), lattice.step)
  const { from, to, shortfall } = leanestStretch(twiceRound(angles), TWO_PI / needed)
  if (shortfall <= allowed && ring.samples.length >= needed) return undefined
  const place = `The ring at ρ = ${formatLength(ring.radius)} (${nameSample(positions.lines, ring.samples[0])})`
  const widest = largest(angles.map((angle, i) => modulo(angles[(i + 1) % angles.length] - angle, TWO_PI)))
  if (angles.length < needed && widest < (3 * TWO_PI) / angles.length) {
    const message = `${place} has ${angles.length} distinct samples, and this antenna needs at least ${needed} there (${lattice.count} planned). ${REMEDY}`
    return new SamplingGap({ radius: ring.radius, missing: needed - angles.length, message })
  }
  const gap =
    to - from < angles.length
      ? { from, to }
      : leanestStretch(twiceRound(angles).subarray(0, angles.length + 1), TWO_PI / angles.length)
  const [start, end] = [gap.from, gap.to].map((index) => modulo(angles[index % angles.length], TWO_PI))
  const missing = Math.max(1, Math.ceil(modulo(end - start, TWO_PI) / lattice.step - (gap.to - gap.from)))
  const message = `${place} has a gap from φ = ${formatAngle(start)} to ${formatAngle(end)} that needs ${missing} more samples. ${REMEDY}`
  return new SamplingGap({ radius: ring.radius, missing, message })
}

function gapBetweenRings(scheme: SamplingScheme, rings: ReadonlyArray<Ring>, allowed: number): SamplingGap | undefined {
  const diameter = new Float64Array([
    ...rings
      .filter(({ xi }) => xi > 0)
      .map(({ xi }) => -xi)
      .reverse(),
    ...rings.map(({ xi }) => xi)
  ])
  const { from, to, shortfall } = leanestStretch(diameter, TWO_PI / (2 * scheme.radial.bandOrder + 1))
  if (shortfall <= allowed && diameter.length > 1) return undefined
  const [near, far] = [diameter[from], diameter[to]].map(Math.abs).sort((a, b) => a - b)
  const crossesCentre = diameter[from] * diameter[to] < 0
  const [inner, outer] = [crossesCentre ? 0 : scheme.radiusAt(near), scheme.radiusAt(far)]
  const short = (diameter[to] - diameter[from]) / scheme.radial.step - (to - from)
  const missing = Math.max(1, Math.ceil(crossesCentre ? short / 2 : short))
  const message = `The rings from ρ = ${formatLength(inner)} to ${formatLength(outer)} are too far apart for this antenna: it needs ${missing} more there, of up to ${scheme.ring(outer).count} samples each. ${REMEDY}`
  return new SamplingGap({ radius: outer, missing, message })
}

/** The first place where a scan on rings is too sparse for the antenna. */
export function findRingGap(
  scheme: SamplingScheme,
  positions: SamplePositions,
  rings: ReadonlyArray<Ring>,
  allowed: number = LARGEST_SHORTFALL
): SamplingGap | undefined {
  for (const ring of rings) {
    const gap = ring.xi > 0 ? gapOnRing(scheme, positions, ring, allowed) : undefined
    if (gap !== undefined) return gap
  }
  return gapBetweenRings(scheme, rings, allowed)
}

/** With no margin there is none to fill a hole from, so this allows for a scanner's position errors and no lost sample. */
const THIN_SHORTFALL = 0.5

/** Whether rings that are too sparse for the usual band still hold all of that of `lean`, a scheme with χ′ = 1. */
export function isEvenlyThin(lean: SamplingScheme, positions: SamplePositions): boolean {
  const rings = findRings(lean, positions)
  return rings !== undefined && findRingGap(lean, positions, rings, THIN_SHORTFALL) === undefined
}

/** The side of a patch that must not be empty, in Nyquist steps. */
const PATCH_SIDE = 2.4

/** The first place within `coveredRadius` where samples at any positions are too sparse for the antenna. */
export function findScatterGap(
  scheme: SamplingScheme,
  positions: SamplePositions,
  coveredRadius: number
): SamplingGap | undefined {
  // Half patches, so that a hole is seen wherever it lies.
  const depth = (PATCH_SIDE * Math.PI) / (2 * (scheme.bandwidth + 1))
  const bands: number[][] = Array.from({ length: Math.floor(scheme.xiAt(coveredRadius) / depth) }, () => [])
  positions.xi.forEach((xi, i) => bands[Math.floor(xi / depth)]?.push(positions.azimuth[i]))
  for (let band = 0; band + 1 < bands.length; band++) {
    const radius = scheme.radiusAt((band + 1) * depth)
    const aroundRing = 2 * scheme.wavenumber * scheme.body.ringReach(radius, scheme.distance)
    const angles = new Float64Array([...bands[band], ...bands[band + 1]]).sort()
    const place = `Around ρ = ${formatLength(radius)} the scan`
    const needed = Math.floor(PATCH_SIDE * aroundRing)
    if (angles.length < 0.85 * needed || angles.length === 0) {
      const message = `${place} has ${angles.length} samples where this antenna needs at least ${needed}. ${REMEDY}`
      return new SamplingGap({ radius, missing: needed - angles.length, message })
    }
    for (let i = 0; i < angles.length; i++) {
      const end = i + 1 < angles.length ? angles[i + 1] : angles[0] + TWO_PI
      const steps = ((end - angles[i]) * aroundRing) / TWO_PI
      if (steps <= PATCH_SIDE) continue
      const missing = Math.ceil(steps * PATCH_SIDE)
      const message = `${place} has a hole from φ = ${formatAngle(modulo(angles[i], TWO_PI))} to ${formatAngle(modulo(end, TWO_PI))} that needs about ${missing} samples. ${REMEDY}`
      return new SamplingGap({ radius, missing, message })
    }
  }
  return undefined
}
