import { FREQUENCY_UNITS, LENGTH_UNITS, deg } from "@nearfar/geometry"
import { type Place, invalidFile, invalidSetting, missingSetting, quote } from "../problems.ts"
import type { UnitOptions } from "../settings/options.ts"
import type { Column } from "./column-names.ts"

interface Dimension {
  readonly option: keyof UnitOptions
  readonly flag: string
  readonly choices: string
  readonly scales: ReadonlyMap<string, number>
}

const ANGLES = new Map([
  ["deg", deg(1)],
  ["rad", 1]
])
const LINEAR = new Map([
  ["linear", 1],
  ["kv", 1e3],
  ["mv", 1e-3],
  ["uv", 1e-6],
  ["nv", 1e-9],
  ["pv", 1e-12]
])

/** Seconds in each unit. */
export const TIME_UNITS: ReadonlyMap<string, number> = new Map([
  ["s", 1],
  ["ms", 1e-3],
  ["us", 1e-6],
  ["ns", 1e-9],
  ["min", 60],
  ["h", 3600],
  ["day", 86_400]
])

const LENGTH: Dimension = {
  option: "lengthUnit",
  flag: "length-unit",
  choices: "mm, cm, m or in",
  scales: LENGTH_UNITS
}
const ANGLE: Dimension = { option: "angleUnit", flag: "angle-unit", choices: "deg or rad", scales: ANGLES }
const PHASE: Dimension = { ...ANGLE, option: "phaseUnit", flag: "phase-unit" }
const FREQUENCY: Dimension = {
  option: "frequencyUnit",
  flag: "frequency-unit",
  choices: "Hz, MHz or GHz",
  scales: FREQUENCY_UNITS
}
const AMPLITUDE: Dimension = {
  option: "amplitudeUnit",
  flag: "amplitude-unit",
  choices: "db or linear",
  scales: new Map([...LINEAR, ["db", 1], ["dbmv", 1e-3], ["dbuv", 1e-6]])
}

function dimensionOf(role: string): Dimension | undefined {
  if (/^(x|y|z|rho)$/.test(role)) return LENGTH
  if (/^(phi|theta|alpha|delta)$/.test(role)) return ANGLE
  if (role === "frequency") return FREQUENCY
  return role.endsWith("_phase") ? PHASE : role.endsWith("_amplitude") ? AMPLITUDE : undefined
}

/** A column that is read, with the factor that takes it to metres, radians, hertz or volts. */
export interface ScaledColumn extends Column {
  readonly role: string
  readonly scale: number
}

/** Settles a column's unit from its name or a flag. A unit is never guessed. */
export function withScale(
  place: Place,
  column: Column & { readonly role: string },
  options: UnitOptions
): ScaledColumn {
  const dimension = dimensionOf(column.role)
  const name = quote(column.name)
  if (dimension === undefined) {
    const scale = LINEAR.get(column.unit ?? "linear")
    if (scale !== undefined) return { ...column, scale }
    throw invalidFile(place, `Column ${name} cannot be in ${column.unit}. Say what it holds with --columns.`)
  }
  const { flag, choices, scales } = dimension
  const given = options[dimension.option]?.toLowerCase()
  const stated = scales.get(column.unit ?? "")
  if (stated !== undefined && given !== undefined && scales.get(given) !== stated) {
    const cause = `Column ${name} is in ${column.unit}, but --${flag} says ${given}.`
    throw invalidSetting(place, flag, `${cause} Leave the flag out, or rename the column with --columns.`)
  }
  const unit = stated === undefined ? given : column.unit
  const scale = scales.get(unit ?? "")
  if (scale !== undefined) return { ...column, unit, scale }
  const fault = column.unit === undefined ? "has no unit" : "has a unit that is not known"
  throw missingSetting(place, flag, `${name} ${fault}. Give --${flag} ${choices}.`)
}

/** The factor for a quantity that a format leaves without a unit. */
export const scaleOf = (place: Place, role: string, name: string, options: UnitOptions): number =>
  withScale(place, { name, role, unit: undefined }, options).scale
