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
