import {
  type Angle,
  type AntennaSize,
  type Coordinates,
  type Frequency,
  type InvalidScan,
  InvalidSetting,
  type Length,
  type MissingSetting,
  type SourceModel,
  TooLarge,
  deg,
  formatLength,
  metresOf,
  rad,
  radiansOf,
  toBipolar,
  toPolar,
  wavelengthOf,
  within
} from "@nearfar/geometry"
import { type Random, TWO_PI, largest, modulo, tabulate } from "@nearfar/numerics"
import {
  type Interpolator,
  MOST_PLANNED_SAMPLES,
  type Rows,
  type SamplingScheme,
  planScan,
  samplingScheme
} from "@nearfar/sampling"
import * as Effect from "effect/Effect"

/** Where a simulated scanner goes. */
export interface Layout {
  /**
   * - "rings": the nonredundant grid, each ring off by its own error in ξ and with the count of its own radius.
   * - "scattered": the same grid, with every sample off in both ξ and φ.
   * - "spiral" and "grid": as `planScan` gives them.
   */
  readonly kind: "rings" | "scattered" | "spiral" | "grid"
  /** The outer radius before errors, or a grid's half-width. */
  readonly radius?: Length | undefined
  /** Sets the radius when that is left out. Default 60°. */
  readonly validAngle?: Angle | undefined
  /** Gives bi-polar positions. Without it they are plane-polar, or Cartesian for a grid. */
  readonly armLength?: Length | undefined
  /** 1.2 for 20% more rings, and 20% more samples on each. Not for spirals or grids. */
  readonly redundancy?: number | undefined
  /** Gives a ring that strays the count of its planned radius, as a scanner driven from a plan would. */
  readonly plannedCounts?: boolean | undefined
  /** A grid's step. Default λ/2. */
  readonly step?: Length | undefined
}

/** Each error is uniform between plus and minus the value given, and is recorded in the scan, unless said otherwise. */
export interface PositionErrors {
  /** In ξ, as a fraction of the step between rings; the paper has 1/4. Along x for a grid. */
  readonly radial?: number | undefined
  /** In φ, as a fraction of the ring's step; the paper has 1/2. Along y for a grid. */
  readonly azimuthal?: number | undefined
  /** In each sample's radius, as a real arm's encoder shows. */
  readonly jitter?: Length | undefined
  /** In each sample's z. */
  readonly height?: Length | undefined
  /** The standard deviation of a Gaussian error in x, y and z that the scan does not record. */
  readonly unrecorded?: Length | undefined
}

export interface LayoutSetup {
  readonly frequency: Frequency
  readonly distance: Length
  readonly antenna: AntennaSize
}

interface Places {
  readonly rho: number[]
  readonly phi: number[]
  /** The index at which each ring starts. */
  readonly starts: number[]
}

/** Near the horizon a fraction of a step in ξ is a long way. No sample strays further out than this, relatively. */
const OVERSHOOT = 1.25

const strayRadius = (scheme: SamplingScheme, xi: number, outerRadius: number): number =>
  Math.min(scheme.radiusAt(Math.abs(xi)), OVERSHOOT * outerRadius)

function ringPlaces(
  scheme: SamplingScheme,
  layout: Layout,
  outerRadius: number,
  errors: PositionErrors,
  random: Random
): Places {
  const { radial = 0, azimuthal = 0 } = errors
  const { redundancy = 1, armLength } = layout
  const step = scheme.radial.step / redundancy
  const last = scheme.xiAt(outerRadius) / step
  const nominal = Array.from({ length: Math.floor(last + 1e-6) + 1 }, (_, n) => n)
  // A ring at the very edge keeps the valid angle asked for.
  if (layout.radius === undefined && last - Math.floor(last + 1e-6) > 1e-6)
    nominal.push(redundancy === 1 ? last : Math.ceil(last))
  const places: Places = { rho: [], phi: [], starts: [] }
  for (const n of nominal) {
    const stray = (): number => strayRadius(scheme, (n + random.uniform(-radial, radial)) * step, outerRadius)
    const planned = strayRadius(scheme, n * step, outerRadius)
    const radius = layout.kind === "rings" && n > 0 ? stray() : planned
    const count =
      n === 0 ? 1 : Math.ceil(redundancy * scheme.ring(layout.plannedCounts ? planned : radius).count - 1e-9)
    // The paper's φ₀ = −δ/2: every ring starts at α = 0.
    const start = armLength === undefined ? 0 : -Math.asin(Math.min(1, radius / (2 * armLength)))
    places.starts.push(places.rho.length)
    for (let m = 0; m < count; m++) {
      const turn = n > 0 ? random.uniform(-azimuthal, azimuthal) : layout.kind === "rings" ? 0 : random.uniform(0, 1)
      places.rho.push(layout.kind === "rings" ? radius : stray())
      places.phi.push(start + (TWO_PI * (m + turn)) / count)
    }
  }
  return places
}

