import {
  type AntennaSize,
  type Coordinates,
  InvalidScan,
  InvalidSetting,
  type Length,
  type MissingSetting,
  type ProbeFrame,
  Progress,
  type Scan,
  SourceModel,
  TooLarge,
  coordinateArrays,
  formatLength,
  makeScan,
  metresOf,
  within
} from "@nearfar/geometry"
import { type Random, complexZeros, seededRandom, smallest, tabulate } from "@nearfar/numerics"
import { type ProbeError, formatProbe, responseOf } from "@nearfar/probe"
import { Interpolator, type Route, type RouteOrder, routeThrough } from "@nearfar/sampling"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import { type Antenna, antennaSize, extentOf } from "./antenna.ts"
import { type SimulatedFaults, throughReceiver } from "./faulty-receiver.ts"
import { scannerError, truePlaces } from "./faulty-scanner.ts"
import { type Layout, type LayoutSetup, type PositionErrors, layOut, withJitter } from "./layouts.ts"
import { type Noise, addNoise } from "./noise.ts"
import { type SimulatedProbe, probeAntenna } from "./probes.ts"
import { probeVoltages } from "./voltages.ts"

/** The order in which a simulated scanner takes its readings. By default every row or ring runs the same way. */
export interface ScanOrder extends RouteOrder {
  /** Gives the scan a time column. */
  readonly secondsPerReading?: number | undefined
}

/** A measurement to simulate. */
export interface Simulation {
  readonly antenna: Antenna
  readonly distance: Length
  /** A layout to plan, or the very positions. */
  readonly layout: Layout | Coordinates
  /**
   * The positions and their order together, as another frequency of a sweep had them. It replaces both.
   * @internal
   */
  readonly route?: Route | undefined
  /** Positions that are given count as one row. */
  readonly order?: ScanOrder | undefined
  /** The size that the scan states and is planned for. Default `antennaSize(antenna)`. */
  readonly size?: AntennaSize | undefined
  /** Default ideal. */
  readonly probe?: SimulatedProbe | undefined
  /** Default "arm" for bi-polar positions, and "fixed" for others. */
  readonly probeFrame?: ProbeFrame | undefined
  readonly positionErrors?: PositionErrors | undefined
  readonly noise?: Noise | undefined
  readonly faults?: SimulatedFaults | undefined
  /** Default 1. Positions and noise draw on separate streams, so changing one leaves the other as it was. */
  readonly seed?: number | undefined
}

export type SimulationError = InvalidSetting | MissingSetting | InvalidScan | TooLarge | ProbeError

/** Pairs of an element and a sample; this many take some minutes. */
export const MOST_PAIRS = 2e10

/** Provides the paper's source model and interpolator, unless the caller has provided others. */
export const withDefaultSampling = Effect.fnUntraced(function* <A, E>(
  effect: Effect.Effect<A, E, SourceModel | Interpolator>
): Effect.fn.Return<A, E | InvalidSetting> {
  const model = yield* Effect.serviceOption(SourceModel)
  const interpolator = yield* Effect.serviceOption(Interpolator)
  return yield* Effect.provide(effect, [
    Option.isSome(model) ? Layer.succeed(SourceModel, model.value) : SourceModel.spheroid(),
    Option.isSome(interpolator) ? Layer.succeed(Interpolator, interpolator.value) : Interpolator.chebyshev()
  ])
})

const isLayout = (layout: Layout | Coordinates): layout is Layout =>
  !["cartesian", "polar", "bipolar"].includes(layout.kind)

const checkSimulation = Effect.fnUntraced(function* ({
  antenna,
  probe,
  positionErrors = {},
  noise = {},
  order = {},
  faults = {},
  seed = 1
}: Simulation) {
  if (antenna.elements.length === 0)
    return yield* new InvalidSetting({ setting: "antenna", message: "The antenna has no elements." })
  if (!Number.isSafeInteger(seed))
    return yield* new InvalidSetting({ setting: "seed", message: `--seed must be a whole number, not ${seed}.` })
  for (const name of ["jitter", "height", "unrecorded"] as const)
    yield* within(`${name}-error`, positionErrors[name] ?? 0, 0, Infinity)
  yield* within("noise-floor", noise.floorDb ?? 0, -Infinity, 0)
  yield* within("noise", noise.gaussianDb ?? 0, -Infinity, 0)
  yield* within("amplitude-error", noise.amplitudeDb ?? 0, 0, 20)
  yield* within("phase-error", ((noise.phase ?? 0) * 180) / Math.PI, 0, 180)
  if (!Number.isInteger(yield* within("return-every", order.returnEvery ?? 1, 1, Infinity)))
    return yield* new InvalidSetting({ setting: "return-every", message: "--return-every must be a whole number." })
  yield* within("seconds-per-reading", order.secondsPerReading ?? 1, 1e-9, 1e6)
  yield* within("echo", faults.echoDb ?? 0, -Infinity, 0)
  yield* within("receiver-compression", faults.receiverCompression?.lossDb ?? 0, 0, 3)
  if (probe !== undefined && probe.kind !== "dipoles") yield* responseOf(probe, antenna.frequency)
})

