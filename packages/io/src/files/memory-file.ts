import * as Effect from "effect/Effect"
import { type File, FileTypeId } from "effect/FileSystem"
import * as Option from "effect/Option"
import { fileInfo } from "./info.ts"

/** A file in memory. `room` grows by doubling, and its first `size` bytes are the file's. */
export interface Stored {
  readonly identity: bigint
  room: Uint8Array
  size: number
}

function resize(file: Stored, size: number): void {
  if (size > file.room.length) {
    const room = new Uint8Array(Math.max(size, 2 * file.room.length))
    room.set(file.room.subarray(0, file.size))
    file.room = room
  } else file.room.fill(0, file.size, size)
  file.size = size
}

/** An open file, with its own position. */
export function handleOf(file: Stored, appending: boolean): File {
  let position = 0
  const take = (length: number, options: File.ReadOptions | undefined): Uint8Array => {
    const from = Number(options?.position ?? position)
    const bytes = file.room.slice(from, Math.min(file.size, from + length))
    if (options?.position === undefined) position += bytes.length
    return bytes
  }
  const write = (bytes: Uint8Array): Effect.Effect<number> =>
    Effect.sync(() => {
      const from = appending ? file.size : position
      position = from + bytes.length
      resize(file, Math.max(file.size, position))
      file.room.set(bytes, from)
      return bytes.length
    })
  return {
    [FileTypeId]: FileTypeId,
    stat: Effect.sync(() => fileInfo("File", file.size, file.identity)),
    sync: Effect.void,
    seek: (offset, from) => Effect.sync(() => BigInt((position = Number(offset) + (from === "start" ? 0 : position)))),
    read: (buffer, options) =>
      Effect.sync(() => {
        const bytes = take(buffer.length, options)
        buffer.set(bytes)
        return bytes.length
      }),
    readAlloc: (size, options) =>
      Effect.sync(() => Option.liftPredicate(take(size, options), ({ length }) => length > 0)),
    truncate: (length = 0) => Effect.sync(() => resize(file, length)),
    write,
    writeAll: (bytes) => Effect.asVoid(write(bytes))
  }
}
