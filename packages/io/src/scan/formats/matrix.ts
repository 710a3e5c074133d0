import { ColumnStore } from "../../input/column-store.ts"
import { isComplex } from "../../input/complex-numbers.ts"
import { type InputFile, openInput } from "../../input/input-file.ts"
import { invalidFile, invalidSetting, missingSetting } from "../../problems.ts"
import type { ReadOptions } from "../../settings/options.ts"
import { type Table, locateTable } from "../../table/locate.ts"
import { eachRow, slotsOf } from "../../table/passes.ts"
import { type UsedColumn, Values, useColumns } from "../../table/values.ts"
import { samplesOf, scanColumns } from "../columns.ts"
import { type NearbyFiles, type Recording, statedInHeader } from "../recording.ts"
import { type StatedGrid, gridPositions } from "../stated-grid.ts"
import { headerOf } from "./table.ts"

/** The cells of a matrix row by row, where the `used` columns repeat to the end of each. */
function cellsOf(table: Table, used: ReadonlyArray<UsedColumn>, options: ReadOptions): ColumnStore {
  const pass = { table, options, width: table.width }
  const stride = table.columns.length
  const repeated = Array.from({ length: table.width / stride }, (_, group) =>
    used.map((column) => ({
      ...column,
      cell: column.cell + group * stride,
      name: `${column.cell + group * stride + 1}`
    }))
  )
  const store = new ColumnStore(slotsOf(pass, used))
  eachRow(pass, repeated.flat(), { first: table.start, lastLine: Infinity }, (values, lines) => {
    for (let at = 0; at < table.width; at += stride) store.add(values.subarray(at), lines)
  })
  return store
}

/** A matrix's shape shows which axis its rows run along, unless it is square. */
function withRowAxis({ file, width, columns }: Table, { x, y }: StatedGrid, options: ReadOptions): ReadOptions {
  const across = width / columns.length
  const fitting = (["x", "y"] as const).filter((axis) => ({ x, y })[axis].length === across)
  if (across === 1 || across === x.length * y.length) return options
  if (fitting.length > 0 && options.fastAxis === undefined) {
    return fitting.length === 1 ? { ...options, fastAxis: fitting[0] } : options
  }
  if (fitting.some((axis) => axis === options.fastAxis)) return options
  const axes = `--scan-x has ${x.length} points and --scan-y has ${y.length}`
  const cause = `A row holds ${across} values, but ${axes}${options.fastAxis ? `, with --fast-axis ${options.fastAxis}` : ""}.`
  throw invalidSetting(file, "scan-x", cause)
}

/** Whether a table of values alone has a row for each line of the grid, and not for each point. */
export const isMatrix = ({ width, columns }: Table, { x, y }: StatedGrid, options: ReadOptions): boolean =>
  !options.wide && width > columns.length && [x.length, y.length, x.length * y.length].includes(width / columns.length)

/** A matrix in which the columns that `--columns` names repeat along each row. */
export function readMatrix(table: Table, grid: StatedGrid, options: ReadOptions): Recording {
  const { file, separator, decimal } = table
  const ordered = withRowAxis(table, grid, options)
  const columns = scanColumns(file, table.columns, options)
  const cells = cellsOf(table, columns.values, options)
  const [first, second] = gridPositions(file, grid, cells.rows, ordered)
  const samples = { ...samplesOf(columns, new Values(file.path, columns.values, cells.finish())), first, second }
  const { settings, entries: header, remarks, warnings } = headerOf(table, options)
  return {
    rows: cells.rows,
    separator,
    decimal,
    ...statedInHeader(settings),
    header,
    remarks,
    warnings,
    samplesAt: () => samples
  }
}

/** A matrix or list of amplitudes, with its phases in another file of the same shape. */
async function readWithPhases(
  amplitudes: Table,
  phaseFile: InputFile,
  grid: StatedGrid,
  options: ReadOptions
): Promise<Recording> {
  const { file, separator, decimal } = amplitudes
  const channel = options.channel ?? "v1"
  const tables = [amplitudes, locateTable(phaseFile, { ...options, columns: ["phase"] }, [])]
  const used = ["amplitude", "phase"].flatMap((part, i) => {
    const role = `${channel}_${part}`
    return useColumns(tables[i].file, [{ name: part, role, unit: undefined }], [role], options)
  })
  const [levels, phases] = tables.map((table, i) => cellsOf(table, [used[i]], options).finish())
  if (tables[1].width !== amplitudes.width || phases.lines.length !== levels.lines.length) {
    throw invalidFile(phaseFile, `The phases do not have the shape of the amplitudes in ${file.path}.`)
  }
  const [first, second] = gridPositions(file, grid, levels.lines.length, withRowAxis(amplitudes, grid, options))
  const values = new Values(file.path, used, { columns: [...levels.columns, ...phases.columns], lines: levels.lines })
  const samples = { ...samplesOf({ kind: "cartesian", logged: [] }, values), first, second }
  const { settings, remarks } = headerOf(amplitudes, options)
  return { rows: first.length, separator, decimal, ...statedInHeader(settings), remarks, samplesAt: () => samples }
}

/** Numbers under no header and no `--columns`: complex cells, or amplitudes that have a `--phase-file`. */
export async function readBareMatrix(
  file: InputFile,
  grid: StatedGrid,
  options: ReadOptions,
  nearby: NearbyFiles | undefined
): Promise<Recording> {
  const table = locateTable(file, { ...options, columns: ["amplitude"] }, [])
  if (options.phaseFile !== undefined && nearby !== undefined) {
    if (options.secondChannel !== undefined || options.columns !== undefined) {
      const cause = "--phase-file is for one channel's matrices, and cannot go with --second-channel or --columns."
      throw invalidSetting(file, "phase-file", `${cause} Convert each channel to a scan file first.`)
    }
    return readWithPhases(table, await openInput(await nearby.open(options.phaseFile), options.encoding), grid, options)
  }
  if (!Array.from({ length: table.width }, (_, cell) => table.firstCells(cell).some(isComplex)).includes(true)) {
    const cause = "The cells are real numbers, and nothing says what they are."
    const remedy = "Give --columns, as in v1_db,v1_deg or v1_re,v1_im, or --phase-file for a matrix of amplitudes."
    throw missingSetting(file, "columns", `${cause} ${remedy}`)
  }
  return readMatrix({ ...table, columns: [{ name: "v", role: "v_complex", unit: undefined }] }, grid, options)
}
