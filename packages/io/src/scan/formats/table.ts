import { type Warning, formatFrequency } from "@nearfar/geometry"
import type { InputFile } from "../../input/input-file.ts"
import { readHeader } from "../../settings/header.ts"
import type { ReadOptions } from "../../settings/options.ts"
import { locateTable, rowWidth } from "../../table/locate.ts"
import { type Blocks, longBlocks } from "../../table/passes.ts"
import { Values } from "../../table/values.ts"
import { samplesOf, scanColumns } from "../columns.ts"
import { loggedColumns } from "../logged.ts"
import { POSITION_ROLES, type Recording } from "../recording.ts"
import { readWide } from "./wide.ts"

/** A sweep cut short at the end of a line shows only as a frequency with fewer rows. */
function unevenSweep({ frequencies, counts }: Blocks): Array<Warning> {
  const most = counts.reduce((a, b) => Math.max(a, b), 0)
  const short = counts.findIndex((count) => count < most)
  if (short < 0) return []
  const found = `${formatFrequency(frequencies[short])} has ${counts[short]} rows, and another frequency has ${most}.`
  return [{ code: "uneven-sweep", message: `${found} Check that the file is whole.` }]
}

/** Our own scan file, and any other table. */
export function readTable(file: InputFile, options: ReadOptions): Recording {
  const table = locateTable(file, options, Object.values(POSITION_ROLES))
  const { separator, decimal } = table
  const stated = options.decimal ?? (decimal === "comma" ? decimal : undefined)
  const header = readHeader(
    { path: file.path, lines: table.above, decimal: stated, heading: table.header?.line },
    options
  )
  const wide = options.wide ? readWide(table, options) : undefined
  const columns =
    wide?.columns ?? scanColumns(table.place, table.columns, options, loggedColumns(table.columns, table.firstCells))
  const used = [...columns.positions, ...columns.logged, ...columns.values]
  const blocks =
    wide?.blocks ?? longBlocks({ table, options, width: rowWidth(table, options) }, used, columns.frequency)
  return {
    frequencies: blocks.frequencies,
    settings: header.settings,
    samplesAt: (index) => samplesOf(columns, new Values(file.path, used, blocks.at(index))),
    rows: wide ? blocks.counts[0] : blocks.counts.reduce((a, b) => a + b, 0),
    separator,
    decimal,
    columns: columns.understood,
    header: header.entries,
    remarks: header.remarks,
    warnings: [...header.warnings, ...columns.warnings, ...unevenSweep(blocks)]
  }
}
