import { toDigits } from "@nearfar/numerics"
import { type Angle, type Frequency, type Length, deg, hertz, metres, rad, toDegrees } from "./units.ts"

/** Metres in each unit, by its lower-case name. */
export const LENGTH_UNITS: ReadonlyMap<string, number> = new Map([
  ["m", 1],
  ["cm", 1e-2],
  ["mm", 1e-3],
  ["um", 1e-6],
  ["µm", 1e-6],
  ["μm", 1e-6],
  ["in", 0.0254],
  ["inch", 0.0254],
  ["mil", 2.54e-5],
  ["ft", 0.3048]
])

/** Hertz in each unit, by its lower-case name. */
export const FREQUENCY_UNITS: ReadonlyMap<string, number> = new Map([
  ["hz", 1],
  ["khz", 1e3],
  ["mhz", 1e6],
  ["ghz", 1e9],
  ["thz", 1e12]
])

const ANGLE_UNITS: ReadonlyMap<string, number> = new Map([
  ["", deg(1)],
  ["deg", deg(1)],
  ["°", deg(1)],
  ["rad", 1]
])

function parseQuantity(text: string, units: ReadonlyMap<string, number>): number | undefined {
  const match = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*([a-zµμ°]*)$/.exec(text.trim().toLowerCase())
  const value = match === null ? NaN : Number(match[1]) * (units.get(match[2]) ?? NaN)
  return Number.isFinite(value) ? value : undefined
}

const branded =
  <Unit>(units: ReadonlyMap<string, number>, brand: (value: number) => Unit) =>
  (text: string): Unit | undefined => {
    const value = parseQuantity(text, units)
    return value === undefined ? undefined : brand(value)
  }

/** Reads "510mm" or "0.51 m". A bare number is undefined: a unit is never guessed. */
export const parseLength: (text: string) => Length | undefined = branded(LENGTH_UNITS, metres)
/** Reads "10GHz" or "2.4e9 Hz". A bare number is undefined. */
export const parseFrequency: (text: string) => Frequency | undefined = branded(FREQUENCY_UNITS, hertz)
/** Reads "60", "60deg" or "1 rad". A bare number is in degrees, like every angle on the command line. */
export const parseAngle: (text: string) => Angle | undefined = branded(ANGLE_UNITS, rad)

/** For messages; the result is also a valid flag value. */
export const formatLength = (length: number): string => `${toDigits(length * 1000, 4)}mm`
export const formatFrequency = (frequency: number): string =>
  frequency >= 1e9 ? `${toDigits(frequency / 1e9, 10)} GHz` : `${toDigits(frequency / 1e6, 10)} MHz`
export const formatAngle = (angle: number): string => `${toDegrees(angle).toFixed(1)}°`

/** As in "1 ring" and "87,829 samples". */
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? one : many}`

/** With no "-0.0", and a dash for a figure that does not exist. */
export const fixed = (value: number | null | undefined, decimals: number, unit = ""): string =>
  typeof value === "number" && Number.isFinite(value) ? value.toFixed(decimals).replace(/^-(?=[0.]+$)/, "") + unit : "-"

/** Frequencies within this share of each other are the same one, printed to different lengths. */
export const SAME_FREQUENCY = 1e-6

export const isSameFrequency = (first: number, second: number): boolean =>
  Math.abs(first - second) <= SAME_FREQUENCY * first

/** The flag for an option, without its dashes: `autRadius` is `aut-radius`. */
export const flagName = (option: string): string => option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)
