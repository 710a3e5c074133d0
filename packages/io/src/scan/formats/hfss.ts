import { LENGTH_UNITS } from "@nearfar/geometry"
import type { InputFile } from "../../input/input-file.ts"
import { LIMITS } from "../../limits.ts"
import { type Place, checkSize, invalidFile, missingSetting, quote } from "../../problems.ts"
import type { ReadOptions } from "../../settings/options.ts"
import { scaleOf } from "../../table/units.ts"
import { readFrequencyBlocks } from "../../vendors/hfss.ts"
import { RowReader, expectEnd, numbersOn } from "../../vendors/number-rows.ts"
import type { Recording } from "../recording.ts"
import { MAGNETIC, SampleSets, fieldSamples, looseAmong, planar, wholeGrid } from "./solver.ts"

interface Stated {
  readonly value: number
  /** Metres in its unit. */
  readonly scale: number
}

/** The three lengths in brackets after a label, such as `Min: [-600mm -600mm 250mm]`. */
function lengthsAfter(line: string, label: string): Array<Stated> | undefined {
  const words = new RegExp(`${label}: *\\[([^\\]]{1,200})\\]`).exec(line)?.[1].trim().split(/\s+/) ?? []
  const lengths = words.map((word) => {
    const [, digits, unit] = /^(.*[\d.])(\p{L}*)$/u.exec(word) ?? []
    return { value: Number(digits), scale: LENGTH_UNITS.get(unit === "meter" || unit === "" ? "m" : unit) ?? NaN }
  })
  return lengths.length === 3 && lengths.every(({ value, scale }) => Number.isFinite(value * scale))
    ? lengths
    : undefined
}

function promisedRows(line: string): number {
  const [min, max, step] = ["Min", "Max", "Grid Size"].map((label) =>
    lengthsAfter(line, label)?.map(({ value, scale }) => value * scale)
  )
  if (min === undefined || max === undefined || step === undefined) return 0
  return step.reduce(
    (rows, size, axis) => (size > 0 ? rows * (Math.floor((max[axis] - min[axis]) / size + 1e-9) + 1) : rows),
    1
  )
}

function isVolume(line: string): boolean {
  const [low, high] = ["Min", "Max"].map((label) => lengthsAfter(line, label)?.[2].value)
  return low !== high
}

/** Rows are in metres, unless HFSS was told to keep the model's unit. The first row against the header shows which. */
function rowScale(place: Place, gridLine: string, first: ReadonlyArray<number>, options: ReadOptions): number {
  if (options.lengthUnit !== undefined) return scaleOf(place, "x", "X", options)
  const min = lengthsAfter(gridLine, "Min")
  if (min === undefined) return 1
  const fits = (scale: number): boolean =>
    min.every(
      (stated, axis) =>
        Math.abs(first[axis] * scale - stated.value * stated.scale) <= 1e-9 + 1e-4 * Math.abs(first[axis] * scale)
    )
  const scale = [1, ...min.map((stated) => stated.scale)].find(fits)
  if (scale !== undefined) return scale
  throw missingSetting(
    place,
    "length-unit",
    "The first point is not the header's Min in any unit. Give --length-unit; HFSS mostly writes m."
  )
}

/** A field calculator export (.fld) of a complex vector, or of one complex component. */
export function readFld(file: InputFile, options: ReadOptions): Recording {
  const lines = file.lines()
  let text = lines.expect("the rows")
  const gridLine = /^\s*Grid Output/i.test(text) ? text.slice(0, 1000) : ""
  const promised = promisedRows(gridLine)
  checkSize(lines, promised, LIMITS.samples, "points")
  if (gridLine !== "") text = lines.expect("the rows")
  const title = /\bdata\b/.test(text) ? text.slice(0, 1000) : undefined
  if (title === undefined) lines.back()
  else if (!/^\s*X,\s*Y,\s*Z,/i.test(title))
    throw invalidFile(lines, `This is not a planar scan in x and y: the columns are ${quote(title)}.`)
  const [kind = "Complex", expression = ""] = title?.split('"') ?? []
  if (!/Complex/i.test(kind)) {
    throw invalidFile(lines, `${quote(expression)} is real, so the values have no phase. Export the complex vector E.`)
  }
  if (/\bH[xyz]\b|_H\b/.test(expression)) throw invalidFile(lines, MAGNETIC)
  const cellCount = lines.expect("the rows").trim().split(/\s+/, 10).length
  lines.back()
  const scalar = /Scalar/i.test(kind) || (!/Vector/i.test(kind) && cellCount === 5)
  const cells = scalar ? [0, 1, 2, 3, 4, 3, 4] : [0, 1, 2, 3, 4, 5, 6, 7, 8]
  const spec = { width: scalar ? 5 : 9, cells, loose: isVolume(gridLine) ? cells.slice(3) : looseAmong(cells, options) }
  const block = new RowReader(spec).takeUntil(lines, () => false).finish()
  const rows = block.lines.length
  if (rows < promised)
    throw invalidFile(lines, `The file is cut short: it ends here, after ${rows} of ${promised} rows.`)
  const scale = rowScale(
    { path: file.path, line: block.lines[0] },
    gridLine,
    block.columns.map(([value]) => value),
    options
  )
  const field = planar(file, wholeGrid(file.path, fieldSamples(block, scale)), options)
  if (!scalar) return { rows, samplesAt: () => field }
  const axis = /Scalar([XYZ])\(|^\s*E_?([xyz])\s*$/i.exec(expression)?.slice(1).join("").toLowerCase()
  if (axis === "z") throw invalidFile(file, "The file holds Ez alone. Export Ex or Ey, or the complex vector E.")
  const channel = options.channel ?? { x: "v1", y: "v2" }[axis ?? ""]
  if (channel === undefined)
    throw missingSetting(file, "channel", "The file holds one component. Give --channel v1 for x, or v2 for y.")
  return { rows, samplesAt: () => ({ ...field, [channel === "v1" ? "v2" : "v1"]: undefined }) }
}

/** Near-field data (.nfd): an index, x, y and z in metres, E and then H, for each frequency. */
export function readNfd(file: InputFile, options: ReadOptions): Recording {
  const lines = file.lines()
  let title = lines.expect("the header")
  while (!/^#\s?Index/i.test(title)) title = lines.expect("the header")
  if (!/Index,\s*X,\s*Y,\s*Z,/i.test(title))
    throw invalidFile(lines, `This is not a planar scan in x and y: the columns are ${quote(title)}.`)
  const scale = options.lengthUnit === undefined ? 1 : scaleOf(file, "x", "X", options)
  const sets = new SampleSets(file, options)
  const { frequencies } = readFrequencyBlocks(lines, () =>
    sets.add(lines, (from) => {
      const width = numbersOn(from.expect("the rows"))?.length === 10 && !/Hx/i.test(title) ? 10 : 16
      from.back()
      const cells = [1, 2, 3, 4, 5, 6, 7, 8, 9]
      const rows = new RowReader({ width, cells, loose: looseAmong(cells, options) }).takeUntil(from, (text) =>
        /^\s*F/i.test(text)
      )
      return planar(file, wholeGrid(file.path, fieldSamples(rows.finish(), scale)), options)
    })
  )
  expectEnd(lines)
  return sets.recording(frequencies)
}
