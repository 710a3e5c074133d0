import { deg, radiansOf, wavelengthOf, wavenumberOf } from "@nearfar/geometry"
import { TWO_PI, largest, quadPowers, tabulate } from "@nearfar/numerics"
import { thetaPhiGrid, unitVector } from "@nearfar/pattern"
import type { RegularGrid } from "@nearfar/sampling"
import { type Mode, type Subject, strayModes, valuesOf } from "./modes.ts"

/** Nearer the horizon the probe's compensation tells more of the probe than of the antenna. */
const WIDEST_EDGE = deg(75)
/** The level at the edge is the largest over the last tenth of θ, and over this many azimuths, so that no null is taken for it. */
const [CONES, AZIMUTHS] = [4, 24]

/**
 * A grid of step Δ folds the wave at u ± λ/Δ onto u. The spectrum is taken to stay, beyond the band that the grid resolves,
 * at its level on that band's edge. A wave past the horizon dies away on its way from the antenna to the scan.
 */
export function aliasingModes({ scan, pattern }: Subject, grid: RegularGrid): Mode[] {
  const periods = [grid.x, grid.y].map(({ step }) => wavelengthOf(scan.frequency) / step)
  const edge = Math.min(
    Math.asin(Math.min(1, ...periods.map((period) => period / 2))),
    pattern.validAngle || Infinity,
    WIDEST_EDGE
  )
  const rim = thetaPhiGrid(
    radiansOf(tabulate(CONES, (i) => edge * (1 - i / (10 * (CONES - 1))))),
    radiansOf(tabulate(AZIMUTHS, (i) => (TWO_PI * i) / AZIMUTHS))
  )
  const atEdge = Math.sqrt(largest(quadPowers(valuesOf(pattern.at(rim))))) / Math.cos(edge)
  const clearance = wavenumberOf(scan.frequency) * Math.max(0, scan.distance - (scan.antenna?.halfHeight ?? 0))
  return strayModes(pattern, ({ theta, phi }) =>
    theta.map((angle, i) => {
      const [u, v, cos] = unitVector(angle, phi[i]).map(Math.abs)
      const nearest = Math.min(Math.hypot(periods[0] - u, v), Math.hypot(u, periods[1] - v))
      return atEdge * cos * Math.exp(-clearance * Math.sqrt(Math.max(0, nearest ** 2 - 1)))
    })
  )
}
