import { type Block, ColumnStore } from "../input/column-store.ts"
import type { Lines, Mark } from "../input/lines.ts"
import { KEPT_VALUES, LIMITS } from "../limits.ts"
import { type InvalidFile, checkSize, invalidFile, quote, throwIfAll } from "../problems.ts"
import { headerEntry } from "../settings/header.ts"
import type { TableOptions } from "../settings/options.ts"
import { isBlank, isComment, wholeRecord } from "./cells.ts"
import type { Table } from "./locate.ts"
import { type CellForm, RowParser } from "./rows.ts"
import type { UsedColumn } from "./values.ts"

/** A table's rows, frequency by frequency. A big file is read again for the part that is asked for. */
export interface Blocks {
  /** In hertz; empty when the rows do not say, and then there is one block. */
  readonly frequencies: ReadonlyArray<number>
  /** The number of rows in each block. */
  readonly counts: ReadonlyArray<number>
  /** Throws the first fault in the rows of this block. */
  at(index: number): Block
}

/** Whether a line among the rows holds no data. A setting that changes there would be lost, and is refused. */
function isAside(table: Table, text: string, lines: Lines): boolean {
  if (isBlank(text) || text === table.header?.text) return true
  if (!isComment(text)) return false
  const entry = headerEntry(text)
  if (entry === undefined) return true
  if (table.above.map((line) => headerEntry(line.text)).some((other) => other?.join() === entry.join())) return true
  const remedy = entry[0] === "frequency" ? "A sweep needs a frequency_hz column." : "Move it above the header."
  throw invalidFile(lines, `The setting ${quote(text)} stands among the rows. ${remedy}`)
}

/** A table, and how it is to be read. */
export interface Pass {
  readonly table: Table
  readonly options: TableOptions
  /** Cells in a row. */
  readonly width: number
}

/** Gives `visit` the numbers of each row within a span of lines. */
export function eachRow(
  { table, options, width }: Pass,
  used: ReadonlyArray<UsedColumn>,
  span: { readonly first: Mark; readonly lastLine: number },
  visit: (values: Float64Array, lines: Lines) => void,
  onBadCell?: (cell: number, error: InvalidFile) => void
): void {
  const wanted = Array.from<string | undefined>({ length: width })
  const forms: Array<CellForm | undefined> = []
  for (const { cell, name, form } of used) [wanted[cell], forms[cell]] = [name, form]
  const { separator, decimal } = table
  const optional = used.flatMap((column) => (column.optional ? [column.cell] : []))
  const decimalStated = options.decimal !== undefined
  const parser = new RowParser({ separator, decimal, decimalStated, wanted, optional, forms })
  const lines = table.file.lines(span.first)
  while (lines.line < span.lastLine) {
    if (parser.neverPlain || !lines.nextPlain(parser.plain)) {
      const text = lines.next()
      if (text === undefined) break
      const record = wholeRecord(text, lines)
      if (isAside(table, record, lines)) continue
      parser.parse(record, lines, onBadCell)
    }
    visit(parser.values, lines)
  }
  if ((wanted[0] !== undefined && forms[0] === undefined) || span.lastLine < Infinity) return
  // With its label in a column that is passed over, a row of totals would look like a sample.
  lines.back()
  if (/^\W{0,3}(?:totals?|sum|mean|average)\b/i.test(lines.next() ?? "")) {
    throw invalidFile(lines, "This row sums up the others, and is no sample. Remove it.")
  }
}

/** Where the parser leaves each column's number. */
export const slotsOf = ({ width }: Pass, used: ReadonlyArray<UsedColumn>): Array<number> =>
  used.map(({ cell, form }) => (form === "imaginary" ? width + cell : cell))

/** From the file's size and the length of its first rows, with a tenth to spare. */
function likelyRows({ table: { file, start } }: Pass): number {
  const lines = file.lines(start)
  const lengths = Array.from({ length: 100 }, () => (lines.next()?.length ?? file.size) + 1)
  return (1.1 * file.size * lengths.length) / lengths.reduce((a, b) => a + b)
}

/** On a second reading, bad cells are already known. */
export const passOver = (): void => {}

interface Group {
  readonly value: number
  readonly first: Mark
  lastLine: number
  count: number
  store: ColumnStore | undefined
  fault: InvalidFile | undefined
}

/** Rows that each hold one frequency, named in the column `key` if there is one. */
export function longBlocks(pass: Pass, used: ReadonlyArray<UsedColumn>, key: UsedColumn | undefined): Blocks {
  const keptRows = (pass.options.keptValues ?? KEPT_VALUES) / used.length
  const parsed = key === undefined ? used : [...used, key]
  const byValue = new Map<number, Group>()
  let [rows, keeping] = [0, true]
  let group: Group | undefined
  const startGroup = (value: number, lines: Lines): Group => {
    const fault = key !== undefined && value <= 0 ? invalidFile(lines, "The frequency must be above zero.") : undefined
    checkSize(lines, byValue.size + 1, LIMITS.frequencies, "or more frequencies")
    const store = keeping ? new ColumnStore(slotsOf(pass, used), key === undefined ? likelyRows(pass) : 0) : undefined
    const started = { value, first: lines.mark(), lastLine: 0, count: 0, store, fault }
    byValue.set(value, started)
    return started
  }
  let rowFault: InvalidFile | undefined
  const onBadCell = (cell: number, error: InvalidFile): void => {
    // A row whose frequency is lost could belong to any.
    if (key === undefined || cell === key.cell) throw error
    rowFault ??= error
  }
  const addRow = (values: Float64Array, lines: Lines): void => {
    const value = key === undefined ? 0 : values[key.cell]
    if (group?.value !== value) group = byValue.get(value) ?? startGroup(value, lines)
    group.lastLine = lines.line
    group.count++
    group.fault ??= rowFault
    rowFault = undefined
    group.store?.add(values, lines)
    if (++rows > keptRows && keeping && byValue.size > 1) {
      keeping = false
      for (const each of byValue.values()) each.store = undefined
    }
  }
  eachRow(pass, parsed, { first: pass.table.start, lastLine: Infinity }, addRow, key && onBadCell)
  throwIfAll([...byValue.values()].map(({ fault }) => fault))
  const groups = [...byValue.values()].sort((a, b) => a.value - b.value)
  let kept = new Map(groups.map((each) => [each.value, each.store?.finish()]))

  function readFrom(index: number): void {
    kept = new Map()
    let total = 0
    const batch = groups.slice(index).filter((each, i) => (total += each.count) <= keptRows || i === 0)
    const stores = new Map(batch.map((each) => [each.value, new ColumnStore(slotsOf(pass, used))]))
    const { first } = batch.reduce((a, b) => (a.first.line < b.first.line ? a : b))
    const { lastLine } = batch.reduce((a, b) => (a.lastLine > b.lastLine ? a : b))
    eachRow(
      pass,
      parsed,
      { first, lastLine },
      (values, lines) => stores.get(values[key!.cell])?.add(values, lines),
      passOver
    )
    for (const [value, store] of stores) kept.set(value, store.finish())
  }

  return {
    frequencies: key === undefined ? [] : groups.map(({ value }) => Number((value * key.scale).toPrecision(15))),
    counts: groups.map(({ count }) => count),
    at(index) {
      if (groups[index].fault !== undefined) throw groups[index].fault
      if (kept.get(groups[index].value) === undefined) readFrom(index)
      return kept.get(groups[index].value)!
    }
  }
}
