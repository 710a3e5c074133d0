import { isOnDisk, openFile } from "#files"
import * as Effect from "effect/Effect"
import type { FileSystem } from "effect/FileSystem"
import * as Option from "effect/Option"
import { type Source, bytesSource } from "../input/source.ts"
import { LIMITS } from "../limits.ts"
import { type ReadError, checkSize, reading } from "../problems.ts"
import { joinBytes } from "./bytes.ts"
import { fileSystem } from "./file-system.ts"
import { accessing, fileAccess } from "./system-error.ts"

/** Gives a path's bytes, or rejects with a ReadError. */
export type Open = (path: string) => Promise<Source>

/** A larger file on this machine's disk is read piece by piece. Up to here, holding it costs less than its numbers do. */
const READ_WHOLE_BYTES = 8 * 2 ** 20
const PIPE_CHUNK = 2 ** 16

/** The `open` of a reader that has not been given another. `opener` takes it to mean the program's FileSystem. */
export const openDirectly = (path: string): Source => openFile(path)

const sourceOf = (files: FileSystem, path: string): Effect.Effect<Source, ReadError> =>
  Effect.gen(function* () {
    const info = yield* files.stat(path)
    if (info.type === "Directory") return yield* fileAccess(path, "read", "it is a folder")
    if (info.type === "File") {
      const size = Number(info.size)
      if (size > READ_WHOLE_BYTES && isOnDisk(path, info)) return yield* reading(() => openFile(path))
      yield* reading(() => checkSize({ path }, size, LIMITS.heldBytes, "bytes of a file that is not on a disk"))
      const bytes = yield* files.readFile(path)
      // Node gives a Buffer, whose `slice` makes no copy.
      return bytesSource(path, new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length))
    }
    // A pipe can be read only once, so it is held whole.
    const pipe = yield* files.open(path)
    const chunks: Array<Uint8Array> = []
    for (let total = 0; ;) {
      const chunk = yield* pipe.readAlloc(PIPE_CHUNK)
      if (Option.isNone(chunk)) return bytesSource(path, joinBytes(chunks))
      total += chunk.value.length
      yield* reading(() => checkSize({ path }, total, LIMITS.heldBytes, "or more bytes from a pipe"))
      chunks.push(chunk.value)
    }
  }).pipe(Effect.scoped, accessing(path, "read"))

/** Makes a call to the program's FileSystem into one that a parser can await. */
const awaitable = <Value>(
  call: (files: FileSystem, path: string) => Effect.Effect<Value, ReadError>
): Effect.Effect<(path: string) => Promise<Value>> =>
  Effect.map(
    Effect.all([fileSystem, Effect.context<never>()]),
    ([files, context]) =>
      (path) =>
        Effect.runPromiseWith(context)(call(files, path))
  )

/** How a reader gets its files: by its own `open` if a program gave it one, and otherwise from the FileSystem. */
export const opener = ({ open }: { readonly open: (path: string) => Source }): Effect.Effect<Open> =>
  open === openDirectly ? awaitable(sourceOf) : Effect.succeed(async (path) => open(path))

/** Gives the names in a folder. */
export const lister: Effect.Effect<(folder: string) => Promise<Array<string>>> = awaitable((files, folder) =>
  accessing(folder, "read")(files.readDirectory(folder))
)
