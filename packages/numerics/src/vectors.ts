export const TWO_PI = 2 * Math.PI

/** A loop that meets several kinds of array is compiled again for each, and then runs several times slower. */
const flat = (values: ArrayLike<number>): Float64Array =>
  values instanceof Float64Array ? values : new Float64Array(values)

/** The largest value, NaN if there is one, so that a comparison with the result fails. */
export function largest(given: ArrayLike<number>): number {
  const values = flat(given)
  let top = -Infinity
  for (let i = 0; i < values.length; i++) top = Math.max(top, values[i])
  return top
}

export function smallest(given: ArrayLike<number>): number {
  const values = flat(given)
  let bottom = Infinity
  for (let i = 0; i < values.length; i++) bottom = Math.min(bottom, values[i])
  return bottom
}

export function sum(given: ArrayLike<number>): number {
  const values = flat(given)
  let total = 0
  for (let i = 0; i < values.length; i++) total += values[i]
  return total
}

export const median = (values: ArrayLike<number>): number => new Float64Array(values).sort()[values.length >> 1]

export function dot(first: Float64Array, second: Float64Array): number {
  let total = 0
  for (let i = 0; i < first.length; i++) total += first[i] * second[i]
  return total
}

/** target += factor · source */
export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i]
}

export function difference(first: Float64Array, second: Float64Array): Float64Array {
  const result = first.slice()
  addScaled(result, -1, second)
  return result
}

export function sameValues(first: Float64Array | undefined, second: Float64Array | undefined): boolean {
  if (first === second) return true
  if (first === undefined || first.length !== second?.length) return false
  for (let i = 0; i < first.length; i++) if (first[i] !== second[i]) return false
  return true
}

export function tabulate(length: number, valueAt: (index: number) => number): Float64Array {
  const values = new Float64Array(length)
  for (let i = 0; i < length; i++) values[i] = valueAt(i)
  return values
}

export function pick(values: Float64Array, indices: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(indices.length)
  for (let i = 0; i < picked.length; i++) picked[i] = values[indices[i]]
  return picked
}

/** The indices that put `values` in rising order. */
export function sortedOrder(values: Float64Array): Uint32Array {
  // Sorting the numbers and then looking each one up is several times quicker than sorting with a comparison.
  const sorted = values.toSorted()
  const [order, taken] = [new Uint32Array(values.length), new Uint32Array(values.length)]
  for (let i = 0; i < values.length; i++) {
    const first = firstNotBelow(sorted, values[i])
    order[first + taken[first]++] = i
  }
  return order
}

/** NaN counts as the highest value, as it does in sorting. */
function firstNotBelow(sorted: Float64Array, value: number): number {
  let low = 0
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1
    if (sorted[middle] >= value || Number.isNaN(sorted[middle])) high = middle
    else low = middle + 1
  }
  return low
}

/** The remainder in [0, period), for negative values too. */
export const modulo = (value: number, period: number): number => value - period * Math.floor(value / period)

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value))

/** The same angle, from −π to π. */
export const wrapAngle = (angle: number): number => angle - TWO_PI * Math.round(angle / TWO_PI)

/** Rounded to so many significant digits. */
export const toDigits = (value: number, digits: number): number => Number(value.toPrecision(digits))

export const amplitudeOfDb = (levelDb: number): number => 10 ** (levelDb / 20)
export const amplitudeDb = (ratio: number): number => 20 * Math.log10(ratio)
export const powerDb = (ratio: number): number => 10 * Math.log10(ratio)

export const nextPowerOfTwo = (value: number): number => 2 ** Math.ceil(Math.log2(Math.max(2, value)))

export function scale(values: Float64Array, factor: number): void {
  for (let i = 0; i < values.length; i++) values[i] *= factor
}
