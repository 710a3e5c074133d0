/** Bytes that can be read in any order, so that a large file need never be held whole. */
export interface Source {
  readonly path: string
  readonly size: number
  /** Gives fewer bytes only at the end. */
  read(start: number, length: number): Uint8Array
}

/** Bytes in memory as a Source. The path only names them in messages. */
export const bytesSource = (path: string, bytes: Uint8Array): Source => ({
  path,
  size: bytes.length,
  read: (start, length) => bytes.subarray(start, start + length)
})
