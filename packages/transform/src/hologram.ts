import {
  type Angle,
  type Frequency,
  InvalidSetting,
  type Length,
  type Lengths,
  TooLarge,
  type Warning,
  formatAngle,
  formatLength,
  metres,
  metresOf,
  rad,
  radiansOf,
  wavelengthOf,
  wavenumberOf
} from "@nearfar/geometry"
import {
  type ComplexArray,
  type Quads,
  TWO_PI,
  fromQuads,
  gaussLegendre,
  largest,
  pairPower,
  scale,
  scaleQuad,
  tabulate
} from "@nearfar/numerics"
import {
  type Basis,
  type FarField,
  type Pattern,
  coPolarBasis,
  directionList,
  ludwig3,
  resolve
} from "@nearfar/pattern"
import * as Effect from "effect/Effect"
import { waveSum } from "./hologram-sum.ts"

export interface HologramOptions {
  /** The plane's height above the origin. The default is 0, the middle of the antenna. */
  readonly z?: Length | undefined
  /** The grid runs this far each way in x and y. The default takes in the antenna with a margin. */
  readonly halfWidth?: Length | undefined
  /** The default gives 201 points a side, or more to keep within half a wavelength. */
  readonly step?: Length | undefined
  /** Only plane waves up to this θ count. The default is the valid angle. */
  readonly within?: Angle | undefined
  /** Linear or circular. It is found from the beam unless given. */
  readonly basis?: Basis | undefined
  /**
   * The error of the sum, over its peak. A picture needs less than the default.
   * @internal
   */
  readonly tolerance?: number | undefined
}

/** The tangential field on a plane, in V/m for a scan in V/m. Cell `row * x.length + column` is at x[column], y[row]. */
export interface Hologram {
  readonly _tag: "Hologram"
  readonly frequency: Frequency
  readonly z: Length
  readonly x: Lengths
  readonly y: Lengths
  readonly ex: ComplexArray
  readonly ey: ComplexArray
  readonly basis: Basis
  readonly co: ComplexArray
  readonly cross: ComplexArray
  readonly within: Angle
  /** The finest detail that it can show: λ / (2 sin `within`). */
  readonly resolution: Length
  readonly warnings: ReadonlyArray<Warning>
}

const MOST_POINTS_A_SIDE = 1501
const MOST_PLANE_WAVES = 20_000_000
const USUAL_STEPS = 100
const USUAL_TOLERANCE = 1e-6

/** Back-projection: E = −j/λ ∬ F exp(−jk r̂·r) dΩ, over the directions that the scan backs. */
export function hologramOf(
  pattern: Pattern,
  options: HologramOptions = {}
): Effect.Effect<Hologram, InvalidSetting | TooLarge> {
  return Effect.suspend((): Effect.Effect<Hologram, InvalidSetting | TooLarge> => {
    const fault = faultOf(options)
    if (fault !== undefined) return Effect.fail(fault)
    const { frequency, sourceRadius, validAngle } = pattern
    const wavelength = wavelengthOf(frequency)
    const z = options.z ?? metres(0)
    const within = options.within ?? (validAngle > 0 ? validAngle : rad(Math.PI / 2))
    const halfWidth = options.halfWidth ?? 1.1 * sourceRadius + wavelength + Math.abs(z) * Math.sin(within)
    const wanted = Math.max(USUAL_STEPS, Math.ceil((2 * halfWidth) / wavelength))
    const step = options.step ?? halfWidth / Math.min(wanted, MOST_POINTS_A_SIDE >> 1)
    const count = 2 * Math.floor(halfWidth / step + 1e-9) + 1
    if (count > MOST_POINTS_A_SIDE) {
      const message =
        `A hologram of ±${formatLength(halfWidth)} in steps of ${formatLength(step)} has ${count} points a side, and ` +
        `the limit is ${MOST_POINTS_A_SIDE}. Take a larger step or a smaller width.`
      return Effect.fail(new TooLarge({ size: count, limit: MOST_POINTS_A_SIDE, message }))
    }
    // The integrand varies as fast as the farthest cell is far from the farthest source.
    const across = wavenumberOf(frequency) * (sourceRadius + Math.SQRT2 * halfWidth)
    const rings = withMargin(((across + wavenumberOf(frequency) * Math.abs(z)) * within) / 4)
    const waves = Math.ceil((rings * withMargin(across) * (1 - Math.cos(within))) / within)
    if (!(waves <= MOST_PLANE_WAVES && rings <= Math.sqrt(MOST_PLANE_WAVES))) {
      const message =
        `A hologram of ±${formatLength(halfWidth)} at z = ${formatLength(z)} spans too many wavelengths. ` +
        "Take a smaller width, or a plane nearer the antenna."
      return Effect.fail(new TooLarge({ size: Math.max(waves, rings * rings), limit: MOST_PLANE_WAVES, message }))
    }
    const { tolerance = USUAL_TOLERANCE } = options
    const { field, beamBasis } = project(pattern, { z, within, step, count, across, rings, tolerance })
    const [ex, ey] = fromQuads(field)
    const basis = options.basis === undefined || options.basis.kind === "theta-phi" ? beamBasis : options.basis
    const axis = metresOf(tabulate(count, (i) => (i - (count >> 1)) * step))
    return Effect.succeed({
      _tag: "Hologram",
      frequency,
      z,
      x: axis,
      y: axis,
      ex,
      ey,
      basis,
      ...resolve(ex, ey, new Float64Array(count * count), basis),
      within,
      resolution: metres(wavelength / (2 * Math.sin(within))),
      warnings: within > validAngle ? [beyondValidAngle(validAngle)] : []
    })
  })
}

