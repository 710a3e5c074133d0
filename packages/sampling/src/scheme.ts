import {
  type Body,
  type InvalidScan,
  type MissingSetting,
  type Setup,
  SourceModel,
  encloseAntenna,
  wavenumberOf
} from "@nearfar/geometry"
import { findRoot } from "@nearfar/numerics"
import * as Effect from "effect/Effect"
import { Interpolator, type SamplingSettings } from "./interpolator.ts"
import { type Lattice, makeLattice } from "./lattice.ts"

/** The nonredundant representation of one antenna's voltage on one plane at one frequency. Lengths are in metres. */
export interface SamplingScheme {
  readonly body: Body
  readonly wavenumber: number
  readonly distance: number
  readonly settings: SamplingSettings
  /** W_ξ. */
  readonly bandwidth: number
  /** The nodes ξₙ of eq. 7. */
  readonly radial: Lattice
  /** The nodes of eqs. 12 to 14 on the ring of a given radius; `count` overrides their number. */
  ring(radius: number, count?: number): Lattice
  xiAt(radius: number): number
  /** Infinity from π/2 on, where no ring exists. */
  radiusAt(xi: number): number
}

/** The radius at which the plane at height z has this ξ; Infinity from π/2 on. */
export function radiusAtXi(body: Body, xi: number, z: number): number {
  if (xi >= Math.PI / 2) return Infinity
  // ξ is nearly linear in the angle of view, so the search is quick.
  const scale = z + body.radius
  const angle = findRoot((view) => body.locate(scale * Math.tan(view), z).xi - xi, 0, Math.PI / 2 - 1e-6, 1e-13)
  return xi === 0 ? 0 : scale * Math.tan(angle)
}

/** The scheme for a body, a plane and a frequency. */
export function makeScheme(body: Body, setup: Setup, { settings, window }: Interpolator["Service"]): SamplingScheme {
  const { distance } = setup
  const wavenumber = wavenumberOf(setup.frequency)
  const bandwidth = (wavenumber * body.perimeter) / (2 * Math.PI)
  const latticeFor = (band: number, halfWidth: number, count?: number): Lattice => {
    const bandOrder = Math.floor(band) + 1
    // The small term keeps 1.2 × 5 from being rounded down to 5.
    const nodeOrder = Math.floor(settings.oversampling * bandOrder + 1e-9) + 1
    return makeLattice(count ?? 2 * nodeOrder + 1, bandOrder, halfWidth, window)
  }
  return {
    body,
    wavenumber,
    distance,
    settings,
    bandwidth,
    radial: latticeFor(settings.excessBandwidth * bandwidth, settings.radialHalfWidth),
    ring(radius, count) {
      const sinAsymptote = body.ringReach(radius, distance) / body.radius
      // χ*·W_φ of eqs. 13 and 14, in a form that holds at the centre too.
      const band = wavenumber * body.radius * (sinAsymptote + (settings.excessBandwidth - 1) * Math.cbrt(sinAsymptote))
      return latticeFor(band, settings.azimuthalHalfWidth, count)
    },
    xiAt: (radius) => body.locate(radius, distance).xi,
    radiusAt: (xi) => radiusAtXi(body, xi, distance)
  }
}

/** The scheme that the current source model and interpolator give. */
export const samplingScheme = Effect.fnUntraced(function* (
  setup: Setup
): Effect.fn.Return<SamplingScheme, MissingSetting | InvalidScan, SourceModel | Interpolator> {
  return makeScheme(yield* encloseAntenna(yield* SourceModel, setup), setup, yield* Interpolator)
})

/** One ring of the nonredundant grid. */
export interface UniformRing {
  readonly xi: number
  readonly radius: number
  /** Its samples: 1 at the centre. */
  readonly count: number
}

/** The centre, then each ring of the nonredundant grid that lies within `scanRadius`. */
export function nonredundantRings(scheme: SamplingScheme, scanRadius: number): UniformRing[] {
  const rings: UniformRing[] = [{ xi: 0, radius: 0, count: 1 }]
  const last = Math.floor(scheme.xiAt(scanRadius) / scheme.radial.step + 1e-9)
  for (let n = 1; n <= last; n++) {
    const radius = scheme.radiusAt(n * scheme.radial.step)
    rings.push({ xi: n * scheme.radial.step, radius, count: scheme.ring(radius).count })
  }
  return rings
}
