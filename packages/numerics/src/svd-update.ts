// The SVD of a diagonal matrix with one more row, by the method of Gu and Eisenstat (1995).
import { dot, largest, scale, sortedOrder, tabulate } from "./vectors.ts"

/** Entries of the row, and gaps on the diagonal, below this share of the matrix's norm are rounding. */
const NEGLIGIBLE = 8 * Number.EPSILON
/** Newton's steps take about five. Bisection, which stands in where they leave the bracket, gains a bit in each. */
const MOST_STEPS = 200

/** A singular value σ, as σ² − pole² for the nearest pole, since its vector needs that difference to every digit. */
interface Root {
  readonly pole: number
  readonly offset: number
}

const squaresApart = (first: number, second: number): number => (first - second) * (first + second)

/** 1 + Σ z²/(d² − σ²) over every pole d but the given one, and its slope in σ². */
function otherTerms(poles: Float64Array, row: Float64Array, pole: number, offset: number): [number, number] {
  let value = 1
  let slope = 0
  for (let j = 0; j < poles.length; j++) {
    if (poles[j] === pole) continue
    const ratio = row[j] / (squaresApart(poles[j], pole) - offset)
    value += row[j] * ratio
    slope += ratio * ratio
  }
  return [value, slope]
}

/** The root of 1 + Σ z²/(d² − σ²) between a pole and the next. */
function rootAbove(poles: Float64Array, row: Float64Array, index: number): Root {
  const isLast = index === poles.length - 1
  const half = isLast ? 2 * dot(row, row) : squaresApart(poles[index + 1], poles[index]) / 2
  const isInLowerHalf = isLast || half * otherTerms(poles, row, poles[index], half)[0] >= row[index] ** 2
  const nearest = isInLowerHalf ? index : index + 1
  const pole = poles[nearest]
  let [near, far, offset] = [0, isInLowerHalf ? half : -half, 0]
  for (let step = 0; step < MOST_STEPS; step++) {
    const [others, slope] = otherTerms(poles, row, pole, offset)
    const value = offset * others - row[nearest] ** 2
    if (value < 0) near = offset
    else far = offset
    const change = value / (others + offset * slope)
    if (Math.min(Math.abs(change), Math.abs(far - near)) <= NEGLIGIBLE * Math.abs(offset)) break
    offset = (offset - change - near) * (far - offset + change) > 0 ? offset - change : (near + far) / 2
  }
  return { pole, offset }
}

/** The row of which the roots found are the exact ones. Vectors made from it are orthogonal, however close the roots. */
const exactRow = (poles: Float64Array, row: Float64Array, roots: ReadonlyArray<Root>): Float64Array =>
  row.map((entry, j) => {
    let square = 1
    for (let i = 0; i < roots.length; i++)
      square *=
        (squaresApart(roots[i].pole, poles[j]) + roots[i].offset) / (i === j ? 1 : squaresApart(poles[i], poles[j]))
    return Math.sign(entry) * Math.sqrt(square)
  })

/** Entries of the row at equal poles are turned into one, and only the poles that are left with an entry will move. */
function deflate(
  diagonal: Float64Array,
  row: Float64Array
): { moving: number[]; turns: Array<{ from: number; to: number; cos: number; sin: number }> } {
  const least = NEGLIGIBLE * Math.max(largest(diagonal), Math.sqrt(dot(row, row)))
  const moving: number[] = []
  const turns = []
  for (const to of sortedOrder(diagonal)) {
    if (Math.abs(row[to]) <= least) continue
    const from = moving.at(-1)
    if (from !== undefined && diagonal[to] - diagonal[from] <= least) {
      const both = Math.hypot(row[from], row[to])
      turns.push({ from, to, cos: row[to] / both, sin: row[from] / both })
      row[to] = both
      moving.pop()
    }
    moving.push(to)
  }
  return { moving, turns }
}

/** The singular values of a diagonal with a row below it, in no order, and each one's right vector, end to end. */
export function svdWithRow(
  diagonal: Float64Array,
  added: Float64Array
): { values: Float64Array; vectors: Float64Array } {
  const size = diagonal.length
  const turned = added.slice()
  const { moving, turns } = deflate(diagonal, turned)
  const [poles, row] = [diagonal, turned].map((all) => tabulate(moving.length, (i) => all[moving[i]]))
  const roots = moving.map((_, index) => rootAbove(poles, row, index))
  const exact = exactRow(poles, row, roots)
  const values = diagonal.slice()
  const vectors = new Float64Array(size * size)
  for (let i = 0; i < size; i++) vectors[i * size + i] = 1
  roots.forEach(({ pole, offset }, index) => {
    values[moving[index]] = Math.sqrt(pole * pole + offset)
    const vector = vectors.subarray(moving[index] * size, (moving[index] + 1) * size)
    for (let j = 0; j < poles.length; j++) vector[moving[j]] = exact[j] / (squaresApart(poles[j], pole) - offset)
    scale(vector, 1 / Math.sqrt(dot(vector, vector)))
  })
  for (const { from, to, cos, sin } of turns.reverse()) {
    for (let start = 0; start < vectors.length; start += size) {
      const [first, second] = [vectors[start + from], vectors[start + to]]
      vectors[start + from] = cos * first + sin * second
      vectors[start + to] = cos * second - sin * first
    }
  }
  return { values, vectors }
}
