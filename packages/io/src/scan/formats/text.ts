import type { InputFile } from "../../input/input-file.ts"
import { invalidSetting } from "../../problems.ts"
import type { ReadOptions } from "../../settings/options.ts"
import { type Table, locateTable } from "../../table/locate.ts"
import { kindOf } from "../columns.ts"
import type { NearbyFiles, Recording } from "../recording.ts"
import { type StatedGrid, gridPositions, statedGrid } from "../stated-grid.ts"
import { readRows, readTable } from "./table.ts"

/** The table under a header that names values, if there is one. */
function namedValues(file: InputFile, options: ReadOptions): Table | undefined {
  try {
    return locateTable(file, options, [])
  } catch (error) {
    if (options.columns !== undefined) throw error
    return undefined
  }
}

async function readValuesAlone(
  file: InputFile,
  grid: StatedGrid,
  options: ReadOptions,
  nearby: NearbyFiles | undefined
): Promise<Recording> {
  const { isMatrix, readBareMatrix, readMatrix } = await import("./matrix.ts")
  const table = options.phaseFile === undefined ? namedValues(file, options) : undefined
  if (table === undefined) return readBareMatrix(file, grid, options, nearby)
  if (kindOf(table.columns) !== undefined) {
    throw invalidSetting(file, "scan-x", "The table has its own positions. Leave out --scan-x and --scan-y.")
  }
  if (isMatrix(table, grid, options)) return readMatrix(table, grid, options)
  const list = readRows(table, options)
  return {
    ...list,
    samplesAt(index) {
      const samples = list.samplesAt(index)
      const [first, second] = gridPositions(file, grid, samples.lines!.length, options)
      return { ...samples, first, second }
    }
  }
}

/** A table with its positions, or a list or matrix of values on the grid that flags give. */
export function readText(file: InputFile, options: ReadOptions, nearby?: NearbyFiles): Recording | Promise<Recording> {
  const grid = statedGrid(file, options)
  return grid === undefined ? readTable(file, options) : readValuesAlone(file, grid, options, nearby)
}
