import { type Warning, formatFrequency } from "@nearfar/geometry"
import type { InputFile } from "../../input/input-file.ts"
import type { Place } from "../../problems.ts"
import { type Header, SCAN_VERSION_KEY, SEPARATE_PASSES_VERSION, readHeader } from "../../settings/header.ts"
import type { ReadOptions } from "../../settings/options.ts"
import { type Table, locateTable, rowWidth } from "../../table/locate.ts"
import { type Blocks, longBlocks } from "../../table/passes.ts"
import { Values } from "../../table/values.ts"
import { splitByChannel } from "../channel-column.ts"
import { samplesOf, scanColumns } from "../columns.ts"
import { loggedColumns } from "../logged.ts"
import { POSITION_ROLES, type Recording, type Samples, statedInHeader } from "../recording.ts"
import { readWide } from "./wide.ts"

/** A sweep cut short at the end of a line shows only as a frequency with fewer rows. */
function unevenSweep({ frequencies, counts }: Blocks): Array<Warning> {
  const most = counts.reduce((a, b) => Math.max(a, b), 0)
  const short = counts.findIndex((count) => count < most)
  if (short < 0) return []
  const found = `${formatFrequency(frequencies[short])} has ${counts[short]} rows, and another frequency has ${most}.`
  return [{ code: "uneven-sweep", message: `${found} Check that the file is whole.` }]
}

/** Applies a column that names each row's channel. */
function withMarks(
  place: Place,
  samples: Samples,
  marks: Float64Array | undefined,
  header: Header,
  options: ReadOptions
): Samples {
  if (marks === undefined) return samples
  // Beside both channels' values, another program's "channel" is its receiver's, and says nothing of the probe.
  if (samples.v1 && samples.v2 && !(Number(header.entries[SCAN_VERSION_KEY]) >= SEPARATE_PASSES_VERSION)) return samples
  const split = splitByChannel(place, samples, marks)
  if (split.v2 || options.channel || options.secondChannel || (marks[0] !== 2 && marks[0] !== 90)) return split
  const message =
    "Every row is marked as the second channel, but is read as v1. Give --channel v2 for y, or v1 to confirm."
  return { ...split, warnings: [...(split.warnings ?? []), { code: "channel-assumed", message }] }
}

/** The settings and remarks above a table. */
export function headerOf({ file, above, header, decimal }: Table, options: ReadOptions): Header {
  const stated = options.decimal ?? (decimal === "comma" ? decimal : undefined)
  return readHeader(
    { path: file.path, lines: above, decimal: stated, heading: options.columns ? undefined : header?.line },
    options
  )
}

/** Our own scan file, and any other table. */
export const readTable = (file: InputFile, options: ReadOptions): Recording =>
  readRows(locateTable(file, options, Object.values(POSITION_ROLES)), options)

/** The rows of a table that has been found. */
export function readRows(table: Table, options: ReadOptions): Recording {
  const { file, separator, decimal } = table
  const header = headerOf(table, options)
  const wide = options.wide ? readWide(table, options) : undefined
  const columns =
    wide?.columns ?? scanColumns(table.place, table.columns, options, loggedColumns(table.columns, table.firstCells))
  const used = [...columns.positions, ...columns.logged, ...columns.values]
  const blocks =
    wide?.blocks ?? longBlocks({ table, options, width: rowWidth(table, options) }, used, columns.frequency)
  return {
    frequencies: blocks.frequencies,
    ...statedInHeader(header.settings),
    samplesAt(index) {
      const values = new Values(file.path, used, blocks.at(index))
      return withMarks(file, samplesOf(columns, values), values.real("channel"), header, options)
    },
    rows: wide ? blocks.counts[0] : blocks.counts.reduce((a, b) => a + b, 0),
    separator,
    decimal,
    columns: columns.understood,
    header: header.entries,
    remarks: header.remarks,
    warnings: [...header.warnings, ...columns.warnings, ...unevenSweep(blocks)]
  }
}
