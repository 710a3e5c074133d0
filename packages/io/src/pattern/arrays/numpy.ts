import { Zip, ZipPassThrough } from "fflate"
import type { PatternPrinter, WriteOptions } from "../format.ts"
import { type Frame, type Variable, arrayPrinter, bytesOf } from "./variables.ts"

/** NumPy starts an array's numbers on a multiple of this. */
const ALIGNMENT = 64
const BEFORE_HEADER = 10
/** With one date for all, the same pattern gives the same bytes. */
const DATE = new Date(2000, 0, 1)

/** The start of a .npy file of version 1. */
function headerOf(type: string, shape: ReadonlyArray<number>): Uint8Array {
  const sizes = shape.length === 1 ? `${shape[0]},` : shape.join(", ")
  const text = `{'descr': '${type}', 'fortran_order': False, 'shape': (${sizes}), }`
  const length = ALIGNMENT * Math.ceil((BEFORE_HEADER + text.length + 1) / ALIGNMENT) - BEFORE_HEADER
  const whole = `\x93NUMPY\x01\x00${String.fromCharCode(length & 0xff, length >> 8)}${text.padEnd(length - 1)}\n`
  return Uint8Array.from(whole, (character) => character.charCodeAt(0))
}

function interleaved({ re, im }: Frame): Uint8Array {
  if (im === undefined) return bytesOf(re)
  const pairs = new Float64Array(2 * re.length)
  for (let i = 0; i < re.length; i++) {
    pairs[2 * i] = re[i]
    pairs[2 * i + 1] = im[i]
  }
  return bytesOf(pairs)
}

function* npyOf({ shape, isSwept, frames }: Variable): Iterable<Uint8Array> {
  const [{ re, im }] = frames
  yield headerOf(im ? "<c16" : re instanceof Uint8Array ? "|b1" : "<f8", isSwept ? [frames.length, ...shape] : shape)
  for (const frame of frames) yield interleaved(frame)
}

const npyOfText = (text: string): Array<Uint8Array> => [
  headerOf(`<U${text.length}`, []),
  bytesOf(Uint32Array.from(text, (character) => character.charCodeAt(0)))
]

/** A zip archive of .npy files, not compressed, as `numpy.savez` writes it. */
function* npzOf(variables: ReadonlyArray<Variable>, settings: string): Iterable<Uint8Array> {
  const ready: Array<Uint8Array> = []
  const zip = new Zip((error, bytes) => {
    if (error) throw error
    ready.push(bytes)
  })
  const members = new Map(variables.map((variable) => [variable.name, npyOf(variable)]))
  for (const [name, pieces] of members.set("settings", npyOfText(settings))) {
    const member = Object.assign(new ZipPassThrough(`${name}.npy`), { mtime: DATE })
    zip.add(member)
    for (const piece of pieces) {
      member.push(piece)
      yield* ready.splice(0)
    }
    member.push(new Uint8Array(), true)
  }
  zip.end()
  yield* ready
}

/** Frequency is the first axis. */
export const npzPrinter = (options: WriteOptions): PatternPrinter => arrayPrinter(".npz", options, npzOf)
