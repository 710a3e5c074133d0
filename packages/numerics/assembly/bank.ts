// The SIMD twin of `reduceWith` in src/kernels/bank.ts, for one matrix.
import { bandMultiply } from "./band"
import { reduceGram } from "./triangle"

/** `scratch` has room for three padded copies of the matrix, and for a strip of its Gram matrix. */
export function reduceBanded(
  firsts: usize,
  offsets: usize,
  weights: usize,
  size: i32,
  matrix: usize,
  rows: i32,
  columns: i32,
  packed: usize,
  below: usize,
  scratch: usize
): void {
  const rowBytes = (<usize>columns) << 4
  const before = <usize>(size - rows) * rowBytes
  memory.fill(scratch, 0, before)
  memory.copy(scratch + before, matrix, <usize>rows * rowBytes)
  // Rows of zeros keep the product taller than it is wide, so that the Gram matrix is that of its columns.
  const height = max(size, columns + 1)
  const product = scratch + <usize>size * rowBytes
  memory.fill(product, 0, <usize>height * rowBytes)
  bandMultiply(firsts, offsets, weights, size, size, scratch, product, 2 * columns, false)
  reduceGram(product, height, columns, packed, below, product + <usize>height * rowBytes)
}
