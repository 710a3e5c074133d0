import { isComplex } from "../input/complex-numbers.ts"
import type { InputFile } from "../input/input-file.ts"
import { invalidFile, missingSetting } from "../problems.ts"
import { SEPARATORS, type Separator, isNumeric, separatorOf, splitCells } from "./cells.ts"
import { type NumberedLine, type PositionRoles, namedHeading } from "./heading.ts"

/** Why no table was found among the lines `seen`. `numbers` is the first of them that could have been a row. */
export function noTable(
  file: InputFile,
  seen: ReadonlyArray<NumberedLine>,
  numbers: NumberedLine | undefined,
  pairs: PositionRoles,
  columnsGiven: boolean
): Error {
  const names = pairs.map((pair) => pair.join(" and ")).join(", or ")
  const ofScans = pairs.some(([first]) => first === "x")
  const onGrid = "If they are values alone, give their grid with --scan-x, --scan-y and --fast-axis."
  if (numbers !== undefined) {
    const place = { path: file.path, line: numbers.line }
    const cells = splitCells(numbers.text.slice(0, 2000), separatorOf(numbers.text, undefined) ?? "space")
    if (ofScans && isComplex(cells[0]))
      return missingSetting(place, "scan-x", `These numbers have no positions. ${onGrid}`)
    if (columnsGiven) return invalidFile(place, "No line has numbers in the columns that --columns names.")
    const example = pairs[0]?.[0] === "theta" ? "theta_deg,phi_deg,etheta_re,..." : "x_mm,y_mm,v1_re,v1_im"
    const cause = `No header above these numbers names the positions (${names}).`
    return missingSetting(
      place,
      "columns",
      `${cause} Say which column is what, as in --columns ${example}${ofScans ? `. ${onGrid}` : ""}`
    )
  }
  const separators = Object.keys(SEPARATORS) as Array<Separator>
  const header = separators.map((separator) => namedHeading(seen, separator, pairs)?.header).find(Boolean)
  const isShortRow = ({ text }: NumberedLine): boolean => {
    const separator = separatorOf(text, undefined, 1)
    return separator !== undefined && splitCells(text.slice(0, 2000), separator).every(isNumeric)
  }
  if (header === undefined && ofScans && seen.filter(isShortRow).length > seen.length / 2) {
    return missingSetting(file, "scan-x", `The rows hold too few numbers to have positions. ${onGrid}`)
  }
  if (header === undefined) return invalidFile(file, "The file is in no known format, and holds no table of numbers.")
  return invalidFile({ path: file.path, line: header.line }, "No rows of positions and values follow this header.")
}
