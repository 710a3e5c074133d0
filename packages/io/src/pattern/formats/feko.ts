import { deg } from "@nearfar/geometry"
import { powerDb } from "@nearfar/numerics"
import type { InputFile } from "../../input/input-file.ts"
import { tidyDegrees } from "../../output/text.ts"
import { invalidFile, quote } from "../../problems.ts"
import type { PatternOptions } from "../../settings/options.ts"
import { readBlocks, readColumns } from "../../vendors/feko.ts"
import { Requests } from "../../vendors/requests.ts"
import { fromColumns } from "../directions.ts"
import type { PatternPrinter, PatternRecording, Warn, WriteOptions } from "../format.ts"
import { PHASE_REFERENCE_KEY, phaseReferenceText } from "../phase-reference.ts"
import { ISOTROPIC_VOLTS, radiatedPower } from "../power.ts"
import { asGrid, unfit } from "../regular.ts"
import { partsAt, remarks, rowCounter, scientific, warnOfUnmarked } from "./printing.ts"

const COLUMNS = ["Theta", "Phi", "Re(Etheta)", "Im(Etheta)", "Re(Ephi)", "Im(Ephi)"]
const NO_FIELD_DB = -999.9999

export function readFfe(file: InputFile, options: PatternOptions): PatternRecording {
  const lines = file.lines()
  const requests = new Requests(options.request)
  const count = rowCounter(lines)
  const sets = readBlocks(lines, requests, (block) => {
    const system = block.keys.get("coordinate system") ?? "Spherical"
    if (system.toLowerCase() !== "spherical") {
      throw invalidFile(
        block.place,
        `The coordinate system is ${quote(system)}. Request the far field in theta and phi.`
      )
    }
    const rows = readColumns(lines, block, COLUMNS)
    count(rows.rows)
    return fromColumns(rows.finish().columns, deg(1))
  })
  return { sets, frequencies: requests.frequencies }
}

const cell = (value: number): string => scientific(value, 8, 3).toUpperCase().padStart(19)

export function ffePrinter(options: WriteOptions, warn: Warn): PatternPrinter {
  let started = false
  return {
    *print(field) {
      const grid = asGrid(field)
      if (grid === undefined) throw unfit(".ffe", "a grid of θ and φ")
      warnOfUnmarked(field, ".ffe", warn)
      const power = radiatedPower(field, options, warn)
      const result = power === undefined ? "Gain" : "Directivity"
      const level = (square: number): number =>
        Math.max(NO_FIELD_DB, powerDb(square / ISOTROPIC_VOLTS ** 2 / (power ?? 1)))
      if (!started) yield `##File Type: Far field\n##File Format: 4\n##Source: nearfar\n${remarks(options, "** ")}`
      started = true
      if (field.phaseReference) yield `\n** ${PHASE_REFERENCE_KEY}: ${phaseReferenceText(field)}`
      const { theta, phi } = grid
      const names = [...COLUMNS, ...["Theta", "Phi", "Total"].map((part) => `${result}(${part})`)]
      yield [
        "\n#Request Name: FarField1",
        `#Frequency:${scientific(field.frequency, 8, 3).toUpperCase().padStart(18)}`,
        "#Coordinate System: Spherical",
        `#No. of Theta Samples: ${theta.length}`,
        `#No. of Phi Samples: ${phi.length}`,
        `#Result Type: ${result}`,
        "#No. of Header Lines: 1",
        `#${names
          .map((name) => ` "${name}"`.padStart(19))
          .join("")
          .slice(1)}\n`
      ].join("\n")
      for (let column = 0; column < phi.length; column++) {
        for (let row = 0; row < theta.length; row++) {
          const parts = partsAt(grid, row * phi.length + column)
          const [along, across] = [parts[0] ** 2 + parts[1] ** 2, parts[2] ** 2 + parts[3] ** 2]
          const levels = [along, across, along + across].map(level)
          yield `${[tidyDegrees(theta[row]), tidyDegrees(phi[column]), ...parts, ...levels].map(cell).join("")}\n`
        }
      }
    }
  }
}
