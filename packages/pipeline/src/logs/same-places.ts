import { type Scan, toCartesian, wavelengthOf } from "@nearfar/geometry"
import { nextPowerOfTwo } from "@nearfar/numerics"

/** Readings this close, in wavelengths, are at one position: an encoder's jitter, and a fraction of any grid's step. */
const SAME_PLACE = 0.005
/** A cell of the hash table is this many tolerances wide, so that few samples need look into the next one. */
const CELL = 16
/** The cells are set off from the origin, which is where most repeats lie. */
const OFFSET = 0.4

/** Groups of samples at one position in the plane, whose heights differ by no more than `depth`. */
function groupsByPlace(
  x: Float64Array,
  y: Float64Array,
  z: Float64Array | undefined,
  tolerance: number,
  depth: number
): Map<number, number[]> {
  const groups = new Map<number, number[]>()
  const mask = nextPowerOfTwo(2 * x.length) - 1
  // Each slot holds a chain of samples, counted from 1.
  const [latest, earlier] = [new Int32Array(mask + 1), new Int32Array(x.length)]
  const perLength = 1 / (CELL * tolerance)
  for (let i = 0; i < x.length; i++) {
    const u = x[i] * perLength + OFFSET
    const v = y[i] * perLength + OFFSET
    let first = -1
    for (let column = Math.floor(u - 1 / CELL); column <= u + 1 / CELL; column++) {
      for (let row = Math.floor(v - 1 / CELL); row <= v + 1 / CELL; row++) {
        for (let j = latest[slotOf(column, row) & mask] - 1; j >= 0 && first < 0; j = earlier[j] - 1) {
          const isNear = (x[i] - x[j]) * (x[i] - x[j]) + (y[i] - y[j]) * (y[i] - y[j]) <= tolerance * tolerance
          if (isNear && (z === undefined || Math.abs(z[i] - z[j]) <= depth)) first = j
        }
      }
    }
    if (first < 0) {
      const slot = slotOf(Math.floor(u), Math.floor(v)) & mask
      earlier[i] = latest[slot]
      latest[slot] = i + 1
    } else if (groups.get(first)?.push(i) === undefined) groups.set(first, [first, i])
  }
  return groups
}

const slotOf = (column: number, row: number): number =>
  (Math.imul(column, 0x9e3779b1) + Math.imul(row, 0x85ebca77)) >> 7

/** The samples of each position that was read more than once. `depth` is how far their heights may differ, in wavelengths. */
export function samePlacesOf({ coordinates, z, frequency }: Scan, depth: number = SAME_PLACE): number[][] {
  const { x, y } = toCartesian(coordinates)
  const wavelength = wavelengthOf(frequency)
  return [...groupsByPlace(x, y, z, SAME_PLACE * wavelength, depth * wavelength).values()]
}
