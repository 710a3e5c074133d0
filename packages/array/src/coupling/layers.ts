import { degrees } from "@nearfar/geometry"
import {
  type ComplexArray,
  TWO_PI,
  fftQuads,
  largest,
  modulo,
  quadPower,
  smallest,
  tabulate,
  toQuads
} from "@nearfar/numerics"
import { type Pattern, thetaPhiGrid } from "@nearfar/pattern"

/** The model is kept this near to exact: −80 dB, far below what an element's pattern is known to. */
export const TOLERANCE = 1e-4

/** What depends on a height or a rotation is worked out at a few values, and each point takes its share of each. */
export interface Layer<Share> {
  readonly at: number
  readonly share: Share
}

/** Beyond this many rotations, it is worth asking whether fewer would describe the element. */
const FEW_ROTATIONS = 4
const AZIMUTHS = 64
/** This many layers serve heights that are spread over `DEEPEST` wavelengths. */
const MOST_HEIGHTS = 64
export const DEEPEST = 25

/** The highest azimuthal harmonic of an element's pattern. */
export function azimuthalOrder(element: Pattern): number {
  const phi = degrees(0, 360 - 360 / AZIMUTHS, 360 / AZIMUTHS)
  const powers = new Float64Array(AZIMUTHS / 2 + 1)
  for (const theta of degrees(15, 75, 20)) {
    const { eTheta, ePhi } = element.at(thetaPhiGrid(Float64Array.of(theta) as typeof phi, phi))
    const ring = toQuads(eTheta, ePhi)
    fftQuads(ring, AZIMUTHS, -1)
    for (let m = 0; m < AZIMUTHS; m++) powers[Math.min(m, AZIMUTHS - m)] += quadPower(ring, m)
  }
  return Math.max(
    1,
    powers.findLastIndex((power) => power > TOLERANCE ** 2 * largest(powers))
  )
}

/** The rotations that occur; or, if those are more, evenly spaced ones with Dirichlet's interpolation between them. */
export function rotationLayers(rotation: Float64Array, orderOf: () => number): Array<Layer<Float64Array>> {
  const rounded = rotation.map(
    (angle) => modulo(Math.round(modulo(angle, TWO_PI) * 1e7), Math.round(TWO_PI * 1e7)) / 1e7
  )
  const distinct = [...new Set(rounded)]
  const count = distinct.length <= FEW_ROTATIONS ? Infinity : 2 * orderOf() + 1
  if (distinct.length <= count)
    return distinct.map((at) => ({ at, share: rounded.map((angle) => (angle === at ? 1 : 0)) }))
  const dirichlet = (offset: number): number =>
    Math.abs(Math.sin(offset / 2)) < 1e-9 ? 1 : Math.sin((count * offset) / 2) / (count * Math.sin(offset / 2))
  return Array.from({ length: count }, (_, node) => {
    const at = (TWO_PI * node) / count
    return { at, share: rotation.map((angle) => dirichlet(angle - at)) }
  })
}

/**
 * Chebyshev's interpolation in height, for waves exp(sign·jkz cos θ). Their mean rate, k/2, goes into the shares, which
 * halves what is left to interpolate.
 */
export function heightLayers(z: Float64Array, wavenumber: number, sign: 1 | -1): Array<Layer<ComplexArray>> {
  const [low, high] = [smallest(z), largest(z)]
  const swing = (wavenumber * (high - low)) / 4
  let count = 1
  for (let error = swing; error > TOLERANCE && count < MOST_HEIGHTS; error *= swing / (2 * count)) count++
  const nodes = tabulate(count, (i) => (low + high) / 2 + ((high - low) / 2) * Math.cos((Math.PI * (i + 0.5)) / count))
  return Array.from(nodes, (at) => {
    const lagrange = z.map((height) =>
      nodes.reduce((weight, other) => (other === at ? weight : (weight * (height - other)) / (at - other)), 1)
    )
    const phase = (i: number): number => (sign * wavenumber * (z[i] - at)) / 2
    return {
      at,
      share: {
        re: lagrange.map((weight, i) => weight * Math.cos(phase(i))),
        im: lagrange.map((weight, i) => weight * Math.sin(phase(i)))
      }
    }
  })
}
