import * as Effect from "effect/Effect"
import { isComplex } from "../input/complex-numbers.ts"
import { type InputFile, openInput } from "../input/input-file.ts"
import { LIMITS } from "../limits.ts"
import { type ReadError, loading } from "../problems.ts"
import { nearbyFiles } from "../scan/reader.ts"
import type { ReadOptions } from "../settings/options.ts"
import { isText, isWorkbook } from "../vendors/signatures.ts"
import { type Separator, isBlank, isComment, isNumeric, separatorOf, splitCells, splitNames } from "./cells.ts"
import { type Column, asComplex, understandName } from "./column-names.ts"

/** The top of a table, for someone who is to say what its columns hold. */
export interface TablePreview {
  /** The lines above the table, which often state the frequency or the distance. */
  readonly title: ReadonlyArray<string>
  /** The first columns, as their names in the file are understood. A name is empty where there is no header. */
  readonly columns: ReadonlyArray<Column>
  readonly rows: ReadonlyArray<ReadonlyArray<string>>
  /** The cells in a whole row. */
  readonly width: number
  /** Whether the header has numbers or frequencies over its columns, as that of a wide table has. */
  readonly looksWide: boolean
}

const SHOWN = { rows: 5, columns: 40, titleLines: 60, characters: 160 }
/** A title may have a few like lines of numbers, but hardly this many. */
const ROWS_OF_A_TABLE = 12

interface Line {
  readonly text: string
  readonly separator: Separator | undefined
  /** The same for all rows of one table: the separator, the width, and which of the first cells are numbers. */
  readonly shape: string | undefined
}

function lineOf(text: string, given: Separator | undefined): Line {
  const separator = isComment(text) ? undefined : separatorOf(text, given, 1)
  if (separator === undefined) return { text, separator, shape: undefined }
  const cells = splitCells(text, separator)
  return { text, separator, shape: [separator, cells.length, cells.slice(0, SHOWN.columns).map(isNumeric)].join() }
}

/** The first long run of like lines, or else the longest, and all that stands above it. */
function firstRows(file: InputFile, options: ReadOptions): { above: Line[]; rows: Line[] } {
  const lines = file.lines()
  const seen: Line[] = []
  let [run, best] = [0, { start: 0, length: 0 }]
  while (best.length < ROWS_OF_A_TABLE && seen.length < LIMITS.titleLines) {
    const text = lines.next()
    if (text === undefined) break
    if (isBlank(text) || lines.line <= (options.skipLines ?? 0)) continue
    const line = lineOf(text, options.separator)
    run = line.shape === undefined ? 0 : line.shape === seen.at(-1)?.shape ? run + 1 : 1
    seen.push(line)
    if (run > best.length) best = { start: seen.length - run, length: run }
  }
  return { above: seen.slice(0, best.start), rows: seen.slice(best.start, best.start + best.length) }
}

function previewOf(file: InputFile, options: ReadOptions): TablePreview | undefined {
  const { above, rows } = firstRows(file, options)
  const separator = rows[0]?.separator
  if (separator === undefined) return undefined
  const cells = rows.slice(0, SHOWN.rows).map(({ text }) => splitCells(text, separator))
  const width = cells[0].length
  const lastAbove = splitNames(above.at(-1)?.text ?? "", separator)
  const names = lastAbove.length === width && !lastAbove.every(isNumeric) ? lastAbove : []
  const cut = (text: string): string => text.slice(0, SHOWN.characters)
  const title = (names.length > 0 ? above.slice(0, -1) : above).slice(0, SHOWN.titleLines)
  return {
    title: title.map(({ text }) => cut(text)),
    columns: cells[0].slice(0, SHOWN.columns).map((cell, i) => {
      const name = cut(names[i] ?? "")
      if (!isNumeric(cell)) return { name, role: undefined, unit: undefined }
      return (isComplex(cell) && asComplex(understandName(name))) || understandName(name)
    }),
    rows: cells.map((row) => row.slice(0, SHOWN.columns).map(cut)),
    width,
    looksWide: names.filter((name) => isNumeric(name) || /\d[\s_]*[kmgt]?hz/i.test(name)).length >= 4
  }
}

/** The first rows of a text file or a worksheet, whether or not they are understood. Undefined if it has none. */
export const previewTable = (
  path: string,
  options: ReadOptions = {}
): Effect.Effect<TablePreview | undefined, ReadError> =>
  Effect.flatMap(nearbyFiles, ({ open }) =>
    loading(async () => {
      const file = await openInput(await open(path), options.encoding)
      if (!isWorkbook(file)) return isText(file) ? previewOf(file, options) : undefined
      const { openSheet } = await import("../binary/workbook.ts")
      return previewOf(await openSheet(file, options.sheet), { ...options, separator: "tab" })
    })
  )
