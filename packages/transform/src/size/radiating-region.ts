import { type ScanLayout, wavelengthOf } from "@nearfar/geometry"
import { largest, median, nextPowerOfTwo, quadPowers, smallest, sum } from "@nearfar/numerics"
import type { Spectrum } from "@nearfar/pattern"
import { apertureField } from "../aperture-field.ts"

/** The part of the antenna's plane that radiates, in metres. */
export interface RadiatingRegion {
  /** The middle of its extent in x and in y. */
  readonly x: number
  readonly y: number
  /** The radius that holds it, about its own middle and about the z axis. */
  readonly ownRadius: number
  readonly radius: number
  /** The share of its power that lies farther than this from the z axis. */
  readonly shareBeyond: (radius: number) => number
}

/** Below the rim of any usual taper, which is at −10 to −22 dB, and above the ghosts of a scan's edge. */
const LEAST_LEVEL = 10 ** (-27 / 10)
/** A cell of noise passes this many times the median power once in 10⁹. */
const ABOVE_NOISE = 30
/** A region is never cut closer to its peak than this, however much of the plane it fills. */
const HIGHEST_LEVEL = 10 ** (-12 / 10)
/** A larger table passes 130 MB. It spans 1,000 λ, more than twice the radius that the source fit takes. */
const LONGEST_SIDE = 2048

/** Projects a spectrum back to the antenna's plane, and finds what stands out there under the scan, or within `reach` of the z axis. */
export function radiatingRegion(
  spectrum: Spectrum,
  layout: ScanLayout,
  reach: number = Infinity
): RadiatingRegion | undefined {
  const wavelength = wavelengthOf(layout.frequency)
  const [xRange, yRange] = [layout.x, layout.y].map((values) => [
    Math.max(-reach, smallest(values)),
    Math.min(reach, largest(values))
  ])
  const centre = [(xRange[0] + xRange[1]) / 2, (yRange[0] + yRange[1]) / 2] as const
  const halfWidths = [(xRange[1] - xRange[0]) / 2, (yRange[1] - yRange[0]) / 2]
  // A wavelength each side keeps the blur of one edge from wrapping round to the other.
  const span = 2 * (Math.max(...halfWidths) + wavelength)
  // Cells of at most λ/2 hold every wave; 128 of them place a small antenna's rim more finely.
  const side = Math.min(LONGEST_SIDE, nextPowerOfTwo(Math.max(128, (2 * span) / wavelength)))
  const step = Math.min(span / side, wavelength / 2)
  const powers = quadPowers(apertureField(spectrum, centre, side, step))
  const peak = largest(powers)
  if (!(peak > 0 && peak < Infinity)) return undefined

  const level = Math.min(HIGHEST_LEVEL * peak, Math.max(LEAST_LEVEL * peak, ABOVE_NOISE * median(powers)))
  const offsetOf = (index: number): number => step * (index < side / 2 ? index : index - side)
  const [xs, ys, bright]: number[][] = [[], [], []]
  powers.forEach((power, cell) => {
    if (power < level) return
    bright.push(power)
    xs.push(centre[0] + offsetOf(cell % side))
    ys.push(centre[1] + offsetOf(Math.floor(cell / side)))
  })
  const [x, y] = [xs, ys].map((values) => (smallest(values) + largest(values)) / 2)
  const radiusAbout = (atX: number, atY: number): number =>
    largest(xs.map((value, i) => Math.hypot(value - atX, ys[i] - atY))) + step / 2
  const shareBeyond = (radius: number): number =>
    sum(bright.filter((_, i) => Math.hypot(xs[i], ys[i]) > radius)) / sum(bright)
  return { x, y, ownRadius: radiusAbout(x, y), radius: radiusAbout(0, 0), shareBeyond }
}
