import { type ArrayLayout, MOST_ELEMENTS } from "@nearfar/array"
import { type Warning, deg } from "@nearfar/geometry"
import { amplitudeOfDb } from "@nearfar/numerics"
import type { InputFile } from "../input/input-file.ts"
import { type DecimalMark, isNumberLike } from "../input/numbers.ts"
import { type Place, checkSize, invalidFile, quote } from "../problems.ts"
import { isBlank, isComment, splitCells, wholeRecord } from "../table/cells.ts"
import { type Table, locateTable } from "../table/locate.ts"
import { RowParser } from "../table/rows.ts"
import { withScale } from "../table/units.ts"
import { type LayoutColumn, type LayoutColumns, layoutColumns } from "./columns.ts"
import { layoutWarnings } from "./warnings.ts"

/** What a layout's file may leave unsaid. */
export interface LayoutOptions {
  /** For positions whose columns name no unit: "mm", "cm", "m" or "in". */
  readonly lengthUnit?: string | undefined
  readonly decimal?: DecimalMark | undefined
  /** Such as "shift_jis", for names that are in neither Unicode nor Windows-1252. */
  readonly encoding?: string | undefined
  /** The worksheet of an .xlsx file. */
  readonly sheet?: string | undefined
}

export interface LayoutFile extends ArrayLayout {
  readonly warnings: ReadonlyArray<Warning>
}

type Values = (column: LayoutColumn) => Float64Array

/** A remark that has an element's place in it. It may be an element whose name starts with a mark, such as #12. */
function holdsPlace(line: string, { separator }: Table, [x, y]: ReadonlyArray<LayoutColumn>): boolean {
  const cells = splitCells(line, separator)
  return [x, y].every(({ cell }) => isNumberLike(cells[cell] ?? ""))
}

const SUMMING_UP = /^(?:grand |sub)?(?:total|sum|mean|average)s?:?$/i

interface Rows {
  readonly values: Values
  readonly cells: ReadonlyArray<ReadonlyArray<string>>
  /** The lines that were taken as remarks, though they might be elements. */
  readonly skipped: ReadonlyArray<number>
}

function readRows(table: Table, numeric: ReadonlyArray<LayoutColumn>, options: LayoutOptions): Rows {
  const { file, columns, separator, decimal, start } = table
  const wanted = columns.map(({ name }, cell) => (numeric.some((column) => column.cell === cell) ? name : undefined))
  const parser = new RowParser({ separator, decimal, decimalStated: options.decimal !== undefined, wanted })
  const [rows, cells, skipped]: [Float64Array[], string[][], number[]] = [[], [], []]
  const lines = file.lines(start)
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    const text = wholeRecord(line, lines)
    if (isBlank(text)) continue
    if (isComment(text)) {
      if (!holdsPlace(text, table, numeric)) continue
      // Only a name is put in quotes.
      if (!text.trimStart().startsWith('"')) {
        skipped.push(lines.line)
        continue
      }
    }
    const row = splitCells(text, separator)
    if (SUMMING_UP.test(row[0])) throw invalidFile(lines, `The row ${quote(row[0])} is no element. Remove it.`)
    checkSize(lines, rows.length + 1, MOST_ELEMENTS, "or more elements")
    parser.parse(text, lines)
    rows.push(parser.values.slice(0, wanted.length))
    cells.push(row)
  }
  return { values: ({ cell }) => Float64Array.from(rows, (row) => row[cell]), cells, skipped }
}

/** A unit is never guessed. */
function unitOf(place: Place, { name, unit }: LayoutColumn, units: ReadonlyArray<string>): string {
  if (unit !== undefined && units.includes(unit)) return unit
  const choices = units.map((each) => `_${each}`).join(" or ")
  throw invalidFile(place, `Column ${quote(name)} has no unit that fits it. End its name with ${choices}.`)
}

const radiansIn = (place: Place, column: LayoutColumn, values: Values): Float64Array =>
  values(column).map((value) => (unitOf(place, column, ["deg", "rad"]) === "deg" ? deg(value) : value))

function weightsIn(place: Place, { find }: LayoutColumns, values: Values): ArrayLayout["weights"] {
  const [re, im, amplitude, attenuation, phase] = ["v_re", "v_im", "v_amplitude", "attenuation", "v_phase"].map(find)
  if (re && im) return { re: values(re), im: values(im) }
  const lone = re ?? im
  if (lone)
    throw invalidFile(
      place,
      `Column ${quote(lone.name)} is only one part of the weights. Give weight_re and weight_im.`
    )
  const some = amplitude ?? attenuation ?? phase
  if (some === undefined) return undefined
  const inDb = amplitude && unitOf(place, amplitude, ["db", "linear"]) === "db"
  const [levels, losses] = [
    amplitude && values(amplitude),
    attenuation && unitOf(place, attenuation, ["db"]) ? values(attenuation) : undefined
  ]
  const sizes = values(some).map(
    (_, n) => (levels ? (inDb ? amplitudeOfDb(levels[n]) : levels[n]) : 1) * amplitudeOfDb(-(losses?.[n] ?? 0))
  )
  const phases = phase && radiansIn(place, phase, values)
  return {
    re: sizes.map((size, n) => size * Math.cos(phases?.[n] ?? 0)),
    im: sizes.map((size, n) => size * Math.sin(phases?.[n] ?? 0))
  }
}

const NUMERIC = ["x", "y", "z", "rotation", "v_re", "v_im", "v_amplitude", "attenuation", "v_phase"]

function tableIn(file: InputFile, { decimal }: LayoutOptions): Table {
  try {
    return locateTable(file, { decimal }, [["x", "y"]], 2)
  } catch (error) {
    // Advice on flags is advice for a scan.
    if (!(error instanceof Error && error.message.includes(" --"))) throw error
    throw invalidFile(
      file,
      "No table of elements was found. It needs a header with x_mm and y_mm, and rows of numbers under it."
    )
  }
}

export function parseLayout(file: InputFile, options: LayoutOptions): LayoutFile {
  const table = tableIn(file, options)
  const { place } = table
  const columns = layoutColumns(place, table.columns)
  const { find, unknown } = columns
  // Levels and phases beside complex weights repeat them, and may have gaps.
  const roles = find("v_re") ? NUMERIC.slice(0, NUMERIC.indexOf("v_amplitude")) : NUMERIC
  const { values, cells, skipped } = readRows(
    table,
    roles.flatMap((role) => find(role) ?? []),
    options
  )
  const [x, y, z] = ["x", "y", "z"].map((role) => {
    const column = find(role)
    const scale = column ? withScale(place, { ...column, role }, { lengthUnit: options.lengthUnit }).scale : 1
    return column && values(column).map((value) => value * scale)
  })
  const [rotation, name] = [find("rotation"), find("name") ?? find("number")]
  const names = name && cells.map((row) => row[name.cell] ?? "")
  return {
    x: x ?? [],
    y: y ?? [],
    z,
    rotation: rotation && radiansIn(place, rotation, values),
    names,
    weights: weightsIn(place, columns, values),
    warnings: layoutWarnings(file, { unknown, skipped, names: options.encoding === undefined ? names : undefined })
  }
}
