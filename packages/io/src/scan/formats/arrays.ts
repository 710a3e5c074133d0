import { tabulate, toDigits } from "@nearfar/numerics"
import { type NumericArray, type Variables, elementCount } from "../../binary/arrays.ts"
import { LIMITS } from "../../limits.ts"
import { type Place, checkSize, invalidFile, missingSetting } from "../../problems.ts"
import type { ReadOptions } from "../../settings/options.ts"
import { Values } from "../../table/values.ts"
import { samplesOf, scanColumns } from "../columns.ts"
import { loggedColumns } from "../logged.ts"
import type { Recording } from "../recording.ts"
import { arrayColumns, shapeText } from "./array-roles.ts"
import { sameShape, withPlainShapes } from "./array-shapes.ts"

/** One reading of the values' axes: x and y for a grid's two axes, n for those that the positions share, f for frequency. */
type Axes = string

const withoutFrequency = <Item>(items: ReadonlyArray<Item>, axes: Axes): Array<Item> =>
  items.filter((_, i) => axes[i] !== "f")

/** Every reading that the sizes allow. `frequencies` is undefined when their number is not known. */
function possibleAxes(
  values: NumericArray,
  [x, y]: ReadonlyArray<NumericArray>,
  frequencies: number | undefined
): Array<Axes> {
  const grids = x.shape.length === 1 && y.shape.length === 1 ? ["xy", "yx"] : []
  const planes = [...grids, ...(sameShape(x.shape, y.shape) && x.shape.length <= 2 ? ["n".repeat(x.shape.length)] : [])]
  const swept = planes.flatMap((plane) =>
    Array.from({ length: plane.length + 1 }, (_, at) => `${plane.slice(0, at)}f${plane.slice(at)}`)
  )
  return [...((frequencies ?? 1) === 1 ? planes : []), ...swept].filter((axes) => {
    const plane = axes.replace("f", "")
    const sizes = plane === "xy" ? [...x.shape, ...y.shape] : plane === "yx" ? [...y.shape, ...x.shape] : x.shape
    const count = values.shape[axes.indexOf("f")] ?? 1
    return (
      axes.length === values.shape.length &&
      sameShape(withoutFrequency(values.shape, axes), sizes) &&
      count === (frequencies ?? count)
    )
  })
}

function chooseAxes(place: Place, possible: ReadonlyArray<Axes>, given: string | undefined, shapes: string): Axes {
  // Where the positions have the values' shape, only the place of f is in doubt.
  const fitting = possible.filter(
    (axes) => given === undefined || axes === given || (axes.includes("nn") && axes === given.replace(/[xy]/g, "n"))
  )
  if (fitting.length === 1) return fitting[0]
  if (fitting.length === 0)
    throw invalidFile(place, `The arrays do not fit together${given ? ` as --array-axes ${given}` : ""}: ${shapes}.`)
  const choices = possible
    .map((axes) => axes.replace("n", axes.includes("nn") ? "y" : "n").replace(/(?<=yf?)n/, "x"))
    .join(", ")
  const cause = `The sizes do not show which axis is which (${shapes}).`
  throw missingSetting(place, "array-axes", `${cause} Give --array-axes, one of ${choices}; meshgrid makes yx.`)
}

/** The elements over a shape of one or two axes, last axis fastest. */
function gather(
  real: NumericArray["real"],
  shape: ReadonlyArray<number>,
  strides: ReadonlyArray<number>,
  start = 0
): Float64Array {
  const [across = 1, step = 0, rowStep = 0] = [shape.at(-1), strides.at(-1), strides.at(-2)]
  return tabulate(elementCount(shape), (i) => real(start + Math.floor(i / across) * rowStep + (i % across) * step))
}

