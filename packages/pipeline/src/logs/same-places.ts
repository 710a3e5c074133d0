import { type Scan, toCartesian, wavelengthOf } from "@nearfar/geometry"
import { kernels } from "@nearfar/numerics"

/** Readings this close, in wavelengths, are at one position: an encoder's jitter, and a fraction of any grid's step. */
const SAME_PLACE = 0.005

/** The samples of each position that was read more than once. `depth` is how far their heights may differ, in wavelengths. */
export function samePlacesOf({ coordinates, z, frequency }: Scan, depth: number = SAME_PLACE): number[][] {
  const { x, y } = toCartesian(coordinates)
  const wavelength = wavelengthOf(frequency)
  const firsts = kernels().firstsAtPlace({ x, y, z }, SAME_PLACE * wavelength, depth * wavelength)
  const groups = new Map<number, number[]>()
  for (let i = 0; i < firsts.length; i++) {
    if (firsts[i] < i && groups.get(firsts[i])?.push(i) === undefined) groups.set(firsts[i], [firsts[i], i])
  }
  return [...groups.values()]
}
