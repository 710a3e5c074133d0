import type { InputFile } from "../input/input-file.ts"
import type { Mark } from "../input/lines.ts"
import { type DecimalMark, isAmbiguous, parseNumber } from "../input/numbers.ts"
import { LIMITS } from "../limits.ts"
import { type Place, checkSize, invalidFile } from "../problems.ts"
import type { TableOptions } from "../settings/options.ts"
import { type Separator, isBlank, isComment, separatorOf, splitCells, wholeRecord } from "./cells.ts"
import { type Column, LOGGED, UNUSED } from "./column-names.ts"
import { withComplexColumns } from "./complex-columns.ts"
import {
  HEADER_REACH,
  type NumberedLine,
  type PositionRoles,
  givenColumns,
  givenHeading,
  isFirstRow,
  namedHeading
} from "./heading.ts"
import { noTable } from "./no-table.ts"

/** Where a table's rows start, and what they hold. */
export interface Table {
  readonly file: InputFile
  /** All that stands above the first row. */
  readonly above: ReadonlyArray<NumberedLine>
  readonly header: NumberedLine | undefined
  /** The header line, or the file when there is none. */
  readonly place: Place
  readonly columns: ReadonlyArray<Column>
  /** Cells in the first row. */
  readonly width: number
  readonly separator: Separator
  readonly decimal: DecimalMark
  readonly start: Mark
  /** The filled cells of a column in the first rows. */
  readonly firstCells: (cell: number) => ReadonlyArray<string>
}

const ROWS_SAMPLED = 500

const isRemark = (text: string): boolean => isBlank(text) || isComment(text)

/** The mark that the first rows show. Points win a tie, and cells like 1,234 show nothing. */
function decimalOf(file: InputFile, start: Mark, separator: Separator, columns: ReadonlyArray<Column>): DecimalMark {
  const lines = file.lines(start)
  for (let row = 0, text = lines.next(); text !== undefined && row < ROWS_SAMPLED; row++, text = lines.next()) {
    if (isRemark(text)) continue
    if (separator === "comma" && !text.includes('"') && text.includes(".")) return "point"
    for (const [i, cell] of splitCells(text.slice(0, 2000), separator).entries()) {
      const role = i < columns.length ? columns[i].role : UNUSED
      if (role === undefined || role === UNUSED || role === LOGGED || isAmbiguous(cell)) continue
      const [point, comma] = [parseNumber(cell), parseNumber(cell, "comma")]
      if (Number.isNaN(point) !== Number.isNaN(comma)) return Number.isNaN(point) ? "comma" : "point"
    }
  }
  return "point"
}

/** Enough to show what a column holds, even past a few empty cells. */
const ROWS_LOOKED_AT = 40

function firstCellsOf(file: InputFile, start: Mark, separator: Separator): Table["firstCells"] {
  const lines = file.lines(start)
  const rows: Array<Array<string>> = []
  for (let text = lines.next(), size = 0; text !== undefined; text = lines.next()) {
    if (!isRemark(text)) rows.push(splitCells(text.slice(0, 20_000), separator))
    if (rows.length === ROWS_LOOKED_AT || (size += text.length) > 100_000) break
  }
  return (cell) => rows.flatMap((cells) => cells[cell] || [])
}

/** Finds the table in a text file, under any titles. Its first row has at least `fewest` numbers. */
export function locateTable(
  file: InputFile,
  options: TableOptions,
  pairs: PositionRoles,
  fewest = pairs.length > 0 ? 3 : 1
): Table {
  const given = options.columns && givenColumns(file, options.columns, pairs)
  const lines = file.lines()
  const seen: Array<NumberedLine> = []
  let firstNumbers: NumberedLine | undefined
  let rowsWithoutHeader = 0
  while (lines.line < (options.skipLines ?? 0) && lines.next() !== undefined);
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    const text = wholeRecord(line, lines)
    if (isBlank(text) || /^"?sep=.?"?[,;\t]*$/i.test(text)) continue
    const current = { ...lines.mark(), text }
    const separator = isComment(text) ? undefined : separatorOf(text, options.separator, fewest)
    if (separator !== undefined) {
      const cells = splitCells(text, separator)
      checkSize(lines, cells.length, LIMITS.columns, "columns")
      const heading =
        given === undefined
          ? namedHeading(seen, separator, pairs)
          : isFirstRow(cells, given)
            ? givenHeading(seen, given, separator, cells.length)
            : undefined
      if (heading !== undefined) {
        const { header, length } = heading
        const firstCells = firstCellsOf(file, current, separator)
        const columns = withComplexColumns(file, heading.columns, firstCells)
        const start = seen[length] ?? current
        const place = { path: file.path, line: given === undefined ? header?.line : undefined }
        const decimal = options.decimal ?? decimalOf(file, current, separator, columns)
        return {
          file,
          above: seen.slice(0, length),
          header,
          place,
          columns,
          width: cells.length,
          separator,
          decimal,
          start,
          firstCells
        }
      }
      firstNumbers ??= current
      if (++rowsWithoutHeader > HEADER_REACH) break
    }
    if (seen.push(current) > LIMITS.titleLines) break
  }
  throw noTable(file, seen, firstNumbers, pairs, given !== undefined)
}

/** The cells in a row. A header must name them all, but `--columns` may stop early. */
export function rowWidth({ columns, width, place }: Table, options: TableOptions): number {
  if (options.columns !== undefined) return Math.max(width, columns.length)
  if (width <= columns.length) return columns.length
  const cause = `The header names ${columns.length} columns, but the first row has ${width} cells.`
  throw invalidFile(
    place,
    `${cause} Give --columns (with --wide for values at many frequencies), or quote decimal commas.`
  )
}
