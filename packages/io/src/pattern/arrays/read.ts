import { deg, radiansOf } from "@nearfar/geometry"
import { type ComplexArray, tabulate } from "@nearfar/numerics"
import { type Directions, azimuthElevationGrid, uvGrid } from "@nearfar/pattern"
import { type NumericArray, type Variables, elementCount, placeOf, squeezed } from "../../binary/arrays.ts"
import { readMat } from "../../binary/matlab.ts"
import { readNpz } from "../../binary/numpy.ts"
import type { InputFile } from "../../input/input-file.ts"
import { LIMITS } from "../../limits.ts"
import { checkSize, invalidFile, quote } from "../../problems.ts"
import { FORMAT_VERSION } from "../../settings/header.ts"
import { isMatlab } from "../../vendors/signatures.ts"
import { arrange, validity } from "../directions.ts"
import type { PatternRecording, PatternSet } from "../format.ts"
import { AXIS_VARIABLES, VERSION_VARIABLE } from "./variables.ts"

const variablesOf = async (file: InputFile): Promise<Variables> => (isMatlab(file) ? readMat(file) : readNpz(file))

/** Arrays named as a pattern's components are a pattern. Undefined for a file that cannot be read. */
export async function kindOfArrays(file: InputFile): Promise<"scan" | "pattern" | undefined> {
  const variables = await variablesOf(file).catch(() => undefined)
  return variables && ([...variables.keys()].some((name) => /^e_?(?:theta|phi)$/i.test(name)) ? "pattern" : "scan")
}

const valuesOf = (array: NumericArray): Float64Array =>
  tabulate(elementCount(array.shape), (i) => array.real(placeOf(array, i)))
const shapeText = (shape: ReadonlyArray<number>): string => shape.filter((length) => length !== 1).join(" × ") || "1"

/** A file's arrays by their names in any case, with or without the underscore of e_theta. */
class Arrays {
  readonly #file: InputFile
  readonly #variables: Variables

