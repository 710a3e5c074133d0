// Node loads its networking to make a stream of a pipe, which is a fortieth of a short run. A plain write needs none of it.
import { fstatSync, writeSync } from "node:fs"

/** Whether a descriptor may be a terminal. */
export function isDevice(descriptor: number): boolean {
  try {
    return fstatSync(descriptor).isCharacterDevice()
  } catch {
    return false
  }
}

/** As much as a pipe takes at once. More could block, and Ctrl-C would then go unheard. */
const MOST_BYTES = 16_384
let written = 0

/** Gives back what is left for a stream, which knows a terminal's encoding, can wait, and reports faults. */
export function writeDirectly(descriptor: number, bytes: Uint8Array): Uint8Array {
  if ((written += bytes.length) > MOST_BYTES || isDevice(descriptor)) return bytes
  try {
    return bytes.subarray(writeSync(descriptor, bytes))
  } catch {
    return bytes
  }
}
