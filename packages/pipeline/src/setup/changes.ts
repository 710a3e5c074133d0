import { type Coordinates, type ProbeFrame, type Scan, deg, metresOf, radiansOf } from "@nearfar/geometry"
import { type ComplexArray, conjugate, rotatePhase } from "@nearfar/numerics"

/** Another way to read a scan, counted from the way that it was read. */
export interface Change {
  readonly probeFrame?: ProbeFrame
  /** Channels, angles and axes whose sign turns. */
  readonly reverse?: ReadonlyArray<string>
  readonly swapChannels?: true
  readonly conjugate?: true
  /** The power to which every amplitude is raised. */
  readonly amplitudeExponent?: number
  /** Phases that were taken as degrees are radians. */
  readonly radians?: true
}

export const AS_READ: Change = {}

const negated = (values: Float64Array): Float64Array => values.map((value) => -value)

function changedCoordinates(coordinates: Coordinates, reverse: ReadonlyArray<string>): Coordinates {
  const signed = (name: string, values: Float64Array): Float64Array =>
    reverse.includes(name) ? negated(values) : values
  if (coordinates.kind === "cartesian") {
    return { ...coordinates, x: metresOf(signed("x", coordinates.x)), y: metresOf(signed("y", coordinates.y)) }
  }
  if (coordinates.kind === "polar") return { ...coordinates, phi: radiansOf(signed("phi", coordinates.phi)) }
  const { alpha, delta } = coordinates
  return { ...coordinates, alpha: radiansOf(signed("alpha", alpha)), delta: radiansOf(signed("delta", delta)) }
}

/** A channel's phases without the half turn that `--reverse` gave them. */
export function phasesOf({ reading }: Scan, name: "v1" | "v2", { re, im }: ComplexArray): Float64Array {
  const sign = reading?.reverse?.includes(name) ? -1 : 1
  return re.map((real, i) => Math.atan2(sign * im[i], sign * real))
}

function changedChannel(scan: Scan, name: "v1" | "v2", change: Change): ComplexArray | undefined {
  const source = change.swapChannels ? (name === "v1" ? "v2" : "v1") : name
  let values = scan[source]
  if (values === undefined) return undefined
  if (change.radians) {
    const missing = phasesOf(scan, source, values).map((phase) => phase / deg(1) - phase)
    values = rotatePhase(values, missing, 1)
  }
  const { re, im } = change.conjugate ? conjugate(values) : values
  const sign = change.reverse?.includes(name) ? -1 : 1
  const exponent = ((change.amplitudeExponent ?? 1) - 1) / 2
  const gains = re.map((real, i) => (real === 0 && im[i] === 0 ? 0 : sign * (real ** 2 + im[i] ** 2) ** exponent))
  return { re: re.map((part, i) => part * gains[i]), im: im.map((part, i) => part * gains[i]) }
}

export const changedScan = (scan: Scan, change: Change): Scan => ({
  ...scan,
  probeFrame: change.probeFrame ?? scan.probeFrame,
  coordinates: changedCoordinates(scan.coordinates, change.reverse ?? []),
  v1: changedChannel(scan, "v1", change),
  v2: changedChannel(scan, "v2", change)
})

/** The names that are in one list and not in the other: to reverse twice is not to reverse. */
export const toggled = (first: ReadonlyArray<string>, second: ReadonlyArray<string>): string[] =>
  [...first, ...second].filter((name) => first.includes(name) !== second.includes(name))
