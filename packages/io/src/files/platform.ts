// What `#files` names outside Node, where there is no disk. ../node/platform.ts has the same exports.
import * as Effect from "effect/Effect"
import * as FileSystem from "effect/FileSystem"
import { type PlatformError, systemError } from "effect/PlatformError"
import type { Source } from "../input/source.ts"
import { fileAccess } from "./system-error.ts"

const NO_DISK = "there is no disk here. Provide a FileSystem, such as that of memoryFileLayer"

const refuse = (): Effect.Effect<never, PlatformError> =>
  Effect.fail(systemError({ _tag: "Unknown", module: "FileSystem", method: "open", description: NO_DISK }))

export const defaultFileSystem: Effect.Effect<FileSystem.FileSystem> = Effect.sync(() =>
  FileSystem.makeNoop({ stat: refuse, open: refuse, readFile: refuse, writeFile: refuse, readDirectory: refuse })
)

export const isOnDisk = (_path: string, _info: FileSystem.File.Info): boolean => false

export function openFile(path: string): Source {
  throw fileAccess(path, "read", NO_DISK)
}

export async function decoderOf(encoding: string): Promise<((bytes: Uint8Array) => string) | undefined> {
  try {
    const decoder = new TextDecoder(encoding)
    return (bytes) => decoder.decode(bytes)
  } catch {
    return undefined
  }
}
