import { isComplex, withoutInnerBlanks } from "../input/complex-numbers.ts"
import type { Lines } from "../input/lines.ts"
import { isNumberLike } from "../input/numbers.ts"

/** The character of each separator, in the order in which they are tried. */
export const SEPARATORS = { tab: "\t", semicolon: ";", bar: "|", comma: ",", space: " " } as const
/** What stands between the cells of a row. */
export type Separator = keyof typeof SEPARATORS

const MOST_LINES_IN_A_CELL = 20
const QUOTED = /"((?:[^"]|"")*)"/y

/** A row whose first cell a spreadsheet has replaced by #DIV/0!, #N/A, #### or the like. */
const SPREADSHEET_ERROR =
  /^\s*"?#(?:[^\sa-z,;"]{2,14}[!?]|N\/?[ADV]|#{2,})"?(?:[,;\t|] *"?(?:[+-]?[.,]?\d|#[A-Z])| +[+-]?[\d.]+ +[+-]?[\d.])/

/** A line of remarks, also after a spreadsheet has quoted it. */
export const isComment = (line: string): boolean =>
  /^\s*(?:"\s*)?(?:[#%!]|\/\/|\*\*|```)/.test(line) && !SPREADSHEET_ERROR.test(line)

/** A line with nothing but blanks, separators and ruling. */
export const isBlank = (line: string): boolean =>
  /^[\s,;|"\0]*$/.test(line) || (/^[-=_\s,;|+]*$/.test(line) && /[-=_]{3}/.test(line))

/** The trimmed, unquoted cells of a line, without the empty ones at its end. */
export function splitCells(text: string, separator: Separator): Array<string> {
  const line = separator === "space" && /[\d.][ij]/i.test(text) ? withoutInnerBlanks(text) : text
  const cells: Array<string> = []
  const ending = separator === "space" ? /\s|$/g : new RegExp(`[${SEPARATORS[separator]}]|$`, "g")
  const padding = separator === "space" ? /\s*/y : / */y
  for (let at = 0; at <= line.length;) {
    padding.lastIndex = at
    padding.test(line)
    at = QUOTED.lastIndex = padding.lastIndex
    const quoted = line[at] === '"' && line.length - at < 1e6 ? QUOTED.exec(line) : null
    if (quoted !== null) at = QUOTED.lastIndex
    ending.lastIndex = at
    const end = ending.exec(line)?.index ?? line.length
    cells.push(((quoted?.[1].replaceAll('""', '"') ?? "") + line.slice(at, end)).trim())
    at = end + 1
  }
  while (cells.at(-1) === "") cells.pop()
  return cells
}

/** As `splitCells`, but between blanks a unit in brackets stays with the name before it. */
export function splitNames(line: string, separator: Separator): Array<string> {
  const cells = splitCells(line.replace(/^\s*(?:[#%!]+|\/\/) */, ""), separator)
  if (separator !== "space") return cells
  const names: Array<string> = []
  for (const cell of cells) {
    const last = names.at(-1)
    if (last !== undefined && (/^[([/]/.test(cell) || /(?:[([][^)\]]{0,12}|\/)$/.test(last.slice(-14)))) {
      names[names.length - 1] += ` ${cell}`
    } else names.push(cell)
  }
  return names
}

const endsInsideQuotes = (record: string): boolean =>
  record.split('"').length % 2 === 0 && /(?:^|[,;\t|])"[^"]*$/.test(record.slice(-2000).replaceAll('""', ""))

/** The line just read, with the lines after it if it stops inside a quoted cell. */
export function wholeRecord(line: string, lines: Lines): string {
  let record = line
  for (let joined = 0; joined < MOST_LINES_IN_A_CELL && endsInsideQuotes(record); joined++) {
    const more = lines.continuation()
    if (more === undefined) break
    record += ` ${more}`
  }
  return record
}

/** Whether the cell is a real or a complex number. */
export const isNumeric = (cell: string): boolean => isNumberLike(cell) || isComplex(cell)

/** The separator that makes the line a row of at least `fewest` numbers, if any does. */
export function separatorOf(line: string, given: Separator | undefined, fewest = 3): Separator | undefined {
  const start = line.slice(0, 2000)
  const candidates = given === undefined ? (Object.keys(SEPARATORS) as Array<Separator>) : [given]
  // In "P 0, 0, 0" no comma has a digit after it, so "0," is no number with a decimal comma.
  const commasSeparate = given === undefined && !/,\d/.test(start)
  const isCounted = (cell: string): boolean => isNumeric(cell) && !(commasSeparate && cell.endsWith(","))
  const counts = candidates.map((separator) => splitCells(start, separator).filter(isCounted).length)
  const most = Math.max(...counts)
  // Decimal commas make a row between semicolons look like more numbers between commas.
  const marked = candidates.find((separator, i) => counts[i] >= Math.max(2, fewest) && separator === "semicolon")
  return most < fewest ? undefined : (marked ?? candidates[counts.indexOf(most)])
}