function spiralPlaces(scheme: SamplingScheme, planned: Coordinates, errors: PositionErrors, random: Random): Places {
  const { radial = 0, azimuthal = 0 } = errors
  const { rho, phi } = toPolar(planned)
  const outerRadius = largest(rho)
  const stray = (radius: number): number =>
    strayRadius(scheme, scheme.xiAt(radius) + random.uniform(-radial, radial) * scheme.radial.step, outerRadius)
  return {
    starts: [0],
    rho: Array.from(rho, (radius) => (radial === 0 ? radius : stray(radius))),
    phi: Array.from(phi, (angle, i) =>
      azimuthal === 0 ? angle : angle + random.uniform(-azimuthal, azimuthal) * scheme.ring(rho[i]).step
    )
  }
}

function gridPlaces(side: number, step: number, { radial = 0, azimuthal = 0 }: PositionErrors, random: Random): Rows {
  const along = (indexOf: (i: number) => number, error: number): Float64Array =>
    tabulate(side * side, (i) => (indexOf(i) - (side - 1) / 2 + random.uniform(-error, error)) * step)
  const x = metresOf(along((i) => i % side, radial))
  const y = metresOf(along((i) => Math.floor(i / side), azimuthal))
  return { coordinates: { kind: "cartesian", x, y }, starts: Array.from({ length: side }, (_, row) => row * side) }
}

/** The positions of a layout, with its errors in ξ and φ. */
export const layOut = Effect.fnUntraced(function* (
  setup: LayoutSetup,
  layout: Layout,
  errors: PositionErrors,
  random: Random
): Effect.fn.Return<Rows, InvalidSetting | MissingSetting | InvalidScan | TooLarge, SourceModel | Interpolator> {
  const { kind, armLength, validAngle = deg(60), step = wavelengthOf(setup.frequency) / 2 } = layout
  yield* within("radial-error", errors.radial ?? 0, 0, 1)
  yield* within("azimuthal-error", errors.azimuthal ?? 0, 0, 1)
  yield* within("redundancy", layout.redundancy ?? 1, 0.5, 4)
  const radius = layout.radius ?? setup.antenna.radius + setup.distance * Math.tan(validAngle)
  if (!(radius >= setup.antenna.radius && validAngle < Math.PI / 2 && step > 0)) {
    const message = `A scan must reach past the antenna's radius of ${formatLength(setup.antenna.radius)}, with a step above zero and a valid angle below 90°.`
    return yield* new InvalidSetting({ setting: "valid-angle", message })
  }
  if (kind === "grid") {
    const side =
      2 * (layout.radius === undefined ? Math.ceil(radius / step - 1e-9) : Math.floor(radius / step + 1e-9)) + 1
    if (side * side <= MOST_PLANNED_SAMPLES) return gridPlaces(side, step, errors, random)
    const message = `That grid has ${side * side} samples, past the limit of ${MOST_PLANNED_SAMPLES}. Widen its step or lower --valid-angle.`
    return yield* new TooLarge({ size: side * side, limit: MOST_PLANNED_SAMPLES, message })
  }
  const reached = rad(Math.atan((radius - setup.antenna.radius) / setup.distance))
  const plan = yield* planScan({
    ...setup,
    validAngle: reached,
    path: kind === "spiral" ? "spiral" : "plane-polar",
    ringOrder: "rewind"
  })
  const scheme = yield* samplingScheme(setup)
  const { rho, phi, starts } =
    kind === "spiral"
      ? spiralPlaces(scheme, plan.coordinates, errors, random)
      : ringPlaces(scheme, layout, layout.radius ?? plan.radius, errors, random)
  const wrapped = (angles: ArrayLike<number>): Float64Array =>
    tabulate(angles.length, (i) => modulo(angles[i] + 1e-12, TWO_PI) - 1e-12)
  const polar: Coordinates = { kind: "polar", rho: metresOf(rho), phi: radiansOf(wrapped(phi)) }
  if (armLength === undefined) return { coordinates: polar, starts }
  if (!(2 * armLength >= largest(rho))) {
    const message = `A bi-polar scan out to ${formatLength(largest(rho))} needs an --arm-length of at least ${formatLength(largest(rho) / 2)}.`
    return yield* new InvalidSetting({ setting: "arm-length", message })
  }
  const bipolar = toBipolar(polar, armLength)
  return { coordinates: { ...bipolar, alpha: radiansOf(wrapped(bipolar.alpha)) }, starts }
})

/** Moves each sample along its radius (along x and y for Cartesian positions) by up to `jitter`. */
export function withJitter(coordinates: Coordinates, jitter: number, random: Random): Coordinates {
  if (jitter === 0) return coordinates
  const shaken = (values: Float64Array, size: number): Float64Array =>
    values.map((value) => value + random.uniform(-size, size))
  if (coordinates.kind === "cartesian")
    return { ...coordinates, x: metresOf(shaken(coordinates.x, jitter)), y: metresOf(shaken(coordinates.y, jitter)) }
  if (coordinates.kind === "polar") return { ...coordinates, rho: metresOf(shaken(coordinates.rho, jitter)) }
  return { ...coordinates, delta: radiansOf(shaken(coordinates.delta, jitter / coordinates.armLength)) }
}
