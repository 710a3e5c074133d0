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
