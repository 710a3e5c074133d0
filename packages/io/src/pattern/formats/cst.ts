import { deg, toDegrees } from "@nearfar/geometry"
import type { InputFile } from "../../input/input-file.ts"
import type { Lines } from "../../input/lines.ts"
import { LIMITS } from "../../limits.ts"
import { checkSize, invalidFile, quote } from "../../problems.ts"
import { RowReader, checkCounts, expectEnd, expectNumbers, numbersOn } from "../../vendors/number-rows.ts"
import { fromColumns } from "../directions.ts"
import type { PatternPrinter, PatternRecording, Warn, WriteOptions } from "../format.ts"
import { phaseReferenceLost } from "../phase-reference.ts"
import { radiatedPower } from "../power.ts"
import { sphereSteps, wholeSphere } from "../regular.ts"
import { partsAt, rowCounter, scientific, warnOfUnmarked } from "./printing.ts"

const isCountLabel = (text: string): boolean => /^\s*\/\/.*samples/i.test(text)

/** Reads the labelled values above the first block. Three powers stand before each frequency. */
function readFrequencies(lines: Lines): Array<number> {
  const values: Array<number> = []
  let label = ""
  let count: number | undefined
  for (let text = lines.expect("the header"); !isCountLabel(text); text = lines.expect("the pattern")) {
    if (text.trimStart().startsWith("//")) label = text.toLowerCase()
    else if (label.includes("data type") && !/^\s*farfield/i.test(text)) {
      throw invalidFile(lines, `The data type is ${quote(text)}. Export the source as a far field.`)
    } else if (/frequenc|power/.test(label)) {
      const numbers = numbersOn(text)
      if (numbers === undefined) throw invalidFile(lines, `A number should stand here, not ${quote(text)}.`)
      if (/frequencies/.test(label) && !label.includes("power"))
        count = checkCounts(lines, numbers, LIMITS.frequencies, "frequencies")
      else checkSize(lines, values.push(...numbers) / 4, LIMITS.frequencies, "frequencies")
    }
  }
  lines.back()
  const frequencies = values.filter((_, i) => i % 4 === 3)
  if (values.length === 4 * (count ?? 1) && frequencies.every((frequency) => frequency > 0)) return frequencies
  throw invalidFile(
    lines,
    `The header above does not give three powers and a frequency for each of ${count ?? 1} frequencies.`
  )
}

export function readFfs(file: InputFile): PatternRecording {
  const lines = file.lines()
  const frequencies = readFrequencies(lines)
  const count = rowCounter(lines)
  const sets = frequencies.map(() => {
    while (lines.expect("the next frequency's pattern").trimStart().startsWith("//"));
    lines.back()
    const rows = checkCounts(
      lines,
      expectNumbers(lines, 2, "the numbers of phi and theta samples"),
      LIMITS.directions,
      "directions"
    )
    count(rows)
    return fromColumns(
      new RowReader({ width: 6, cells: [1, 0, 2, 3, 4, 5] }).take(lines, rows).finish().columns,
      deg(1)
    )
  })
  expectEnd(lines)
  return { sets, frequencies }
}

const UNKNOWN_POWER = -1
const WIDTHS = [17, 17, 16, 17]

/** With CST's six decimals, or as many more as the value needs. */
const exact = (value: number): string => `${scientific(value, Number(value.toExponential(6)) === value ? 6 : 14)} `

const angle = (value: number, width: number): string => {
  const text = toDegrees(value).toFixed(7)
  return ` ${text.endsWith("0000") ? text.slice(0, -4) : text}`.padStart(width)
}

export function ffsPrinter(options: WriteOptions, warn: Warn): PatternPrinter {
  const powers: Array<string> = []
  let position: Array<number> | undefined
  const vector = (...parts: Array<number>): string => `${parts.map(exact).join("")}\n`
  return {
    rowsOf: (field) => sphereSteps(field, ".ffs").count,
    *print(field) {
      const sphere = wholeSphere(field, ".ffs", warn)
      warnOfUnmarked(field, ".ffs", warn)
      const { x, y, z } = field.phaseReference ?? { x: 0, y: 0, z: 0 }
      if ((position ??= [x, y, z]).some((part, i) => part !== [x, y, z][i]))
        warn(phaseReferenceLost("a .ffs file has one position, which is that of the first frequency"))
      // CST sums the pattern itself when the power is not known, so that is no cause for a warning.
      const power = radiatedPower(field, options, (warning) => warning.code !== "power-unknown" && warn(warning))
      const watts = Number((power ?? UNKNOWN_POWER).toExponential(6))
      powers.push(`${[watts, watts, watts, field.frequency].map(exact).join("\n")}\n\n`)
      const { theta, phi } = sphere
      yield `\n// >> Total #phi samples, total #theta samples\n${phi.length} ${theta.length}\n\n`
      yield "// >> Phi, Theta, Re(E_Theta), Im(E_Theta), Re(E_Phi), Im(E_Phi): \n"
      for (let column = 0; column < phi.length; column++) {
        for (let row = 0; row < theta.length; row++) {
          const parts = partsAt(sphere, row * phi.length + column).map((part, i) =>
            ` ${scientific(part, 8)}`.padStart(WIDTHS[i])
          )
          yield `${angle(phi[column], 8)}${angle(theta[row], 10)}${parts.join("")}\n`
        }
      }
    },
    head: () =>
      [
        "// CST Farfield Source File\n ",
        "// Version:\n3.0 \n",
        "// Data Type\nFarfield \n",
        `// #Frequencies\n${powers.length} \n`,
        `// Position\n${vector(...(position ?? [0, 0, 0]))}`,
        `// zAxis\n${vector(0, 0, 1)}`,
        `// xAxis\n${vector(1, 0, 0)}`,
        `// Radiated/Accepted/Stimulated Power , Frequency \n${powers.join("")}`
      ].join("\n")
  }
}