const withMargin = (needed: number): number => Math.ceil(needed + 4 * Math.cbrt(needed)) + 8

const beyondValidAngle = (validAngle: Angle): Warning => ({
  code: "hologram-beyond-valid-angle",
  message: `The hologram takes in directions beyond the valid angle of ${formatAngle(validAngle)}, so its fine detail is not reliable.`
})

function faultOf({ z, halfWidth, step, within }: HologramOptions): InvalidSetting | undefined {
  const isSize = (value: number | undefined): boolean => value === undefined || (value > 0 && value < Infinity)
  const checks: ReadonlyArray<[setting: string, holds: boolean, message: string]> = [
    ["z", Number.isFinite(z ?? 0), "The hologram's z must be a finite length."],
    ["half-width", isSize(halfWidth), "The hologram's half-width must be above zero."],
    ["step", isSize(step), "The hologram's step must be above zero."],
    ["within", isSize(within) && (within ?? 0) <= Math.PI / 2, "The hologram's angle must be above 0° and at most 90°."]
  ]
  const failed = checks.find(([, holds]) => !holds)
  return failed && new InvalidSetting({ setting: failed[0], message: failed[2] })
}

type Plan = Readonly<Record<"z" | "within" | "step" | "count" | "across" | "rings" | "tolerance", number>>

/** Ring by ring, so that the pattern sets up each θ once and memory does not grow with the number of waves. */
function project(
  pattern: Pattern,
  { z, within, step, count, across, rings, tolerance }: Plan
): { field: Quads; beamBasis: Basis } {
  const k = wavenumberOf(pattern.frequency)
  const { nodes, weights } = gaussLegendre(rings, 0, within)
  const sum = waveSum(count, tolerance)
  let strongest: { ring?: FarField; power: number } = { power: 0 }
  nodes.forEach((theta, index) => {
    const length = withMargin(across * Math.sin(theta))
    const phi = radiansOf(tabulate(length, (i) => (TWO_PI * i) / length))
    const ring = pattern.at(directionList(radiansOf(new Float64Array(length).fill(theta)), phi))
    const power = largest(pairPower(ring.eTheta, ring.ePhi))
    if (power > strongest.power) strongest = { ring, power }
    const [cos, sin] = [phi.map(Math.cos), phi.map(Math.sin)]
    const amplitudes = tangential(ring, Math.cos(theta), cos, sin)
    const size = (weights[index] * Math.sin(theta) * k) / length
    const phase = -k * z * Math.cos(theta) - Math.PI / 2
    const [re, im] = [size * Math.cos(phase), size * Math.sin(phase)]
    for (let i = 0; i < length; i++) scaleQuad(amplitudes, i, re, im)
    for (const parts of [cos, sin]) scale(parts, -k * step * Math.sin(theta))
    sum.add(amplitudes, sin, cos)
  })
  return { field: sum.finish(), beamBasis: strongest.ring ? coPolarBasis(strongest.ring) : ludwig3() }
}

/** The x and y parts of the far field on one ring. */
function tangential({ eTheta, ePhi }: FarField, cosTheta: number, cos: Float64Array, sin: Float64Array): Quads {
  const parts = new Float64Array(4 * cos.length)
  for (let i = 0; i < cos.length; i++) {
    parts[4 * i] = cosTheta * eTheta.re[i] * cos[i] - ePhi.re[i] * sin[i]
    parts[4 * i + 1] = cosTheta * eTheta.im[i] * cos[i] - ePhi.im[i] * sin[i]
    parts[4 * i + 2] = cosTheta * eTheta.re[i] * sin[i] + ePhi.re[i] * cos[i]
    parts[4 * i + 3] = cosTheta * eTheta.im[i] * sin[i] + ePhi.im[i] * cos[i]
  }
  return parts
}
