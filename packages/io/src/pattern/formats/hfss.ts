import { InvalidSetting, deg } from "@nearfar/geometry"
import { tabulate } from "@nearfar/numerics"
import type { InputFile } from "../../input/input-file.ts"
import { LIMITS } from "../../limits.ts"
import { readFrequencyBlocks } from "../../vendors/hfss.ts"
import { RowReader, checkCounts, expectEnd, expectNumbers } from "../../vendors/number-rows.ts"
import { fromColumns } from "../directions.ts"
import type { PatternPrinter, PatternRecording, PatternSet, Warn, WriteOptions } from "../format.ts"
import { phaseReferenceLost } from "../phase-reference.ts"
import { sphereSteps, wholeSphere } from "../regular.ts"
import { partsAt, rowCounter, scientific, warnOfUnmarked } from "./printing.ts"

const angleAt = ([start, stop, count]: ReadonlyArray<number>, i: number): number =>
  count === 1 ? start : start + (i * (stop - start)) / (count - 1)

export function readFfd(file: InputFile): PatternRecording {
  const lines = file.lines()
  const theta = expectNumbers(lines, 3, "theta's start, stop and count")
  const phi = expectNumbers(lines, 3, "phi's start, stop and count")
  const rows = checkCounts(lines, [theta[2], phi[2]], LIMITS.directions, "directions")
  const count = rowCounter(lines)
  const read = (): PatternSet => {
    count(rows)
    const { columns } = new RowReader({ width: 4, cells: [0, 1, 2, 3] }).take(lines, rows).finish()
    const down = tabulate(rows, (i) => angleAt(theta, Math.floor(i / phi[2])))
    return fromColumns([down, tabulate(rows, (i) => angleAt(phi, i % phi[2])), ...columns], deg(1))
  }
  const tuned = /^\s*frequenc/i.test(lines.expect("the pattern"))
  lines.back()
  const recording = tuned ? readFrequencyBlocks(lines, read) : { sets: [read()] }
  expectEnd(lines)
  return recording
}

export function ffdPrinter(_: WriteOptions, warn: Warn): PatternPrinter {
  let axes: string | undefined
  let count = 0
  return {
    rowsOf: (field) => sphereSteps(field, ".ffd").count,
    *print(field) {
      const sphere = wholeSphere(field, ".ffd", warn)
      warnOfUnmarked(field, ".ffd", warn)
      if (field.phaseReference) warn(phaseReferenceLost("a .ffd file has no room to say so"))
      const own = `0 180 ${sphere.theta.length}\n0 360 ${sphere.phi.length}\n`
      if (own !== (axes ??= own)) {
        throw new InvalidSetting({
          setting: "out",
          message: "A .ffd file needs the same steps at every frequency. Give --theta and --phi."
        })
      }
      count++
      yield `Frequency ${scientific(field.frequency, 15)}\n`
      for (let i = 0; i < sphere.eTheta.re.length; i++)
        yield `${partsAt(sphere, i)
          .map((part) => scientific(part, 15))
          .join(" ")}\n`
    },
    head: () => `${axes}Frequencies ${count}\n`
  }
}
