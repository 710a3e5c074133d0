import { LENGTH_UNITS } from "@nearfar/geometry"
import { type NumericArray, elementCount, placeOf } from "../../binary/arrays.ts"
import { type Place, missingSetting } from "../../problems.ts"
import type { ReadOptions } from "../../settings/options.ts"
import { UNUSED, isValue } from "../../table/column-names.ts"
import { type StatedGrid, fastAxisOf, gridPositions } from "../stated-grid.ts"
import type { ArrayColumn } from "./array-roles.ts"

/** Whether two arrays have the same axes. */
export const sameShape = (a: ReadonlyArray<number>, b: ReadonlyArray<number>): boolean => a.join() === b.join()

/** The array as one list, with its last axis fastest. */
const flattened = (array: NumericArray): NumericArray => ({
  shape: [elementCount(array.shape)],
  strides: [1],
  real: (at) => array.real(placeOf(array, at))
})

/** The array without the axes along which it never changes. */
function withoutRepeats(array: NumericArray): NumericArray {
  const { shape, strides, real } = array
  const count = elementCount(shape)
  const changes = shape.map((length, axis) => {
    for (let at = 0; at < count; at++) {
      if (real(at) !== real(at - (Math.floor(at / strides[axis]) % length) * strides[axis])) return true
    }
    return false
  })
  return {
    ...array,
    shape: shape.filter((_, axis) => changes[axis]),
    strides: strides.filter((_, axis) => changes[axis])
  }
}

/** Brings arrays that give every sample its own frequency or z, as `ndgrid` makes them, to lists or to axes. */
export function withPlainShapes(found: ReadonlyArray<ArrayColumn>): ReadonlyArray<ArrayColumn> {
  const shape = found.find((column) => isValue(column) && column.role!.startsWith("v"))?.array.shape ?? []
  const isFull = (column: ArrayColumn): boolean => sameShape(column.array.shape, shape)
  // An Ez of another shape cannot check anything.
  const columns = found.map((column) =>
    column.role?.startsWith("ez_") && !isFull(column) ? { ...column, role: UNUSED } : column
  )
  const frequency = columns.find(({ role }) => role === "frequency")
  const listed = columns.some((column) => /^(?:x|rho|alpha)$/.test(column.role ?? "") && isFull(column))
  const perSample = frequency !== undefined && isFull(frequency)
  if (shape.length < 2) return columns
  if (listed && (perSample || (shape.length > 2 && (frequency?.array.shape.length ?? 0) === 0))) {
    return columns.map((column) => (isFull(column) ? { ...column, array: flattened(column.array) } : column))
  }
  return columns.map((column) =>
    column === frequency && perSample ? { ...column, array: withoutRepeats(column.array) } : column
  )
}

const listOf = (values: ArrayLike<number>): NumericArray => ({
  shape: [values.length],
  strides: [1],
  real: (at) => values[at]
})

/** The positions of a stated grid: lists for a list of values, and otherwise the grid's axes. */
export function gridColumns(
  place: Place,
  grid: StatedGrid,
  shape: ReadonlyArray<number>,
  options: ReadOptions
): Array<ArrayColumn> {
  const count = grid.x.length * grid.y.length
  const isList = shape.length === 1 || shape.includes(count)
  const lists =
    isList || options.serpentine
      ? gridPositions(place, grid, shape.length === 1 ? shape[0] : count, options)
      : [grid.x, grid.y]
  const unit = options.lengthUnit?.toLowerCase() ?? "m"
  let arrays = lists.map((list) => listOf(Float64Array.from(list, (metres) => metres / LENGTH_UNITS.get(unit)!)))
  if (options.serpentine && !isList) {
    const axes = options.arrayAxes?.replace("f", "")
    if (axes !== "xy" && axes !== "yx") {
      throw missingSetting(
        place,
        "array-axes",
        "--serpentine needs to know the array's axes. Give --array-axes yx or xy."
      )
    }
    const fast = fastAxisOf(place, options)
    const order = Array.from(axes, (axis) => axis as "x" | "y")
    const plane = {
      shape: order.map((axis) => grid[axis].length),
      strides: order.map((axis) => (axis === fast ? 1 : grid[fast].length))
    }
    arrays = arrays.map((array) => ({ ...array, ...plane }))
  }
  return ["x", "y"].map((role, i) => ({ name: `--scan-${role}`, role, unit, array: arrays[i] }))
}
