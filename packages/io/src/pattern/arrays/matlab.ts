import { elementCount } from "../../binary/arrays.ts"
import type { PatternPrinter, WriteOptions } from "../format.ts"
import { type Variable, arrayPrinter, bytesOf } from "./variables.ts"

// The numbers that a Level 5 MAT-file gives its data types, classes and flags.
const TYPE = { int8: 1, uint8: 2, uint16: 4, int32: 5, uint32: 6, double: 9, matrix: 14 }
const CLASS = { char: 4, double: 6, uint8: 9 }
const FLAG = { logical: 0x200, complex: 0x800 }

const ascii = (text: string): Uint8Array => new TextEncoder().encode(text)

/** Data whose size is known before they are made. */
interface Element {
  readonly type: number
  readonly size: number
  readonly pieces: Iterable<Uint8Array>
}

const elementOf = (type: number, values: ArrayBufferView): Element => ({
  type,
  size: values.byteLength,
  pieces: [bytesOf(values)]
})

const paddingOf = ({ size }: Element): number => -size & 7

/** Each element is a tag of its type and size, and its data, padded to a multiple of eight bytes. */
function* tagged(elements: ReadonlyArray<Element>): Iterable<Uint8Array> {
  for (const element of elements) {
    yield bytesOf(Uint32Array.of(element.type, element.size))
    yield* element.pieces
    if (paddingOf(element) > 0) yield new Uint8Array(paddingOf(element))
  }
}

function matrixOf(name: string, flags: number, sizes: ReadonlyArray<number>, data: ReadonlyArray<Element>): Element {
  const parts = [
    elementOf(TYPE.uint32, Uint32Array.of(flags, 0)),
    elementOf(TYPE.int32, Int32Array.from(sizes)),
    elementOf(TYPE.int8, ascii(name)),
    ...data
  ]
  const size = parts.reduce((total, part) => total + 8 + part.size + paddingOf(part), 0)
  return { type: TYPE.matrix, size, pieces: tagged(parts) }
}

/** MATLAB runs through the first axis fastest. */
function* byColumns(frames: ReadonlyArray<Float64Array | Uint8Array>, rows: number): Iterable<Uint8Array> {
  for (const values of frames) {
    const columns = values.length / rows
    yield bytesOf(values.map((_, i) => values[(i % rows) * columns + Math.floor(i / rows)]))
  }
}

function variableOf({ name, shape, isSwept, frames }: Variable): Element {
  const [{ re, im }] = frames
  const isLogical = re instanceof Uint8Array
  const sizes = [...shape, ...(isSwept && frames.length > 1 ? [frames.length] : [])]
  // Every array has two axes or more, so a vector is a column.
  while (sizes.length < 2) sizes.push(1)
  const data = [frames.map((frame) => frame.re), ...(im ? [frames.map((frame) => frame.im!)] : [])].map((part) => ({
    type: isLogical ? TYPE.uint8 : TYPE.double,
    size: elementCount(sizes) * re.BYTES_PER_ELEMENT,
    pieces: byColumns(part, sizes[0])
  }))
  return matrixOf(name, isLogical ? CLASS.uint8 | FLAG.logical : CLASS.double | (im ? FLAG.complex : 0), sizes, data)
}

/** A MAT-file as `save -v6` writes it, which every MATLAB, Octave and SciPy read. */
function* matOf(variables: ReadonlyArray<Variable>, settings: string): Iterable<Uint8Array> {
  // After the text come an offset that is not used, the version, and the mark of little-endian numbers.
  yield ascii(`${"MATLAB 5.0 MAT-file, a far-field pattern written by nearfar".padEnd(124)}\x00\x01IM`)
  const text = elementOf(TYPE.uint16, Uint16Array.from(ascii(settings)))
  yield* tagged([...variables.map(variableOf), matrixOf("settings", CLASS.char, [1, settings.length], [text])])
}

/** Frequency is the last axis, so that one frequency is a plain matrix. */
export const matPrinter = (options: WriteOptions): PatternPrinter => arrayPrinter(".mat", options, matOf)
