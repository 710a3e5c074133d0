import type { InputFile } from "../../input/input-file.ts"
import { isComment, separatorOf, splitCells } from "../../table/cells.ts"
import { isValue } from "../../table/column-names.ts"
import { locateTable } from "../../table/locate.ts"
import { TOUCHSTONE_NAME } from "../../vendors/signatures.ts"
import { POSITION_ROLES } from "../recording.ts"

function namesFile(line: string): boolean {
  const separator = isComment(line) ? undefined : separatorOf(line, undefined, 2)
  return separator !== undefined && splitCells(line, separator).some((cell) => TOUCHSTONE_NAME.test(cell))
}

/** Whether a table gives positions and the names of Touchstone files under a header, and no values of its own. */
export function isTouchstoneTable(file: InputFile): boolean {
  if (!/\.(?:s\d+p|ts)\b/i.test(file.head) || !file.head.split("\n").some(namesFile)) return false
  try {
    const { columns, firstCells } = locateTable(file, {}, Object.values(POSITION_ROLES), 2)
    return (
      !columns.some(isValue) && columns.some((_, cell) => firstCells(cell).some((text) => TOUCHSTONE_NAME.test(text)))
    )
  } catch {
    return false
  }
}
