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
  coordinateArrays,
  formatLength,
  metres,
  metresOf,
  rad,
  radiansOf,
  toBipolar,
  toDegrees,
  wavelengthOf,
  within
} from "@nearfar/geometry"
import { TWO_PI, largest, modulo, tabulate } from "@nearfar/numerics"
import * as Effect from "effect/Effect"
import type { Interpolator } from "./interpolator.ts"
import { type RouteOrder, type Rows, routeThrough, withShortTurns } from "./route.ts"
import { type SamplingScheme, type UniformRing, nonredundantRings, samplingScheme } from "./scheme.ts"

/** The kinds of scanner that can be planned for. */
export type ScanPath = "bipolar" | "plane-polar" | "spiral" | "grid"

/** The antenna and the range that `planScan` plans for. */
export interface ScanRequest extends Omit<RouteOrder, "alternate"> {
  readonly frequency: Frequency
  readonly distance: Length
  readonly antenna: AntennaSize
  /** The scan reaches at least far enough for this valid angle. */
  readonly validAngle: Angle
  readonly path: ScanPath
  /** Needed for a bi-polar scan. */
  readonly armLength?: Length | undefined
  /**
   * How one ring leads to the next. By default they "alternate" in direction, so that a cable is never wound by more than
   * a turn. With "run-on", the default of a spiral, the angle keeps rising, for a rotary joint. With "rewind" it goes back
   * to 0 each time. A grid's rows always alternate.
   */
  readonly ringOrder?: (typeof RING_ORDERS)[number] | undefined
}

/** Where to measure, as `planScan` gives it. */
export interface ScanPlan {
  /** The positions, in the order in which to drive to them. */
  readonly coordinates: Coordinates
  /** Returns and a tie are not counted. */
  readonly samples: number
  /** The samples of a square λ/2 grid with the valid angle asked for. */
  readonly gridSamples: number
  /** The rings round the centre, or the turns of a spiral. */
  readonly rings?: number | undefined
  /** The outer radius, or a grid's half-width. */
  readonly radius: Length
  readonly validAngle: Angle
}

/** A plan of more samples than this is refused. */
export const RING_ORDERS = ["alternate", "run-on", "rewind"] as const
export const MOST_PLANNED_SAMPLES = 5_000_000

/** The angle up to which every ray from an antenna meets a scan of the given half-width. */
export const validAngleOf = (halfWidth: number, antennaRadius: number, distance: number): Angle =>
  rad(Math.max(0, Math.atan((halfWidth - antennaRadius) / distance)))

