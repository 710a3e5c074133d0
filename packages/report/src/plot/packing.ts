import { unzlibSync, zlibSync } from "fflate"

const CHARACTERS_AT_ONCE = 8192

export function toBase64(bytes: Uint8Array): string {
  let binary = ""
  for (let at = 0; at < bytes.length; at += CHARACTERS_AT_ONCE) {
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CHARACTERS_AT_ONCE))
  }
  return btoa(binary)
}

export function fromBase64(encoded: string): Uint8Array {
  const binary = atob(encoded)
  const bytes = new Uint8Array(binary.length)
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i)
  return bytes
}

/** Over twice as fast as the usual level, for 4% more bytes. */
const QUICK = { level: 4 } as const

interface Zlib {
  readonly deflateSync: (bytes: Uint8Array, options: typeof QUICK) => Uint8Array
  readonly inflateSync: (bytes: Uint8Array) => Uint8Array
}

/** Node's own is several times faster, above all in a short run. A browser has none that answers at once. */
const nodeZlib = (): Zlib | undefined => globalThis.process?.getBuiltinModule?.("node:zlib")

export const packBytes = (bytes: Uint8Array): string =>
  toBase64(nodeZlib()?.deflateSync(bytes, QUICK) ?? zlibSync(bytes, QUICK))
export const unpackBytes = (packed: string): Uint8Array => (nodeZlib()?.inflateSync ?? unzlibSync)(fromBase64(packed))

/** A value as deflated JSON in base 64. */
export type Packed<Value> = string & { readonly packedValue?: Value }

export const pack = <Value>(value: Value): Packed<Value> => packBytes(new TextEncoder().encode(JSON.stringify(value)))
export const unpack = <Value>(packed: Packed<Value>): Value => JSON.parse(new TextDecoder().decode(unpackBytes(packed)))
