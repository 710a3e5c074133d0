import { type ComplexArray, tabulate } from "@nearfar/numerics"

// The fit's vectors have re and im interleaved.

export type Complex = readonly [re: number, im: number]

export const interleave = ({ re, im }: ComplexArray): Float64Array =>
  tabulate(2 * re.length, (at) => (at & 1 ? im : re)[at >> 1])

export const separate = (values: Float64Array): ComplexArray => ({
  re: values.filter((_, at) => (at & 1) === 0),
  im: values.filter((_, at) => (at & 1) === 1)
})

export const powersOf = (values: Float64Array): Float64Array =>
  tabulate(values.length / 2, (i) => values[2 * i] ** 2 + values[2 * i + 1] ** 2)

export const times = (values: Float64Array, [re, im]: Complex): Float64Array =>
  values.map((part, at) => (at & 1 ? re * part + im * values[at - 1] : re * part - im * values[at + 1]))

/** The factor that brings `basis` nearest to `values`, by weighted least squares. */
export function bestFactor(
  basis: Float64Array,
  values: Float64Array,
  weightOf: (i: number) => number = () => 1
): Complex {
  let [re, im, power] = [0, 0, 0]
  for (let at = 0; at < basis.length; at += 2) {
    const weight = weightOf(at >> 1)
    re += weight * (basis[at] * values[at] + basis[at + 1] * values[at + 1])
    im += weight * (basis[at] * values[at + 1] - basis[at + 1] * values[at])
    power += weight * (basis[at] ** 2 + basis[at + 1] ** 2)
  }
  return power > 0 ? [re / power, im / power] : [0, 0]
}
