import type * as Effect from "effect/Effect"
import { type OutputOptions, writeFileAtomically } from "../files/output-file.ts"
import type { WriteError } from "../problems.ts"
import { settingLines, textCell } from "./text.ts"

/** Undefined and NaN are written as empty cells. */
export type Cell = string | number | boolean | undefined

/** A table to write as CSV. */
export interface TableContent {
  readonly columns: ReadonlyArray<string>
  readonly rows: Iterable<ReadonlyArray<Cell>>
  /** Written above the header, as `# key: value` lines. */
  readonly settings?: Readonly<Record<string, string>> | undefined
}

const formatCell = (cell: Cell): string =>
  typeof cell === "string" ? textCell(cell) : cell === undefined || Number.isNaN(cell) ? "" : String(cell)

/** A table as CSV, line by line. Text cells stay text in a spreadsheet. */
export function* tableLines({ columns, rows, settings = {} }: TableContent): Iterable<string> {
  yield `${settingLines(Object.entries(settings))}${columns.map(textCell).join(",")}\n`
  for (const row of rows) yield `${row.map(formatCell).join(",")}\n`
}

/** Writes a table as a CSV file, which takes its name only when it is whole. */
export const writeTable = (
  path: string,
  table: TableContent,
  options?: OutputOptions
): Effect.Effect<void, WriteError> =>
  writeFileAtomically(path, { [Symbol.iterator]: () => tableLines(table)[Symbol.iterator]() }, options)
