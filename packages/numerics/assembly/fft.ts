// The SIMD twin of src/kernels/plain-fft.ts: Stockham's radix-4 FFT, on both channels of a quad at once.
import { imaginaryPart, realPart, swap, times } from "./complex"

/** `twiddles` holds exp(sign·2πj·k/size), and `scratch` has room for two sequences. */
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
  const bytes = (<usize>size) << 5
  const strideBytes = (<usize>stride) << 5
  for (let sequence = 0; sequence < count; sequence++) {
    const start = data + ((<usize>sequence * <usize>step) << 5)
    let from = stride == 1 ? start : scratch + bytes
    let to = scratch
    if (from != start) copyQuads(from, 32, start, strideBytes, size)
    let run: usize = 32
    for (; run << 1 < bytes; run <<= 2) {
      radixFour(from, to, bytes >> 2, run, sign, twiddles)
      const spent = from
      from = to
      to = spent
    }
    if (run < bytes) radixTwo(from, run)
    if (from != start) copyQuads(start, strideBytes, from, 32, size)
  }
}

function copyQuads(to: usize, toStride: usize, from: usize, fromStride: usize, count: i32): void {
  for (let i = 0; i < count; i++, to += toStride, from += fromStride) {
    v128.store(to, v128.load(from))
    v128.store(to, v128.load(from, 16), 16)
  }
}

function radixFour(from: usize, to: usize, quarter: usize, run: usize, sign: f64, twiddles: usize): void {
  const turn = f64x2(-sign, sign)
  for (let block: usize = 0; block < quarter; block += run) {
    const angle = block >> 1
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
