import * as ByteSize from "effect/ByteSize"
import type { File } from "effect/FileSystem"
import * as Option from "effect/Option"

/** What a file system tells of a file when it knows only its kind, its size and a number that identifies it. */
export function fileInfo(type: File.Type, size: number, identity: bigint): File.Info {
  const none = Option.none()
  const unknown = { mtime: none, atime: none, birthtime: none, nlink: none, uid: none, gid: none, rdev: none }
  const blocks = { blksize: none, blocks: none }
  return { type, size: ByteSize.bytes(size), dev: 0n, ino: Option.some(identity), mode: 0o666, ...unknown, ...blocks }
}
