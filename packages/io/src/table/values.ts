import { type ComplexArray, complexZeros } from "@nearfar/numerics"
import type { Block } from "../input/column-store.ts"
import { type Place, invalidFile, quote } from "../problems.ts"
import type { UnitOptions } from "../settings/options.ts"
import { type Column, UNUSED, hasRole } from "./column-names.ts"
import type { CellForm } from "./rows.ts"
import { type ScaledColumn, withScale } from "./units.ts"

/** A column that is read, and its place in the row. */
export interface UsedColumn extends ScaledColumn {
  readonly cell: number
  /** Whether a cell may be empty or infinite, which gives NaN. */
  readonly optional?: boolean | undefined
  /** How the cell is written, if not as a plain number. */
  readonly form?: CellForm | undefined
}

/** The values times a factor; the same array when that is 1. */
export const scaled = (values: Float64Array, factor: number): Float64Array => {
  if (factor === 1) return values
  const result = new Float64Array(values.length)
  for (let i = 0; i < values.length; i++) result[i] = values[i] * factor
  return result
}

/** Complex values from amplitudes, and phases in radians. */
export function fromPolar(amplitude: Float64Array, phase: Float64Array): ComplexArray {
  const values = complexZeros(phase.length)
  for (let i = 0; i < phase.length; i++) {
    values.re[i] = amplitude[i] * Math.cos(phase[i])
    values.im[i] = amplitude[i] * Math.sin(phase[i])
  }
  return values
}

/** Voltages from levels of 20 log₁₀. */
export const fromDecibels = (levels: Float64Array): Float64Array => levels.map((level) => 10 ** (level / 20))

/** The roles that give a channel's values; none when the table does not hold the channel. */
export function channelRoles(place: Place, columns: ReadonlyArray<Column>, channel: string): Array<string> {
  if (hasRole(columns, `${channel}_complex`)) return [`${channel}_complex`]
  const forms = [
    [`${channel}_re`, `${channel}_im`],
    [`${channel}_amplitude`, `${channel}_phase`]
  ]
  const whole = forms.find((form) => form.every((role) => columns.some((column) => column.role === role)))
  const half = columns.find((column) => forms.flat().includes(column.role ?? UNUSED))
  if (whole !== undefined || half === undefined) return whole ?? []
  const cause = `Column ${quote(half.name)} is half of a pair: real and imaginary parts, or amplitude and phase, are needed.`
  throw invalidFile(place, `${cause} If the other is there under another name, give --columns.`)
}

/** Finds the one column of each role, and its unit. */
export function useColumns(
  place: Place,
  columns: ReadonlyArray<Column>,
  roles: ReadonlyArray<string>,
  options: UnitOptions
): Array<UsedColumn> {
  return roles.flatMap((role): Array<UsedColumn> => {
    const cell = columns.findIndex((column) => column.role === role)
    if (cell < 0) return []
    const twin = columns.find((column, i) => i > cell && column.role === role)
    if (twin !== undefined) {
      const cause = `Columns ${quote(columns[cell].name)} and ${quote(twin.name)} mean the same.`
      throw invalidFile(place, `${cause} Tell them apart with --columns, or give --wide if each is one frequency.`)
    }
    const column = { ...withScale(place, { ...columns[cell], role }, options), cell }
    if (!role.endsWith("_complex")) return [column]
    return [
      { ...column, role: role.replace("_complex", "_re"), form: "complex" },
      { ...column, role: role.replace("_complex", "_im"), form: "imaginary" }
    ]
  })
}

/** Arrays that came from no text have no lines. */
type Rows = Pick<Block, "columns"> & Partial<Block>

/** The rows of one frequency, by role, in metres, radians and volts. */
export class Values {
  readonly lines: Uint32Array | undefined
  readonly #path: string
  readonly #used: ReadonlyArray<ScaledColumn>
  readonly #block: Rows

  constructor(path: string, used: ReadonlyArray<ScaledColumn>, block: Rows) {
    this.lines = block.lines
    this.#path = path
    this.#used = used
    this.#block = block
  }

  real(role: string): Float64Array | undefined {
    const at = this.#used.findIndex((column) => column.role === role)
    if (at < 0) return undefined
    const values = this.#block.columns[at]
    const { unit, scale } = this.#used[at]
    return scaled(unit?.startsWith("db") ? fromDecibels(values) : values, scale)
  }

  /** One of the columns that were read, with no unit applied. */
  asWritten(column: ScaledColumn): Float64Array {
    return this.#block.columns[this.#used.indexOf(column)]
  }

  complex(channel: string): ComplexArray | undefined {
    const [re, im] = [this.real(`${channel}_re`), this.real(`${channel}_im`)]
    if (re !== undefined && im !== undefined) return { re, im }
    const [amplitude, phase] = [this.real(`${channel}_amplitude`), this.real(`${channel}_phase`)]
    if (amplitude === undefined || phase === undefined) return undefined
    const negative = amplitude.findIndex((value) => value < 0)
    if (negative < 0) return fromPolar(amplitude, phase)
    const place = { path: this.#path, line: this.lines?.[negative] }
    throw invalidFile(place, "A linear amplitude is negative. If it is in decibels, give --amplitude-unit db.")
  }
}