const setupOf = ({ antenna, distance, size }: Simulation): LayoutSetup => ({
  frequency: antenna.frequency,
  distance,
  antenna: size ?? antennaSize(antenna)
})

/** Where the scanner goes, and in which order. Other frequencies of a sweep take this as their `route`. */
export const planRoute = Effect.fnUntraced(function* (
  simulation: Simulation,
  random: Random = seededRandom(2 * (simulation.seed ?? 1))
): Effect.fn.Return<Route, SimulationError> {
  const { layout, positionErrors: errors = {} } = simulation
  if (simulation.route) return simulation.route
  const { coordinates, starts } = isLayout(layout)
    ? yield* withDefaultSampling(layOut(setupOf(simulation), layout, errors, random))
    : { coordinates: layout, starts: [0] }
  const route = routeThrough({ coordinates, starts }, simulation.order)
  return { ...route, coordinates: withJitter(route.coordinates, errors.jitter ?? 0, random) }
})

/** The scan that a range would record. A layout follows the `SourceModel` and `Interpolator` provided, or else the paper's. */
export const simulateScan = Effect.fnUntraced(function* (
  simulation: Simulation
): Effect.fn.Return<Scan, SimulationError> {
  yield* checkSimulation(simulation)
  const { antenna, distance, positionErrors: errors = {}, probe = { kind: "ideal" }, faults, seed = 1 } = simulation
  const random = seededRandom(2 * seed)
  const route = yield* planRoute(simulation, random)
  const absent = faults && scannerError(route, faults)
  if (absent !== undefined) return yield* absent
  const { coordinates } = route
  const count = coordinateArrays(coordinates)[0].length
  const pairs = count * antenna.elements.length
  if (pairs > MOST_PAIRS) {
    const message = `${count} samples of ${antenna.elements.length} elements are past the limit of ${MOST_PAIRS.toExponential()} pairs. Simulate a smaller antenna or scan.`
    return yield* new TooLarge({ size: pairs, limit: MOST_PAIRS, message })
  }
  const { height = 0, unrecorded = 0 } = errors
  const z = metresOf(tabulate(count, () => distance + height * random.uniform(-1, 1)))
  const pace = simulation.order?.secondsPerReading
  const blank = yield* makeScan({
    ...setupOf(simulation),
    coordinates,
    time: pace === undefined ? undefined : tabulate(count, (i) => i * pace),
    z: height > 0 ? z : undefined,
    v1: complexZeros(count),
    v2: complexZeros(count),
    probeFrame: simulation.probeFrame ?? (coordinates.kind === "bipolar" ? "arm" : "fixed"),
    // Stating a table keeps a probe of dipoles from being taken for the ideal one.
    probe: formatProbe(probe.kind === "dipoles" ? { kind: "tabulated", file: "dipole probe" } : probe)
  })
  const truly = (values: Float64Array): Float64Array =>
    unrecorded === 0 ? values : values.map((value) => value + unrecorded * random.normal())
  const { x, y, psi } = truePlaces(blank, route, faults ?? {})
  const stations = { x: truly(x), y: truly(y), z: truly(z), psi }
  const top =
    extentOf(antenna, (position) => position[2]) +
    extentOf(probeAntenna(probe, antenna.frequency), (position) => position[2])
  if (!(smallest(stations.z) > top)) {
    return yield* new InvalidScan({
      message: `The probe comes down to ${formatLength(smallest(stations.z))} and meets the antenna, at ${formatLength(top)}. Raise --distance.`
    })
  }
  const [v1, v2] = probeVoltages(antenna, probe, stations, yield* Progress)
  const sound = { ...blank, v1, v2 }
  const scan = yield* makeScan(faults === undefined ? sound : throughReceiver(sound, stations, faults))
  return simulation.noise === undefined ? scan : addNoise(scan, simulation.noise, 2 * seed + 1)
})
