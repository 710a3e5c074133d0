import type { Mark } from "../input/lines.ts"
import { isNumberLike } from "../input/numbers.ts"
import { LIMITS } from "../limits.ts"
import { type Place, invalidSetting, quote } from "../problems.ts"
import { type Separator, isComment, isNumeric, splitCells, splitNames } from "./cells.ts"
import { type Column, asComplex, hasRole, isCoordinate, isValue, understandName, unitNamed } from "./column-names.ts"

/** A line's text, and where it stands. */
export interface NumberedLine extends Mark {
  readonly text: string
}

/** The pairs of roles that can give a row's position. With none, the rows hold values alone. */
export type PositionRoles = ReadonlyArray<readonly [string, string]>

/** How many lines above the first row a header may stand. */
export const HEADER_REACH = 50

const hasPosition = (columns: ReadonlyArray<Column>, pairs: PositionRoles): boolean =>
  pairs.length === 0
    ? columns.some((column) => isValue(column) || asComplex(column) !== undefined)
    : pairs.some((pair) => pair.every((role) => hasRole(columns, role)))

const NO_UNIT = /^[-–—]{0,3}$/

/** The cells of a row such as "mm, mm, dB, deg" under the names. */
function unitsRow(text: string, separator: Separator): Array<string> | undefined {
  const cells = splitNames(text, separator).map((cell) => cell.replace(/^[([]|[)\]]$/g, ""))
  const filled = cells.filter((cell) => !NO_UNIT.test(cell))
  const units = filled.filter(
    (cell) => understandName(`v [${cell}]`).role !== undefined || unitNamed(cell.toLowerCase())
  )
  return units.length >= Math.min(2, filled.length) && !filled.some(isNumeric) ? cells : undefined
}

function withUnit(name: string, unit: string): Column {
  const column = understandName(name)
  const repeats = column.unit !== undefined && column.unit === unitNamed(unit.toLowerCase())
  return repeats || NO_UNIT.test(unit) ? column : understandName(`${name} [${unit}]`)
}

interface Heading {
  readonly header: NumberedLine | undefined
  readonly columns: ReadonlyArray<Column>
  /** How many of the lines seen stand above the rows. */
  readonly length: number
}

/** Looks upwards from a row for the line that names its columns. Lines in between count as rows, so none is lost. */
export function namedHeading(
  seen: ReadonlyArray<NumberedLine>,
  separator: Separator,
  pairs: PositionRoles
): Heading | undefined {
  for (let at = seen.length - 1; at >= Math.max(0, seen.length - HEADER_REACH); at--) {
    const { text } = seen[at]
    for (const between of new Set<Separator>([separator, "space", "comma"])) {
      // The start of a line shows whether it can be a header: a remark such as "X: 45.4 Y: 12" is none.
      const start = splitNames(text.slice(0, 200), between)
      if (start.length < Math.min(2, pairs.length) || isNumberLike(start[1] ?? "") || /\bx ?[:=] ?[+-]?\d/i.test(text))
        continue
      if (pairs.length === 0 && isNumeric(start[0] ?? "")) continue
      if (splitCells(text.slice(0, 2000), between).slice(0, 8).filter(isNumberLike).length > 5) continue
      const names = splitNames(text, between).slice(0, LIMITS.columns)
      const units = at + 1 < seen.length ? unitsRow(seen[at + 1].text, between) : undefined
      const columns = names.map((name, i) => withUnit(name, units?.[i] ?? ""))
      if (hasPosition(columns, pairs)) return { header: seen[at], columns, length: at + (units ? 2 : 1) }
    }
  }
  return undefined
}

/** With `--columns`, the rows start at the first line that has numbers in most of the columns named. */
export function isFirstRow(cells: ReadonlyArray<string>, columns: ReadonlyArray<Column>): boolean {
  const named = columns.flatMap((column, i) =>
    isValue(column) || isCoordinate(column) ? [{ column, cell: cells[i] ?? "" }] : []
  )
  const numbers = named.filter(({ cell }) => isNumeric(cell))
  const placed = numbers.some(({ column }) => isCoordinate(column)) || !columns.some(isCoordinate)
  // In a title such as "q1: 0.1 q2: -0.2", each number follows its label.
  const labelled = cells.filter((cell, i) => /^\p{L}.*[:=]$/u.test(cell) && isNumeric(cells[i + 1] ?? "")).length >= 2
  return numbers.length > named.length / 2 && placed && !labelled
}

/** The columns that `--columns` names: in order, or each as NAME=NUMBER. */
export function givenColumns(place: Place, list: ReadonlyArray<string>, pairs: PositionRoles): Array<Column> {
  const columns: Array<Column | undefined> = []
  for (const [i, item] of list.entries()) {
    const [, name = item, number = String(i + 1)] = /^(.*)=\s*([1-9]\d{0,4})$/.exec(item) ?? []
    const named = understandName(name.trim())
    const column = named.role === undefined ? (asComplex(named) ?? named) : named
    if (column.role === undefined || columns[Number(number) - 1] !== undefined) {
      const cause = `${quote(item)} in --columns is not understood, or takes a place twice.`
      throw invalidSetting(place, "columns", `${cause} Use names such as x_mm, v1_re, v1_db, v1_deg and skip.`)
    }
    columns[Number(number) - 1] = column
  }
  const filled = Array.from(columns, (column) => column ?? understandName("skip"))
  if (hasPosition(filled, pairs)) return filled
  if (pairs.length === 0) throw invalidSetting(place, "columns", "--columns must name the values, as in v1_db,v1_deg.")
  const choices = pairs.map((pair) => pair.join(" and ")).join(", or ")
  throw invalidSetting(
    place,
    "columns",
    `--columns must name the positions: ${choices}.${pairs.some(([first]) => first === "x") ? " Or give their grid with --scan-x and --scan-y." : ""}`
  )
}

/** A line just above the first whole row that has a number for a position is a damaged row, not a title. */
export function givenHeading(
  seen: ReadonlyArray<NumberedLine>,
  columns: Array<Column>,
  separator: Separator,
  width: number
): Heading {
  const isDamagedRow = ({ text }: NumberedLine): boolean => {
    const cells = splitCells(text, separator)
    const positions = columns.flatMap((column, i) => (isCoordinate(column) ? [cells[i] ?? ""] : []))
    return (
      !isComment(text) &&
      positions.length > 0 &&
      (positions.every(isNumberLike) || (cells.length === width && positions.some(isNumberLike)))
    )
  }
  const length = seen.findLastIndex((line) => !isDamagedRow(line)) + 1
  return { header: seen[length - 1], columns, length }
}
