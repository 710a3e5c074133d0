import { type Scan, formatLength, toCartesian, wavelengthOf } from "@nearfar/geometry"
import { powerDb } from "@nearfar/numerics"
import { refusal } from "./check.ts"
import type { GainOptions } from "./options.ts"

/** The sample and channel at which the power was read. */
export interface PowerReading {
  readonly xMm: number
  readonly yMm: number
  readonly channel: "v1" | "v2"
}

/** In wavelengths. Even an edge that falls by 10 dB in a wavelength changes by only 0.5 dB over this. */
const FARTHEST_SAMPLE = 0.05

const indexOfLargest = (values: Float64Array): number =>
  values.reduce((best, value, i) => (value > values[best] ? i : best), 0)

/** The scan's own level in dB where the power was read, which ties the scan's unit to watts. */
export function readingAt(scan: Scan, place: GainOptions["probePowerAt"]): { levelDb: number; reading: PowerReading } {
  const { x, y } = toCartesian(scan.coordinates)
  const [first, second] = [scan.v1, scan.v2].map((channel) =>
    x.map((_, i) => (channel === undefined ? 0 : channel.re[i] ** 2 + channel.im[i] ** 2))
  )
  const stronger = first.map((power, i) => Math.max(power, second[i]))
  const distances = place && x.map((_, i) => Math.hypot(x[i] - place[0], y[i] - place[1]))
  const at = indexOfLargest(distances ? distances.map((distance) => -distance) : stronger)
  if (distances && !(distances[at] <= FARTHEST_SAMPLE * wavelengthOf(scan.frequency)))
    throw refusal(
      "probePowerAt",
      `must be a sample's place. The nearest is ${formatLength(x[at])},${formatLength(y[at])}`
    )
  if (stronger[at] === 0) throw refusal("probePowerAt", "is a sample at which the scan reads zero")
  return {
    levelDb: powerDb(stronger[at]),
    reading: { xMm: 1000 * x[at], yMm: 1000 * y[at], channel: first[at] >= second[at] ? "v1" : "v2" }
  }
}
