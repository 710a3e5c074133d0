import { deg } from "@nearfar/geometry"
import type { InputFile } from "../../input/input-file.ts"
import { LIMITS } from "../../limits.ts"
import { tidyDegrees, tidyNumber } from "../../output/text.ts"
import { checkSize } from "../../problems.ts"
import { scaled } from "../../table/values.ts"
import { type CutSummary, cutFrequencies, readCutSet } from "../../vendors/ticra-cuts.ts"
import { arrange } from "../directions.ts"
import type { PatternPrinter, PatternRecording, PatternSet, Warn, WriteOptions } from "../format.ts"
import { phaseReferenceText } from "../phase-reference.ts"
import { voltsPerUnit } from "../power.ts"
import { asGrid, isEven, stepOf, unfit } from "../regular.ts"
import { fortran, integers, rowCounter, warnOfUnmarked } from "./printing.ts"
import { LUDWIG_3, checkFarField, rowPrinter, sphericalParts } from "./ticra-field.ts"

const TITLE_WIDTH = 132

export function readCut(file: InputFile): PatternRecording {
  const lines = file.lines()
  const count = rowCounter(lines)
  const sets: Array<PatternSet> = []
  const summaries: Array<CutSummary> = []
  for (let set = readCutSet(lines); set !== undefined; set = readCutSet(lines)) {
    checkFarField(set.place, set.components)
    count(set.lines.length)
    checkSize(
      lines,
      summaries.push({ frequency: set.frequency, rows: set.lines.length }),
      LIMITS.frequencies,
      "or more frequencies"
    )
    const phi = scaled(set.azimuth, deg(1))
    sets.push(arrange(scaled(set.radial, deg(1)), phi, sphericalParts(set.values, set.icomp, phi, set.voltsPerUnit)))
  }
  return { sets, frequencies: cutFrequencies(lines, summaries) }
}

/** Polar cuts; conical ones when there is one θ, or θ is uneven. */
export function cutPrinter(options: WriteOptions, warn: Warn): PatternPrinter {
  return {
    *print(field) {
      const grid = asGrid(field)
      if (grid === undefined || !(isEven(grid.theta) || isEven(grid.phi)))
        throw unfit(".cut", "a grid of θ and φ, with even steps in one")
      warnOfUnmarked(field, ".cut", warn)
      const { theta, phi } = grid
      const polar = isEven(theta) && (theta.length > 1 || !isEven(phi))
      const [swept, fixed] = polar ? [theta, phi] : [phi, theta]
      const volts = voltsPerUnit(field, options, warn)
      const rowAt = rowPrinter(grid, volts)
      const about = field.phaseReference ? `, phase about ${phaseReferenceText(field)}` : ""
      const title =
        `Field data in cuts, frequency ${tidyNumber(field.frequency / 1e9)} GHz, ${volts} V per unit${about}`.padEnd(
          TITLE_WIDTH
        )
      const sweep = `${fortran(tidyDegrees(swept[0]))}${fortran(tidyDegrees(stepOf(swept)))}${integers(5, swept.length)}`
      for (const [cut, constant] of fixed.entries()) {
        yield `${title}\n${sweep}${fortran(tidyDegrees(constant))}${integers(5, LUDWIG_3, polar ? 1 : 2, 2)}\n`
        for (let i = 0; i < swept.length; i++) yield rowAt(polar ? i * phi.length + cut : cut * phi.length + i)
      }
    }
  }
}
