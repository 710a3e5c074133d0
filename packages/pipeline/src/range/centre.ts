import { wavelengthOf, wavenumberOf } from "@nearfar/geometry"
import { type Quads, addQuad, largest, pickQuads, scaleQuad, sortedOrder, tabulate } from "@nearfar/numerics"
import { correlation, reduced } from "../logs/local-field.ts"
import type { Readings } from "./readings.ts"
import type { Places } from "./scanner.ts"
import { cholesky, combine, inverseRoot, times } from "./small-matrix.ts"

/** In wavelengths: a reading this near the axis was meant to be on it, and one further than the second is left where it is. */
const ON_AXIS = 0.01
const FURTHEST = 0.3
/** In wavelengths: how much wider than the antenna its sources are taken to be, for its depth and the probe. */
const MARGIN = 0.6
/** The first four or five rings. */
const NEIGHBOURS = 120
/** The interpolation takes the samples' noise to be this far below their power. */
const NOISE = 1e-5

/** Readings of the centre, and what carries their voltages there from where they were taken. */
export interface Recentring {
  readonly samples: ReadonlyArray<number>
  /** Works in place, on voltages in the fixed frame. */
  readonly carry: (voltages: Quads) => Quads
}

/**
 * A misaligned scanner keeps rings as rings, but reads its centre a little off the axis, where no ring solver can use
 * it. So the field's change over that short way is interpolated from the samples round it.
 */
export function recentring({ scan, scanner }: Readings, { x, y }: Places): Recentring | undefined {
  const wavelength = wavelengthOf(scan.frequency)
  const { across, lever } = scanner()
  const radii = tabulate(x.length, (i) => Math.sqrt(x[i] ** 2 + y[i] ** 2) / wavelength)
  const isCentre = (i: number): boolean => Math.abs(across[i] * lever) < ON_AXIS * wavelength && radii[i] < FURTHEST
  const samples = Array.from(radii.keys()).filter(isCentre)
  if (samples.length === 0) return undefined
  const nearest = [
    samples[0],
    ...sortedOrder(radii)
      .filter((i) => !isCentre(i))
      .subarray(0, NEIGHBOURS)
  ]
  const wavenumber = wavenumberOf(scan.frequency)
  const reach = (scan.antenna?.radius ?? largest(radii) * wavelength) + MARGIN * wavelength
  const placeOf = (i: number, onAxis = false): ReturnType<typeof reduced> =>
    reduced({ x: onAxis ? 0 : x[i], y: onAxis ? 0 : y[i], z: scan.z?.[i] ?? scan.distance }, reach, wavenumber)
  const around = nearest.map((i) => placeOf(i))
  const correlationsWith = ({ u, v }: (typeof around)[number]): Float64Array =>
    tabulate(around.length, (a) => correlation(Math.hypot(around[a].u - u, around[a].v - v)))
  const root = inverseRoot(
    cholesky(around.map((place, a) => correlationsWith(place).map((value, b) => (a === b ? value + NOISE : value))))
  )
  const ends = samples.flatMap((i) =>
    [placeOf(i, true), placeOf(i)].map((place, end) => ({
      sample: i,
      weights: times(root, combine(root, correlationsWith(place))),
      factor: (end === 0 ? 1 : -1) / place.path,
      phase: -wavenumber * place.path
    }))
  )
  return {
    samples,
    carry(voltages) {
      const values = pickQuads(voltages, nearest)
      around.forEach(({ path }, a) =>
        scaleQuad(values, a, path * Math.cos(wavenumber * path), path * Math.sin(wavenumber * path))
      )
      for (const { sample, weights, factor, phase } of ends) {
        const field = new Float64Array(4)
        weights.forEach((weight, a) => addQuad(field, 0, weight, values, a))
        scaleQuad(field, 0, Math.cos(phase), Math.sin(phase))
        addQuad(voltages, sample, factor, field, 0)
      }
      return voltages
    }
  }
}
