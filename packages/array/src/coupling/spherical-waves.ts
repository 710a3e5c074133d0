import { type Quads, tabulate } from "@nearfar/numerics"

/** The waves of one azimuthal order m ≥ 0 and its opposite, for degrees l from m up. */
export interface WaveOrder {
  readonly order: number
  /** Eight numbers for each degree: both channels' coefficients of exp(+jmφ), then of exp(−jmφ). */
  readonly coefficients: Float64Array
}

/** The orthonormal P_l^m(cos θ), for l from m up. The function returned reuses its result. */
export function legendreColumn(order: number, length: number): (cos: number, sin: number) => Float64Array {
  let first = Math.SQRT1_2
  for (let m = 1; m <= order; m++) first *= Math.sqrt((2 * m + 1) / (2 * m))
  const rise = tabulate(length, (i) => Math.sqrt((4 * (order + i) ** 2 - 1) / ((order + i) ** 2 - order ** 2)))
  const fall = tabulate(length, (i) => (i < 2 ? 0 : 1 / rise[i - 1]))
  const values = new Float64Array(length)
  return (cos, sin) => {
    let [current, previous] = [first, 0]
    for (let m = 0; m < order; m++) current *= sin
    values[0] = current
    for (let i = 1; i < length; i++) {
      values[i] = rise[i] * (cos * current - fall[i] * previous)
      previous = current
      current = values[i]
    }
    return values
  }
}

/** Hankel's h_l(x) over its value far away, as re and im for each degree: how the near field differs from the far. */
export function nearFieldFactors(x: number, into: Float64Array): Float64Array {
  into[0] = into[2] = 1
  into[1] = 0
  into[3] = -1 / x
  for (let at = 4; at < into.length; at += 2) {
    const rate = (at - 1) / x
    into[at] = into[at - 4] + rate * into[at - 1]
    into[at + 1] = into[at - 3] - rate * into[at - 2]
  }
  return into
}

/** Adds `weight` times both channels' voltages, with the probe at (x, y, z) from the element, to a quad of `into`. */
export type ElementField = (x: number, y: number, z: number, weight: number, into: Quads, index: number) => void

export function fieldOfWaves(waves: ReadonlyArray<WaveOrder>, wavenumber: number): ElementField {
  const columns = waves.map(({ order, coefficients }) => legendreColumn(order, coefficients.length / 8))
  const radial = new Float64Array(
    2 * Math.max(2, ...waves.map(({ order, coefficients }) => order + coefficients.length / 8))
  )
  const sums = new Float64Array(8)
  return (x, y, z, weight, into, index) => {
    const across = Math.sqrt(x * x + y * y)
    const range = Math.sqrt(across * across + z * z)
    const [stepCos, stepSin] = across > 0 ? [x / across, y / across] : [1, 0]
    const waveRe = (weight * Math.cos(wavenumber * range)) / range
    const waveIm = (-weight * Math.sin(wavenumber * range)) / range
    nearFieldFactors(wavenumber * range, radial)
    for (let w = 0, m = 0, cos = 1, sin = 0; w < waves.length; w++) {
      const { order, coefficients } = waves[w]
      for (; m < order; m++) {
        const next = cos * stepCos - sin * stepSin
        sin = sin * stepCos + cos * stepSin
        cos = next
      }
      const legendre = columns[w](z / range, across / range)
      for (let part = 0; part < 8; part++) sums[part] = 0
      for (let i = 0; i < legendre.length; i++) {
        const re = legendre[i] * radial[2 * (order + i)]
        const im = legendre[i] * radial[2 * (order + i) + 1]
        for (let part = 0; part < 8; part += 2) {
          sums[part] += re * coefficients[8 * i + part] - im * coefficients[8 * i + part + 1]
          sums[part + 1] += re * coefficients[8 * i + part + 1] + im * coefficients[8 * i + part]
        }
      }
      for (let part = 0; part < 4; part += 2) {
        const re = cos * (sums[part] + sums[part + 4]) - sin * (sums[part + 1] - sums[part + 5])
        const im = cos * (sums[part + 1] + sums[part + 5]) + sin * (sums[part] - sums[part + 4])
        into[4 * index + part] += re * waveRe - im * waveIm
        into[4 * index + part + 1] += re * waveIm + im * waveRe
      }
    }
  }
}
