import { deg } from "@nearfar/geometry"
import { tabulate } from "@nearfar/numerics"
import type { InputFile } from "../../input/input-file.ts"
import type { Lines } from "../../input/lines.ts"
import { LIMITS } from "../../limits.ts"
import { type Place, checkSize, invalidFile, missingSetting } from "../../problems.ts"
import type { ReadOptions } from "../../settings/options.ts"
import { scaleOf } from "../../table/units.ts"
import { scaled } from "../../table/values.ts"
import { expectEnd } from "../../vendors/number-rows.ts"
import { ticraLinear } from "../../vendors/polarisation.ts"
import { type CutSummary, cutFrequencies, readCutSet } from "../../vendors/ticra-cuts.ts"
import { readGridHeader, readGridSet } from "../../vendors/ticra-grid.ts"
import type { Recording, Samples } from "../recording.ts"
import { SampleSets } from "./solver.ts"

const PLANAR_GRID = 3

function checkNearField(place: Place, components: number): void {
  if (components !== 3) throw invalidFile(place, "This is a far field (NCOMP is 2), not a scan.")
}

/** Planar cuts: a plane-polar scan. */
export function readPlanarCuts(file: InputFile, options: ReadOptions): Recording {
  const lines = file.lines()
  const sets = new SampleSets(file, options)
  const summaries: Array<CutSummary> = []
  const read = (from: Lines): Samples => {
    const set = readCutSet(from)!
    checkNearField(set.place, set.components)
    if (options.lengthUnit === undefined) {
      const cause = "TICRA near-field cuts say neither whether they are planar nor their unit."
      throw missingSetting(file, "length-unit", `${cause} If these are planar, give --length-unit mm, cm, m or in.`)
    }
    if (from === lines) summaries.push({ frequency: set.frequency, rows: set.lines.length })
    const second = scaled(set.azimuth, deg(1))
    const [v1, v2] = ticraLinear(set.values, set.icomp, second)
    return {
      kind: "polar",
      first: scaled(set.radial, scaleOf(file, "rho", "rho", options)),
      second,
      v1,
      v2,
      lines: set.lines
    }
  }
  for (let count = 0; lines.nextFilled() !== undefined;) {
    lines.back()
    checkSize(lines, summaries.length + 1, LIMITS.frequencies, "or more frequencies")
    const mark = lines.markNext()
    sets.add(lines, read)
    // A set's frequency comes with its rows, so one with a bad cell cannot be passed over.
    if (summaries.length < ++count) read(file.lines(mark))
  }
  return { ...sets.recording(cutFrequencies(lines, summaries)), settings: { probeFrame: "fixed" } }
}

/** A planar grid in x and y. */
export function readPlanarGrid(file: InputFile, options: ReadOptions): Recording {
  const lines = file.lines()
  const header = readGridHeader(lines)
  checkNearField(header.place, header.components)
  if (header.igrid !== PLANAR_GRID) {
    throw invalidFile(
      header.place,
      `This is not a planar scan in x and y: IGRID is ${header.igrid}, not ${PLANAR_GRID}.`
    )
  }
  const scale = scaleOf(file, "x", "X", options)
  const sets = new SampleSets(file, options)
  for (const index of header.centres.keys()) {
    sets.add(lines, (from) => {
      const { x, y, values, third, lines: numbers } = readGridSet(from, header, index)
      const [v1, v2] = ticraLinear(
        values,
        header.icomp,
        tabulate(x.length, (i) => Math.atan2(y[i], x[i]))
      )
      return { kind: "cartesian", first: scaled(x, scale), second: scaled(y, scale), v1, v2, ez: third, lines: numbers }
    })
  }
  expectEnd(lines)
  return sets.recording(header.frequencies)
}
