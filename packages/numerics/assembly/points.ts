// The SIMD twin of src/kernels/plain-points.ts. Each list of points holds all its x, then all its y, then all its z.
import { turnValues } from "./green"

/** From one point to two sources. */
function squaredRanges(point: usize, pointBytes: usize, sources: usize, sourceBytes: usize): v128 {
  let total = f64x2.splat(0)
  for (let axis = 0; axis < 3; axis++, point += pointBytes, sources += sourceBytes) {
    const apart = f64x2.sub(v128.load64_splat(point), v128.load(sources))
    total = f64x2.add(total, f64x2.mul(apart, apart))
  }
  return total
}

/** `powers` holds a zero for each source, and `ranges` has room for as many numbers. */
export function pointFields(
  points: usize,
  rows: i32,
  sources: usize,
  columns: i32,
  fields: usize,
  powers: usize,
  ranges: usize
): void {
  const pointBytes = (<usize>rows) << 3,
    sourceBytes = (<usize>columns) << 3
  const one = f64x2.splat(1)
  for (let point = points; point < points + pointBytes; point += 8) {
    for (let at: usize = 0; at < sourceBytes; at += 16) {
      const power = f64x2.div(one, squaredRanges(point, pointBytes, sources + at, sourceBytes))
      v128.store(powers + at, f64x2.add(v128.load(powers + at), power))
    }
  }
  for (let point = points; point < points + pointBytes; point += 8, fields += 2 * sourceBytes) {
    for (let at: usize = 0; at < sourceBytes; at += 16) {
      const square = squaredRanges(point, pointBytes, sources + at, sourceBytes)
      v128.store(ranges + at, f64x2.sqrt(square))
      v128.store(fields + 2 * at, f64x2.div(one, f64x2.sqrt(f64x2.mul(square, v128.load(powers + at)))))
      v128.store(fields + 2 * at, f64x2.splat(0), 16)
    }
    turnValues(fields, ranges, columns >> 1)
  }
}

function slotOf(column: f64, row: f64, mask: i32): usize {
  return (<usize>(((<i32>(<i64>column) * <i32>0x9e3779b1 + <i32>(<i64>row) * <i32>0x85ebca77) >> 7) & mask)) << 2
}

/** `latest` holds `mask` + 1 zeros. Its slots are chains of points, counted from 1, which go on through `earlier`. */
export function firstsAtPlace(
  points: usize,
  count: i32,
  tolerance: f64,
  depth: f64,
  firsts: usize,
  latest: usize,
  mask: i32,
  earlier: usize
): void {
  const bytes = (<usize>count) << 3
  const margin = 1.0 / 16
  for (let i = 0; i < count; i++) {
    const at = points + ((<usize>i) << 3)
    const u = (load<f64>(at) * margin) / tolerance + 0.4,
      v = (load<f64>(at + bytes) * margin) / tolerance + 0.4
    let first = i
    for (let side = 0; side < 4; side++) {
      const column = Math.floor(side & 1 ? u + margin : u - margin),
        row = Math.floor(side & 2 ? v + margin : v - margin)
      let j = load<i32>(latest + slotOf(column, row, mask)) - 1
      for (; j >= 0; j = load<i32>(earlier + ((<usize>j) << 2)) - 1) {
        const other = points + ((<usize>j) << 3)
        const dx = load<f64>(at) - load<f64>(other),
          dy = load<f64>(at + bytes) - load<f64>(other + bytes),
          dz = load<f64>(at + 2 * bytes) - load<f64>(other + 2 * bytes)
        if (dx * dx + dy * dy <= tolerance * tolerance && Math.abs(dz) <= depth) first = min(first, j)
      }
    }
    store<i32>(firsts + ((<usize>i) << 2), first)
    if (first < i) continue
    const slot = latest + slotOf(Math.floor(u), Math.floor(v), mask)
    store<i32>(earlier + ((<usize>i) << 2), load<i32>(slot))
    store<i32>(slot, i + 1)
  }
}
