import { type Scan, type Warning, formatLength, wavelengthOf } from "@nearfar/geometry"
import type { RadiatingRegion } from "@nearfar/transform"

/** A back-projection places a small antenna to about this many wavelengths. */
const LEAST_OFFSET = 0.75
/** An offset below this share of the antenna's own radius costs little of the valid angle. */
const LEAST_SHARE = 0.25

/** To a twentieth of a wavelength or better, with no figures that the data cannot bear. */
function rounded(length: number, wavelength: number): number {
  const unit = 10 ** Math.floor(Math.log10(wavelength / 20))
  return unit * Math.round(length / unit) + 0
}

/** The value of `--scan-origin`, which is in the file's own x and y: before any is reversed or taken off. */
function originInFile({ reading = {} }: Scan, offsets: ReadonlyArray<number>): string {
  const inFile = (offset: number, axis: number): number =>
    (reading.scanOrigin?.[axis] ?? 0) + (reading.reverse?.includes("xy"[axis]) ? -offset : offset)
  return offsets.map((offset, axis) => `${Number((1000 * inFile(offset, axis)).toPrecision(6))}mm`).join(",")
}

/** Says where the antenna is, when that is well off the z axis. */
export function offCentreWarning(scan: Scan, { x, y, ownRadius }: RadiatingRegion): Warning | undefined {
  const wavelength = wavelengthOf(scan.frequency)
  if (!(Math.hypot(x, y) > Math.max(LEAST_OFFSET * wavelength, LEAST_SHARE * ownRadius))) return undefined
  const offsets = [x, y].map((length) => rounded(length, wavelength))
  const place = `The antenna is off the scan's z axis: it radiates from about x = ${formatLength(offsets[0])}, y = ${formatLength(offsets[1])}, and is about ${formatLength(rounded(ownRadius, wavelength))} in radius.`
  if (scan.coordinates.kind !== "cartesian") {
    const message = `${place} The stated radius is measured from the turntable's axis, so centring the antenna on it would widen the valid angle.`
    return { code: "off-centre", message }
  }
  const origin = originInFile(scan, offsets)
  const message = `${place} The valid angle and the far field's phase are referred to the axis, so give --scan-origin ${origin}.`
  return { code: "off-centre", message, remedy: { "scan-origin": origin } }
}
