// The SIMD twins of the matrix kernels in src/kernels/plain.ts.
import { imaginaryPart, innerOf, realPart, swap, times } from "./complex"

export function innerProducts(
  left: usize,
  leftRows: i32,
  right: usize,
  rightRows: i32,
  length: i32,
  products: usize,
  stride: i32
): void {
  const bytes = (<usize>length) << 4
  // Blocks of two by two; an odd last row is paired with itself.
  for (let j0 = 0; j0 < rightRows; j0 += 2) {
    const j1 = min(j0 + 1, rightRows - 1)
    const b0 = right + <usize>j0 * bytes
    const b1 = right + <usize>j1 * bytes
    for (let i0 = 0; i0 < leftRows; i0 += 2) {
      const i1 = min(i0 + 1, leftRows - 1)
      const a0 = left + <usize>i0 * bytes
      const a1 = left + <usize>i1 * bytes
      let s00 = f64x2.splat(0),
        s01 = s00,
        s10 = s00,
        s11 = s00,
        c00 = s00,
        c01 = s00,
        c10 = s00,
        c11 = s00
      for (let at: usize = 0; at < bytes; at += 16) {
        const x0 = v128.load(a0 + at)
        const x1 = v128.load(a1 + at)
        let y = v128.load(b0 + at)
        s00 = f64x2.add(s00, f64x2.mul(x0, y))
        s10 = f64x2.add(s10, f64x2.mul(x1, y))
        y = swap(y)
        c00 = f64x2.add(c00, f64x2.mul(x0, y))
        c10 = f64x2.add(c10, f64x2.mul(x1, y))
        y = v128.load(b1 + at)
        s01 = f64x2.add(s01, f64x2.mul(x0, y))
        s11 = f64x2.add(s11, f64x2.mul(x1, y))
        y = swap(y)
        c01 = f64x2.add(c01, f64x2.mul(x0, y))
        c11 = f64x2.add(c11, f64x2.mul(x1, y))
      }
      v128.store(products + ((<usize>(i0 * stride + j0)) << 4), innerOf(s00, c00))
      v128.store(products + ((<usize>(i0 * stride + j1)) << 4), innerOf(s01, c01))
      v128.store(products + ((<usize>(i1 * stride + j0)) << 4), innerOf(s10, c10))
      v128.store(products + ((<usize>(i1 * stride + j1)) << 4), innerOf(s11, c11))
    }
  }
}

export function combineRows(factors: usize, count: i32, matrix: usize, rows: i32, length: i32, sums: usize): void {
  const bytes = (<usize>length) << 4
  memory.fill(sums, 0, <usize>count * bytes)
  for (let row = 0; row < rows; row += 2) {
    const paired = row + 1 < rows
    const upper = matrix + <usize>row * bytes
    const lower = paired ? upper + bytes : upper
    for (let i = 0; i < count; i++) {
      const factor = factors + ((<usize>(i * rows + row)) << 4)
      const first = v128.load(factor)
      const second = paired ? v128.load(factor, 16) : f64x2.splat(0)
      addTwoRows(sums + <usize>i * bytes, bytes, first, upper, second, lower)
    }
  }
}

export function addTwoRows(target: usize, bytes: usize, first: v128, upper: usize, second: v128, lower: usize): void {
  const firstRe = realPart(first),
    firstIm = imaginaryPart(first)
  const secondRe = realPart(second),
    secondIm = imaginaryPart(second)
  for (let at: usize = 0; at < bytes; at += 16) {
    const term = f64x2.add(
      times(firstRe, firstIm, v128.load(upper + at)),
      times(secondRe, secondIm, v128.load(lower + at))
    )
    v128.store(target + at, f64x2.add(v128.load(target + at), term))
  }
}
