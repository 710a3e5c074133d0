/** Below this the recurrence could overflow, and J₀ = 1 is all that is left. */
const LEAST_ARGUMENT = 1e-12

/** The even order from which the backward recurrence reaches full precision. */
export const millerStart = (x: number): number => 2 * Math.ceil((x + 11 * Math.cbrt(x) + 6) / 2)

/**
 * J₀(x) … J_top(x) for x ≥ 0, by Miller's backward recurrence. `values` receives them and sets the top order.
 * Returns how many orders are above the rounding level; the rest are zero.
 */
export function besselSequence(x: number, values: Float64Array): number {
  values.fill(0)
  if (x < LEAST_ARGUMENT) {
    values[0] = 1
    if (values.length > 1) values[1] = x / 2
    return Math.min(2, values.length)
  }
  const start = millerStart(x)
  const twoOverX = 2 / x
  let above = 0
  let current = 1e-150
  let evenSum = 0
  for (let order = start; order > 0; order--) {
    if (order < values.length) values[order] = current
    if ((order & 1) === 0) evenSum += current
    const below = order * twoOverX * current - above
    above = current
    current = below
  }
  values[0] = current
  const scale = 1 / (current + 2 * evenSum)
  const filled = Math.min(start + 1, values.length)
  for (let order = 0; order < filled; order++) values[order] *= scale
  return filled
}

/** The Bessel function of the first kind, of whole order ≥ 0. */
export function besselJ(order: number, x: number): number {
  const values = new Float64Array(order + 1)
  besselSequence(Math.abs(x), values)
  return x < 0 && order % 2 === 1 ? -values[order] : values[order]
}
