import type { Warning } from "@nearfar/geometry"
import type { InputFile } from "../../input/input-file.ts"
import { parseNumber } from "../../input/numbers.ts"
import { invalidFile, invalidSetting, missingSetting, quote } from "../../problems.ts"
import type { Header } from "../../settings/header.ts"
import type { ReadOptions } from "../../settings/options.ts"
import { splitCells } from "../../table/cells.ts"
import { type Column, understandName } from "../../table/column-names.ts"
import { locateTable, rowWidth } from "../../table/locate.ts"
import { longBlocks } from "../../table/passes.ts"
import { Values, useColumns } from "../../table/values.ts"
import { TOUCHSTONE_NAME } from "../../vendors/signatures.ts"
import { kindOf, samplesOf } from "../columns.ts"
import { loggedColumns } from "../logged.ts"
import { type NearbyFiles, POSITION_ROLES, type Samples } from "../recording.ts"
import { headerOf } from "./table.ts"

/** The positions of a scan that has a Touchstone file for each. */
export interface PositionFiles {
  readonly positions: Samples
  /** For each position, the path of its file; two such lists when each channel has its own files. */
  readonly paths: ReadonlyArray<ReadonlyArray<string>>
  readonly header?: Header | undefined
  readonly warnings: ReadonlyArray<Warning>
}

const folderOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1)

/** From a table of positions with a column of file names, which count from the table's folder. */
export function filesInTable(file: InputFile, options: ReadOptions): PositionFiles {
  const table = locateTable(file, options, Object.values(POSITION_ROLES), 2)
  const { place, columns, firstCells, separator } = table
  const width = rowWidth(table, options)
  const isName = (text: string): boolean => TOUCHSTONE_NAME.test(text)
  const nameCells = Array.from({ length: width }, (_, cell) => cell).filter((cell) => firstCells(cell).some(isName))
  if (nameCells.length < 1 || nameCells.length > 2) {
    throw invalidFile(place, `One column must name the Touchstone files, or two for v1 and v2; ${nameCells.length} do.`)
  }
  const kind = kindOf(columns)!
  const logged = loggedColumns(columns, firstCells)
  if (logged.some(({ role }) => role === "channel")) {
    throw invalidFile(place, "Give each channel's files a column of their own, in place of a column of channels.")
  }
  const used = [...useColumns(place, columns, [...POSITION_ROLES[kind], "z"], options), ...logged]
  const block = longBlocks({ table, options, width }, used, undefined).at(0)
  const lines = file.lines(table.start)
  const rows = Array.from(block.lines, (line) => {
    let text = ""
    while (lines.line < line) text = lines.next()!
    const cells = splitCells(text, separator)
    return nameCells.map((cell) => {
      const name = (cells.at(cell) ?? "").replaceAll("\\", "/")
      if (!isName(name)) throw invalidFile(lines, `${quote(name)} is not the name of a Touchstone file.`)
      return /^(?:\/|[a-z]:)/i.test(name) ? name : folderOf(file.path) + name
    })
  })
  const header = headerOf(table, options)
  const paths = nameCells.map((_, channel) => rows.map((row) => row[channel]))
  return {
    positions: samplesOf({ kind, logged }, new Values(file.path, used, block)),
    paths,
    header,
    warnings: header.warnings
  }
}

/** A number in a file's name, where m or n may stand for the minus and p for the point. */
const NUMBER = String.raw`[-+mn]?\d{1,12}(?:[.,p]\d{1,12})?`
const UNIT = "(?:mm|cm|um|mil|in|m|deg|rad)"
const NAMED_POSITION = new RegExp(
  String.raw`(?:(?<![a-z])|(?<=\d${UNIT}))(x|y|z|rho|r|phi|alpha|delta)([_= ]?)${NUMBER}(_?${UNIT}(?![a-w]))?`,
  "gi"
)
const MOST_WILDCARDS = 2

/** The pattern of a name such as `horn_x-12.5mm_y40mm.s2p`. */
const patternShownBy = (name: string): string =>
  name.replace(NAMED_POSITION, (_, axis: string, joint: string, unit = "") => `${axis}${joint}{${axis} ${unit}}${unit}`)

function compiled(file: InputFile, pattern: string): { columns: Array<Column>; test: RegExp } {
  const parts = pattern.split(/\{([^{}]*)\}/)
  const columns = parts.filter((_, i) => i % 2 === 1).map((name) => understandName(name.trim()))
  if (pattern.split("*").length > MOST_WILDCARDS + 1 || columns.length > 3) {
    throw invalidSetting(file, "name-pattern", `--name-pattern may have three numbers and ${MOST_WILDCARDS} stars.`)
  }
  const literal = (text: string): string => text.replace(/[.+?^$()[\]{}|\\]/g, "\\$&").replaceAll("*", ".*?")
  return {
    columns,
    test: new RegExp(`^${parts.map((part, i) => (i % 2 ? `(${NUMBER})` : literal(part))).join("")}$`, "i")
  }
}

const numberInName = (text: string): number => parseNumber(text.replace(/^[mn]/i, "-").replace(/[p,]/i, "."))

/** From the names of the files beside this one that differ from it only in their positions. */
export async function filesByName(file: InputFile, options: ReadOptions, nearby: NearbyFiles): Promise<PositionFiles> {
  const folder = folderOf(file.path)
  const own = file.path.slice(folder.length)
  const { columns, test } = compiled(file, options.namePattern ?? patternShownBy(own))
  const kind = kindOf(columns)
  const remedy = 'Give --name-pattern, as in "*_{x_mm}_{y_mm}.s2p", or read a table of x_mm,y_mm,file.'
  if (kind === undefined || !test.test(own)) {
    const cause = "A Touchstone file is one position of a scan, and this one's name does not show which."
    throw (options.namePattern === undefined ? missingSetting : invalidSetting)(
      file,
      "name-pattern",
      `${cause} ${remedy}`
    )
  }
  const used = useColumns(file, columns, [...POSITION_ROLES[kind], "z"], options)
  const all = (await nearby.list(folder || ".")).sort(new Intl.Collator("en", { numeric: true }).compare)
  const names = all.filter((name) => test.test(name))
  if (names.length < 2) {
    throw missingSetting(file, "name-pattern", `No other file's name differs from this only in its position. ${remedy}`)
  }
  const numbers = used.map(({ cell }) => Float64Array.from(names, (name) => numberInName(test.exec(name)![cell + 1])))
  const others = all.filter((name) => TOUCHSTONE_NAME.test(name) && !test.test(name))
  const expected = options.secondChannel === undefined ? 0 : names.length
  const message = `${others.length} other Touchstone files in the folder, such as ${quote(others[0] ?? "")}, are not part of this scan. If they should be, give --name-pattern.`
  return {
    positions: samplesOf({ kind, logged: [] }, new Values(file.path, used, { columns: numbers })),
    paths: [names.map((name) => folder + name)],
    warnings: others.length > expected ? [{ code: "files-left-out", message }] : []
  }
}
