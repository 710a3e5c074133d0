import { FREQUENCY_UNITS, parseFrequency } from "@nearfar/geometry"
import { type ComplexArray, tabulate, toDigits } from "@nearfar/numerics"
import type { Lines } from "../input/lines.ts"
import { LIMITS } from "../limits.ts"
import { type Place, checkSize, invalidFile } from "../problems.ts"
import { RowReader, checkCounts, expectNumbers, numbersOn } from "./number-rows.ts"
import { type Pair, checkPolarisation, pairOf } from "./polarisation.ts"

/** In our own files, the volts that one unit stands for in each set. */
export const SCALE_KEY = "VOLTS_PER_UNIT:"

export interface GridHeader {
  readonly place: Place
  readonly icomp: number
  readonly components: number
  readonly igrid: number
  /** For each set, its centre in steps. */
  readonly centres: ReadonlyArray<ReadonlyArray<number>>
  /** Empty unless there is one for each set. */
  readonly frequencies: ReadonlyArray<number>
  readonly voltsPerUnit: ReadonlyArray<number>
}

/** The numbers on the lines that follow a key. */
function numbersUnder(text: ReadonlyArray<string>, at: number): Array<number> {
  const rest = at < 0 ? [] : text.slice(at + 1).map(numbersOn)
  const end = rest.indexOf(undefined)
  return rest.slice(0, end < 0 ? undefined : end).flatMap((numbers) => numbers ?? [])
}

function frequenciesIn(text: ReadonlyArray<string>): Array<number> {
  const at = text.findIndex((line) => line.startsWith("FREQUENCIES ["))
  const unit = FREQUENCY_UNITS.get(/\[(\w+)\]/.exec(text[at] ?? "")?.[1].toLowerCase() ?? "") ?? NaN
  if (at >= 0) return numbersUnder(text, at).map((value) => toDigits(value * unit, 15))
  // Older releases give a list on one line. A range there is left to --frequencies.
  const line = text.find((each) => each.startsWith("FREQUENCY:") && !each.includes("start")) ?? ""
  return Array.from(
    line.matchAll(/(?<![\d.])[\d.]+(?:E[+-]?\d+)? *[kMGT]?Hz/g),
    ([match]) => parseFrequency(match) ?? NaN
  )
}

export function readGridHeader(lines: Lines): GridHeader {
  const text: Array<string> = []
  for (let line = lines.expect("++++"); !line.startsWith("++++"); line = lines.expect("the line ++++")) {
    checkSize(lines, text.push(line.trim().slice(0, 1000)), LIMITS.frequencies, "or more lines of header")
  }
  const [ktype] = expectNumbers(lines, 1, "KTYPE")
  if (ktype !== 1) throw invalidFile(lines, `KTYPE is ${ktype}; only 1 is read.`)
  const [sets, icomp, components, igrid] = expectNumbers(lines, 4, "NSET ICOMP NCOMP IGRID")
  const place = { path: lines.path, line: lines.line }
  checkPolarisation(place, icomp)
  if (components !== 2 && components !== 3)
    throw invalidFile(place, `NCOMP is ${components}, where a field has 2 or 3.`)
  const length = checkCounts(place, [sets], LIMITS.frequencies, "sets")
  const centres = Array.from({ length }, () => expectNumbers(lines, 2, "a set's centre IX IY"))
  const oneEach = (values: Array<number>): Array<number> =>
    values.length === sets && values.every((value) => value > 0 && value < Infinity) ? values : []
  const voltsPerUnit = oneEach(numbersUnder(text, text.indexOf(SCALE_KEY)))
  return { place, icomp, components, igrid, centres, frequencies: oneEach(frequenciesIn(text)), voltsPerUnit }
}

export interface GridSet {
  /** Each point's X and Y, as the file has them. */
  readonly x: Float64Array
  readonly y: Float64Array
  /** The grid's two axes, when every point is there. X runs fastest. */
  readonly axes: readonly [Float64Array, Float64Array] | undefined
  readonly values: Pair
  /** A near field's third component: Ez on a plane. */
  readonly third: ComplexArray | undefined
  readonly lines: Uint32Array
}

export function readGridSet(lines: Lines, header: GridHeader, index: number): GridSet {
  const [xStart, yStart, xEnd, yEnd] = expectNumbers(lines, 4, "the grid's limits XS YS XE YE")
  const [across, down, limited] = expectNumbers(lines, 3, "NX NY KLIMIT")
  const total = checkCounts(lines, [across, down], LIMITS.samples, "points")
  const rows = new RowReader({
    width: 2 * header.components,
    cells: header.components === 3 ? [0, 1, 2, 3, 4, 5] : [0, 1, 2, 3]
  })
  const spans: Array<readonly [from: number, count: number]> = []
  for (let row = 0; row < down; row++) {
    const [from, count] = limited === 0 ? [1, across] : expectNumbers(lines, 2, "a row's first point and count")
    if (!(
      Number.isInteger(from) &&
      Number.isInteger(count) &&
      count >= 0 &&
      (count === 0 || (from >= 1 && from + count - 1 <= across))
    )) {
      throw invalidFile(lines, `This row does not lie within the grid's ${across} columns.`)
    }
    spans.push([from - 1, count])
    rows.take(lines, count)
  }
  if (rows.rows === 0) throw invalidFile(lines, "This grid holds no points.")
  const axisAt =
    (start: number, end: number, count: number, centre: number) =>
    (i: number): number =>
      start + (count === 1 ? 0 : ((i + centre) * (end - start)) / (count - 1))
  const xAt = axisAt(xStart, xEnd, across, header.centres[index][0])
  const yAt = axisAt(yStart, yEnd, down, header.centres[index][1])
  const [x, y] = [new Float64Array(rows.rows), new Float64Array(rows.rows)]
  let point = 0
  for (const [row, [from, count]] of spans.entries()) {
    for (let i = from; i < from + count; i++, point++) [x[point], y[point]] = [xAt(i), yAt(row)]
  }
  const axes = rows.rows === total ? ([tabulate(across, xAt), tabulate(down, yAt)] as const) : undefined
  const block = rows.finish()
  const third = header.components === 3 ? { re: block.columns[4], im: block.columns[5] } : undefined
  return { x, y, axes, values: pairOf(block.columns), third, lines: block.lines }
}
