import type { Lines } from "../input/lines.ts"
import { parseNumber } from "../input/numbers.ts"
import { LIMITS } from "../limits.ts"
import { type Place, invalidFile, quote } from "../problems.ts"
import { RowReader, checkCounts } from "./number-rows.ts"
import type { Requests } from "./requests.ts"

/** The heading of one block of an .efe or .ffe file. */
export interface FekoBlock {
  readonly place: Place
  readonly frequency: number
  /** By lower-case key. */
  readonly keys: ReadonlyMap<string, string>
  /** The columns' names, in lower case. */
  readonly names: ReadonlyArray<string>
}

const isAside = (text: string): boolean => /^\s*(?:\*\*|##|$)/.test(text)

function readHeading(lines: Lines): FekoBlock | undefined {
  const keys = new Map<string, string>()
  let names: Array<string> | undefined
  let line: number | undefined
  for (let text = lines.next(); text !== undefined; text = lines.next()) {
    if (isAside(text)) continue
    const heading = text.slice(0, 10_000).split("**")[0].trim()
    if (!heading.startsWith("#")) {
      const frequency = parseNumber(keys.get("frequency") ?? "")
      if (line === undefined) throw invalidFile(lines, `${quote(text)} is past the rows that a block's header counts.`)
      if (names === undefined || !(frequency > 0 && frequency < Infinity)) {
        throw invalidFile({ path: lines.path, line }, "This block lacks its #Frequency or the names of its columns.")
      }
      lines.back()
      return { place: { path: lines.path, line }, frequency, keys, names }
    }
    line ??= lines.line
    const colon = heading.indexOf(":")
    if (/^#\s*"/.test(heading)) names ??= Array.from(heading.matchAll(/"([^"]*)"/g), ([, name]) => name.toLowerCase())
    else if (colon > 0) keys.set(heading.slice(1, colon).trim().toLowerCase(), heading.slice(colon + 1).trim())
  }
  if (line !== undefined) throw invalidFile(lines, "The file is cut short: no rows follow this heading.")
  return undefined
}

/** Calls `read` at the first row of each block that is wanted. */
export function readBlocks<Set>(lines: Lines, requests: Requests, read: (block: FekoBlock) => Set): Array<Set> {
  const sets: Array<Set> = []
  for (let block = readHeading(lines); block !== undefined; block = readHeading(lines)) {
    const names = ["request name", "configuration name"].map((key) => block.keys.get(key))
    if (requests.takes(block.place, block.frequency, names)) sets.push(read(block))
    else new RowReader({ width: block.names.length, cells: [0] }).takeUntil(lines, (text) => text.startsWith("#"))
  }
  requests.checkFound({ path: lines.path })
  if (sets.length === 0) throw invalidFile(lines, "The file is cut short: it holds no block of results.")
  return sets
}

/** Reads the named columns of a block. Those that are `loose` may hold NaN. */
export function readColumns(
  lines: Lines,
  block: FekoBlock,
  wanted: ReadonlyArray<string>,
  loose: ReadonlyArray<string> = []
): RowReader {
  const { place, keys, names } = block
  const absent = wanted.find((name) => !names.includes(name.toLowerCase()))
  if (absent !== undefined) throw invalidFile(place, `This block has no column "${absent}".`)
  const counts = [...keys].flatMap(([key, value]) => (/^no\. of \S+ samples$/.test(key) ? [parseNumber(value)] : []))
  if (counts.length === 0) throw invalidFile(place, "This block does not give its numbers of samples.")
  const cellOf = (name: string): number => names.indexOf(name.toLowerCase())
  return new RowReader({ width: names.length, cells: wanted.map(cellOf), loose: loose.map(cellOf) }).take(
    lines,
    checkCounts(place, counts, LIMITS.samples, "samples")
  )
}
