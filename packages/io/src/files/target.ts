import { InvalidSetting } from "@nearfar/geometry"
import * as Effect from "effect/Effect"
import type { File, FileSystem } from "effect/FileSystem"
import * as Option from "effect/Option"
import type { WriteError } from "../problems.ts"
import { accessing, fileAccess } from "./system-error.ts"

/** The path up to and with its last separator; empty for a bare name. */
export const folderOf = (path: string): string =>
  path.slice(0, Math.max(path.lastIndexOf("/"), path.lastIndexOf(SEPARATOR)) + 1)

/** Elsewhere than on Windows, a backslash is a letter of a name. */
const SEPARATOR = globalThis.process?.platform === "win32" ? "\\" : "/"

const infoOf = (files: FileSystem, path: string): Effect.Effect<File.Info | undefined> =>
  Effect.orElseSucceed(files.stat(path), () => undefined)

/** A file system that gives its files no numbers can tell them apart only by their real paths. */
const identityOf = (files: FileSystem, path: string, { dev, ino }: File.Info): Effect.Effect<string> =>
  Option.isSome(ino) ? Effect.succeed(`${dev}:${ino.value}`) : Effect.orElseSucceed(files.realPath(path), () => path)

/** What stands at a path that is to be written. It fails for a folder, for a path in no folder, and for an input. */
export const checkTarget = Effect.fnUntraced(function* (
  files: FileSystem,
  path: string,
  inputs: ReadonlyArray<string | undefined> = []
): Effect.fn.Return<File.Info | undefined, WriteError> {
  const existing = yield* infoOf(files, path)
  if (existing === undefined) {
    const folder = yield* files.stat(folderOf(path) || ".").pipe(
      Effect.catchIf(
        ({ reason }) => reason._tag !== "Unknown",
        () => Effect.undefined
      ),
      accessing(path, "written")
    )
    if (path !== "" && folder?.type === "Directory") return undefined
    return yield* fileAccess(path, "written", "its folder does not exist")
  }
  if (existing.type === "Directory") return yield* fileAccess(path, "written", "it is a folder")
  if (existing.type !== "File") return existing
  const identity = yield* identityOf(files, path, existing)
  for (const input of inputs) {
    if (input === undefined) continue
    const read = yield* infoOf(files, input)
    if (read === undefined || (yield* identityOf(files, input, read)) !== identity) continue
    const message = `${path} is ${input === path ? "an input" : `the input ${input}`}, which is never overwritten. Choose another name.`
    return yield* new InvalidSetting({ setting: "out", message })
  }
  return existing
})
