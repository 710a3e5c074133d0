import { type Hash, createHash } from "node:crypto"
import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs"
import { dirname, resolve } from "node:path"

export const digestOf = (value: unknown): string => createHash("sha256").update(JSON.stringify(value)).digest("hex")

const chunk = new Uint8Array(2 ** 20)

/** Undefined for what cannot be read, or read twice, such as a pipe. */
function hashed(file: string, feed: (hash: Hash, descriptor: number, size: number) => void): string | undefined {
  let descriptor: number | undefined
  try {
    const found = statSync(file)
    if (!found.isFile()) return undefined
    descriptor = openSync(file, "r")
    const hash = createHash("sha256")
    feed(hash, descriptor, found.size)
    return hash.digest("hex")
  } catch {
    return undefined
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}

/** Of a file's content. */
export const fileDigest = (file: string): string | undefined =>
  hashed(file, (hash, descriptor) => {
    for (let count = 0; (count = readSync(descriptor, chunk)) > 0;) hash.update(chunk.subarray(0, count))
  })

/** A scan that is measured again differs in nearly every row, so a few blocks tell, and cost little on a cluster. */
const SAMPLED = { blocks: 4, bytes: 8192 }

/** Of a file's size, and of blocks that are spread from its start to its end. */
export const sampledDigest = (file: string): string | undefined =>
  hashed(file, (hash, descriptor, size) => {
    hash.update(String(size))
    for (let block = 0; block < SAMPLED.blocks; block++) {
      const start = Math.floor((Math.max(0, size - SAMPLED.bytes) * block) / (SAMPLED.blocks - 1))
      hash.update(chunk.subarray(0, readSync(descriptor, chunk, 0, SAMPLED.bytes, start)))
    }
  })?.slice(0, 16)

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*["'](\.\.?\/[^"'\n]+)["']/g

/** Of the plugins' modules, and of the files that they import by relative paths. */
export function pluginsDigest(modules: ReadonlyArray<string>): string {
  const files = new Set(modules)
  const digests: string[] = []
  for (const file of files) {
    const digest = fileDigest(file)
    if (digest === undefined) continue
    digests.push(digest)
    for (const [, target] of readFileSync(file, "utf8").matchAll(RELATIVE_IMPORT))
      files.add(resolve(dirname(file), target))
  }
  return digestOf(digests)
}
