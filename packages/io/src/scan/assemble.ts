import {
  type Coordinates,
  type Length,
  type ScanInput,
  type Warning,
  formatLength,
  metres,
  metresOf,
  pickFaults,
  radiansOf
} from "@nearfar/geometry"
import { type ComplexArray, conjugate, largest, smallest, sum } from "@nearfar/numerics"
import { type Place, invalidFile, invalidSetting, missingSetting } from "../problems.ts"
import type { ReadOptions, Reversible } from "../settings/options.ts"
import { scaled } from "../table/values.ts"
import { withChannelsSwapped } from "./receiver.ts"
import { POSITION_ROLES, type Samples } from "./recording.ts"

/** Whether values differ by no more than a file's rounding. */
export const isConstant = (values: Float64Array): boolean =>
  largest(values) - smallest(values) <= 1e-9 + 1e-7 * Math.abs(values[0])

/** The file's settings under the options. */
export const mergeSettings = (stated: ReadOptions | undefined, options: ReadOptions): ReadOptions => ({
  ...stated,
  ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined))
})

/** An option wins; then the one height of all samples; then the header; then the mean height. */
export function distanceOf({ z }: Samples, stated: ReadOptions | undefined, options: ReadOptions): Length | undefined {
  const level = z !== undefined && isConstant(z)
  const height = z === undefined ? 0 : level ? z[0] : sum(z) / z.length
  const fromHeights = height > 1e-9 ? metres(height) : undefined
  return options.distance ?? (level ? (fromHeights ?? stated?.distance) : (stated?.distance ?? fromHeights))
}

function coordinatesOf(place: Place, samples: Samples, settings: ReadOptions): Coordinates {
  const { kind } = samples
  const roles: ReadonlyArray<string> = POSITION_ROLES[kind]
  const stray = settings.reverse?.find((name) => !roles.includes(name) && samples[name as "v1" | "v2"] === undefined)
  if (stray !== undefined)
    throw invalidSetting(place, "reverse", `--reverse names ${stray}, which this scan does not have.`)
  const origin = settings.scanOrigin
  if (origin !== undefined && kind !== "cartesian") {
    throw invalidSetting(place, "scan-origin", "--scan-origin is for positions given as x and y.")
  }
  const [first, second] = [samples.first, samples.second].map((values, axis) => {
    const centred = origin === undefined ? values : values.map((value) => value - origin[axis])
    return settings.reverse?.includes(roles[axis] as Reversible) ? scaled(centred, -1) : centred
  })
  if (kind === "cartesian") return { kind, x: metresOf(first), y: metresOf(second) }
  if (kind === "polar") return { kind, rho: metresOf(first), phi: radiansOf(second) }
  if (settings.armLength === undefined) {
    throw missingSetting(place, "arm-length", "Bi-polar angles need the length of the arm. Give --arm-length.")
  }
  return { kind, alpha: radiansOf(first), delta: radiansOf(second), armLength: settings.armLength }
}

function channelOf(samples: Samples, name: "v1" | "v2", settings: ReadOptions): ComplexArray | undefined {
  const values = samples[name]
  if (values === undefined) return undefined
  const signed = settings.reverse?.includes(name) ? { re: scaled(values.re, -1), im: scaled(values.im, -1) } : values
  return settings.timeConvention === "-jwt" ? conjugate(signed) : signed
}

/** A solver's Ez in the product's time convention. */
export const normalComponentOf = ({ ez }: Samples, settings: ReadOptions): ComplexArray | undefined =>
  ez && settings.timeConvention === "-jwt" ? conjugate(ez) : ez

/** The heights, when they differ. They must be heights above the origin, not errors about the plane. */
function heightsOf(place: Place, { z, lines }: Samples): Float64Array | undefined {
  if (z === undefined || isConstant(z)) return undefined
  const low = z.findIndex((height) => height <= 0)
  if (low < 0) return z
  const cause = `z is ${formatLength(z[low])}, but it must be the sample's height above the antenna's centre.`
  throw invalidFile(
    { path: place.path, line: lines?.[low] },
    `${cause} To leave the column out, skip it with --columns.`
  )
}

/** Applies the settings to a file's samples. */
export function assemble(
  place: Place,
  asRead: Samples,
  stated: ReadOptions | undefined,
  options: ReadOptions
): Omit<ScanInput, "frequency"> & { readonly warnings: ReadonlyArray<Warning> } {
  const settings = mergeSettings(stated, options)
  const samples = settings.swapChannels ? withChannelsSwapped(asRead) : asRead
  const z = heightsOf(place, samples)
  const distance = distanceOf(samples, stated, options)
  if (distance === undefined) {
    const found = samples.z === undefined ? "is not stated" : `cannot be the file's z of ${formatLength(samples.z[0])}`
    throw missingSetting(
      place,
      "distance",
      `The distance from the antenna's centre to the scan plane ${found}. Give --distance.`
    )
  }
  const warnings: Array<Warning> = [...(samples.warnings ?? [])]
  if (settings.distance !== undefined && Math.abs(settings.distance - distance) > 1e-6 * distance) {
    const found = `The header's distance is ${formatLength(settings.distance)}, but every sample has z = ${formatLength(distance)}, which is used.`
    warnings.push({ code: "distance-differs", message: `${found} Give --distance to choose.` })
  }
  const { autRadius, autHalfHeight: halfHeight, probe, probeFrame, armLength } = settings
  const radius = autRadius === "auto" ? undefined : autRadius
  // A flag that asks for the size to be found sets aside the whole size in the header.
  const unused = options.autRadius === "auto" ? options.autHalfHeight : halfHeight
  if (radius === undefined && unused !== undefined) {
    warnings.push({
      code: "half-height-unused",
      message: "The antenna's half-height is not used without its radius. Give --aut-radius as a length."
    })
  }
  const { reverse, timeConvention, swapChannels, amplitudeExponent, phaseFactor, phaseUnit, scanOrigin } = settings
  const faults = pickFaults(settings)
  const reading = { reverse, timeConvention, swapChannels, amplitudeExponent, phaseFactor, phaseUnit, scanOrigin }
  return {
    distance,
    coordinates: coordinatesOf(place, samples, settings),
    z: z && metresOf(z),
    v1: channelOf(samples, "v1", settings),
    v2: channelOf(samples, "v2", settings),
    probeFrame,
    armLength,
    antenna: radius === undefined ? undefined : { radius, halfHeight },
    ...(autRadius === "auto" && { sizeFromData: true }),
    ...(faults && { faults }),
    ...(samples.channel && { channel: samples.channel }),
    ...(Object.values(reading).some((value) => value !== undefined) && { reading }),
    ...(samples.time && { time: samples.time }),
    ...(samples.columns && { columns: samples.columns }),
    probe,
    source: place.path,
    lines: samples.lines,
    warnings
  }
}
