import { radiansOf } from "@nearfar/geometry"
import { clamp, sum, tabulate } from "@nearfar/numerics"
import { type Directions, thetaPhiGrid } from "@nearfar/pattern"
import type { Cone } from "./cone.ts"

/** Overlapping bands of θ. How far a scan can be trusted changes with θ, so each band has its own weights. */
export interface Bands {
  /** The θ at the middle of each. */
  readonly centres: Float64Array
  /** A few directions on each centre, for what is costly to evaluate. */
  readonly sparse: Directions
  /** The mean of values at `sparse`, for each band. */
  readonly meansOfSparse: (values: Float64Array) => Float64Array
  /** Visits the cone's directions in a band, with shares that add up to 1. */
  readonly visit: (band: number, visitor: (index: number, share: number) => void) => void
  /** The mean of values at the cone's directions, for each band. */
  readonly means: (values: Float64Array) => Float64Array
  readonly nearest: (theta: number) => number
  /** Interpolates values that are given for each band. Past the last band they stay as they are. */
  readonly at: (values: ArrayLike<number>, theta: number) => number
}

/** Fine enough to follow a scan's error as it rises past its valid angle. */
const WIDEST_SPACING = (3 * Math.PI) / 180
/** An odd number, so that they do not all fall on an antenna's planes of symmetry. */
const SPARSE_AZIMUTHS = 9

export function bandsOf({ directions: { theta }, lobe }: Cone): Bands {
  const reach = theta[theta.length - 1]
  const last = Math.ceil(reach / WIDEST_SPACING)
  const spacing = reach / last
  // A band narrower than a lobe would hold next to no independent values near the axis.
  const halfWidth = Math.max(WIDEST_SPACING, lobe)
  const centres = tabulate(last + 1, (band) => band * spacing)
  const heightAt = (band: number, angle: number): number => Math.max(0, 1 - Math.abs(angle - centres[band]) / halfWidth)
  const totals = centres.map((_, band) => theta.reduce((total, angle) => total + heightAt(band, angle), 0))
  const visit: Bands["visit"] = (band, visitor) => {
    for (let i = 0; i < theta.length; i++) {
      const height = heightAt(band, theta[i])
      if (height > 0) visitor(i, height / totals[band])
    }
  }
  const placeOf = (angle: number): number => clamp(Math.abs(angle) / spacing, 0, last)
  const azimuths = tabulate(SPARSE_AZIMUTHS, (m) => (2 * Math.PI * m) / SPARSE_AZIMUTHS)
  return {
    centres,
    sparse: thetaPhiGrid(radiansOf(centres), radiansOf(azimuths)),
    meansOfSparse: (values) =>
      centres.map(
        (_, band) => sum(values.subarray(band * SPARSE_AZIMUTHS, (band + 1) * SPARSE_AZIMUTHS)) / SPARSE_AZIMUTHS
      ),
    visit,
    means: (values) =>
      centres.map((_, band) => {
        let mean = 0
        visit(band, (i, share) => (mean += share * values[i]))
        return mean
      }),
    nearest: (angle) => Math.round(placeOf(angle)),
    at(values, angle) {
      const place = placeOf(angle)
      const below = Math.min(last - 1, Math.floor(place))
      return (below + 1 - place) * values[below] + (place - below) * values[below + 1]
    }
  }
}
