import { type Scan, type SourceModel, coordinateArrays, metresOf } from "@nearfar/geometry"
import { type ComplexArray, addScaled, pick, rotatePhase, seededRandom, sortedOrder, tabulate } from "@nearfar/numerics"
import type { Interpolator } from "@nearfar/sampling"
import * as Effect from "effect/Effect"
import type * as Layer from "effect/Layer"
import { type ScanCase, simulationOf } from "../cases.ts"
import { type ComplexPair, errorLevel } from "../errors.ts"
import { type Simulation, simulateScan, withDefaultSampling } from "../simulate.ts"
import { type ScanLimits, scanCases } from "./arbitraries.ts"
import { type Check, type ContractOptions, type Places, checksOn, demand, demandClose } from "./contract.ts"

/** The options of the suites that simulate scans. */
export interface ScanContractOptions extends ContractOptions {
  /** The scans to draw. By default: rings with errors of a quarter step, round antennas of 3 to 5 λ steered up to 25°. */
  readonly cases?: ScanLimits | undefined
}

/** A stage that was planned for one scan's positions, reduced to a map from voltages to comparable values. */
export interface Stage {
  readonly apply: (scan: Scan) => Effect.Effect<ComplexPair, unknown>
  readonly places: Places
}

type Sampling = SourceModel | Interpolator

export type ScanCheck<Service> = (
  name: string,
  holds: (scan: Scan, simulation: Simulation) => Effect.Effect<void, unknown, Service | Sampling>
) => Check

/** Steered, elliptical and off centre, so that no mirror or conjugate of it is itself. */
function lopsidedCase({ layouts = ["rings"], radius = [3, 5], errors = {}, ...limits }: ScanLimits): ScanCase {
  const {
    radial = 0.25,
    azimuthal = 0.25,
    height = 0
  } = layouts[0] === "grid" ? { ...errors, radial: 0, azimuthal: 0 } : errors
  return {
    antenna: {
      shape: "rings",
      radius: radius[0],
      curvature: 0,
      element: "huygens",
      tiltDeg: 30,
      ellipticity: 0.5,
      steerDeg: Math.min(15, limits.steerDeg ?? 15),
      steerPhiDeg: 55,
      tapered: false,
      offsetX: 0.3,
      offsetY: -0.2
    },
    geometry: {
      frequencyGHz: 10,
      layout: layouts[0],
      clearance: limits.clearance?.[0] ?? 4,
      validAngleDeg: limits.validAngleDeg?.[1] ?? 70,
      probeFrame: "arm"
    },
    errors: { radial, azimuthal, height },
    noiseDb: limits.noiseDb?.[0],
    seed: 1
  }
}

export function scanChecks<Service, E>(
  layer: Layer.Layer<Service, E, Sampling>,
  options: ScanContractOptions,
  runs: number
): ScanCheck<Service> {
  const limits: ScanLimits = {
    layouts: ["rings"],
    radius: [3, 5],
    steerDeg: 25,
    validAngleDeg: [65, 72],
    ...options.cases
  }
  const check = checksOn(scanCases(limits), options, runs, lopsidedCase(limits))
  return (name, holds) =>
    check(name, (drawn) => {
      const simulation = simulationOf(drawn)
      return withDefaultSampling(
        Effect.flatMap(simulateScan(simulation), (scan) => Effect.provide(holds(scan, simulation), layer))
      )
    })
}

export const mapChannels = (scan: Scan, map: (channel: ComplexArray) => ComplexArray): Scan => ({
  ...scan,
  v1: scan.v1 && map(scan.v1),
  v2: scan.v2 && map(scan.v2)
})

function shuffled(scan: Scan): Scan {
  const random = seededRandom(1)
  const order = sortedOrder(tabulate(coordinateArrays(scan.coordinates)[0].length, () => random.uniform(0, 1)))
  const columns = Object.entries(scan.coordinates).map(([key, value]) => [
    key,
    value instanceof Float64Array ? pick(value, order) : value
  ])
  return {
    ...mapChannels(scan, ({ re, im }) => ({ re: pick(re, order), im: pick(im, order) })),
    coordinates: Object.fromEntries(columns),
    z: scan.z && metresOf(pick(scan.z, order))
  }
}

/** Times 1000·exp(j), which a stage with a hidden absolute threshold, or a conjugation, does not follow. */
export function amplified(values: ComplexArray): ComplexArray {
  const turned = rotatePhase(values, new Float64Array(values.re.length).fill(1), 1)
  for (const part of [turned.re, turned.im]) addScaled(part, 999, part)
  return turned
}

/** What holds for any stage that is planned from positions and applied to voltages. */
export const stageChecks = <Service>(
  check: ScanCheck<Service>,
  plan: (scan: Scan) => Effect.Effect<Stage, unknown, Service | Sampling>,
  limitDb: number
): Check[] => [
  check("follows a complex factor, on a plan that is used again", (scan) =>
    Effect.gen(function* () {
      const { apply, places } = yield* plan(scan)
      const first = yield* apply(scan)
      const expected: ComplexPair = [amplified(first[0]), amplified(first[1])]
      const second = yield* apply(mapChannels(scan, amplified))
      demandClose("The result for voltages times 1000·exp(j)", second, expected, limitDb, places)
      demand(
        errorLevel([amplified(first[0]), amplified(first[1])], expected).largestDb <= -300,
        "The second use overwrote the first result."
      )
    })
  ),
  check("does not mind the order of the rows", (scan) =>
    Effect.gen(function* () {
      const [{ apply, places }, other] = [yield* plan(scan), shuffled(scan)]
      const mixed = yield* (yield* plan(other)).apply(other)
      demandClose("The result for shuffled rows", mixed, yield* apply(scan), limitDb, places)
    })
  )
]

/** Runs `use` on a pair of channels, and demands that it leaves them as they were. */
export const leavingUnchanged = <A, E>(
  { vx, vy }: { vx: ComplexArray; vy: ComplexArray },
  use: Effect.Effect<A, E>
): Effect.Effect<A, E> =>
  Effect.suspend(() => {
    const before = structuredClone<ComplexPair>([vx, vy])
    return Effect.tap(use, () =>
      Effect.sync(() =>
        demand(
          errorLevel([vx, vy], before).largestDb <= -300,
          "It wrote into the voltages that it was given. Work on a copy."
        )
      )
    )
  })
