import { type ComplexArray, type HarmonicFit, type Quads, largest, quadPower, sum } from "@nearfar/numerics"
import type { RingSeries } from "./ring-series.ts"

/** Goes between values at the samples and the reduced field's harmonics on each ring. */
export interface RingHarmonics {
  readonly series: ReadonlyArray<RingSeries>
  /** One ring's values, times exp(jγ). */
  readonly reducedOn: (ring: number, values: Quads) => Quads
  readonly resolve: (values: Quads, fits?: ReadonlyArray<HarmonicFit>) => Quads[]
  /** The inverse of `reducedOn`: writes one ring's values to their places. */
  readonly place: (ring: number, reduced: Quads, values: Quads) => void
  /** Writes the harmonics' sum on every ring that is in use. */
  readonly evaluate: (harmonics: ReadonlyArray<Quads>, values: Quads) => Quads
  /** The power, over all the samples, in each order of harmonic. */
  readonly powersOf: (harmonics: ReadonlyArray<Quads>) => Float64Array
}

/** target[to] = (re + j·im) · source[from] */
function setTurned(target: Quads, to: number, re: number, im: number, source: Quads, from: number): void {
  target[4 * to] = re * source[4 * from] - im * source[4 * from + 1]
  target[4 * to + 1] = re * source[4 * from + 1] + im * source[4 * from]
  target[4 * to + 2] = re * source[4 * from + 2] - im * source[4 * from + 3]
  target[4 * to + 3] = re * source[4 * from + 3] + im * source[4 * from + 2]
}

/** `re` and `im` are those of exp(jγ) at each sample. */
export function ringHarmonics(series: ReadonlyArray<RingSeries>, { re, im }: ComplexArray): RingHarmonics {
  function reducedOn(ring: number, values: Quads): Quads {
    const { samples } = series[ring]
    const reduced = new Float64Array(4 * samples.length)
    for (let n = 0; n < samples.length; n++) setTurned(reduced, n, re[samples[n]], im[samples[n]], values, samples[n])
    return reduced
  }
  function place(ring: number, reduced: Quads, values: Quads): void {
    const { samples } = series[ring]
    for (let n = 0; n < samples.length; n++) setTurned(values, samples[n], re[samples[n]], -im[samples[n]], reduced, n)
  }
  return {
    series,
    reducedOn,
    place,
    resolve: (values, fits) => series.map(({ full }, r) => (fits?.[r] ?? full).fit(reducedOn(r, values))),
    evaluate(harmonics, values) {
      series.forEach(({ inUse, full }, r) => inUse && place(r, full.evaluate(harmonics[r]), values))
      return values
    },
    powersOf(harmonics) {
      const powers = new Float64Array(largest(harmonics.map(orderOf)) + 1)
      harmonics.forEach((own, r) => {
        const [order, count] = [orderOf(own), series[r].samples.length]
        for (let m = -order; m <= order; m++) powers[Math.abs(m)] += count * quadPower(own, order + m)
      })
      return powers
    }
  }
}

export const orderOf = (harmonics: Quads): number => harmonics.length >> 3

/** The same series, to no more than this order. */
export function upTo(order: number, harmonics: Quads): Quads {
  const spare = Math.max(0, orderOf(harmonics) - order)
  return harmonics.subarray(4 * spare, harmonics.length - 4 * spare)
}

/** The lowest order above which there is no more than this power. */
export function orderAbove(powers: Float64Array, most: number): number {
  let order = powers.length - 1
  for (let above = powers[order]; order > 0 && above <= most;) above += powers[--order]
  return order
}

/** −90 dB: a fault's signature is at least −45 dB of its change, and so loses nothing by harmonics as weak as this. */
const EMPTY = 1e-9

/** The highest order that holds anything. */
export const lastOrderOf = (powers: Float64Array): number => orderAbove(powers, EMPTY * sum(powers))

/** Compression triples the order of a field, so one with more than this share of the orders would gain little. */
const FEW_ORDERS = 1 / 4

/** A field without the highest harmonics, which together hold no more than this power. Undefined if many would be left. */
export function simplified(rings: RingHarmonics, field: Quads, mostDropped: number): Quads | undefined {
  const harmonics = rings.resolve(field)
  const powers = rings.powersOf(harmonics)
  const order = orderAbove(powers, mostDropped)
  if (order > FEW_ORDERS * powers.length) return undefined
  const kept = harmonics.map((own) => upTo(order, own))
  return rings.evaluate(kept, field.slice())
}
