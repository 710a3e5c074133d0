import { TooLarge } from "@nearfar/geometry"
import { unzipSync } from "fflate"
import type { Source } from "../input/source.ts"
import { LIMITS } from "../limits.ts"
import { checkSize, invalidFile } from "../problems.ts"

const MOST_MEMBERS = 10_000

/** All of a file's bytes, unless they are too many to hold. */
export function wholeFile(source: Source): Uint8Array {
  checkSize({ path: source.path }, source.size, LIMITS.heldBytes, "bytes")
  return source.read(0, source.size)
}

/** Unpacks the members that are wanted. Their stated sizes are checked first, and none grows past its own. */
export function unzip(
  path: string,
  bytes: Uint8Array,
  wanted: (name: string) => boolean,
  limit: number
): Map<string, Uint8Array> {
  let [members, total] = [0, 0]
  try {
    const unpacked = unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        checkSize({ path }, ++members, MOST_MEMBERS, "or more members")
        if (wanted(name)) checkSize({ path }, (total += originalSize), limit, "bytes, once unpacked,")
        return wanted(name)
      }
    })
    return new Map(Object.entries(unpacked))
  } catch (error) {
    throw error instanceof TooLarge
      ? error
      : invalidFile({ path }, "The file is cut short or damaged: it cannot be unpacked.")
  }
}
