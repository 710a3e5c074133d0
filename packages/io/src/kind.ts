import { InvalidSetting, MissingSetting } from "@nearfar/geometry"
import type { InputFile } from "./input/input-file.ts"
import { isCstPatternText } from "./pattern/signatures.ts"
import { InvalidFile, invalidFile } from "./problems.ts"
import { POSITION_ROLES } from "./scan/recording.ts"
import type { ReadOptions } from "./settings/options.ts"
import { hasRole } from "./table/column-names.ts"
import { locateTable } from "./table/locate.ts"
import * as signatures from "./vendors/signatures.ts"

export type FileKind = "scan" | "pattern"

const { isFekoPattern, isCstPattern, isHfssPattern, isNsiPattern, isNsiListing } = signatures
const { isMatlab, isNpy, isNpz, isHfssGrid, isHfssNearField, isFekoNearField, isNecListing } = signatures

/** What a file holds, by its content; undefined when that does not show. */
export async function kindOfFile(file: InputFile, options: ReadOptions): Promise<FileKind | undefined> {
  const components = signatures.gridComponents(file) ?? signatures.cutComponents(file)
  if (
    components === 2 ||
    [isFekoPattern, isCstPattern, isCstPatternText, isHfssPattern, isNsiPattern].some((test) => test(file))
  )
    return "pattern"
  if (isMatlab(file) || isNpz(file)) return (await import("./pattern/arrays/read.ts")).kindOfArrays(file)
  const scans = [isNpy, isHfssGrid, isHfssNearField, isFekoNearField, isNecListing, isNsiListing]
  if (components === 3 || scans.some((test) => test(file))) return "scan"
  try {
    const sheet =
      signatures.isWorkbook(file) && (await (await import("./binary/workbook.ts")).openSheet(file, options.sheet))
    const { columns } = locateTable(sheet || file, options, [["theta", "phi"], ...Object.values(POSITION_ROLES)])
    return hasRole(columns, "theta") && !hasRole(columns, "rho") && !hasRole(columns, "x") ? "pattern" : "scan"
  } catch {
    return undefined
  }
}

const MISTAKEN = {
  scan: "The file holds a far-field pattern, not a near-field scan.",
  pattern: "The file holds a near field, not a far-field pattern."
}

/** When reading fails because the file is of the other kind, that is the reason to give. */
export async function readingAs<Value>(
  kind: FileKind,
  file: InputFile,
  options: ReadOptions,
  read: () => Value | Promise<Value>
): Promise<Value> {
  try {
    return await read()
  } catch (error) {
    const unread = error instanceof InvalidFile || error instanceof MissingSetting || error instanceof InvalidSetting
    const found = unread && options.format === undefined ? await kindOfFile(file, options) : undefined
    throw found === undefined || found === kind ? error : invalidFile(file, MISTAKEN[kind])
  }
}
