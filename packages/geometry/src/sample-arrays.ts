import type { ComplexArray } from "@nearfar/numerics"
import type { Coordinates } from "./coordinates.ts"
import { type Lengths, metresOf, radiansOf } from "./units.ts"

/** The parts of a scan that have a value for each sample. */
interface SampleArrays {
  readonly coordinates: Coordinates
  readonly z?: Lengths | undefined
  readonly v1?: ComplexArray | undefined
  readonly v2?: ComplexArray | undefined
  readonly time?: Float64Array | undefined
  readonly columns?: Readonly<Record<string, Float64Array>> | undefined
  readonly lines?: Uint32Array | undefined
  readonly channel?: Uint8Array | undefined
}

/** The same coordinates with `change` applied to both of their arrays. */
export function mapCoordinates(
  coordinates: Coordinates,
  change: (values: Float64Array, axis: number) => Float64Array
): Coordinates {
  if (coordinates.kind === "cartesian") {
    return { ...coordinates, x: metresOf(change(coordinates.x, 0)), y: metresOf(change(coordinates.y, 1)) }
  }
  return coordinates.kind === "polar"
    ? { ...coordinates, rho: metresOf(change(coordinates.rho, 0)), phi: radiansOf(change(coordinates.phi, 1)) }
    : { ...coordinates, alpha: radiansOf(change(coordinates.alpha, 0)), delta: radiansOf(change(coordinates.delta, 1)) }
}

/** The scan with `change` applied to each of its per-sample arrays of floats. */
export function mapSampleArrays<S extends SampleArrays>(scan: S, change: (values: Float64Array) => Float64Array): S {
  const { z, v1, v2, time, columns } = scan
  const complex = ({ re, im }: ComplexArray): ComplexArray => ({ re: change(re), im: change(im) })
  return {
    ...scan,
    coordinates: mapCoordinates(scan.coordinates, change),
    ...(z && { z: metresOf(change(z)) }),
    ...(v1 && { v1: complex(v1) }),
    ...(v2 && { v2: complex(v2) }),
    ...(time && { time: change(time) }),
    ...(columns && { columns: Object.fromEntries(Object.entries(columns).map(([name, all]) => [name, change(all)])) })
  }
}

/** The input with plain arrays copied into typed ones. Those that are typed already are shared. */
export function withTypedArrays<S extends SampleArrays>(input: S): S {
  const { lines, channel } = input
  return {
    ...mapSampleArrays(input, metresOf),
    ...(lines && { lines: lines instanceof Uint32Array ? lines : Uint32Array.from(lines) }),
    ...(channel && { channel: channel instanceof Uint8Array ? channel : Uint8Array.from(channel) })
  }
}
