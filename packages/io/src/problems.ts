import { InvalidScan, InvalidSetting, MissingSetting, TooLarge } from "@nearfar/geometry"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"

/** A file could not be opened, read or written. */
export class FileAccess extends Data.TaggedError("FileAccess")<{ readonly path: string; readonly message: string }> {}

/** A file is damaged, ambiguous, or not what was asked for. */
export class InvalidFile extends Data.TaggedError("InvalidFile")<{
  readonly path: string
  /** Counted from 1, where one line is at fault. */
  readonly line?: number | undefined
  readonly message: string
}> {}

/** Every message starts with the file's name, when a file is at fault. */
export type ReadError = FileAccess | InvalidFile | InvalidScan | InvalidSetting | MissingSetting | TooLarge
/** Why a file could not be written. */
export type WriteError = FileAccess | InvalidSetting | TooLarge

/** A file, or a line of one. */
export interface Place {
  readonly path: string
  readonly line?: number | undefined
}

const located = ({ path, line }: Place, cause: string): string => `${path}${line ? `, line ${line}` : ""}: ${cause}`

/** The error for a damaged file, with the file's name and line before the cause. A format throws it. */
export const invalidFile = (place: Place, cause: string): InvalidFile =>
  new InvalidFile({ path: place.path, line: place.line, message: located(place, cause) })

/** The error for a file that cannot be read until a flag is given. */
export const missingSetting = (place: Place, setting: string, cause: string): MissingSetting =>
  new MissingSetting({ setting, message: located(place, cause) })

/** The error for a flag that does not fit the file. */
export const invalidSetting = (place: Place, setting: string, cause: string): InvalidSetting =>
  new InvalidSetting({ setting, message: located(place, cause) })

/** Throws TooLarge when there are more than `limit` of `things`. */
export function checkSize(place: Place, size: number, limit: number, things: string): void {
  if (size <= limit) return
  const [asked, allowed] = [size, limit].map((count) => (count < 1e15 ? count.toLocaleString("en-US") : count))
  throw new TooLarge({ size, limit, message: located(place, `${asked} ${things} are past the limit of ${allowed}.`) })
}

/** Throws the first fault when every set of a file has one, since nothing is then left to read. */
export function throwIfAll(faults: ReadonlyArray<InvalidFile | undefined>): void {
  if (faults.length > 0 && faults.every((fault) => fault !== undefined)) throw faults[0]
}

/** A file's own text, made short and safe for a terminal. */
export function quote(text: string): string {
  const trimmed = text.trim()
  const shown = trimmed.length > 48 ? `${trimmed.slice(0, 45)}...` : trimmed
  return `"${shown.replace(/\s+/g, " ").replace(/\p{C}/gu, "?")}"`
}

const isWriteError = (error: unknown): error is WriteError =>
  error instanceof FileAccess || error instanceof InvalidSetting || error instanceof TooLarge

const isReadError = (error: unknown): error is ReadError =>
  isWriteError(error) || error instanceof InvalidFile || error instanceof InvalidScan || error instanceof MissingSetting

const caught =
  <Failure>(isFailure: (error: unknown) => error is Failure) =>
  (error: unknown): Effect.Effect<never, Failure> =>
    isFailure(error) ? Effect.fail(error) : Effect.die(error)

const same = (error: unknown): unknown => error

/** Parsers are plain functions that throw typed errors. These three make failures of them, and defects of all else. */
export const reading = <Value>(work: () => Value): Effect.Effect<Value, ReadError> =>
  Effect.catch(Effect.try({ try: work, catch: same }), caught(isReadError))

/** As `reading`, for work that is awaited. */
export const loading = <Value>(work: () => Promise<Value>): Effect.Effect<Value, ReadError> =>
  Effect.catch(Effect.tryPromise({ try: work, catch: same }), caught(isReadError))

/** As `reading`, for the errors of writing. */
export const writing = <Value>(work: () => Value): Effect.Effect<Value, WriteError> =>
  Effect.catch(Effect.try({ try: work, catch: same }), caught(isWriteError))
