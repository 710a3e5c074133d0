// The SIMD twins of src/kernels/plain-tridiagonal.ts. The fourth number of each band is written over with a pivot.
import { conjugate, imaginaryPart, laneSum, realPart, times } from "./complex"

/** Writes the reciprocal pivots of T + shift. */
function factor(bands: usize, size: i32, shift: f64): void {
  let inverse: f64 = 1
  for (const end = bands + ((<usize>size) << 5); bands < end; bands += 32) {
    const coupling = laneSum(f64x2.mul(v128.load(bands), v128.load(bands)))
    const pivot = load<f64>(bands, 16) + shift - coupling * inverse
    inverse = 1 / (pivot < shift ? shift : pivot)
    store<f64>(bands, inverse, 24)
  }
}

/** Forward elimination, of all the rows in step so that they hide each other's waits. Returns their quadratic form. */
function eliminate(bands: usize, size: i32, rows: usize, bytes: usize): f64 {
  const rowBytes = (<usize>size) << 4
  let total = f64x2.splat(0)
  for (let column: usize = 0; column < rowBytes; column += 16, bands += 32) {
    const above = conjugate(v128.load(bands))
    const real = realPart(above),
      imaginary = imaginaryPart(above),
      inverse = v128.load64_splat(bands, 24)
    for (let at = rows + column; at < rows + bytes; at += rowBytes) {
      const next = column == 0 ? v128.load(at) : f64x2.sub(v128.load(at), times(real, imaginary, v128.load(at - 16)))
      v128.store(at, f64x2.mul(next, inverse))
      total = f64x2.add(total, f64x2.mul(f64x2.mul(next, inverse), next))
    }
  }
  return laneSum(total)
}

function substituteBack(bands: usize, size: i32, rows: usize, bytes: usize): void {
  const rowBytes = (<usize>size) << 4
  for (let i = size - 2; i >= 0; i--) {
    const band = bands + ((<usize>i) << 5)
    const step = f64x2.mul(v128.load(band, 32), v128.load64_splat(band, 24))
    const real = realPart(step),
      imaginary = imaginaryPart(step)
    for (let at = rows + ((<usize>i) << 4); at < rows + bytes; at += rowBytes)
      v128.store(at, f64x2.sub(v128.load(at), times(real, imaginary, v128.load(at, 16))))
  }
}

/** Spoils the rows. */
export function tridiagonalForm(bands: usize, size: i32, rows: usize, numbers: i32, shift: f64): f64 {
  factor(bands, size, shift)
  return eliminate(bands, size, rows, (<usize>numbers) << 3)
}

/** In place. `spare` has room for the rows. */
export function solveTridiagonal(
  bands: usize,
  size: i32,
  rows: usize,
  numbers: i32,
  shift: f64,
  widerShift: f64,
  spare: usize
): void {
  const bytes = (<usize>numbers) << 3
  factor(bands, size, shift)
  eliminate(bands, size, rows, bytes)
  substituteBack(bands, size, rows, bytes)
  if (widerShift == 0) return
  factor(bands, size, widerShift)
  memory.copy(spare, rows, bytes)
  for (let pass = 0; pass < 2; pass++) {
    eliminate(bands, size, spare, bytes)
    substituteBack(bands, size, spare, bytes)
    const weight = f64x2.splat(pass == 0 ? shift : -shift * widerShift)
    for (let at: usize = 0; at < bytes; at += 16)
      v128.store(rows + at, f64x2.add(v128.load(rows + at), f64x2.mul(weight, v128.load(spare + at))))
  }
}

/** In place. */
export function multiplyTridiagonal(bands: usize, size: i32, rows: usize, numbers: i32): void {
  const last = bands + ((<usize>(size - 1)) << 5)
  for (const end = rows + ((<usize>numbers) << 3); rows < end;) {
    let previous = f64x2.splat(0)
    for (let band = bands; band <= last; band += 32, rows += 16) {
      const own = v128.load(rows),
        above = conjugate(v128.load(band))
      let sum = f64x2.add(
        f64x2.mul(v128.load64_splat(band, 16), own),
        times(realPart(above), imaginaryPart(above), previous)
      )
      if (band < last) {
        const below = v128.load(band, 32)
        sum = f64x2.add(sum, times(realPart(below), imaginaryPart(below), v128.load(rows, 16)))
      }
      v128.store(rows, sum)
      previous = own
    }
  }
}
