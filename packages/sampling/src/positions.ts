import { type Body, type ScanLayout, azimuthsOf, heightsOf, radiiOf, wavenumberOf } from "@nearfar/geometry"

/** Each sample's place in a body's coordinates, with ξ and γ taken at its true height. */
export interface SamplePositions {
  /** ρ, in metres. */
  readonly radius: Float64Array
  /** φ, in radians. */
  readonly azimuth: Float64Array
  readonly xi: Float64Array
  /** γ, in radians. */
  readonly phase: Float64Array
  readonly lines?: Uint32Array | undefined
}

/** Places a layout's samples in a body's coordinates. */
export function locateSamples(body: Body, layout: ScanLayout): SamplePositions {
  const [radius, height] = [radiiOf(layout), heightsOf(layout)]
  const wavenumber = wavenumberOf(layout.frequency)
  const xi = new Float64Array(radius.length)
  const phase = new Float64Array(radius.length)
  let last = 0
  let place = body.locate(radius[0], height[0])
  for (let i = 0; i < radius.length; i++) {
    // The samples of a ring usually stand together, and share their elliptic integrals.
    if (Math.abs(radius[i] - radius[last]) > 1e-14 * radius[i] || height[i] !== height[last]) {
      place = body.locate(radius[i], height[i])
      last = i
    }
    xi[i] = place.xi
    phase[i] = wavenumber * place.path
  }
  return { radius, azimuth: azimuthsOf(layout), xi, phase, lines: layout.lines }
}
