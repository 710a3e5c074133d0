import { type NumericArray, type Variables, elementCount, squeezed } from "../../binary/arrays.ts"
import { LIMITS } from "../../limits.ts"
import { type Place, invalidFile, invalidSetting, missingSetting, quote } from "../../problems.ts"
import type { ReadOptions } from "../../settings/options.ts"
import { evenSteps } from "../../settings/value-kinds.ts"
import { type Column, UNUSED, isValue, understandName } from "../../table/column-names.ts"
import { givenColumns } from "../../table/heading.ts"
import { kindOf } from "../columns.ts"
import { POSITION_ROLES } from "../recording.ts"
import { statedGrid } from "../stated-grid.ts"
import { gridColumns } from "./array-shapes.ts"

/** An array of real numbers, standing for a column of the scan file. */
export interface ArrayColumn extends Column {
  readonly array: NumericArray
}

/** An array's shape, for a message. */
export const shapeText = ({ shape }: NumericArray): string => shape.join("×") || "1"

function listed(variables: Variables): string {
  const names = [...variables]
    .slice(0, 12)
    .map(([name, array]) => `${name} (${shapeText(array)}${array.imaginary ? " complex" : ""})`)
  return names.length === 0 ? "no numeric arrays" : names.join(", ")
}

/** A number or A:B:STEP, given in place of a variable that the file lacks. */
function literal(text: string): NumericArray | undefined {
  const numbers = text.split(":").map((part) => (part.trim() === "" ? NaN : Number(part)))
  const values = numbers.length === 3 ? evenSteps(numbers, LIMITS.columns) : numbers.length === 1 ? numbers : undefined
  return values?.every(Number.isFinite) ? { shape: [values.length], strides: [1], real: (at) => values[at] } : undefined
}

/** What a name makes of an array: one column, or two when the name is a whole channel, such as v1 or Ex. */
function columnsOf(place: Place, key: string, name: string, found: NumericArray): Array<ArrayColumn> {
  const array = squeezed(found)
  const column = understandName(key)
  if (column.role !== undefined && array.imaginary === undefined) return [{ ...column, name, array }]
  const { role } = understandName(`${key} re`)
  if (role === undefined || role === UNUSED || column.role !== undefined)
    return [{ name, role: role && UNUSED, unit: undefined, array }]
  if (role === "ez_re" && array.imaginary === undefined) return [{ name, role: UNUSED, unit: undefined, array }]
  // MATLAB saves an array of complex zeros as a real one.
  for (let at = 0, count = elementCount(array.shape); array.imaginary === undefined && at < count; at++) {
    if (array.real(at) === 0) continue
    throw invalidFile(
      place,
      `${name} is real, so it has no phase. Name its parts, as in --variables v1_re=A,v1_im=B,...`
    )
  }
  return [
    { name, role, unit: undefined, array },
    { name, role: role.replace("_re", "_im"), unit: undefined, array: { ...array, real: array.imaginary ?? (() => 0) } }
  ]
}

/** The columns of one real matrix, with a row for each sample. */
function matrixColumns(
  place: Place,
  variables: Variables,
  columns: ReadonlyArray<Column>,
  chosen: string | undefined
): Array<ArrayColumn> {
  const matrices = [...variables].filter(
    ([name, { shape, imaginary }]) =>
      shape.length === 2 && !shape.includes(1) && !imaginary && name === (chosen ?? name)
  )
  if (matrices.length !== 1) {
    const cause = `--columns needs one real matrix, and the file holds ${listed(variables)}.`
    throw missingSetting(place, "variables", `${cause} Name it with --variables table=NAME.`)
  }
  const [[name, { shape, strides, real }]] = matrices
  const whole = columns.find(({ role }) => role?.endsWith("_complex"))
  if (whole !== undefined) {
    throw invalidSetting(
      place,
      "columns",
      `${name} is real, so ${quote(whole.name)} in --columns must be named by its two parts.`
    )
  }
  if (columns.length > shape[1] || shape[1] > Math.max(shape[0], 2 * columns.length)) {
    throw invalidSetting(
      place,
      "columns",
      `--columns names ${columns.length}, but ${name} has ${shape[1]} columns and ${shape[0]} rows.`
    )
  }
  return columns.map((column, i) => ({
    ...column,
    array: { shape: [shape[0]], strides: [strides[0]], real: (at) => real(at + i * strides[1]) }
  }))
}

/** Gives each array its role: by `--variables`, by `--columns` for a matrix, or else by its own name. */
export function arrayColumns(place: Place, variables: Variables, options: ReadOptions): Array<ArrayColumn> {
  const grid = statedGrid(place, options)
  const withGrid = (found: Array<ArrayColumn>): Array<ArrayColumn> => {
    const values = found.find(isValue)
    if (grid === undefined || values === undefined) return found
    const unplaced = found.filter(({ role }) => role !== "x" && role !== "y")
    return [...gridColumns(place, grid, values.array.shape, options), ...unplaced]
  }
  if (options.columns !== undefined) {
    const pairs = grid === undefined ? Object.values(POSITION_ROLES) : []
    return withGrid(
      matrixColumns(place, variables, givenColumns(place, options.columns, pairs), options.variables?.table)
    )
  }
  const given = Object.entries(options.variables ?? {}).flatMap(([key, name]) => {
    const array = variables.get(name) ?? variables.get(name.replace(/^\//, "")) ?? literal(name)
    if (array === undefined)
      throw invalidSetting(
        place,
        "variables",
        `There is no variable ${quote(name)}. The file holds ${listed(variables)}.`
      )
    const columns = columnsOf(place, key, name, array)
    if (columns[0].role !== undefined && columns[0].role !== UNUSED) return columns
    throw invalidSetting(
      place,
      "variables",
      `${quote(key)} cannot be ${name}. Use names such as x_mm and frequency_hz, and v1 for complex values.`
    )
  })
  const own = (): Array<ArrayColumn> =>
    [...variables].flatMap(([name, array]) => {
      const key = name.slice(Math.max(name.lastIndexOf("."), name.lastIndexOf("/")) + 1)
      return array.imaginary === undefined && understandName(key).role === undefined
        ? [{ ...understandName(key), name, array }]
        : columnsOf(place, key, name, array)
    })
  const lone = grid !== undefined && variables.size === 1 && [...variables.values()][0].imaginary !== undefined
  const named = options.variables !== undefined ? given : lone ? columnsOf(place, "v", ...[...variables][0]) : own()
  const columns = withGrid(named)
  if (kindOf(columns) !== undefined && columns.some(({ role }) => role?.startsWith("v") && role.includes("_")))
    return columns
  const remedy = "Say which is what, as in --variables x_mm=X,y_mm=Y,v1=Ex,v2=Ey, or with --columns for a matrix."
  throw missingSetting(place, "variables", `The file holds ${listed(variables)}. ${remedy}`)
}
