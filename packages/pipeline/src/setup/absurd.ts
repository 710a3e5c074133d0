import {
  InvalidScan,
  TooLarge,
  layoutOf,
  type Scan,
  formatFrequency,
  formatLength,
  sampleCount,
  toCartesian,
  wavelengthOf
} from "@nearfar/geometry"
import { findRegularGrid } from "@nearfar/sampling"
import { LARGEST_RADIUS } from "@nearfar/transform"
import { angleUnitFault } from "./angle-unit.ts"
import { roughWidthOf } from "./patches.ts"

/*
 * A slip of unit is a factor of 1000 or more. Each limit lies well beyond any real range, and within that factor of
 * an ordinary one.
 */
/** In wavelengths. A narrower scan cannot tell any two directions apart. */
const LEAST_WIDTH = 0.25
/** In wavelengths, on average. Such samples would alias everything beyond a third of a degree. */
const WIDEST_SPACING = 100
/** In widths of the scan. */
const FARTHEST = 100
const LARGEST_ANTENNA = 10
/** So few samples are refused for what they are. */
const FEWEST_SAMPLES = 9

const figure = (value: number): string => String(Number(value.toPrecision(2)))

function faultOf(scan: Scan, width: number): string | undefined {
  const wavelength = wavelengthOf(scan.frequency)
  const [at, wide] = [`At ${formatFrequency(scan.frequency)}`, `a scan ${formatLength(width)} wide`]
  const units = "Check --frequency, and the unit of the positions (--length-unit)."
  if (width < LEAST_WIDTH * wavelength) {
    return `${at}, ${wide} spans only ${figure(width / wavelength)} λ, which can give no pattern. ${units}`
  }
  const spacing = width / Math.sqrt(sampleCount(scan)) / wavelength
  // The transforms refuse such a grid themselves, and give its very step.
  if (spacing > WIDEST_SPACING && findRegularGrid(layoutOf(scan)) === undefined) {
    return `${at}, the samples of ${wide} are about ${figure(spacing)} λ apart, where half a wavelength is usual. ${units}`
  }
  if (scan.distance > FARTHEST * width) {
    return `A distance of ${formatLength(scan.distance)} is absurd for ${wide}. Check the unit of --distance.`
  }
  if (scan.antenna !== undefined && scan.antenna.radius > LARGEST_ANTENNA * width) {
    return `An antenna ${formatLength(scan.antenna.radius)} in radius is absurd for ${wide}. Check the unit of --aut-radius.`
  }
  return undefined
}

/** Refuses a unit of angle, a frequency or a size that no scan of these positions could have. */
export function absurdSetUp(scan: Scan): InvalidScan | TooLarge | undefined {
  if (sampleCount(scan) < FEWEST_SAMPLES) return undefined
  const width = roughWidthOf(toCartesian(scan.coordinates))
  const message = angleUnitFault(scan.coordinates) ?? (width > 0 ? faultOf(scan, width) : undefined)
  if (message === undefined) return undefined
  const size = Math.round((scan.antenna?.radius ?? 0) / wavelengthOf(scan.frequency))
  // Past the source fit's limit the refusal is a `TooLarge`, as the fit's own would be.
  return size > LARGEST_RADIUS ? new TooLarge({ size, limit: LARGEST_RADIUS, message }) : new InvalidScan({ message })
}
