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

function endOfRun(radius: Float64Array, height: Float64Array, from: number): number {
  let to = from + 1
  while (to < radius.length && Math.abs(radius[to] - radius[from]) <= 1e-14 * radius[to] && height[to] === height[from])
    to++
  return to
}

/** Places a layout's samples in a body's coordinates. */
export function locateSamples(body: Body, layout: ScanLayout): SamplePositions {
  const [radius, height] = [radiiOf(layout), heightsOf(layout)]
  const wavenumber = wavenumberOf(layout.frequency)
  const xi = new Float64Array(radius.length)
  const phase = new Float64Array(radius.length)
  for (let from = 0, to = 0; from < radius.length; from = to) {
    // The samples of a ring usually stand together, and share their elliptic integrals.
    to = endOfRun(radius, height, from)
    const place = body.locate(radius[from], height[from])
    xi[from] = place.xi
    phase[from] = wavenumber * place.path
    if (to === from + 1) continue
    xi.fill(xi[from], from, to)
    phase.fill(phase[from], from, to)
  }
  return { radius, azimuth: azimuthsOf(layout), xi, phase, lines: layout.lines }
}
