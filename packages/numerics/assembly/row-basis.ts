// The SIMD twin of `compressRows` in src/kernels/plain.ts. It takes rows in batches, to work by matrix products.
import { addTwoRows, combineRows, innerProducts } from "./matrix"

/** One row is tried from each of this many stretches of the matrix, since neighbours are nearly alike. */
const BATCH = 8
/** A row with less than this share of the strongest one's power left waits for a later batch, where it may not be needed. */
const LEAST_SHARE = 1e-3

function powerOf(values: usize, count: i32): f64 {
  let sums = f64x2.splat(0)
  for (const end = values + ((<usize>count) << 4); values < end; values += 16)
    sums = f64x2.add(sums, f64x2.mul(v128.load(values), v128.load(values)))
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1)
}

function powerLeft(left: usize, row: i32): f64 {
  return load<f64>(left + ((<usize>row) << 3))
}

function strongest(left: usize, from: i32, to: i32): i32 {
  let best = from
  for (let row = from + 1; row < to; row++) if (powerLeft(left, row) > powerLeft(left, best)) best = row
  return best
}

/** vectors −= factors · basis, by way of `sums`. */
function subtract(
  vectors: usize,
  count: i32,
  factors: usize,
  basis: usize,
  rank: i32,
  columns: i32,
  sums: usize
): void {
  combineRows(factors, count, basis, rank, columns, sums)
  addTwoRows(vectors, (<usize>(count * columns)) << 4, f64x2(-1, 0), sums, f64x2.splat(0), sums)
}

/**
 * Writes the basis and its number of rows, and then the coordinates over the matrix. `scratch` has room for the matrix,
 * a number for each row, and three batches.
 */
export function compressRows(
  matrix: usize,
  rows: i32,
  columns: i32,
  floor: f64,
  basis: usize,
  rankAt: usize,
  scratch: usize
): void {
  const most = min(rows, columns)
  const rowBytes = (<usize>columns) << 4
  const mostBytes = (<usize>most) << 4
  const tried = scratch
  const sums = tried + <usize>BATCH * rowBytes
  const factors = sums + <usize>BATCH * rowBytes
  const coordinates = factors + <usize>BATCH * rowBytes
  const left = coordinates + <usize>rows * mostBytes
  const picks = left + ((<usize>rows) << 3)
  for (let row = 0; row < rows; row++) store<f64>(left + (row << 3), powerOf(matrix + <usize>row * rowBytes, columns))

  let rank = 0
  while (rank < most) {
    const top = powerLeft(left, strongest(left, 0, rows))
    if (!(top > floor * floor)) break
    const least = max(floor * floor, LEAST_SHARE * top)
    const stretch = (rows + BATCH - 1) / BATCH
    let count = 0
    for (let from = 0; from < rows; from += stretch) {
      const row = strongest(left, from, min(rows, from + stretch))
      if (!(powerLeft(left, row) > least)) continue
      memory.copy(tried + <usize>count * rowBytes, matrix + <usize>row * rowBytes, rowBytes)
      memory.copy(factors + ((count * rank) << 4), coordinates + <usize>row * mostBytes, rank << 4)
      store<i32>(picks + (count++ << 2), row)
    }
    if (count == 0) break
    // What is left of a row may be a millionth of it, so the rounding of one pass of Gram-Schmidt needs a second.
    subtract(tried, count, factors, basis, rank, columns, sums)
    innerProducts(tried, count, basis, rank, columns, factors, rank)
    subtract(tried, count, factors, basis, rank, columns, sums)

    const fresh = basis + <usize>rank * rowBytes
    let added = 0
    for (let i = 0; i < count && rank + added < most; i++) {
      const vector = tried + <usize>i * rowBytes
      store<f64>(left + (load<i32>(picks + (i << 2)) << 3), powerOf(vector, columns))
      innerProducts(vector, 1, fresh, added, columns, factors, added)
      subtract(vector, 1, factors, fresh, added, columns, sums)
      const power = powerOf(vector, columns)
      if (!(power > least)) continue
      const scale = f64x2.splat(1 / sqrt<f64>(power))
      const next = fresh + <usize>added * rowBytes
      added++
      for (let at: usize = 0; at < rowBytes; at += 16) v128.store(next + at, f64x2.mul(scale, v128.load(vector + at)))
    }
    // Two rows at a time stay in the cache while the new part of the basis passes by them.
    for (let row = 0; row < rows; row += 2) {
      const own = coordinates + <usize>row * mostBytes + (rank << 4)
      const pair = min(2, rows - row)
      innerProducts(matrix + <usize>row * rowBytes, pair, fresh, added, columns, own, most)
      for (let i = 0; i < pair; i++)
        store<f64>(left + ((row + i) << 3), powerLeft(left, row + i) - powerOf(own + <usize>i * mostBytes, added))
    }
    rank += added
  }
  for (let row = 0; row < rows; row++)
    memory.copy(matrix + ((<usize>(row * rank)) << 4), coordinates + <usize>row * mostBytes, rank << 4)
  store<i32>(rankAt, rank)
}
