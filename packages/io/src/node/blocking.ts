import * as Effect from "effect/Effect"
import type * as FileSystem from "effect/FileSystem"
import { type PlatformError, systemError } from "effect/PlatformError"
import { chmodSync, closeSync, openSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs"
import { fileInfo } from "../files/info.ts"

const call = <Value>(method: string, work: () => Value): Effect.Effect<Value, PlatformError> =>
  Effect.try({ try: work, catch: (cause) => systemError({ _tag: "Unknown", module: "FileSystem", method, cause }) })

function infoOf(path: string): FileSystem.File.Info {
  const found = statSync(path, { bigint: true })
  const type = found.isFile() ? "File" : found.isDirectory() ? "Directory" : "Unknown"
  return { ...fileInfo(type, Number(found.size), found.ino), dev: found.dev, mode: Number(found.mode) }
}

/** `Effect.runSync(writeScan(...))` cannot wait for the platform's calls. These are the ones that it makes. */
export const withBlockingWrites = (files: FileSystem.FileSystem): FileSystem.FileSystem => ({
  ...files,
  stat: (path) => call("stat", () => infoOf(path)),
  realPath: (path) => call("realPath", () => realpathSync(path)),
  chmod: (path, mode) => call("chmod", () => chmodSync(path, mode)),
  rename: (from, to) => call("rename", () => renameSync(from, to)),
  remove: (path, options) => call("remove", () => rmSync(path, { force: options?.force ?? false })),
  open: (path, options) =>
    Effect.acquireRelease(
      call("open", () => openSync(path, options?.flag ?? "r")),
      (descriptor) => Effect.sync(() => closeSync(descriptor))
    ).pipe(
      Effect.map(
        (descriptor) =>
          ({ writeAll: (bytes) => call("writeAll", () => writeFileSync(descriptor, bytes)) }) as FileSystem.File
      )
    )
})
