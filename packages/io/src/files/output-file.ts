import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type { File, FileSystem } from "effect/FileSystem"
import * as Scope from "effect/Scope"
import { LIMITS } from "../limits.ts"
import { type FileAccess, type WriteError, checkSize, writing } from "../problems.ts"
import { type Content, writeContent } from "./content.ts"
import { fileSystem } from "./file-system.ts"
import { accessing, fileAccess } from "./system-error.ts"
import { checkTarget, folderOf } from "./target.ts"

/** What every writer takes. */
export interface OutputOptions {
  /** Files that must not be overwritten, by any name or link. */
  readonly inputs?: ReadonlyArray<string | undefined> | undefined
  /** Takes the bytes in place of a file, as for standard output. The path then only names the output in messages. */
  readonly sink?: ((bytes: Uint8Array) => Effect.Effect<void, FileAccess>) | undefined
}

/** A file that takes its name only when it is whole. */
export interface OutputFile {
  readonly append: (content: Content) => Effect.Effect<void, WriteError>
  /** Gives the file its name, with `head` put before all that was appended. */
  readonly commit: (head?: string) => Effect.Effect<void, WriteError>
}

/** Where an output's bytes go, and how it is finished. */
interface Destination {
  readonly write: (bytes: Uint8Array) => Effect.Effect<void, WriteError>
  readonly finish: (head: string) => Effect.Effect<void, WriteError>
}

const COPY_BYTES = 2 ** 20

/** Fails as writing to the path would, so that a command can tell before its long work. */
export const checkOutputPath = (path: string, { inputs, sink }: OutputOptions = {}): Effect.Effect<void, WriteError> =>
  sink === undefined
    ? Effect.asVoid(Effect.flatMap(fileSystem, (files) => checkTarget(files, path, inputs)))
    : Effect.void

/** A pipe, a device or a sink cannot take back what it was given, so what must follow a head is held until then. */
function streamed(path: string, write: Destination["write"], hasHead: boolean): Destination {
  if (!hasHead) return { write, finish: () => Effect.void }
  const held: Array<Uint8Array> = []
  let size = 0
  return {
    write: (bytes) =>
      writing(() => {
        checkSize({ path }, (size += bytes.length), LIMITS.heldBytes, "or more bytes in this format to a pipe")
        held.push(new Uint8Array(bytes))
      }),
    finish: (head) => writeContent([head, ...held], write)
  }
}

/** Writes beside the target under a temporary name, which is removed when the scope closes. */
const replacing = Effect.fnUntraced(function* (
  files: FileSystem,
  path: string,
  existing: File.Info | undefined
): Effect.fn.Return<Destination, WriteError, Scope.Scope> {
  const guarded = accessing(path, "written")
  // Writing through a link keeps the link.
  const target = existing === undefined ? path : yield* guarded(files.realPath(path))
  const temporary = `${folderOf(target)}.nearfar-${Math.random().toString(36).slice(2)}.part`
  let renamed = false
  yield* Effect.addFinalizer(() => (renamed ? Effect.void : Effect.ignore(files.remove(temporary, { force: true }))))
  const handle = yield* Scope.fork(yield* Effect.scope)
  const file = yield* guarded(Scope.provide(files.open(temporary, { flag: "wx+" }), handle))
  // Some file systems have no modes.
  if (existing !== undefined) yield* Effect.ignore(files.chmod(temporary, existing.mode & 0o777))
  const rename = Effect.gen(function* () {
    yield* Scope.close(handle, Exit.void)
    yield* guarded(files.rename(temporary, target))
    renamed = true
  })
  const copyAfter = Effect.fnUntraced(function* (head: string) {
    const whole = yield* replacing(files, path, existing)
    yield* writeContent(head, whole.write)
    const buffer = new Uint8Array(COPY_BYTES)
    yield* guarded(file.seek(0n, "start"))
    for (let count = yield* guarded(file.read(buffer)); count > 0; count = yield* guarded(file.read(buffer))) {
      yield* whole.write(buffer.subarray(0, count))
    }
    yield* whole.finish("")
  }, Effect.scoped)
  return { write: (bytes) => guarded(file.writeAll(bytes)), finish: (head) => (head === "" ? rename : copyAfter(head)) }
})

const destinationOf = Effect.fnUntraced(function* (path: string, { inputs, sink }: OutputOptions, hasHead: boolean) {
  if (sink !== undefined) return streamed(path, sink, hasHead)
  const files = yield* fileSystem
  const existing = yield* checkTarget(files, path, inputs)
  if (existing === undefined || existing.type === "File") return yield* replacing(files, path, existing)
  const guarded = accessing(path, "written")
  const device = yield* guarded(files.open(path, { flag: "w" }))
  return streamed(path, (bytes) => guarded(device.writeAll(bytes)), hasHead)
})

/** An output that is discarded when the scope closes, unless it was committed. `hasHead`: `commit` will get a head. */
export const openOutput = (
  path: string,
  options: OutputOptions,
  hasHead = false
): Effect.Effect<OutputFile, WriteError, Scope.Scope> =>
  Effect.map(destinationOf(path, options, hasHead), ({ write, finish }) => {
    let finished = false
    const whileOpen = (work: () => Effect.Effect<void, WriteError>): Effect.Effect<void, WriteError> =>
      Effect.suspend(() => (finished ? Effect.fail(fileAccess(path, "written", "it is already finished")) : work()))
    return {
      append: (content) => whileOpen(() => writeContent(content, write)),
      commit: (head = "") =>
        whileOpen(() => {
          finished = true
          return finish(head)
        })
    }
  })

/** Writes under a temporary name and then renames, so that a failure leaves the old file, or none. */
export const writeFileAtomically = (
  path: string,
  content: Content,
  options: OutputOptions = {}
): Effect.Effect<void, WriteError> =>
  Effect.scoped(
    Effect.flatMap(openOutput(path, options), (file) => Effect.andThen(file.append(content), file.commit()))
  )
