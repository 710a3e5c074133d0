import { deg } from "@nearfar/geometry"
import type { InputFile } from "../../input/input-file.ts"
import type { Lines } from "../../input/lines.ts"
import { invalidFile } from "../../problems.ts"
import type { ReadOptions } from "../../settings/options.ts"
import { fromPolar, scaled } from "../../table/values.ts"
import { RowReader } from "../../vendors/number-rows.ts"
import { Requests } from "../../vendors/requests.ts"
import type { Recording, Samples } from "../recording.ts"
import { SampleSets, planar, wholeGrid } from "./solver.ts"

const FREQUENCY = /^\s*FREQUENCY\s*[:=]\s*([\d.]+(?:E[+-]?\d+)?)\s*MHz/i
const TABLE = /- NEAR ELECTRIC FIELDS -/
const isRow = (text: string): boolean => /^\s*[+-]?[\d.]/.test(text)
const startsSolution = (text: string): boolean => FREQUENCY.test(text) || text.includes("ANTENNA INPUT PARAMETERS")

/** Moves to the next table of the same solution, and says whether there is one. */
function findTable(lines: Lines): boolean {
  for (let text = lines.next(); text !== undefined; text = lines.next()) {
    if (TABLE.test(text)) return true
    if (!startsSolution(text)) continue
    lines.back()
    break
  }
  return false
}

/** Reads the table under a banner; with no `--request`, also those after it, since a scan may take many NE cards. */
function readTables(lines: Lines, options: ReadOptions): Samples {
  const joined = options.request === undefined
  const place = { path: lines.path, line: lines.line }
  const rows = new RowReader({ width: 9, cells: [0, 1, 2, 3, 4, 5, 6, 7, 8], loose: [7, 8] })
  do {
    while (!/METERS/.test(lines.expect("the table's rows")));
    rows.takeUntil(lines, (text) => /[A-DF-Z]{4}/.test(text) && !isRow(text))
  } while (joined && findTable(lines))
  const { columns, lines: numbers } = rows.finish()
  const [first, second, z] = columns
  const [v1, v2, ez] = [3, 5, 7].map((at) => fromPolar(columns[at], scaled(columns[at + 1], deg(1))))
  return planar(
    place,
    wholeGrid(lines.path, { kind: "cartesian", first, second, z, v1, v2, ez, lines: numbers }),
    options
  )
}

/** The near electric fields of a NEC-2 listing. */
export function readNec(file: InputFile, options: ReadOptions): Recording {
  const lines = file.lines()
  const requests = new Requests(options.request)
  const sets = new SampleSets(file, options)
  // A table pasted without its listing has no frequency.
  let frequency = 0
  for (let text = lines.next(); text !== undefined; text = lines.next()) {
    const stated = FREQUENCY.exec(text)
    if (stated !== null) frequency = Number(`${(Number(stated[1]) * 1e6).toPrecision(12)}`)
    if (!Number.isFinite(frequency)) throw invalidFile(lines, "The frequency is not a number.")
    if (TABLE.test(text) && requests.takes(lines, frequency)) {
      sets.add(lines, (from) => readTables(from, options))
    }
  }
  requests.checkFound(file)
  const { frequencies } = requests
  if (frequencies.length === 0)
    throw invalidFile(file, "The listing has no near electric fields. Add an NE card, and run it again.")
  return sets.recording(frequencies.includes(0) ? [] : frequencies)
}
