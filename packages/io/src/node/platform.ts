// What `#files` names in Node. ../files/platform.ts has the same exports for a browser.
import * as NodeFileSystem from "@effect/platform-node/NodeFileSystem"
import * as Effect from "effect/Effect"
import * as FileSystem from "effect/FileSystem"
import * as Option from "effect/Option"
import { Scheduler } from "effect/Scheduler"
import { statSync } from "node:fs"
import { withBlockingWrites } from "./blocking.ts"

export { openFile } from "./open-file.ts"

/** The layer holds nothing that needs closing, so its service may outlive it. */
export const defaultFileSystem: Effect.Effect<FileSystem.FileSystem> = Effect.gen(function* () {
  const files = yield* Effect.provide(FileSystem.FileSystem, NodeFileSystem.layer)
  return (yield* Scheduler).executionMode === "sync" ? withBlockingWrites(files) : files
})

/** Whether the file that a FileSystem describes is the one at that path on this machine. */
export function isOnDisk(path: string, { dev, ino, size }: FileSystem.File.Info): boolean {
  try {
    const own = statSync(path, { bigint: true })
    const [device, node] = [own.dev, own.ino].map((id) => BigInt.asUintN(64, id))
    return device === dev && Option.contains(ino, node) && Number(own.size) === Number(size)
  } catch {
    return false
  }
}

/** Node 20's own decoder takes windows-1252 for Latin-1. */
export async function decoderOf(encoding: string): Promise<((bytes: Uint8Array) => string) | undefined> {
  const { default: iconv } = await import("iconv-lite")
  return iconv.encodingExists(encoding) ? (bytes) => iconv.decode(bytes, encoding) : undefined
}
