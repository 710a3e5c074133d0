// The SIMD twin of src/kernels/plain-green.ts. The two lanes are a ring's upper and lower source.
import { conjugate, imaginaryPart, realPart, times } from "./complex"
import { fft } from "./fft"

function horner(sum: v128, square: v128, coefficient: f64): v128 {
  return f64x2.add(f64x2.mul(sum, square), f64x2.splat(coefficient))
}

/** Each pair of vectors, re and im, becomes the quad of (re + j·im)·exp(2πj·turns), good to 1e-12. */
export function turnValues(values: usize, turns: usize, count: i32): void {
  for (const end = values + ((<usize>count) << 5); values < end; values += 32, turns += 16) {
    // Taylor's series at a quarter of the angle, which is then doubled twice.
    const whole = v128.load(turns)
    const angle = f64x2.mul(f64x2.sub(whole, f64x2.nearest(whole)), f64x2.splat(Math.PI / 2))
    const square = f64x2.mul(angle, angle)
    let series = horner(f64x2.splat(1.0 / 6227020800), square, -1.0 / 39916800)
    series = horner(horner(series, square, 1.0 / 362880), square, -1.0 / 5040)
    series = horner(horner(horner(series, square, 1.0 / 120), square, -1.0 / 6), square, 1)
    const one = f64x2.splat(1)
    const quarterSine = f64x2.mul(series, angle)
    const quarterSquare = f64x2.mul(quarterSine, quarterSine)
    const halfSine = f64x2.mul(f64x2.add(quarterSine, quarterSine), f64x2.sqrt(f64x2.sub(one, quarterSquare)))
    const halfCosine = f64x2.sub(one, f64x2.add(quarterSquare, quarterSquare))
    const twice = f64x2.add(halfSine, halfSine)
    const sine = f64x2.mul(twice, halfCosine)
    const cosine = f64x2.sub(one, f64x2.mul(twice, halfSine))
    const re = v128.load(values),
      im = v128.load(values, 16)
    const turnedRe = f64x2.sub(f64x2.mul(re, cosine), f64x2.mul(im, sine))
    const turnedIm = f64x2.add(f64x2.mul(re, sine), f64x2.mul(im, cosine))
    v128.store(values, v128.shuffle<f64>(turnedRe, turnedIm, 0, 2))
    v128.store(values, v128.shuffle<f64>(turnedRe, turnedIm, 1, 3), 16)
  }
}

/** Writes harmonics 0 to `order` of one ring's field on a target, as quads `stride` bytes apart. */
function ringHarmonics(
  rho: f64,
  z: f64,
  phase: f64,
  wavenumber: f64,
  monopoleShare: f64,
  ring: usize,
  order: i32,
  circles: usize,
  to: usize,
  stride: usize,
  scratch: usize
): void {
  const level = 32 - clz<i32>(order | 1)
  const size = 1 << level
  const cosines = <usize>load<u32>(circles + ((<usize>level) << 2))
  const shifts = cosines + ((<usize>size) << 3)
  const twiddles = shifts + ((<usize>size) << 4)
  const spare = scratch + ((<usize>size) << 5)

  const ringRho = load<f64>(ring)
  const height = f64x2(z - load<f64>(ring, 8), z + load<f64>(ring, 8))
  const squares = f64x2.add(f64x2.splat(rho * rho + ringRho * ringRho), f64x2.mul(height, height))
  const product = f64x2.splat(2 * rho * ringRho)
  const weight = sqrt<f64>(ringRho) / <f64>(2 * size)
  const monopole = f64x2.splat(weight * monopoleShare)
  const dipole = f64x2.mul(f64x2.splat(weight * (1 - monopoleShare)), height)
  const turnsPerLength = f64x2.splat(wavenumber / (2 * Math.PI))
  const turnsOfTarget = f64x2.splat(phase / (2 * Math.PI))
  const reducedWavelength = f64x2.splat(1 / wavenumber)
  for (let i: usize = 0; i < <usize>size; i++) {
    const range = f64x2.sqrt(f64x2.sub(squares, f64x2.mul(product, v128.load64_splat(cosines + (i << 3)))))
    const inverse = f64x2.div(f64x2.splat(1), range)
    const slope = f64x2.mul(dipole, f64x2.mul(inverse, inverse))
    v128.store(scratch + (i << 5), f64x2.add(f64x2.mul(monopole, inverse), slope))
    v128.store(scratch + (i << 5), f64x2.mul(slope, f64x2.mul(inverse, reducedWavelength)), 16)
    v128.store(spare + (i << 4), f64x2.sub(f64x2.mul(range, turnsPerLength), turnsOfTarget))
  }
  turnValues(scratch, spare, size)
  fft(scratch, size, 1, 1, size, -1, twiddles, spare)

  for (let m: usize = 0; m <= <usize>order; m++, to += stride) {
    const shift = v128.load(shifts + (m << 4))
    const real = realPart(shift),
      forwards = imaginaryPart(shift),
      backwards = imaginaryPart(conjugate(shift))
    const own = scratch + (m << 5)
    const mirror = scratch + (((<usize>size - m) & (<usize>size - 1)) << 5)
    v128.store(to, f64x2.add(times(real, backwards, v128.load(own)), times(real, forwards, v128.load(mirror))))
    const lower = f64x2.add(times(real, backwards, v128.load(own, 16)), times(real, forwards, v128.load(mirror, 16)))
    v128.store(to, lower, 16)
  }
}

/** Rings are gathered in the cache so many at a time, since single writes all over a large table are slow. */
const GROUP = 32

/**
 * One target's row of every block. `circles` holds the address of each size's tables, by its logarithm, and `rows` the
 * addresses at which this row of each block starts and ends. `scratch` has room for 40 times the largest circle's quads.
 */
export function greenRow(
  rho: f64,
  z: f64,
  phase: f64,
  wavenumber: f64,
  monopoleShare: f64,
  rings: usize,
  ringCount: i32,
  orders: usize,
  circles: usize,
  rows: usize,
  scratch: usize
): void {
  for (let first = 0; first < ringCount; first += GROUP, rings += 16 * GROUP, orders += 4 * GROUP) {
    const count = <usize>min(GROUP, ringCount - first)
    let top = 0
    for (let i: usize = 0; i < count; i++) top = max(top, load<i32>(orders + (i << 2)))
    // An odd number of cache lines keeps the harmonics from sharing their places in the cache.
    const stride: usize = 32 * GROUP + 64
    const spare = scratch + stride * <usize>(top + 1)
    memory.fill(scratch, 0, spare - scratch)
    for (let i: usize = 0; i < count; i++) {
      const order = load<i32>(orders + (i << 2))
      const to = scratch + (i << 5)
      ringHarmonics(rho, z, phase, wavenumber, monopoleShare, rings + (i << 4), order, circles, to, stride, spare)
    }
    const after = (<usize>(ringCount - first) - count) << 5
    for (let m: usize = 0; m <= <usize>top; m++) {
      const end = <usize>load<u32>(rows + (m << 3), 4) - after
      const bytes = min(count << 5, end - <usize>load<u32>(rows + (m << 3)))
      memory.copy(end - bytes, scratch + m * stride + (count << 5) - bytes, bytes)
    }
  }
}
