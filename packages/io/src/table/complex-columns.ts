import { isComplex } from "../input/complex-numbers.ts"
import { parseNumber } from "../input/numbers.ts"
import { type Place, invalidSetting, quote } from "../problems.ts"
import { type Column, asComplex } from "./column-names.ts"

/** Gives a column named like `Ex` the role of a whole channel, if its first cells are complex numbers. */
export function withComplexColumns(
  place: Place,
  columns: ReadonlyArray<Column>,
  firstCells: (cell: number) => ReadonlyArray<string>
): Array<Column> {
  const complex = columns.map((_, cell) => firstCells(cell).some(isComplex))
  const any = complex.includes(true)
  return columns.map((column, cell) => {
    // A spreadsheet writes a complex zero as 0.
    if (complex[cell] || (any && firstCells(cell).every((text) => parseNumber(text) === 0))) {
      return asComplex(column) ?? column
    }
    if (!column.role?.endsWith("_complex")) return column
    const cause = `${quote(column.name)} in --columns stands for complex cells, like 1+2i, but that column is real.`
    throw invalidSetting(place, "columns", `${cause} Name both parts, as in v1_re,v1_im or v1_db,v1_deg.`)
  })
}
