import { type Warning, nameSample } from "@nearfar/geometry"
import { largest, smallest } from "@nearfar/numerics"
import { isNumberLike } from "../input/numbers.ts"
import { parseStamp, pastMidnight } from "../input/times.ts"
import { quote } from "../problems.ts"
import { type Column, LOGGED } from "../table/column-names.ts"
import { channelLabelled } from "../table/rows.ts"
import { TIME_UNITS } from "../table/units.ts"
import { type UsedColumn, type Values, scaled } from "../table/values.ts"
import type { Samples } from "./recording.ts"

/** More than a range logs beside its voltages. It bounds the memory that a very wide table takes. */
const MOST_KEPT = 64

const mostly = (cells: ReadonlyArray<string>, test: (cell: string) => boolean): boolean =>
  cells.filter(test).length > cells.length / 2

const isStamp = (cell: string): boolean => !Number.isNaN(parseStamp(cell))

/**
 * The columns that are carried along with the samples: the time, the channel, and any other numbers. `cellsOf` gives the filled
 * cells of a column's first rows. None of them is needed for a pattern, so a bad cell in one refuses nothing.
 */
export function loggedColumns(
  columns: ReadonlyArray<Column>,
  cellsOf: (cell: number) => ReadonlyArray<string>
): Array<UsedColumn> {
  const logged: Array<UsedColumn> = []
  const has = (role: string): boolean => logged.some((column) => column.role === role)
  for (const [cell, column] of columns.entries()) {
    if (logged.length === MOST_KEPT) break
    const { name, role, unit } = column
    if (![undefined, LOGGED, "time", "date", "channel"].includes(role) || name.trim() === "") continue
    const cells = cellsOf(cell)
    const scale = TIME_UNITS.get(unit ?? "s")
    if (role === "channel") {
      const labelled = mostly(cells, (text) => channelLabelled(text) > 0)
      const form = labelled ? "label" : mostly(cells, isNumberLike) ? "loose" : undefined
      if (form !== undefined && !has(role)) logged.push({ name, role, unit: undefined, scale: 1, cell, form })
    } else if (mostly(cells, isStamp)) {
      const part = cells.some((text) => text.includes(":")) ? "time" : "date"
      if (role !== undefined && !has(part)) logged.push({ name, role: part, unit: "s", scale: 1, cell, form: "stamp" })
    } else if (mostly(cells, isNumberLike)) {
      const isTime = role === "time" && scale !== undefined && !has("time")
      const meaning = isTime ? { role: "time", unit, scale } : { role: LOGGED, unit: undefined, scale: 1 }
      logged.push({ name, ...meaning, cell, form: "loose" })
    }
  }
  return logged
}

/** Stamps before this many seconds are clocks without a date. */
const YEAR = 365 * 86_400

/** No scanner takes samples this many seconds apart. */
const SHORTEST_DWELL = 1e-3

/** Whether numbers with no unit are the dates of a spreadsheet or of MATLAB's `datenum`, from 1982 on, which count days. */
function countsDays(time: Float64Array): boolean {
  const isDate = (time[0] > 30_000 && time[0] < 80_000) || (time[0] > 724_000 && time[0] < 774_000)
  return isDate && largest(time) - smallest(time) < SHORTEST_DWELL * time.length
}

function timeOf(values: Values, column: UsedColumn): Float64Array {
  const [time, date] = [values.real("time")!, values.real("date")]
  if (column.unit === undefined && countsDays(time)) return scaled(time, TIME_UNITS.get("day")!)
  if (column.form !== "stamp" || time[0] > YEAR) return time
  return date?.every(Number.isFinite) ? time.map((clock, i) => clock + date[i]) : pastMidnight(time)
}

/** The time and the other columns of one frequency's rows. */
export function loggedValues(
  logged: ReadonlyArray<UsedColumn>,
  values: Values
): Pick<Samples, "time" | "columns" | "warnings"> {
  const kept = new Map<string, Float64Array>()
  for (const column of logged.filter(({ role }) => role === LOGGED)) {
    let name = column.name
    for (let copy = 2; kept.has(name); copy++) name = `${column.name}_${copy}`
    kept.set(name, values.asWritten(column))
  }
  const columns = kept.size > 0 ? Object.fromEntries(kept) : undefined
  const clock = logged.find(({ role }) => role === "time")
  if (clock === undefined) return { columns }
  const bad = values.asWritten(clock).findIndex(Number.isNaN)
  if (bad < 0) return { columns, time: timeOf(values, clock) }
  const found = `Column ${quote(clock.name)} holds no time at ${nameSample(values.lines, bad)}`
  const warning: Warning = { code: "time-unread", message: `${found}, so the rows' order is used in its place.` }
  return { columns, warnings: [warning] }
}
