// The SIMD twins of the kernels on packed triangles in src/kernels/plain.ts.
import { conjugate, imaginaryPart, innerOf, realPart, swap, times } from "./complex"
import { addTwoRows, innerProducts } from "./matrix"

/** This many rows stay in the cache while all the others pass by them. */
const STRIP = 16

function inner(left: usize, right: usize, bytes: usize): v128 {
  let straight = f64x2.splat(0),
    crossed = straight
  for (let at: usize = 0; at < bytes; at += 16) {
    const x = v128.load(left + at),
      y = v128.load(right + at)
    straight = f64x2.add(straight, f64x2.mul(x, y))
    crossed = f64x2.add(crossed, f64x2.mul(x, swap(y)))
  }
  return innerOf(straight, crossed)
}

function addRow(target: usize, bytes: usize, factor: v128, source: usize): void {
  const real = realPart(factor),
    imaginary = imaginaryPart(factor)
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(target + at, f64x2.add(v128.load(target + at), times(real, imaginary, v128.load(source + at))))
  }
}

function packedRow(packed: usize, row: i32): usize {
  return packed + ((<usize>row * <usize>(row + 1)) << 3)
}

export function reflectBlock(packed: usize, size: i32, work: usize): void {
  const mirror = packedRow(packed, size)
  const bytes = (<usize>size) << 4
  for (let i = 0; i < size; i++) {
    const row = packedRow(packed, i)
    const before = (<usize>i) << 4
    const factor = v128.load(mirror + before)
    const real = realPart(factor),
      imaginary = imaginaryPart(factor)
    let straight = f64x2.splat(0),
      crossed = straight
    for (let at: usize = 0; at < before; at += 16) {
      const entry = v128.load(row + at),
        swapped = swap(entry),
        x = v128.load(mirror + at)
      straight = f64x2.add(straight, f64x2.mul(x, entry))
      crossed = f64x2.add(crossed, f64x2.mul(x, swapped))
      v128.store(
        work + at,
        f64x2.add(v128.load(work + at), f64x2.add(f64x2.mul(real, entry), f64x2.mul(imaginary, swapped)))
      )
    }
    v128.store(work + before, f64x2.add(innerOf(straight, crossed), f64x2.mul(v128.load64_splat(row + before), factor)))
  }
  addRow(work, bytes, f64x2(-f64x2.extract_lane(inner(work, mirror, bytes), 0) / 2, 0), mirror)
  for (let i = 0; i < size; i++) {
    const at = (<usize>i) << 4
    const first = f64x2.neg(conjugate(v128.load(mirror + at)))
    const second = f64x2.neg(conjugate(v128.load(work + at)))
    addTwoRows(packedRow(packed, i), at + 16, first, work, second, mirror)
  }
}

/** Two rows at once share the mirror's loads, and hide each other's waits. They may be the same row. */
function reflectPair(first: usize, second: usize, mirror: usize, bytes: usize): void {
  let firstStraight = f64x2.splat(0),
    firstCrossed = firstStraight,
    secondStraight = firstStraight,
    secondCrossed = firstStraight
  for (let at: usize = 0; at < bytes; at += 16) {
    const entry = v128.load(mirror + at),
      swapped = swap(entry)
    firstStraight = f64x2.add(firstStraight, f64x2.mul(v128.load(first + at), entry))
    firstCrossed = f64x2.add(firstCrossed, f64x2.mul(v128.load(first + at), swapped))
    secondStraight = f64x2.add(secondStraight, f64x2.mul(v128.load(second + at), entry))
    secondCrossed = f64x2.add(secondCrossed, f64x2.mul(v128.load(second + at), swapped))
  }
  const firstShare = innerOf(firstStraight, firstCrossed),
    secondShare = innerOf(secondStraight, secondCrossed)
  const firstRe = realPart(firstShare),
    firstIm = imaginaryPart(firstShare),
    secondRe = realPart(secondShare),
    secondIm = imaginaryPart(secondShare)
  for (let at: usize = 0; at < bytes; at += 16) {
    const entry = v128.load(mirror + at)
    const newSecond = f64x2.sub(v128.load(second + at), times(secondRe, secondIm, entry))
    v128.store(first + at, f64x2.sub(v128.load(first + at), times(firstRe, firstIm, entry)))
    v128.store(second + at, newSecond)
  }
}

export function reflectRows(packed: usize, size: i32, vectors: usize, count: i32, backwards: bool): void {
  const rowBytes = (<usize>size) << 4
  for (let step = 1; step < size; step++) {
    const row = backwards ? step : size - step
    for (let i = 0; i < count; i += 2) {
      const first = vectors + <usize>i * rowBytes
      reflectPair(first, i + 1 < count ? first + rowBytes : first, packedRow(packed, row), (<usize>row) << 4)
    }
  }
}

/** `strip` has room for `STRIP` rows of the result. */
export function gram(matrix: usize, rows: i32, columns: i32, packed: usize, strip: usize): void {
  for (let from = 0; from < rows; from += STRIP) {
    const to = min(rows, from + STRIP)
    innerProducts(matrix + ((<usize>from * <usize>columns) << 4), to - from, matrix, to, columns, strip, to)
    for (let row = from; row < to; row++)
      memory.copy(packedRow(packed, row), strip + ((<usize>((row - from) * to)) << 4), (<usize>(row + 1)) << 4)
  }
}

function makeMirror(packed: usize, size: i32, below: usize): void {
  const start = packedRow(packed, size)
  const bytes = (<usize>size) << 4
  const norm = sqrt<f64>(f64x2.extract_lane(inner(start, start, bytes), 0))
  const last = start + bytes - 16
  const pivot = sqrt<f64>(f64x2.extract_lane(inner(last, last, 16), 0))
  const left = pivot > 0 ? f64x2.mul(f64x2.splat(-norm / pivot), v128.load(last)) : f64x2(-norm, 0)
  v128.store(below + bytes, left)
  v128.store(last, f64x2.sub(v128.load(last), left))
  const scale = f64x2.splat(norm > 0 ? 1 / sqrt<f64>(norm * (norm + pivot)) : 0)
  for (let at = start; at <= last; at += 16) v128.store(at, f64x2.mul(scale, v128.load(at)))
}

export function tridiagonalise(packed: usize, size: i32, below: usize, work: usize): void {
  for (let row = size - 1; row > 0; row--) {
    makeMirror(packed, row, below)
    reflectBlock(packed, row, work)
  }
}

/** `scratch` has room for a strip of the Gram matrix, and for a copy of a matrix that is taller than it is wide. */
export function reduceGram(matrix: usize, rows: i32, columns: i32, packed: usize, below: usize, scratch: usize): void {
  if (rows <= columns) {
    gram(matrix, rows, columns, packed, scratch)
  } else {
    const rowBytes = (<usize>rows) << 4
    const bytes = rowBytes * <usize>columns
    for (let row: usize = 0; row < rowBytes; row += 16) {
      for (let at = row; at < bytes; at += rowBytes, matrix += 16)
        v128.store(scratch + at, conjugate(v128.load(matrix)))
    }
    gram(scratch, columns, rows, packed, scratch + bytes)
  }
  tridiagonalise(packed, min(rows, columns), below, scratch)
}
