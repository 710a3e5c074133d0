import { Unzlib } from "fflate"
import type { Source } from "../input/source.ts"
import { LIMITS } from "../limits.ts"
import { checkSize, invalidFile } from "../problems.ts"
import { GETTERS, type NumericArray, type Variables, elementCount, stridesOf, viewOf } from "./arrays.ts"
import { wholeFile } from "./zip.ts"

const HEADER_BYTES = 128
const MATRIX = 14
const COMPRESSED = 15
const STRUCT_CLASS = 2
const COMPLEX_FLAG = 0x800
const DEEPEST_STRUCT = 8
const MOST_AXES = 32
const MOST_VARIABLES = 10_000
/** Deflate expands at most about a thousandfold, so a piece this size gives at most 4 MB. */
const PIECE_BYTES = 4096

/** By the number of each data type. */
const TYPES = [undefined, "i1", "u1", "i2", "u2", "i4", "u4", "f4", undefined, "f8", undefined, undefined, "i8", "u8"]

interface Element {
  readonly type: number
  readonly data: Uint8Array
}

/** A Level 5 MAT-file, as `save -v6` and `-v7` write it: tagged elements, each perhaps compressed. */
class MatFile {
  readonly variables = new Map<string, NumericArray>()
  readonly #path: string
  readonly #little: boolean
  #unpacked = 0

  constructor(path: string, bytes: Uint8Array) {
    this.#path = path
    this.#little = bytes[HEADER_BYTES - 2] === "I".charCodeAt(0)
    if (bytes.length < HEADER_BYTES) throw this.#damaged()
    for (const element of this.#elements(bytes.subarray(HEADER_BYTES))) {
      const [plain] = element.type === COMPRESSED ? this.#elements(this.#inflate(element.data)) : [element]
      if (plain?.type === MATRIX) this.#readMatrix(plain.data, undefined, 0)
    }
  }

  #damaged(): Error {
    return invalidFile({ path: this.#path }, "The MATLAB file is cut short or damaged.")
  }

  *#elements(bytes: Uint8Array): Generator<Element, undefined> {
    const view = viewOf(bytes)
    for (let at = 0; at < bytes.length;) {
      if (at + 8 > bytes.length) throw this.#damaged()
      const tag = view.getUint32(at, this.#little)
      // Up to four bytes of data share the tag's eight.
      const small = tag >>> 16 > 0
      const [type, start, size] = small
        ? [tag & 0xffff, at + 4, tag >>> 16]
        : [tag, at + 8, view.getUint32(at + 4, this.#little)]
      if (start + size > bytes.length || (small && size > 4)) throw this.#damaged()
      yield { type, data: bytes.subarray(start, start + size) }
      at = small ? at + 8 : type === COMPRESSED ? start + size : start + 8 * Math.ceil(size / 8)
    }
  }

  /** The element's own tag comes out first, and its size is checked before the rest is unpacked. */
  #inflate(packed: Uint8Array): Uint8Array {
    const pieces: Array<Uint8Array> = []
    const stream = new Unzlib((piece) => void pieces.push(piece))
    let whole: Uint8Array | undefined
    let filled = 0
    for (let at = 0; at < packed.length; at += PIECE_BYTES) {
      try {
        stream.push(packed.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= packed.length)
      } catch {
        throw this.#damaged()
      }
      for (const piece of pieces.splice(0).filter(({ length }) => length > 0)) {
        if (whole === undefined) {
          if (piece.length < 8) throw this.#damaged()
          const size = 8 + viewOf(piece).getUint32(4, this.#little)
          checkSize({ path: this.#path }, (this.#unpacked += size), LIMITS.heldBytes, "bytes, once unpacked,")
          whole = new Uint8Array(size)
        }
        if (filled + piece.length > whole.length) throw this.#damaged()
        whole.set(piece, filled)
        filled += piece.length
      }
    }
    if (whole === undefined || filled < whole.length) throw this.#damaged()
    return whole
  }

  /** The element's numbers, which must be at least `count`. */
  #numbers(element: Element | undefined, count: number): (at: number) => number {
    const type = TYPES[element?.type ?? 0]
    if (element === undefined || type === undefined || !(count * Number(type[1]) <= element.data.length))
      throw this.#damaged()
    const [get, view, size, little] = [GETTERS.get(type)!, viewOf(element.data), Number(type[1]), this.#little]
    return (at) => get(view, at * size, little)
  }

  #readMatrix(data: Uint8Array, fieldName: string | undefined, depth: number): void {
    if (data.length === 0) return
    const parts = this.#elements(data)
    const next = (): Element | undefined => parts.next().value
    const flags = this.#numbers(next(), 1)(0)
    const numeric = (flags & 0xff) >= 6 && (flags & 0xff) <= 15
    if (!numeric && ((flags & 0xff) !== STRUCT_CLASS || depth > DEEPEST_STRUCT)) return
    const sizes = next()
    const axes = Math.min(MOST_AXES, (sizes?.data.length ?? 0) >> 2)
    const sizeAt = this.#numbers(sizes, axes)
    const shape = Array.from({ length: axes }, (_, axis) => sizeAt(axis))
    if (!shape.every((size) => Number.isInteger(size) && size >= 0)) throw this.#damaged()
    const ownName = textOf(next()?.data)
    const name = fieldName ?? ownName
    const count = elementCount(shape)
    if (numeric) {
      const real = this.#numbers(next(), count)
      const imaginary = flags & COMPLEX_FLAG ? this.#numbers(next(), count) : undefined
      if (name !== "") this.variables.set(name, { shape, strides: stridesOf(shape, true), real, imaginary })
      checkSize({ path: this.#path }, this.variables.size, MOST_VARIABLES, "or more variables")
    } else if (count === 1) {
      const width = this.#numbers(next(), 1)(0)
      const names = next()?.data ?? new Uint8Array()
      for (let at = 0; width >= 1 && at + width <= names.length; at += width) {
        const field = next()
        if (field === undefined) throw this.#damaged()
        this.#readMatrix(field.data, `${name}.${textOf(names.subarray(at, at + width))}`, depth + 1)
      }
    }
  }
}

const textOf = (bytes: Uint8Array | undefined): string =>
  new TextDecoder().decode(bytes?.subarray(0, 64)).split("\0")[0].replace(/\W/g, "?")

/** The numeric arrays of a MATLAB file. A struct's fields are named like "scan.Ex". */
export function readMat(source: Source): Variables {
  if (new TextDecoder().decode(source.read(0, 10)) === "MATLAB 7.3") {
    throw invalidFile(
      source,
      "This is a MATLAB 7.3 (HDF5) file, from which only scans are read. Save it again with save(..., '-v7')."
    )
  }
  return new MatFile(source.path, wholeFile(source)).variables
}
