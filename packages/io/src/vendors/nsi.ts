import { deg, parseFrequency } from "@nearfar/geometry"
import type { ComplexArray } from "@nearfar/numerics"
import type { Block } from "../input/column-store.ts"
import type { InputFile } from "../input/input-file.ts"
import { LIMITS } from "../limits.ts"
import { type Place, checkSize, invalidFile } from "../problems.ts"
import { splitNames } from "../table/cells.ts"
import { type Column, understandName } from "../table/column-names.ts"
import { fromDecibels, fromPolar, scaled } from "../table/values.ts"
import { RowReader, numbersOn } from "./number-rows.ts"
import { NSI_BLOCK } from "./signatures.ts"

/** What an NSI2000 listing holds. */
export interface NsiListing {
  /** The lines above the first block. */
  readonly header: ReadonlyArray<string>
  /** The line that names the columns. */
  readonly place: Place
  readonly axes: readonly [Column, Column]
  readonly frequency: number | undefined
  /** The two positions, as written. */
  readonly first: Float64Array
  readonly second: Float64Array
  readonly principal: ComplexArray
  readonly cross: ComplexArray | undefined
  readonly lines: Uint32Array
}

/** The lines that are indented under a title. The same words recur under other titles, with other values. */
function sectionOf(header: ReadonlyArray<string>, title: RegExp): Array<string> {
  const start = header.findIndex((line) => title.test(line))
  const end = header.findIndex((line, i) => i > start && /^\S/.test(line))
  return start < 0 ? [] : header.slice(start + 1, end < 0 ? undefined : end)
}

function frequencyOf(place: Place, header: ReadonlyArray<string>): number | undefined {
  const table = header.findIndex((line) => /^\s*Beam\s.*\bFrequency\b/i.test(line))
  const beams =
    table < 0
      ? []
      : header.slice(table + 1).flatMap((line) => /^\s*\d+\s(?:.*\s)?([\d.]+ {0,4}[kmg]?hz)/i.exec(line)?.[1] ?? [])
  if (beams.length > 1) throw invalidFile(place, `The listing is of ${beams.length} beams. Export one beam to a file.`)
  return beams.length === 0 ? undefined : parseFrequency(beams[0]) || undefined
}

/** An NSI2000 listing: free text, and one or two blocks of two positions, decibels and degrees. */
export function readListing(file: InputFile, display: RegExp): NsiListing {
  const lines = file.lines()
  const header: Array<string> = []
  let title = lines.expect("the data")
  for (; !NSI_BLOCK.test(title); title = lines.expect("the data")) {
    checkSize(lines, header.push(title.slice(0, 500)), LIMITS.titleLines, "or more lines above the data")
  }
  if (header.filter((line) => numbersOn(line)?.length === 4).length > 3) {
    throw invalidFile(lines, "Rows of data stand above this line, which is the first to announce any.")
  }
  const place = { path: file.path, line: lines.line }
  const names = splitNames(title.slice(0, 500).replace(NSI_BLOCK, "").replace(/[,;]/g, " "), "space")
  const counts = sectionOf(header, display).flatMap((line) => /#pts\s*=\s*(\d+)/.exec(line)?.[1] ?? [])
  const promised = counts.length === 2 ? Number(counts[0]) * Number(counts[1]) : undefined
  const readBlock = (expected: number | undefined): Block => {
    const rows = new RowReader({ width: 4, cells: [0, 1, 2, 3] }).takeUntil(lines, (text) => NSI_BLOCK.test(text))
    if (rows.rows >= (expected ?? 0)) return rows.finish()
    throw invalidFile(lines, `The file is cut short: a block ends here, after ${rows.rows} of ${expected} rows.`)
  }
  const principal = readBlock(promised)
  const cross = lines.next() === undefined ? undefined : readBlock(principal.lines.length)
  if (lines.next() !== undefined)
    throw invalidFile(lines, "A third block of data starts here. Export one beam to a file.")
  const [first, second] = principal.columns
  const stray = cross?.lines.find((_, i) => cross.columns[0][i] !== first[i] || cross.columns[1][i] !== second[i])
  if (stray !== undefined)
    throw invalidFile({ path: file.path, line: stray }, "The two blocks differ in their positions.")
  const valuesOf = ([, , level, phase]: ReadonlyArray<Float64Array>): ComplexArray =>
    fromPolar(fromDecibels(level), scaled(phase, deg(1)))
  return {
    header,
    place,
    axes: [understandName(names[0] ?? ""), understandName(names[1] ?? "")],
    frequency: frequencyOf({ path: file.path }, header),
    first,
    second,
    principal: valuesOf(principal.columns),
    cross: cross && valuesOf(cross.columns),
    lines: principal.lines
  }
}
