import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs"
import { type Source, bytesSource } from "../input/source.ts"
import { LIMITS } from "../limits.ts"
import { checkSize } from "../problems.ts"
import { causeOf, codeOf, fileAccess } from "../files/system-error.ts"

const PIPE_CHUNK = 2 ** 16
const HEAD_BYTES = 2 ** 16

function asFileAccess<Value>(path: string, work: () => Value): Value {
  try {
    return work()
  } catch (error) {
    const code = codeOf(error)
    throw code === undefined ? error : fileAccess(path, "read", causeOf(code))
  }
}

function withDescriptor<Value>(path: string, use: (descriptor: number) => Value): Value {
  return asFileAccess(path, () => {
    const descriptor = openSync(path, "r")
    try {
      return use(descriptor)
    } finally {
      closeSync(descriptor)
    }
  })
}

/** A pipe can be read only once, so it is held whole. */
function drain(path: string, descriptor: number): Uint8Array {
  const chunks: Array<Uint8Array> = []
  const buffer = new Uint8Array(PIPE_CHUNK)
  for (let total = 0, count = readSync(descriptor, buffer); count > 0; count = readSync(descriptor, buffer)) {
    checkSize({ path }, (total += count), LIMITS.heldBytes, "or more bytes from a pipe")
    chunks.push(buffer.slice(0, count))
  }
  return Buffer.concat(chunks)
}

/**
 * Reads a file on this machine's disk piece by piece. Parsers ask for bytes without waiting, which FileSystem cannot
 * serve, so this calls Node itself. No descriptor stays open between reads, so a sweep needs no closing.
 */
export function openFile(path: string): Source {
  const opened = asFileAccess(path, () => statSync(path))
  if (!opened.isFile())
    return bytesSource(
      path,
      withDescriptor(path, (descriptor) => drain(path, descriptor))
    )
  const { size } = opened
  const read = (start: number, length: number): Uint8Array =>
    withDescriptor(path, (descriptor) => {
      const now = fstatSync(descriptor)
      const changed = (): Error => fileAccess(path, "read", "it changed while it was being read")
      if (now.size !== size || now.mtimeMs !== opened.mtimeMs) throw changed()
      const bytes = new Uint8Array(Math.max(0, Math.min(length, size - start)))
      for (let done = 0, count = 0; done < bytes.length; done += count) {
        count = readSync(descriptor, bytes, done, bytes.length - done, start + done)
        if (count === 0) throw changed()
      }
      return bytes
    })
  // Telling the encoding and the format takes many small looks at the start.
  const head = read(0, HEAD_BYTES)
  return {
    path,
    size,
    read: (start, length) => (start + length <= HEAD_BYTES ? head.subarray(start, start + length) : read(start, length))
  }
}
