import type { ComplexArray } from "@nearfar/numerics"
import { toCartesian } from "./coordinates.ts"
import type { AntennaSize, Scan } from "./scan.ts"
import type { Frequency, Length, Lengths } from "./units.ts"

/** Everything about a scan but its voltages: what a plan is made from. */
export interface ScanLayout {
  readonly frequency: Frequency
  readonly distance: Length
  readonly x: Lengths
  readonly y: Lengths
  /** Each sample's true height; left out when all lie in the plane. */
  readonly z?: Lengths | undefined
  readonly antenna?: AntennaSize | undefined
  /** With no `antenna`: its size is to be found from the voltages. */
  readonly sizeFromData?: boolean | undefined
  /** Half the probe's aperture. To the voltage, the antenna looks that much wider. */
  readonly probeRadius?: number | undefined
  /** Each sample's line in its file, for messages. */
  readonly lines?: Uint32Array | undefined
}

/** The voltages of a probe held along x and along y. Each obeys the scalar wave equation in the probe's position. */
export interface FixedVoltages {
  readonly _tag: "FixedVoltages"
  readonly vx: ComplexArray
  readonly vy: ComplexArray
  /** Each reading's line in its file, for messages: a plan may have been made from another file. */
  readonly lines?: Uint32Array | undefined
}

/** Pairs the voltages along x and along y, as a transform takes them. */
export const fixedVoltages = (vx: ComplexArray, vy: ComplexArray): FixedVoltages => ({ _tag: "FixedVoltages", vx, vy })

/** A scan's positions in Cartesian form, with the settings that a plan depends on. */
export function layoutOf(scan: Scan): ScanLayout {
  const { x, y } = toCartesian(scan.coordinates)
  const { frequency, distance, antenna, sizeFromData, lines } = scan
  const planar = scan.z?.every((height) => Math.abs(height - distance) <= 1e-12 * distance) ?? true
  return { frequency, distance, x, y, z: planar ? undefined : scan.z, antenna, sizeFromData, lines }
}

/** Each sample's height above the origin, whether or not the scan states them one by one. */
export const heightsOf = (layout: ScanLayout): Float64Array =>
  layout.z ?? new Float64Array(layout.x.length).fill(layout.distance)
