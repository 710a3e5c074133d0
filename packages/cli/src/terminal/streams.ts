import type { Warning } from "@nearfar/geometry"
import { FileAccess } from "@nearfar/io"
import * as Effect from "effect/Effect"
import { isDevice, writeDirectly } from "./direct.ts"
import { clearProgress } from "./progress.ts"
import { UNPRINTABLE, printable } from "./text.ts"

type Lines = string | ReadonlyArray<string>

const [OUTPUT, ERRORS] = [1, 2]
/** Once a stream is in use it may hold bytes back, so all that follows goes through it too. */
const streamed = new Set<number>()

function write(descriptor: number, text: string | Uint8Array, done?: () => void): void {
  clearProgress()
  const bytes = typeof text === "string" ? Buffer.from(text) : text
  const left = streamed.has(descriptor) ? bytes : writeDirectly(descriptor, bytes)
  if (left.length === 0) return done?.()
  const stream = descriptor === OUTPUT ? process.stdout : process.stderr
  if (!streamed.has(descriptor)) {
    streamed.add(descriptor)
    // A reader that has had enough, such as `head`, must not keep the files from being written.
    stream.on("error", ({ code }: NodeJS.ErrnoException) => {
      if (code === "EPIPE" || code === "ERR_STREAM_DESTROYED" || stream !== process.stdout) return
      printError(`Standard output cannot be written: the system reports ${code}.`)
      process.once("exit", () => (process.exitCode ||= 1))
    })
  }
  if (stream.writable) stream.write(left, done)
  else done?.()
}

const joined = (lines: Lines): string =>
  [lines]
    .flat()
    .map((line) => `${printable(line)}\n`)
    .join("")

let holdsData = false

/** From now on the summary goes to standard error, so that standard output holds one file and nothing else. */
export const reserveStandardOutput = (): void => void (holdsData = true)

/** Waits until the bytes are taken, so that a slow reader holds the work back and nothing piles up. */
export const writeStandardOutput = (bytes: Uint8Array): Effect.Effect<void, FileAccess> =>
  isDevice(OUTPUT) && process.stdout.isTTY && bytes.includes(0)
    ? Effect.fail(new FileAccess({ path: "-", message: "This format is not text. Send it to a file or a pipe." }))
    : Effect.callback((resume) => write(OUTPUT, bytes, () => resume(Effect.void)))

export const print = (lines: Lines): void => write(holdsData ? ERRORS : OUTPUT, joined(lines))
export const printNote = (lines: Lines): void => write(ERRORS, joined(lines))
export const printError = (message: string): void => printNote(`error: ${message}`)

export function printWarnings(warnings: ReadonlyArray<Pick<Warning, "message">>): void {
  if (warnings.length > 0) printNote([...new Set(warnings.map(({ message }) => `warning: ${message}`))])
}

/** JSON leaves some control characters as they are; these are escaped too, and read back the same. */
const inertJson = (value: unknown): string =>
  JSON.stringify(value, undefined, 2).replace(UNPRINTABLE, (character) =>
    character === "\n" ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`
  )

export const printJson = (value: unknown): void => write(OUTPUT, `${inertJson(value)}\n`)

/** Prints `{ "results": [ … ], …rest }` an entry at a time, so that a long list is never held whole. */
export function printJsonResults(results: Iterable<unknown>, rest: object): void {
  let lead = ""
  write(OUTPUT, '{\n  "results": [')
  for (const result of results) {
    write(OUTPUT, lead + `\n${inertJson(result)}`.replaceAll("\n", "\n    "))
    lead = ","
  }
  write(OUTPUT, `\n  ],${inertJson(rest).slice(1)}\n`)
}
