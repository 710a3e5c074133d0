import { LIMITS } from "../limits.ts"
import { checkSize, invalidFile } from "../problems.ts"
import type { Encoding } from "./encoding.ts"
import { checkLastLine } from "./last-line.ts"
import type { PlainRow } from "./plain-row.ts"
import type { Source } from "./source.ts"

/** Where a line starts, so that reading can go on from there later. */
export interface Mark {
  /** The first byte of the chunk that holds the line. */
  readonly chunk: number
  readonly index: number
  readonly line: number
}

const CHUNK_BYTES = 2 ** 18
const LINE_FEED = 10
const CARRIAGE_RETURN = 13
/** Ctrl-Z, with which old instruments end a file. */
const END_OF_FILE = 26

/** The length of the whole lines in `bytes`. A late carriage return may be half of a CRLF, and does not count. */
function wholeLines(bytes: Uint8Array, { width, bigEndian }: Encoding): number {
  const low = bigEndian ? width - 1 : 0
  for (let at = bytes.length - width; at >= 0; at -= width) {
    const code = bytes[at + low]
    if (code !== LINE_FEED && (code !== CARRIAGE_RETURN || at >= bytes.length - 2 * width)) continue
    if (bytes.subarray(at, at + width).every((byte, i) => i === low || byte === 0)) return at + width
  }
  return 0
}

const UTF8 = new TextDecoder()

/** Text that has been through a word processor or a web page has hard spaces. */
export const withPlainSpaces = (text: string): string => text.replace(/[\u00a0\u2007\u202f]/g, " ")

function endOfLine(bytes: Uint8Array, start: number): number {
  let end = start
  while (bytes[end] !== LINE_FEED && bytes[end] !== CARRIAGE_RETURN) end++
  return end
}

/** Reads a file of any size line by line, holding one chunk of it. It is a Place, so errors can name its line. */
export class Lines {
  readonly path: string
  /** The number of the line last given. */
  line = 0
  readonly #source: Source
  readonly #encoding: Encoding
  /** Whole lines, in UTF-8. */
  #bytes: Uint8Array = new Uint8Array(0)
  #at = 0
  #chunk = 0
  #nextChunk = 0
  /** Where the file's last line starts, if it has no line end. */
  #unterminated = -1
  #markChunk = 0
  #markIndex = 0
  #markLine = 0

  constructor(source: Source, encoding: Encoding, from?: Mark) {
    this.path = source.path
    this.#source = source
    this.#encoding = encoding
    if (from !== undefined) this.moveTo(from)
  }

  /** Makes the marked line the next. */
  moveTo({ chunk, index, line }: Mark): void {
    this.line = line - 1
    if (chunk !== this.#chunk || this.#bytes.length === 0) {
      this.#nextChunk = chunk
      this.#load()
    }
    this.#at = index
  }

  /** Takes the next line if it is a plain row, whose numbers are then in `row.values`. */
  nextPlain(row: PlainRow): boolean {
    if (!this.#hasMore() || this.#at === this.#unterminated) return false
    const end = row.scan(this.#bytes, this.#at)
    if (end < 0) return false
    this.#markHere()
    this.#passLineEnd(end)
    return true
  }

  /** The next line without its ending, or undefined after the last. */
  next(): string | undefined {
    if (!this.#hasMore()) return undefined
    this.#markHere()
    return this.continuation()
  }

  /** The next line, as more of the last one: the mark stays where that began. */
  continuation(): string | undefined {
    if (!this.#hasMore()) return undefined
    const [bytes, start] = [this.#bytes, this.#at]
    const end = endOfLine(bytes, start)
    this.#passLineEnd(end)
    if (start === this.#unterminated) checkLastLine(this, UTF8.decode(bytes.subarray(Math.max(0, start - 65_536), end)))
    return withPlainSpaces(UTF8.decode(bytes.subarray(start, end)))
  }

  /** Takes back the line last given. */
  back(): void {
    this.moveTo(this.mark())
  }

  /** The next line that is not blank. */
  nextFilled(): string | undefined {
    let text = this.next()
    while (text !== undefined && text.trim() === "") text = this.next()
    return text
  }

  /** The next line that is not blank, which must be there. */
  expect(what: string): string {
    const text = this.nextFilled()
    if (text === undefined) throw invalidFile(this, `The file is cut short: it ends here, before ${what}.`)
    return text
  }

  /** The place of the line last given. */
  mark(): Mark {
    return { chunk: this.#markChunk, index: this.#markIndex, line: this.#markLine }
  }

  /** The place of the line to come. */
  markNext(): Mark {
    return { chunk: this.#chunk, index: this.#at, line: this.line + 1 }
  }

  #markHere(): void {
    this.#markChunk = this.#chunk
    this.#markIndex = this.#at
    this.#markLine = this.line + 1
  }

  #passLineEnd(end: number): void {
    const bytes = this.#bytes
    this.line++
    this.#at = end + 1
    if (bytes[end] === LINE_FEED) return
    // A CRLF written in text mode on Windows gains a second carriage return.
    if (bytes[end + 1] === LINE_FEED) this.#at = end + 2
    else if (bytes[end + 1] === CARRIAGE_RETURN && bytes[end + 2] === LINE_FEED) this.#at = end + 3
  }

  #hasMore(): boolean {
    while (this.#at >= this.#bytes.length) if (!this.#load()) return false
    return true
  }

  #load(): boolean {
    const start = this.#nextChunk
    if (start >= this.#source.size) return false
    let bytes: Uint8Array
    for (let length = CHUNK_BYTES; ; length *= 4) {
      bytes = this.#source.read(start, length)
      if (start + length >= this.#source.size) break
      bytes = bytes.subarray(0, wholeLines(bytes, this.#encoding))
      if (bytes.length > 0) break
      checkSize({ path: this.path, line: this.line + 1 }, length + 1, LIMITS.lineBytes, "or more bytes in one line")
    }
    this.#chunk = start
    this.#nextChunk = start + bytes.length
    if (this.#encoding.name !== "utf-8") bytes = new TextEncoder().encode(this.#encoding.decode(bytes))
    if (bytes.at(-1) === END_OF_FILE) bytes = bytes.subarray(0, -1)
    this.#unterminated = -1
    if (bytes.length > 0 && bytes.at(-1) !== LINE_FEED && bytes.at(-1) !== CARRIAGE_RETURN) {
      this.#unterminated = Math.max(bytes.lastIndexOf(LINE_FEED), bytes.lastIndexOf(CARRIAGE_RETURN)) + 1
      const ended = new Uint8Array(bytes.length + 1).fill(LINE_FEED, -1)
      ended.set(bytes)
      bytes = ended
    }
    this.#bytes = bytes
    this.#at = 0
    return true
  }
}
