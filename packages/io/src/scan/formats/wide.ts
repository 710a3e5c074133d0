import { FREQUENCY_UNITS } from "@nearfar/geometry"
import { toDigits } from "@nearfar/numerics"
import { isComplex } from "../../input/complex-numbers.ts"
import { parseNumber } from "../../input/numbers.ts"
import { LIMITS } from "../../limits.ts"
import { checkSize, invalidFile, invalidSetting, missingSetting } from "../../problems.ts"
import type { ReadOptions } from "../../settings/options.ts"
import { splitNames } from "../../table/cells.ts"
import { type Column, UNUSED, asComplex, isValue, understandName } from "../../table/column-names.ts"
import type { Table } from "../../table/locate.ts"
import type { Blocks } from "../../table/passes.ts"
import { scaleOf } from "../../table/units.ts"
import { wideBlocks } from "../../table/wide-blocks.ts"
import { type ScanColumns, scanColumns } from "../columns.ts"
import { loggedColumns } from "../logged.ts"

const FREQUENCY_IN_NAME = /(?<![\p{L}\d.,])(\d+(?:[.,]\d+)?(?:e[+-]?\d+)?)[\s_]*([kmgt]?hz)(?!\p{L})/iu

/** The columns up to where the values start again, with any frequency taken out of their names. */
function firstFrequency({ columns, firstCells }: Table): Array<Column> {
  const plain = columns.slice(0, 100).map(({ name }, cell) => {
    const column = understandName(name.replace(FREQUENCY_IN_NAME, " "))
    return { ...((firstCells(cell).some(isComplex) && asComplex(column)) || column), name }
  })
  const again = plain.findIndex(
    (column, i) => isValue(column) && plain.slice(0, i).some(({ role }) => role === column.role)
  )
  return again < 0 ? plain : plain.slice(0, again)
}

/** Reads the frequency of each group of columns from the header: "8.2 GHz" within a name, or a bare number. */
function headerFrequencies(table: Table, options: ReadOptions, start: number, stride: number): Array<number> {
  const place = { path: table.file.path, line: table.header?.line }
  const names = splitNames(table.header?.text ?? "", table.separator)
  const frequencyIn = (name: string): Array<number> => {
    const [, digits, unit] = FREQUENCY_IN_NAME.exec(name.slice(0, 100)) ?? []
    if (digits !== undefined) return [Number(digits.replace(",", ".")) * FREQUENCY_UNITS.get(unit.toLowerCase())!]
    const bare = parseNumber(name, table.decimal)
    return Number.isNaN(bare) ? [] : [bare * scaleOf(place, "frequency", name, options)]
  }
  return Array.from({ length: (table.width - start) / stride }, (_, i) => {
    const found = new Set(names.slice(start + i * stride, start + (i + 1) * stride).flatMap(frequencyIn))
    const [frequency] = found
    if (found.size === 1 && frequency > 0 && frequency < Infinity) return toDigits(frequency, 15)
    const cause = `The header does not give one frequency for columns ${start + i * stride + 1} to ${start + (i + 1) * stride}.`
    throw missingSetting(place, "frequencies", `${cause} Give --frequencies, as in 8GHz:12GHz:100MHz.`)
  })
}

/** A table whose value columns repeat, to the end of the row, for each frequency. */
export function readWide(table: Table, options: ReadOptions): { columns: ScanColumns; blocks: Blocks } {
  const { place, width } = table
  const first = options.columns === undefined ? firstFrequency(table) : table.columns
  const start = first.findIndex(isValue)
  // A heading such as "Frequency" over the row labels is no column of frequencies here.
  const named = first.map((column) => (column.role === "frequency" ? { ...column, role: UNUSED } : column))
  const columns = scanColumns(place, named, options, loggedColumns(named.slice(0, start), table.firstCells))
  const stride = first.length - start
  const count = (width - start) / stride
  if (columns.positions.some(({ cell }) => cell > start) || !Number.isInteger(count) || count < 1) {
    const cause = `With --wide, a row is its positions and then ${stride} cells for each frequency, but the first has ${width} cells.`
    throw invalidFile({ path: place.path, line: table.start.line }, `${cause} Check --columns.`)
  }
  checkSize(place, count, LIMITS.frequencies, "frequencies")
  const frequencies = options.frequencies ?? headerFrequencies(table, options, start, stride)
  if (frequencies.length !== count) {
    throw invalidSetting(
      place,
      "frequencies",
      `--frequencies gives ${frequencies.length}, but a row has values for ${count}.`
    )
  }
  const valuesAt = (index: number): ScanColumns["values"] =>
    columns.values.map((column) => ({ ...column, cell: column.cell + index * stride }))
  return {
    columns,
    blocks: wideBlocks({ table, options, width }, [...columns.positions, ...columns.logged], valuesAt, frequencies)
  }
}
