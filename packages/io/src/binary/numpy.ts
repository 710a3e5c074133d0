import type { Source } from "../input/source.ts"
import { LIMITS } from "../limits.ts"
import { type Place, invalidFile } from "../problems.ts"
import { GETTERS, type NumericArray, type Variables, elementCount, stridesOf, viewOf } from "./arrays.ts"
import { unzip, wholeFile } from "./zip.ts"

const MOST_HEADER_BYTES = 65_536

interface Field {
  /** Empty in an array that has no fields. */
  readonly name: string
  readonly little: boolean
  readonly kind: string
  readonly size: number
}

/** The fields that a header's `descr` lists; undefined for objects and nested types. */
function fieldsOf(header: string): Array<Field> | undefined {
  const plain = /'descr': ?('[^']{1,20}')/.exec(header)?.[1]
  const list = plain === undefined ? (/'descr': ?\[(.*)\]/s.exec(header)?.[1] ?? "") : `('', ${plain})`
  const pattern = /\('([^']{0,200})', ?'([<>|=])([a-zA-Z])(\d+)'\),? ?/g
  if (list === "" || list.replace(pattern, "") !== "") return undefined
  return Array.from(list.matchAll(pattern), ([, name, order, kind, size]) => ({
    name,
    little: order !== ">",
    kind,
    size: Number(size) * (kind === "U" ? 4 : 1)
  }))
}

/** The array in a .npy file, or each field of a structured one. Pickled objects are never loaded. */
function readArray(place: Place, name: string, bytes: Uint8Array): Array<[string, NumericArray]> {
  const damaged = (): Error => invalidFile(place, `The array ${name} is cut short or damaged.`)
  if (bytes.length < 12 || bytes[0] !== 0x93) throw damaged()
  const view = viewOf(bytes)
  const [headerStart, length] = bytes[6] === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)]
  const start = headerStart + length
  if (length > MOST_HEADER_BYTES || start > bytes.length) throw damaged()
  const header = new TextDecoder().decode(bytes.subarray(headerStart, start))
  const shape = /'shape': ?\(([\d, L]{0,200})\)/.exec(header)?.[1].match(/\d+|$/g)?.filter(Boolean).map(Number)
  if (shape === undefined) throw damaged()
  const fields = fieldsOf(header) ?? []
  const stride = fields.reduce((total, { size }) => total + size, 0)
  if (!(start + elementCount(shape) * stride <= bytes.length)) throw damaged()
  const strides = stridesOf(shape, /'fortran_order': ?True/.test(header))
  let next = start
  return fields.flatMap(({ name: field, little, kind, size }) => {
    const offset = next
    next += size
    const get = GETTERS.get(kind === "c" ? `f${size / 2}` : `${kind}${size}`)
    if (get === undefined) return []
    const part =
      (skip: number) =>
      (at: number): number =>
        get(view, offset + skip + at * stride, little)
    const array = { shape, strides, real: part(0), imaginary: kind === "c" ? part(size / 2) : undefined }
    return [[field === "" ? name : name === "array" ? field : `${name}.${field}`, array] as [string, NumericArray]]
  })
}

/** The one array of a .npy file is called "array". */
export const readNpy = (source: Source): Variables =>
  new Map(readArray({ path: source.path }, "array", wholeFile(source)))

/** The numeric arrays of a .npz archive, by the names that they were saved under. */
export function readNpz(source: Source): Variables {
  const members = unzip(source.path, wholeFile(source), (name) => name.endsWith(".npy"), LIMITS.heldBytes)
  return new Map(
    [...members].flatMap(([name, bytes]) =>
      readArray({ path: source.path }, name.slice(0, -4).replace(/\p{C}/gu, "?"), bytes)
    )
  )
}