  constructor(file: InputFile, variables: Variables) {
    this.#file = file
    this.#variables = new Map(
      Array.from(variables, ([name, array]) => [name.toLowerCase().replace(/^e_/, "e"), squeezed(array)])
    )
  }

  find(name: string): NumericArray | undefined {
    const array = this.#variables.get(name)
    checkSize(this.#file, elementCount(array?.shape ?? []), LIMITS.patternRows, `values of ${name}`)
    return array
  }

  get(name: string): NumericArray {
    const array = this.find(name)
    if (array !== undefined && elementCount(array.shape) > 0) return array
    const held = [...this.#variables.keys()].slice(0, 8).map(quote).join(", ")
    throw invalidFile(
      this.#file,
      `A pattern needs the arrays etheta, ephi, theta_deg and phi_deg. The file has no ${name}, but ${held || "nothing"}.`
    )
  }
}

interface Layout {
  /** Of the values at one frequency. */
  readonly shape: ReadonlyArray<number>
  /** The cells of that shape that are directions. */
  readonly cells: Float64Array
  readonly place: (values: Omit<PatternSet, "directions">, valid: Float64Array | undefined) => PatternSet
}

const countTo = (count: number): Float64Array => tabulate(count, (i) => i)

/** A u-v or azimuth-elevation grid. */
function forwardLayout(file: InputFile, first: Float64Array, second: Float64Array, kind: string): Layout {
  checkSize(file, first.length * second.length, LIMITS.directions, "directions")
  const directions: Directions =
    kind === "u-v" ? uvGrid(first, second) : azimuthElevationGrid(radiansOf(first.map(deg)), radiansOf(second.map(deg)))
  return {
    shape: [first.length, second.length],
    cells: Float64Array.from(directions.grid?.cells ?? countTo(directions.theta.length)),
    place: (values, valid) => ({ ...values, directions, ...validity(directions.theta, valid) })
  }
}

function layoutOf(file: InputFile, arrays: Arrays, perFrequency: number, isOurs: boolean): Layout {
  for (const kind of isOurs ? (["u-v", "azimuth-elevation"] as const) : []) {
    const [first, second] = AXIS_VARIABLES[kind].map((name) => arrays.find(name))
    if (first && second && elementCount(first.shape) * elementCount(second.shape) === perFrequency)
      return forwardLayout(file, valuesOf(first), valuesOf(second), kind)
  }
  const angles = AXIS_VARIABLES["theta-phi"].map((name) => arrays.get(name))
  const [down, across] = angles.map((array) => valuesOf(array).map(deg))
  const isList = down.length === perFrequency && shapeText(angles[0].shape) === shapeText(angles[1].shape)
  if (!isList && !isOurs && down.length === across.length) {
    const remedy = "Save theta_deg and phi_deg with the shape of etheta, as meshgrid gives them."
    throw invalidFile(
      file,
      `theta_deg and phi_deg are equally long, so the sizes do not show which axis is which. ${remedy}`
    )
  }
  const shape = isList ? angles[0].shape : [down.length, across.length]
  checkSize(file, elementCount(shape), LIMITS.directions, "directions")
  const cells = countTo(elementCount(shape))
  const theta = isList ? down : cells.map((i) => down[Math.floor(i / across.length)])
  const phi = isList ? across : cells.map((i) => across[i % across.length])
  return { shape, cells, place: (values, valid) => arrange(theta, phi, { ...values, ...validity(theta, valid) }) }
}

/** Our own .npz and .mat patterns, and any others with the same names and order of axes. */
export async function readPatternArrays(file: InputFile): Promise<PatternRecording> {
  const arrays = new Arrays(file, await variablesOf(file))
  const marker = arrays.find(VERSION_VARIABLE)
  const version = marker && valuesOf(marker)[0]
  if (marker !== undefined && version !== FORMAT_VERSION)
    throw invalidFile(
      file,
      `The file is of version ${version}, and this nearfar reads version ${FORMAT_VERSION}. Update nearfar.`
    )
  const stated = arrays.find("frequency_hz")
  const frequencies = stated ? Array.from(valuesOf(stated)) : []
  const count = Math.max(1, frequencies.length)
  checkSize(file, count, LIMITS.frequencies, "frequencies")
  if (!frequencies.every((frequency) => frequency > 0 && frequency < Infinity))
    throw invalidFile(file, "frequency_hz holds a value that is not a frequency.")
  const { shape, cells, place } = layoutOf(
    file,
    arrays,
    elementCount(arrays.get("etheta").shape) / count,
    marker !== undefined
  )
  const frequencyLast = isMatlab(file)
  const expected = shapeText(frequencyLast ? [...shape, count] : [count, ...shape])
  const partAt = (name: string, index: number, part: "real" | "imaginary" = "real"): Float64Array => {
    const array = arrays.get(name)
    if (shapeText(array.shape) !== expected) {
      const order = frequencyLast ? "θ, φ, frequency" : "frequency, θ, φ"
      throw invalidFile(
        file,
        `${name} has the shape ${shapeText(array.shape)}, where its axes give ${expected} (${order}).`
      )
    }
    const size = elementCount(shape)
    return cells.map(
      (cell) => array[part]?.(placeOf(array, frequencyLast ? cell * count + index : index * size + cell)) ?? 0
    )
  }
  // MATLAB saves an array whose imaginary parts are all zero as real, so one of the two may be.
  if (["etheta", "ephi"].every((name) => arrays.get(name).imaginary === undefined))
    throw invalidFile(file, "etheta and ephi are real, so they hold no phase. Save them as complex arrays.")
  const sets = Array.from({ length: count }, (_, index) => {
    const complex = (name: string): ComplexArray => ({ re: partAt(name, index), im: partAt(name, index, "imaginary") })
    const [valid, errorBound] = ["valid", "error_95"].map((name) => arrays.find(name) && partAt(name, index))
    return place(
      { eTheta: complex("etheta"), ePhi: complex("ephi"), ...(errorBound?.every(Number.isFinite) && { errorBound }) },
      valid
    )
  })
  return { sets, frequencies }
}
