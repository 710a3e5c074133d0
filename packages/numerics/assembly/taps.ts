// The SIMD twins of src/kernels/plain-taps.ts.
import { addQuad } from "./complex"
import { gather } from "./stencil"

/** Writes one position's weights, and up to seven numbers past them. Returns its first node. */
function tapsAt(coefficients: usize, width: i32, degree: i32, position: f64, weights: usize): i32 {
  const node = floor<f64>(position)
  const x = f64x2.splat(2 * (position - node) - 1)
  const square = f64x2.mul(x, x)
  // Horner's rule on eight taps at a time, to which the table is padded. Even and odd powers run side by side.
  for (let tap = 0; tap < width; tap += 8, weights += 64, coefficients += 64) {
    let a = v128.load(coefficients),
      b = v128.load(coefficients, 16),
      c = v128.load(coefficients, 32),
      d = v128.load(coefficients, 48)
    let oddA = f64x2.splat(0),
      oddB = oddA,
      oddC = oddA,
      oddD = oddA
    for (let power = degree; power > 0; power -= 2, coefficients += 128) {
      oddA = f64x2.add(f64x2.mul(oddA, square), v128.load(coefficients, 64))
      oddB = f64x2.add(f64x2.mul(oddB, square), v128.load(coefficients, 80))
      oddC = f64x2.add(f64x2.mul(oddC, square), v128.load(coefficients, 96))
      oddD = f64x2.add(f64x2.mul(oddD, square), v128.load(coefficients, 112))
      a = f64x2.add(f64x2.mul(a, square), v128.load(coefficients, 128))
      b = f64x2.add(f64x2.mul(b, square), v128.load(coefficients, 144))
      c = f64x2.add(f64x2.mul(c, square), v128.load(coefficients, 160))
      d = f64x2.add(f64x2.mul(d, square), v128.load(coefficients, 176))
    }
    v128.store(weights, f64x2.add(a, f64x2.mul(oddA, x)))
    v128.store(weights, f64x2.add(b, f64x2.mul(oddB, x)), 16)
    v128.store(weights, f64x2.add(c, f64x2.mul(oddC, x)), 32)
    v128.store(weights, f64x2.add(d, f64x2.mul(oddD, x)), 48)
  }
  return <i32>node
}

function wrap(index: i32, period: i32): i32 {
  if (<u32>index < <u32>period) return index
  const rest = index % period
  return rest < 0 ? rest + period : rest
}

// An axis is five numbers (width, degree, scale, shift, period) and then, from byte 48, its coefficients.

export function widthOf(axis: usize): i32 {
  return <i32>load<f64>(axis)
}

export function periodOf(axis: usize): i32 {
  return <i32>load<f64>(axis, 32)
}

export function axisTaps(axis: usize, position: f64, weights: usize): i32 {
  const steps = position * load<f64>(axis, 16) + load<f64>(axis, 24)
  return wrap(tapsAt(axis + 48, widthOf(axis), <i32>load<f64>(axis, 8), steps, weights), periodOf(axis))
}

export function taps(axis: usize, positions: usize, count: i32, firsts: usize, weights: usize): void {
  const bytes = (<usize>widthOf(axis)) << 3
  for (let i: usize = 0; i < <usize>count; i++) {
    store<i32>(firsts + (i << 2), axisTaps(axis, load<f64>(positions + (i << 3)), weights + i * bytes))
  }
}

/** Writes the weighted sum of `count` rows of a table. */
function collapseRows(from: usize, columns: i32, count: i32, weights: usize, to: usize): void {
  const bytes = (<usize>columns) << 5
  memory.fill(to, 0, bytes)
  for (let row = 0; row < count; row++, from += bytes, weights += 8) {
    const weight = v128.load64_splat(weights)
    for (let at: usize = 0; at < bytes; at += 32) addQuad(to + at, weight, from + at)
  }
}

/** `scratch` has room for four numbers, for the weights of both axes, and for a row of the table. */
export function resample(
  table: usize,
  columns: i32,
  down: usize,
  across: usize,
  rowPositions: usize,
  columnPositions: usize,
  count: i32,
  values: usize,
  copies: i32,
  scratch: usize
): void {
  const rowTaps = widthOf(down),
    columnTaps = widthOf(across)
  const unit = scratch + 16,
    rowWeights = unit + 16,
    columnWeights = rowWeights + ((<usize>(rowTaps + 8)) << 3),
    collapsed = columnWeights + ((<usize>(columnTaps + 8)) << 3)
  const period = periodOf(across)
  store<f64>(unit, 1)
  for (let i: usize = 0, end: usize = 0; i < <usize>count;) {
    const position = load<f64>(rowPositions + (i << 3))
    do end++
    while (end < <usize>count && load<f64>(rowPositions + (end << 3)) == position)
    const row = table + ((<usize>(axisTaps(down, position, rowWeights) * columns)) << 5)
    // Many points on one line, such as a cone of a pattern, are quicker to read from that line alone.
    const isLong = <i32>(end - i) * copies * columnTaps > 2 * columns
    if (isLong) collapseRows(row, columns, rowTaps, rowWeights, collapsed)
    for (; i < end; i++) {
      const column = axisTaps(across, load<f64>(columnPositions + (i << 3)), columnWeights)
      for (let copy = 0; copy < copies; copy++, values += 32) {
        store<i32>(scratch, (column + (copy * period) / copies) % period)
        if (isLong) gather(collapsed, columns, 1, 1, columnTaps, scratch, unit, columnWeights, values)
        else gather(row, columns, 1, rowTaps, columnTaps, scratch, rowWeights, columnWeights, values)
      }
    }
  }
}
