import type { InputFile } from "../../input/input-file.ts"
import { invalidFile } from "../../problems.ts"
import type { ReadOptions } from "../../settings/options.ts"
import type { Recording } from "../recording.ts"
import { MAGNETIC, planar, wholeGrid } from "./solver.ts"
import { readTable } from "./table.ts"

/** An ASCII export is a table with named columns, in either of two orders. */
export function readCst(file: InputFile, options: ReadOptions): Recording {
  if (!/\bExRe\b/i.test(file.head) && /\bHxRe\b/i.test(file.head)) throw invalidFile(file, MAGNETIC)
  const table = readTable(file, options)
  return { ...table, samplesAt: (index) => planar(file, wholeGrid(file.path, table.samplesAt(index)), options) }
}
