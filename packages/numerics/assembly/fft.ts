// The SIMD twin of src/kernels/plain-fft.ts: Stockham's radix-4 FFT, on both channels of a quad at once.
import { imaginaryPart, realPart, swap, times } from "./complex"

/** Neighbouring columns of a table are taken so many at a time, which reads whole cache lines. It is a power of two. */
const ABREAST = 4

/** `twiddles` holds exp(sign·2πj·k/size). `scratch` has room for one sequence, or for twice `ABREAST` if they are strided. */
export function fft(
  data: usize,
  size: i32,
  stride: i32,
  count: i32,
  step: i32,
  sign: f64,
  twiddles: usize,
  scratch: usize
): void {
  const strideBytes = (<usize>stride) << 5
  for (let sequence = 0; sequence < count;) {
    const abreast = stride > 1 && step == 1 && sequence + ABREAST <= count ? ABREAST : 1
    const element = (<usize>abreast) << 5
    const bytes = <usize>size * element
    const start = data + ((<usize>sequence * <usize>step) << 5)
    let from = stride == 1 ? start : scratch + bytes
    let to = scratch
    if (from != start) copyElements(from, element, start, strideBytes, size, element)
    let run = element
    for (; run << 1 < bytes; run <<= 2) {
      radixFour(from, to, bytes >> 2, run, <usize>ctz(abreast) + 1, sign, twiddles)
      const spent = from
      from = to
      to = spent
    }
    if (run < bytes) radixTwo(from, run)
    if (from != start) copyElements(start, strideBytes, from, element, size, element)
    sequence += abreast
  }
}

function copyElements(to: usize, toStride: usize, from: usize, fromStride: usize, count: i32, bytes: usize): void {
  for (let i = 0; i < count; i++, to += toStride, from += fromStride) {
    for (let at: usize = 0; at < bytes; at += 32) {
      v128.store(to + at, v128.load(from + at))
      v128.store(to + at, v128.load(from + at, 16), 16)
    }
  }
}

/** An element is 2^`longer` times as long as a twiddle. */
function radixFour(
  from: usize,
  to: usize,
  quarter: usize,
  run: usize,
  longer: usize,
  sign: f64,
  twiddles: usize
): void {
  const turn = f64x2(-sign, sign)
  for (let block: usize = 0; block < quarter; block += run) {
    const angle = block >> longer
    const w1 = v128.load(twiddles + angle)
    const w2 = v128.load(twiddles + 2 * angle)
    const w3 = v128.load(twiddles + 3 * angle)
    const re1 = realPart(w1),
      im1 = imaginaryPart(w1),
      re2 = realPart(w2),
      im2 = imaginaryPart(w2),
      re3 = realPart(w3),
      im3 = imaginaryPart(w3)
    let out = to + (block << 2)
    for (let at = from + block, end = at + run; at < end; at += 16, out += 16) {
      const a = v128.load(at),
        b = v128.load(at + quarter),
        c = v128.load(at + 2 * quarter),
        d = v128.load(at + 3 * quarter)
      const evenSum = f64x2.add(a, c),
        evenRest = f64x2.sub(a, c),
        oddSum = f64x2.add(b, d)
      const oddRest = f64x2.mul(turn, swap(f64x2.sub(b, d)))
      v128.store(out, f64x2.add(evenSum, oddSum))
      v128.store(out + run, times(re1, im1, f64x2.add(evenRest, oddRest)))
      v128.store(out + 2 * run, times(re2, im2, f64x2.sub(evenSum, oddSum)))
      v128.store(out + 3 * run, times(re3, im3, f64x2.sub(evenRest, oddRest)))
    }
  }
}

function radixTwo(data: usize, half: usize): void {
  for (let at = data; at < data + half; at += 16) {
    const a = v128.load(at),
      b = v128.load(at + half)
    v128.store(at, f64x2.add(a, b))
    v128.store(at + half, f64x2.sub(a, b))
  }
}
