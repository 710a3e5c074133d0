import { wavelengthOf } from "@nearfar/geometry"
import { type Quads, TWO_PI, addQuad, pickQuads, sortedOrder, tabulate } from "@nearfar/numerics"
import type { Readings } from "./readings.ts"
import type { Places } from "./scanner.ts"
import { cholesky, combine, inverseRoot, rowsOf, times } from "./small-matrix.ts"

/** In wavelengths: a reading this near the axis was meant to be on it, and one further than the second is left where it is. */
const ON_AXIS = 0.01
const FURTHEST = 0.3
/** The samples within about two wavelengths of the axis. */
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
 * it. So the field's change over that short way is interpolated from the samples round it, as a sum of waves from all
 * directions, whose covariance is sin(kR)/kR.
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
  const heightOf = (i: number): number => scan.z?.[i] ?? 0
  const covariance = (i: number, atX: number, atY: number, atZ: number): number => {
    const phase = (TWO_PI * Math.hypot(x[i] - atX, y[i] - atY, heightOf(i) - atZ)) / wavelength
    return phase === 0 ? 1 : Math.sin(phase) / phase
  }
  const root = inverseRoot(
    cholesky(
      rowsOf(
        nearest.length,
        (a, b) => covariance(nearest[a], x[nearest[b]], y[nearest[b]], heightOf(nearest[b])) + (a === b ? NOISE : 0)
      )
    )
  )
  const weights = samples.map((i) => {
    const change = tabulate(
      nearest.length,
      (a) => covariance(nearest[a], 0, 0, heightOf(i)) - covariance(nearest[a], x[i], y[i], heightOf(i))
    )
    return times(root, combine(root, change))
  })
  return {
    samples,
    carry(voltages) {
      const around = pickQuads(voltages, nearest)
      samples.forEach((i, s) => weights[s].forEach((weight, a) => addQuad(voltages, i, weight, around, a)))
      return voltages
    }
  }
}
