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

const COORDINATE_NAMES: Readonly<Record<string, ReadonlyArray<string>>> = {
  cartesian: ["x", "y"],
  polar: ["rho", "phi"],
  bipolar: ["alpha", "delta"]
}
const FRAMES: ReadonlyArray<unknown> = ["fixed", "polar", "arm"]

const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null

/** A typed array of numbers, or a plain one. Holes, text and null would silently become NaN or 0. */
function isNumbers(value: unknown): boolean {
  if (Array.isArray(value)) return value.findIndex((each) => typeof each !== "number") < 0
  const holdsBigInts = value instanceof BigInt64Array || value instanceof BigUint64Array
  return ArrayBuffer.isView(value) && !(value instanceof DataView) && !holdsBigInts
}

const arrayFault = (name: string, value: unknown): string | undefined =>
  isNumbers(value) ? undefined : `The scan's ${name} must be an array of numbers.`

function coordinatesFault(coordinates: unknown): string | undefined {
  const kind = isRecord(coordinates) ? coordinates.kind : undefined
  if (!isRecord(coordinates) || typeof kind !== "string" || !Object.hasOwn(COORDINATE_NAMES, kind)) {
    return 'The scan\'s coordinates must be { kind: "cartesian", x, y }, { kind: "polar", rho, phi } or { kind: "bipolar", alpha, delta, armLength }.'
  }
  return COORDINATE_NAMES[kind].map((name) => arrayFault(`coordinates.${name}`, coordinates[name])).find(Boolean)
}

const channelFault = (name: string, values: unknown): string | undefined =>
  values === undefined || (isRecord(values) && isNumbers(values.re) && isNumbers(values.im))
    ? undefined
    : `The scan's ${name} must be { re, im }, two arrays of numbers.`

function columnsFault(columns: unknown): string | undefined {
  if (columns === undefined) return undefined
  if (!isRecord(columns) || Array.isArray(columns)) return "The scan's columns must be arrays of numbers, by name."
  return Object.entries(columns)
    .map(([name, values]) => arrayFault(`column "${name}"`, values))
    .find(Boolean)
}

/** What is wrong with the types of `makeScan`'s argument, which a caller in plain JavaScript can get wrong. */
export function argumentFault(input: unknown): string | undefined {
  if (!isRecord(input)) return "A scan is made from { frequency, distance, coordinates, v1, v2 }."
  const { antenna, probeFrame, probe, warnings } = input
  const lists = ["z", "time", "lines", "channel"].filter((name) => input[name] !== undefined)
  const rules: ReadonlyArray<readonly [holds: boolean, message: string]> = [
    [probeFrame === undefined || FRAMES.includes(probeFrame), 'The probe frame must be "fixed", "polar" or "arm".'],
    [
      antenna === undefined || (isRecord(antenna) && antenna.radius !== undefined),
      "The scan's antenna must be { radius }, or { radius, halfHeight }."
    ],
    [probe === undefined || typeof probe === "string", 'The scan\'s probe must be text, such as "ideal".'],
    [
      warnings === undefined || (Array.isArray(warnings) && warnings.every(isRecord)),
      "The scan's warnings must be an array of { code, message }."
    ]
  ]
  return [
    coordinatesFault(input.coordinates),
    channelFault("v1", input.v1),
    channelFault("v2", input.v2),
    ...lists.map((name) => arrayFault(name, input[name])),
    columnsFault(input.columns),
    rules.find(([holds]) => !holds)?.[1]
  ].find(Boolean)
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
