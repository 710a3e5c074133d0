import { type Block, ColumnStore } from "../input/column-store.ts"
import type { Lines, Mark } from "../input/lines.ts"
import { KEPT_VALUES, LIMITS } from "../limits.ts"
import { checkSize, invalidFile, quote } from "../problems.ts"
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

interface Pass {
  readonly table: Table
  readonly options: TableOptions
  /** Cells in a row. */
  readonly width: number
}

function eachRow(
  { table, options, width }: Pass,
  used: ReadonlyArray<UsedColumn>,
  span: { readonly first: Mark; readonly lastLine: number },
  visit: (values: Float64Array, lines: Lines) => void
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
      parser.parse(record, lines)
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
const slotsOf = ({ width }: Pass, used: ReadonlyArray<UsedColumn>): Array<number> =>
  used.map(({ cell, form }) => (form === "imaginary" ? width + cell : cell))

interface Group {
  readonly value: number
  readonly first: Mark
  lastLine: number
  count: number
  store: ColumnStore | undefined
}

/** Rows that each hold one frequency, named in the column `key` if there is one. */
export function longBlocks(pass: Pass, used: ReadonlyArray<UsedColumn>, key: UsedColumn | undefined): Blocks {
  const keptRows = (pass.options.keptValues ?? KEPT_VALUES) / used.length
  const parsed = key === undefined ? used : [...used, key]
  const byValue = new Map<number, Group>()
  let [rows, keeping] = [0, true]
  let group: Group | undefined
  const startGroup = (value: number, lines: Lines): Group => {
    if (key !== undefined && !(value > 0)) throw invalidFile(lines, "The frequency must be above zero.")
    checkSize(lines, byValue.size + 1, LIMITS.frequencies, "or more frequencies")
    const store = keeping ? new ColumnStore(slotsOf(pass, used)) : undefined
    const started = { value, first: lines.mark(), lastLine: 0, count: 0, store }
    byValue.set(value, started)
    return started
  }
  eachRow(pass, parsed, { first: pass.table.start, lastLine: Infinity }, (values, lines) => {
    const value = key === undefined ? 0 : values[key.cell]
    if (group?.value !== value) group = byValue.get(value) ?? startGroup(value, lines)
    group.lastLine = lines.line
    group.count++
    group.store?.add(values, lines)
    if (++rows > keptRows && keeping && byValue.size > 1) {
      keeping = false
      for (const each of byValue.values()) each.store = undefined
    }
  })
  const groups = [...byValue.values()].sort((a, b) => a.value - b.value)
  let kept = new Map(groups.map((each) => [each.value, each.store?.finish()]))

  function readFrom(index: number): void {
    kept = new Map()
    let total = 0
    const batch = groups.slice(index).filter((each, i) => (total += each.count) <= keptRows || i === 0)
    const stores = new Map(batch.map((each) => [each.value, new ColumnStore(slotsOf(pass, used))]))
    const { first } = batch.reduce((a, b) => (a.first.line < b.first.line ? a : b))
    const { lastLine } = batch.reduce((a, b) => (a.lastLine > b.lastLine ? a : b))
    eachRow(pass, parsed, { first, lastLine }, (values, lines) => stores.get(values[key!.cell])?.add(values, lines))
    for (const [value, store] of stores) kept.set(value, store.finish())
  }

  return {
    frequencies: key === undefined ? [] : groups.map(({ value }) => Number((value * key.scale).toPrecision(15))),
    counts: groups.map(({ count }) => count),
    at(index) {
      if (kept.get(groups[index].value) === undefined) readFrom(index)
      return kept.get(groups[index].value)!
    }
  }
}

/** Rows that hold the `positions` once, and then the columns `valuesAt(i)` for each frequency. */
export function wideBlocks(
  pass: Pass,
  positions: ReadonlyArray<UsedColumn>,
  valuesAt: (index: number) => ReadonlyArray<UsedColumn>,
  frequencies: ReadonlyArray<number>
): Blocks {
  const budget = pass.options.keptValues ?? KEPT_VALUES
  const each = valuesAt(0).length
  const span = { first: pass.table.start, lastLine: Infinity }
  const columnsFor = (from: number, to: number): Array<UsedColumn> => [
    ...positions,
    ...frequencies.slice(from, to).flatMap((_, i) => valuesAt(from + i))
  ]
  const all = columnsFor(0, frequencies.length)
  let store: ColumnStore | undefined = new ColumnStore(slotsOf(pass, all))
  let rows = 0
  eachRow(pass, all, span, (values, lines) => {
    if (++rows * all.length > budget) store = undefined
    store?.add(values, lines)
  })
  let kept: { from: number; to: number; block: Block } | undefined = store && {
    from: 0,
    to: frequencies.length,
    block: store.finish()
  }
  return {
    frequencies,
    counts: frequencies.map(() => rows),
    at(index) {
      if (kept === undefined || index < kept.from || index >= kept.to) {
        kept = undefined
        const to = index + Math.max(1, Math.floor(budget / (rows * each)))
        const used = columnsFor(index, to)
        const batch = new ColumnStore(slotsOf(pass, used))
        eachRow(pass, used, span, (values, lines) => batch.add(values, lines))
        kept = { from: index, to, block: batch.finish() }
      }
      const { columns, lines } = kept.block
      const start = positions.length + (index - kept.from) * each
      return { columns: [...columns.slice(0, positions.length), ...columns.slice(start, start + each)], lines }
    }
  }
}
