import { decoderOf } from "#files"
import { invalidSetting, quote } from "../problems.ts"
import type { Source } from "./source.ts"

/** How a file's bytes stand for text. */
export interface Encoding {
  readonly name: string
  /** Bytes in a code unit. */
  readonly width: 1 | 2 | 4
  readonly bigEndian: boolean
  /** Decodes whole lines. */
  decode(bytes: Uint8Array): string
}

const SAMPLE_BYTES = 65_536

const BYTE_ORDER_MARKS: ReadonlyArray<readonly [string, ReadonlyArray<number>]> = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]]
]

/** Numbers in UTF-16 have a zero in every other byte. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  const zeros = [0, 0]
  const length = Math.min(head.length, 512)
  for (let i = 0; i < length; i++) if (head[i] === 0) zeros[i % 2]++
  if (zeros[1] > 0.4 * length && zeros[0] < 0.05 * length) return "utf-16le"
  return zeros[0] > 0.4 * length && zeros[1] < 0.05 * length ? "utf-16be" : undefined
}

function isUtf8(head: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(head, { stream: true })
    return true
  } catch {
    return false
  }
}

/** A byte-order mark wins, then the name given. Text that is not Unicode is taken as windows-1252. */
export async function encodingOf(source: Source, given: string | undefined): Promise<Encoding> {
  const head = source.read(0, SAMPLE_BYTES)
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, i) => head[i] === byte))?.[0]
  const name = marked ?? given?.toLowerCase() ?? unmarkedUtf16(head) ?? (isUtf8(head) ? "utf-8" : "windows-1252")
  const width = /^utf-?32/.test(name) ? 4 : /^(utf-?16|ucs-?2)/.test(name) ? 2 : 1
  const shape = { name, width, bigEndian: name.endsWith("be") } as const
  if (name === "utf-8" || name === "utf-16le") {
    const decoder = new TextDecoder(name)
    return { ...shape, decode: (bytes) => decoder.decode(bytes) }
  }
  const decode = await decoderOf(name)
  if (decode === undefined) {
    const cause = `${quote(name)} is not a known encoding. Give --encoding utf-8, utf-16le, windows-1252 or the like.`
    throw invalidSetting({ path: source.path }, "encoding", cause)
  }
  return { ...shape, decode }
}