/** The samples of each distinct value, when the frequency is one more column. */
function groupRows(place: Place, frequencies: Float64Array): Map<number, Array<number>> {
  const groups = new Map<number, Array<number>>()
  for (const [row, frequency] of frequencies.entries()) {
    if (groups.get(frequency)?.push(row) === undefined) groups.set(frequency, [row])
    checkSize(place, groups.size, LIMITS.frequencies, "or more frequencies")
  }
  return groups
}

/** A scan held in the variables of a MATLAB, NumPy or HDF5 file. */
export function readArrays(path: string, variables: Variables, options: ReadOptions): Recording {
  const place = { path }
  const found = withPlainShapes(arrayColumns(place, variables, options))
  const { positions, values, frequency } = scanColumns(place, found, options)
  const used = [...positions, ...values]
  const arrays = used.map(({ cell }) => found[cell].array)
  const field = arrays[positions.length]
  const tuning = frequency && found[frequency.cell].array
  const shapes = [
    ...new Set(
      [...used, ...(frequency ? [frequency] : [])].map(({ name, cell }) => `${name} is ${shapeText(found[cell].array)}`)
    )
  ].join(", ")
  const misfit = (): Error => invalidFile(place, `The arrays do not fit together: ${shapes}.`)
  if (arrays.some(({ shape }) => shape.includes(0))) throw misfit()
  const long = field.shape.length === 1 && tuning !== undefined && sameShape(tuning.shape, field.shape)
  if (!long && (tuning?.shape.length ?? 0) > 1) throw misfit()
  const count = long ? 1 : tuning ? elementCount(tuning.shape) : options.frequencies?.length
  const axes = chooseAxes(place, possibleAxes(field, arrays, count), options.arrayAxes, shapes)
  const plane = withoutFrequency(field.shape, axes)
  const sets = field.shape[axes.indexOf("f")] ?? 1
  checkSize(place, elementCount(plane), LIMITS.samples, "samples")
  checkSize(place, sets, LIMITS.frequencies, "frequencies")

  // An array is carried along if it has a number for each sample, at each frequency or for all alike.
  const logged = loggedColumns(found, (cell) => {
    const { shape, imaginary } = found[cell].array
    return imaginary === undefined && (sameShape(shape, field.shape) || sameShape(shape, plane)) ? ["0"] : []
  })
  const scan = scanColumns(place, found, options, logged)
  const read = [...used, ...logged]

  const columnsAt = (index: number): Array<Float64Array> =>
    read.map(({ cell }, i) => {
      const { shape, strides, real } = found[cell].array
      if (i >= positions.length && (i < used.length || !sameShape(shape, plane))) {
        if (!sameShape(shape, field.shape)) throw misfit()
        return gather(real, plane, withoutFrequency(strides, axes), index * (strides[axes.indexOf("f")] ?? 0))
      }
      if (i < 2 && axes.includes("x"))
        return gather(
          real,
          plane,
          Array.from(axes.replace("f", ""), (axis) => (axis === "xy"[i] ? strides[0] : 0))
        )
      if (shape.length > 0 && !sameShape(shape, plane)) throw misfit()
      return gather(real, plane, shape.length > 0 ? strides : [])
    })

  const stated =
    tuning && gather(tuning.real, tuning.shape, tuning.strides).map((value) => toDigits(value * frequency.scale, 15))
  if (stated?.some((value) => !(value > 0 && value < Infinity)))
    throw invalidFile(place, "Every frequency must be above zero.")
  const groups = long && stated ? [...groupRows(place, stated)] : undefined
  const whole = groups && columnsAt(0)
  return {
    frequencies: groups?.map(([value]) => value) ?? Array.from(stated ?? []),
    sets,
    rows: elementCount(field.shape),
    columns: scan.understood,
    warnings: scan.warnings,
    samplesAt: (index) => {
      const columns =
        whole?.map((column) => Float64Array.from(groups![index][1], (row) => column[row])) ?? columnsAt(index)
      return samplesOf(scan, new Values(path, read, { columns }))
    }
  }
}