/** The positions at which to measure an antenna. */
export const planScan = Effect.fnUntraced(function* (
  request: ScanRequest
): Effect.fn.Return<ScanPlan, InvalidSetting | MissingSetting | InvalidScan | TooLarge, SourceModel | Interpolator> {
  const { antenna, distance, path, returnEvery, tie, ringOrder = path === "spiral" ? "run-on" : "alternate" } = request
  for (const [setting, value] of [
    ["frequency", request.frequency],
    ["distance", distance],
    ["aut-radius", antenna.radius]
  ] as const) {
    if (!(value > 0 && value < Infinity)) {
      return yield* new InvalidSetting({ setting, message: `--${setting} must be above zero.` })
    }
  }
  yield* within("valid-angle", Number(toDegrees(request.validAngle).toFixed(9)), 0, 89)
  if (!Number.isInteger(yield* within("return-every", returnEvery ?? 1, 1, Infinity)))
    return yield* new InvalidSetting({ setting: "return-every", message: "--return-every must be a whole number." })
  if (!RING_ORDERS.includes(ringOrder) || (path === "spiral" && ringOrder === "alternate")) {
    const message = "--ring-order must be run-on or rewind, or alternate for a scan on rings."
    return yield* new InvalidSetting({ setting: "ring-order", message })
  }
  const scheme = yield* samplingScheme(request)
  const needed = antenna.radius + distance * Math.tan(request.validAngle)
  const gridStep = wavelengthOf(request.frequency) / 2
  const side = 2 * Math.ceil(needed / gridStep - 1e-9) + 1
  const ringCount = scheme.xiAt(needed) / scheme.radial.step
  const size = Math.round(path === "grid" ? side * side : 0.6 * ringCount * scheme.ring(needed).count)
  if (!(size <= MOST_PLANNED_SAMPLES)) {
    const message = `That scan has about ${size} samples, past the limit of ${MOST_PLANNED_SAMPLES}. Check the units of --frequency and --aut-radius, or lower --valid-angle.`
    return yield* new TooLarge({ size, limit: MOST_PLANNED_SAMPLES, message })
  }
  const finish = (rows: Rows, radius: number, rings?: number): ScanPlan => {
    const { coordinates } = routeThrough(rows, {
      returnEvery,
      tie,
      alternate: path === "grid" || ringOrder === "alternate"
    })
    return {
      coordinates: ringOrder === "rewind" ? coordinates : withShortTurns(coordinates),
      samples: coordinateArrays(rows.coordinates)[0].length,
      gridSamples: side * side,
      rings,
      radius: metres(radius),
      validAngle: validAngleOf(radius, antenna.radius, distance)
    }
  }
  if (path === "grid") return finish(gridRows(side, gridStep), ((side - 1) / 2) * gridStep)
  if (path === "spiral") return finish(spiral(scheme, needed), needed, Math.ceil(ringCount) + 1)
  const rings = ringsReaching(scheme, needed)
  const rho = metresOf(rings.flatMap((ring) => Array.from({ length: ring.count }, () => ring.radius)))
  const turn = radiansOf(rings.flatMap(({ count }) => Array.from({ length: count }, (_, m) => (TWO_PI * m) / count)))
  const polar: Coordinates = { kind: "polar", rho, phi: turn }
  const radius = largest(rho)
  if (path === "plane-polar") return finish(turnsOf(polar, turn), radius, rings.length - 1)
  if (request.armLength === undefined || !(2 * request.armLength >= radius)) {
    const message = `A bi-polar scan out to ${formatLength(radius)} needs an --arm-length of at least ${formatLength(radius / 2)}.`
    return yield* new InvalidSetting({ setting: "arm-length", message })
  }
  // Every ring starts at α = 0, which is the paper's φ₀ = −δ/2.
  return finish(turnsOf({ ...toBipolar(polar, request.armLength), alpha: turn }, turn), radius, rings.length - 1)
})

/** For a small antenna the next uniform ring can be very far out, or not exist; the last ring then comes inwards. */
function ringsReaching(scheme: SamplingScheme, needed: number): UniformRing[] {
  const rings = nonredundantRings(scheme, needed)
  if (rings[rings.length - 1].radius >= needed * (1 - 1e-9)) return rings
  const next = scheme.radiusAt(rings.length * scheme.radial.step)
  const radius = next <= 1.25 * needed ? next : needed
  return [...rings, { xi: scheme.xiAt(radius), radius, count: scheme.ring(radius).count }]
}

/** ξ grows by one step a turn, and φ by the local ring's step. A closing turn at the full radius rounds off the edge. */
function spiral(scheme: SamplingScheme, outerRadius: number): Rows {
  const outerTurns = scheme.xiAt(outerRadius) / scheme.radial.step
  const [rho, phi]: number[][] = [[], []]
  for (let turns = 0; turns < outerTurns + 1;) {
    const radius = turns < outerTurns ? scheme.radiusAt(turns * scheme.radial.step) : outerRadius
    rho.push(radius)
    phi.push(TWO_PI * modulo(turns, 1))
    turns += 1 / scheme.ring(radius).count
  }
  return turnsOf({ kind: "polar", rho: metresOf(rho), phi: radiansOf(phi) }, Float64Array.from(phi))
}

function gridRows(side: number, step: number): Rows {
  const position = (index: number): number => (index - (side - 1) / 2) * step
  const x = metresOf(tabulate(side * side, (i) => position(i % side)))
  const y = metresOf(tabulate(side * side, (i) => position(Math.floor(i / side))))
  return { coordinates: { kind: "cartesian", x, y }, starts: Array.from({ length: side }, (_, row) => row * side) }
}

/** Each ring, or turn of a spiral, starts where the azimuth has gone round. The centre leads the first. */
const turnsOf = (coordinates: Coordinates, azimuths: Float64Array): Rows => ({
  coordinates,
  starts: Array.from(azimuths.keys()).filter((i) => i === 0 || azimuths[i] < azimuths[i - 1])
})
