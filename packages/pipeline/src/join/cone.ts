import { radiansOf, wavelengthOf } from "@nearfar/geometry"
import { TWO_PI, clamp, modulo, tabulate } from "@nearfar/numerics"
import { type Directions, type Pattern, directionList, unitVector } from "@nearfar/pattern"

export type Extent = Pick<Pattern, "frequency" | "sourceRadius" | "validAngle">

/** Directions spread evenly over a cone about the z axis, on rings of equal θ, at which scans are compared. */
export interface Cone {
  readonly directions: Directions
  /** The distance in angle over which a pattern changes from a null to a peak, λ/2a. */
  readonly lobe: number
  /** A map of powers, averaged over about a lobe either way, at any directions. Past the cone it keeps its rim's values. */
  readonly smoothed: (map: Float64Array) => (directions: Directions) => Float64Array
}

/** Samples for each λ/2a. One is Nyquist's rate, and half as many again come within about 1 dB of every peak. */
const OVERSAMPLING = 1.5
/** A small antenna's pattern would otherwise have too few rings for the bands of θ. */
const WIDEST_STEP = (2 * Math.PI) / 180
/** The smoothing takes the centre and the corners of a hexagon. */
const NEIGHBOURS = 6

export function coneOf({ frequency, sourceRadius, validAngle: reach }: Extent): Cone {
  const lobe = Math.min(wavelengthOf(frequency) / (2 * sourceRadius), Math.PI / 8)
  const last = Math.max(1, Math.ceil(reach / Math.min(WIDEST_STEP, lobe / OVERSAMPLING)))
  const step = Math.max(reach, 1e-6) / last
  const counts = tabulate(last + 1, (ring) => Math.max(1, Math.ceil((TWO_PI * Math.sin(ring * step)) / step)))
  const starts = [0]
  counts.forEach((count, ring) => starts.push(starts[ring] + count))
  const [theta, phi] = [new Float64Array(starts[last + 1]), new Float64Array(starts[last + 1])]
  counts.forEach((count, ring) => {
    theta.fill(ring * step, starts[ring], starts[ring + 1])
    for (let m = 0; m < count; m++) phi[starts[ring] + m] = (TWO_PI * m) / count
  })

  function onRing(map: Float64Array, ring: number, azimuth: number): number {
    const place = modulo(azimuth / TWO_PI, 1) * counts[ring]
    const [before, share] = [Math.floor(place), place % 1]
    const valueOf = (m: number): number => map[starts[ring] + (m % counts[ring])]
    return (1 - share) * valueOf(before) + share * valueOf(before + 1)
  }
  function valueAt(map: Float64Array, u: number, v: number): number {
    const place = clamp(Math.asin(Math.min(1, Math.hypot(u, v))) / step, 0, last)
    const [inner, azimuth] = [Math.min(last - 1, Math.floor(place)), Math.atan2(v, u)]
    return (inner + 1 - place) * onRing(map, inner, azimuth) + (place - inner) * onRing(map, inner + 1, azimuth)
  }
  const offsets = Array.from({ length: NEIGHBOURS }, (_, m) => unitVector(Math.PI / 2, (TWO_PI * m) / NEIGHBOURS))
  return {
    directions: directionList(radiansOf(theta), radiansOf(phi)),
    lobe,
    smoothed: (map) => (wanted) =>
      tabulate(wanted.theta.length, (i) => {
        const [u, v] = unitVector(wanted.theta[i], wanted.phi[i])
        let total = valueAt(map, u, v)
        for (const [x, y] of offsets) total += valueAt(map, u + lobe * x, v + lobe * y)
        return total / (NEIGHBOURS + 1)
      })
  }
}
