import { type ScanLayout, radiansOf, wavelengthOf } from "@nearfar/geometry"
import { type ComplexArray, TWO_PI, clamp, modulo, pick, smallest, tabulate } from "@nearfar/numerics"
import { type Directions, type Spectrum, type SpectrumValues, directionList } from "@nearfar/pattern"
import type { ScanExtent } from "@nearfar/sampling"

/** Four to each side of the scan's 32-sided outline, so that a square's corners are followed. */
const AZIMUTHS = 128
/** How far past the last ray a fit can still see, in sin θ, times the antenna's radius in wavelengths: a fifth of a lobe. */
const DIFFRACTION = 0.1

/** Gives the spectrum to show, from the fit's own and from that of a cautious fit, which is made only if needed. */
export type Horizon = (fitted: Spectrum, cautious?: () => Spectrum, handover?: "gradual" | "abrupt") => Spectrum

/** At even steps round the azimuth: up to which θ all rays, the centre's ray and any ray meet the scan. */
interface RayLimits {
  readonly allRays: Float64Array
  readonly centreRay: Float64Array
  readonly lastRay: Float64Array
  /** The least of `allRays`. */
  readonly earliest: number
}

/** 1 up to `start`, and 0 from `end` on. */
const fallOver = (start: number, end: number, at: number): number =>
  at <= start ? 1 : 0.5 + 0.5 * Math.cos(Math.PI * clamp((at - start) / (end - start), 0, 1))

/**
 * Beyond the valid angle a fit extrapolates, and probe compensation would magnify its guesses into false lobes. So from
 * there to where the ray from the antenna's centre leaves the scan, it hands over to a more strongly damped fit; and
 * that fades to zero where no ray from the antenna meets the scan. Inside the valid angle nothing is changed.
 */
export function horizonOf(layout: ScanLayout, extent: ScanExtent, radius: number): Horizon {
  const reach = tabulate(AZIMUTHS + 1, (i) => extent.reachAlong((TWO_PI * i) / AZIMUTHS))
  const blur = (DIFFRACTION * wavelengthOf(layout.frequency)) / radius
  const raysFrom = (margin: number): Float64Array => reach.map((edge) => Math.atan((edge + margin) / layout.distance))
  const allRays = raysFrom(-radius).map((angle) => Math.max(angle, extent.validAngle))
  const lastRay = raysFrom(radius).map((angle) => Math.asin(Math.min(1, Math.sin(angle) + blur)))
  const limits = { allRays, centreRay: raysFrom(0), lastRay, earliest: smallest(allRays) }

  return (fitted, makeCautious, handover) => {
    let cautious: Spectrum | undefined
    return {
      ...fitted,
      at(directions) {
        const values = fitted.at(directions)
        const beyond = indicesBeyond(directions.theta, limits.earliest)
        if (beyond.length === 0) return values
        const [theta, phi] = [directions.theta, directions.phi].map((angles) => radiansOf(pick(angles, beyond)))
        const other = makeCautious && (cautious ??= makeCautious()).at(directionList(theta, phi))
        handOver(values, other, directions, beyond, limits, handover === "abrupt")
        return values
      }
    }
  }
}

function indicesBeyond(theta: Float64Array, limit: number): number[] {
  const beyond: number[] = []
  for (let i = 0; i < theta.length; i++) if (Math.abs(theta[i]) > limit) beyond.push(i)
  return beyond
}

/** Blends the cautious values, one for each index in `beyond`, into the fitted ones, in place. */
function handOver(
  fitted: SpectrumValues,
  cautious: SpectrumValues | undefined,
  directions: Directions,
  beyond: ReadonlyArray<number>,
  limits: RayLimits,
  abrupt: boolean
): void {
  const other = cautious ?? fitted
  for (let place = 0; place < beyond.length; place++) {
    const i = beyond[place]
    const from = cautious === undefined ? i : place
    const theta = Math.abs(directions.theta[i])
    const position = modulo(directions.phi[i] / TWO_PI + (directions.theta[i] < 0 ? 0.5 : 0), 1) * AZIMUTHS
    const centre = angleAt(limits.centreRay, position)
    const trust = abrupt ? 0 : fallOver(angleAt(limits.allRays, position), centre, theta)
    const last = angleAt(limits.lastRay, position)
    const fade = theta <= centre ? 1 : (fallOver(centre, last, theta) * Math.cos(theta)) / Math.cos(centre)
    blend(fitted.sx, i, fade * trust, other.sx, from, fade * (1 - trust))
    blend(fitted.sy, i, fade * trust, other.sy, from, fade * (1 - trust))
  }
}

function angleAt(angles: Float64Array, position: number): number {
  const below = Math.min(AZIMUTHS - 1, Math.floor(position))
  return angles[below] + (position - below) * (angles[below + 1] - angles[below])
}

function blend(
  target: ComplexArray,
  index: number,
  weight: number,
  other: ComplexArray,
  from: number,
  otherWeight: number
): void {
  target.re[index] = weight * target.re[index] + otherWeight * other.re[from]
  target.im[index] = weight * target.im[index] + otherWeight * other.im[from]
}
