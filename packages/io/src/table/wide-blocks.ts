import { type Block, ColumnStore } from "../input/column-store.ts"
import type { Lines } from "../input/lines.ts"
import { KEPT_VALUES } from "../limits.ts"
import { type InvalidFile, throwIfAll } from "../problems.ts"
import { type Blocks, type Pass, eachRow, passOver, slotsOf } from "./passes.ts"
import type { UsedColumn } from "./values.ts"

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
  const faults = frequencies.map((): InvalidFile | undefined => undefined)
  const owners = new Map(all.slice(positions.length).map(({ cell }, i) => [cell, Math.floor(i / each)]))
  const onBadCell = (cell: number, error: InvalidFile): void => {
    const index = owners.get(cell)
    if (index === undefined) throw error
    faults[index] ??= error
  }
  const addRow = (values: Float64Array, lines: Lines): void => {
    if (++rows * all.length > budget) store = undefined
    store?.add(values, lines)
  }
  eachRow(pass, all, span, addRow, onBadCell)
  throwIfAll(faults)
  let kept: { from: number; to: number; block: Block } | undefined = store && {
    from: 0,
    to: frequencies.length,
    block: store.finish()
  }
  return {
    frequencies,
    counts: frequencies.map(() => rows),
    at(index) {
      if (faults[index] !== undefined) throw faults[index]
      if (kept === undefined || index < kept.from || index >= kept.to) {
        kept = undefined
        const to = index + Math.max(1, Math.floor(budget / (rows * each)))
        const used = columnsFor(index, to)
        const batch = new ColumnStore(slotsOf(pass, used))
        eachRow(pass, used, span, (values, lines) => batch.add(values, lines), passOver)
        kept = { from: index, to, block: batch.finish() }
      }
      const { columns, lines } = kept.block
      const start = positions.length + (index - kept.from) * each
      return { columns: [...columns.slice(0, positions.length), ...columns.slice(start, start + each)], lines }
    }
  }
}
