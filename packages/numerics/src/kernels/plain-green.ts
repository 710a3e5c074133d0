import { TWO_PI, tabulate } from "../vectors.ts"
import { type ComplexMatrix, type RingPairs, complexMatrix } from "./operands.ts"
import { fft } from "./plain-fft.ts"

/**
 * A ring's field is even in azimuth, so half as many points as its harmonics need will do, if they stand a quarter of
 * a step off the axis of symmetry and so fill in between their own mirror images (Makhoul, 1980).
 */
export interface Circle {
  readonly size: number
  readonly cosines: Float64Array
  /** Re and im of the phase that the quarter step adds to each harmonic. */
  readonly shifts: Float64Array
}

const circles: Circle[] = []

/** The base-two logarithm of the circle's size, for harmonics up to `order`. */
export const levelFor = (order: number): number => 32 - Math.clz32(order | 1)

export function circleAt(level: number): Circle {
  const size = 2 ** level
  return (circles[level] ??= {
    size,
    cosines: tabulate(size, (i) => Math.cos((TWO_PI * (i + 0.25)) / size)),
    shifts: tabulate(2 * size, (at) => (at & 1 ? Math.sin : Math.cos)((TWO_PI * (at >> 1)) / (4 * size)))
  })
}

/** The field of a ring's upper and lower source at the circle's points on a target, as quads. */
function fieldsOn({ size, cosines }: Circle, pairs: RingPairs, target: number, ring: number): Float64Array {
  const { wavenumber, monopoleShare } = pairs
  const [source, { rho, z, phase }] = [pairs.rings[ring], pairs.targets[target]]
  const values = new Float64Array(4 * size)
  const weight = Math.sqrt(source.rho) / (2 * size)
  for (let face = 0; face < 4; face += 2) {
    const height = z + (face - 1) * source.z
    for (let i = 0; i < size; i++) {
      const range = Math.sqrt(rho ** 2 + source.rho ** 2 + height ** 2 - 2 * rho * source.rho * cosines[i])
      const cos = (weight * Math.cos(wavenumber * range - phase)) / range
      const sin = (weight * Math.sin(wavenumber * range - phase)) / range
      const slope = ((1 - monopoleShare) * height) / range
      const [re, im] = [monopoleShare + slope, slope / (wavenumber * range)]
      values[4 * i + face] = re * cos - im * sin
      values[4 * i + face + 1] = re * sin + im * cos
    }
  }
  return values
}

export function greenBlocks(pairs: RingPairs, onDone: (count: number) => void): ComplexMatrix[] {
  const blocks = pairs.shapes.map(({ rows, columns }) => complexMatrix(rows, columns))
  pairs.orders.forEach((orders, target) => {
    orders.forEach((order, ring) => {
      const circle = circleAt(levelFor(order))
      const { size, shifts } = circle
      const values = fieldsOn(circle, pairs, target, ring)
      fft(values, { size, sign: -1, stride: 1, count: 1, step: size })
      for (let m = 0; m <= order; m++) {
        const { rows, columns, data } = blocks[m]
        const to = 2 * (rows + target + 1 - pairs.targets.length) * columns - 4 * (orders.length - ring)
        const [cos, sin] = [shifts[2 * m], shifts[2 * m + 1]]
        for (let face = 0; face < 4; face += 2) {
          const [own, mirror] = [4 * m + face, 4 * ((size - m) % size) + face]
          data[to + face] = cos * (values[own] + values[mirror]) + sin * (values[own + 1] - values[mirror + 1])
          data[to + face + 1] = cos * (values[own + 1] + values[mirror + 1]) - sin * (values[own] - values[mirror])
        }
      }
    })
    onDone(target + 1)
  })
  return blocks
}
