// The SIMD twin of src/kernels/plain-bessel.ts. The recurrence runs on two cones at once, one in each lane.
import { conjugate, swap } from "./complex"
import { turnValues } from "./green"

/** As in src/bessel.ts. */
const LEAST_ARGUMENT: f64 = 1e-12

function millerStart(x: f64): i32 {
  return 2 * <i32>ceil<f64>((x + 11 * Math.cbrt(x) + 6) / 2)
}

function awayFromZero(x: f64): f64 {
  return abs<f64>(x) < LEAST_ARGUMENT ? LEAST_ARGUMENT : x
}

/** J₀ … J_top of both lanes by Miller's recurrence, unscaled. Each lane has its own start. Returns the factors that scale them. */
function besselSequences(first: f64, second: f64, firstStart: i32, secondStart: i32, values: usize): v128 {
  const twoOverX = f64x2(2 / first, 2 / second)
  const top = max(firstStart, secondStart),
    lower = min(firstStart, secondStart)
  let above = f64x2.splat(0),
    evenSum = above
  let current = f64x2(firstStart == top ? 1e-150 : 0, secondStart == top ? 1e-150 : 0)
  const late = f64x2.sub(f64x2.splat(1e-150), current)
  let count = f64x2.splat(<f64>top)
  const one = f64x2.splat(1)
  for (let order = top; order > 0; order -= 2) {
    if (order == lower) current = f64x2.add(current, late)
    v128.store(values + ((<usize>order) << 4), current)
    evenSum = f64x2.add(evenSum, current)
    above = f64x2.sub(f64x2.mul(f64x2.mul(count, twoOverX), current), above)
    count = f64x2.sub(count, one)
    v128.store(values + ((<usize>(order - 1)) << 4), above)
    current = f64x2.sub(f64x2.mul(f64x2.mul(count, twoOverX), above), current)
    count = f64x2.sub(count, one)
  }
  v128.store(values, current)
  return f64x2.div(one, f64x2.add(current, f64x2.add(evenSum, evenSum)))
}

/** For each m that reaches the ring: the four sides of upper + lower, then of j(upper − lower), times j^m · factor. */
function foldFaces(blocks: usize, orders: i32, fromEnd: i32, factors: usize, weight: f64, folded: usize): i32 {
  let m = 0
  for (; m < orders && load<i32>(blocks, 4) >= 2 * fromEnd; m++, blocks += 8, factors += 8) {
    const rowBytes = (<usize>load<i32>(blocks, 4)) << 4
    const factor = f64x2.splat((m & 2 ? -weight : weight) * load<f64>(factors))
    let upper = <usize>load<u32>(blocks) + rowBytes - ((<usize>fromEnd) << 5)
    for (const end = folded + 64; folded < end; folded += 16, upper += rowBytes) {
      const even = f64x2.mul(factor, f64x2.add(v128.load(upper), v128.load(upper, 16)))
      const odd = f64x2.mul(factor, f64x2.sub(v128.load(upper), v128.load(upper, 16)))
      v128.store(folded, m & 1 ? swap(conjugate(even)) : even)
      v128.store(folded, m & 1 ? f64x2.neg(odd) : swap(conjugate(odd)), 64)
    }
    folded += 64
  }
  return m
}

function addPair(sum: usize, even: v128, odd: v128, coefficient: usize): void {
  const term = f64x2.add(f64x2.mul(even, v128.load(coefficient)), f64x2.mul(odd, v128.load(coefficient, 64)))
  v128.store(sum, f64x2.add(v128.load(sum), term))
}

function addToCone(row: usize, size: i32, orders: i32, bessels: usize, phasor: v128, folded: usize): void {
  const cosine = v128.shuffle<f64>(phasor, phasor, 0, 0),
    sine = v128.shuffle<f64>(phasor, phasor, 1, 1)
  for (let m = 0; m < orders; m++, bessels += 16, folded += 128) {
    const even = f64x2.mul(v128.load64_splat(bessels), cosine),
      odd = f64x2.mul(v128.load64_splat(bessels), sine)
    const plus = row + ((<usize>m) << 5),
      minus = row + ((<usize>(size - m)) << 5)
    addPair(plus, even, odd, folded)
    addPair(plus + 16, even, odd, folded + 16)
    if (m == 0) continue
    addPair(minus, even, odd, folded + 32)
    addPair(minus + 16, even, odd, folded + 48)
  }
}

/**
 * Adds one ring to an even number of cones. `blocks` lists each harmonic's address and columns. `scratch` has room for
 * 16 numbers for each order and 8 more, and then two for each step of the longest recurrence.
 */
export function addRingToCones(
  rho: f64,
  z: f64,
  weight: f64,
  fromEnd: i32,
  blocks: usize,
  orders: i32,
  factors: usize,
  sines: usize,
  cosines: usize,
  gains: usize,
  cones: i32,
  rows: usize,
  size: i32,
  columns: i32,
  scratch: usize
): void {
  const reached = foldFaces(blocks, orders, fromEnd, factors, weight, scratch)
  const phasors = scratch + ((<usize>orders) << 7),
    bessels = phasors + 64
  const rowBytes = (<usize>columns) << 5
  for (let cone = 0; cone < cones; cone += 2, sines += 16, cosines += 16, gains += 16, rows += 2 * rowBytes) {
    const first = awayFromZero(rho * load<f64>(sines)),
      second = awayFromZero(rho * load<f64>(sines, 8))
    const firstStart = millerStart(abs<f64>(first)),
      secondStart = millerStart(abs<f64>(second))
    v128.store(phasors, f64x2.mul(v128.load(gains), besselSequences(first, second, firstStart, secondStart, bessels)))
    v128.store(phasors, f64x2.splat(0), 16)
    v128.store(phasors, f64x2.mul(f64x2.splat(z / (2 * Math.PI)), v128.load(cosines)), 32)
    turnValues(phasors, phasors + 32, 1)
    addToCone(rows, size, min(reached, firstStart + 1), bessels, v128.load(phasors), scratch)
    addToCone(rows + rowBytes, size, min(reached, secondStart + 1), bessels + 8, v128.load(phasors, 16), scratch)
  }
}

/** `rings` holds each one's ρ and z. */
export function addRingsToCones(
  wavenumber: f64,
  rings: usize,
  ringCount: i32,
  blocks: usize,
  orders: i32,
  factors: usize,
  sines: usize,
  cosines: usize,
  gains: usize,
  cones: i32,
  rows: usize,
  size: i32,
  columns: i32,
  scratch: usize
): void {
  for (let fromEnd = ringCount; fromEnd > 0; fromEnd--, rings += 16) {
    const rho = load<f64>(rings),
      z = load<f64>(rings, 8)
    addRingToCones(
      wavenumber * rho,
      wavenumber * z,
      sqrt<f64>(rho),
      fromEnd,
      blocks,
      orders,
      factors,
      sines,
      cosines,
      gains,
      cones,
      rows,
      size,
      columns,
      scratch
    )
  }
}
