import { type Scan, degrees, heightsOf, layoutOf, wavelengthOf } from "@nearfar/geometry"
import { amplitudeDb, difference, largest } from "@nearfar/numerics"
import { type FarField, thetaPhiGrid } from "@nearfar/pattern"
import { toFixedFrame } from "@nearfar/probe"
import * as Effect from "effect/Effect"
import { antennaOf, simulationOf } from "../cases.ts"
import { exactPattern } from "../exact-fields.ts"
import { simulateScan } from "../simulate.ts"
import { type ScanLimits, antennaCases, scanCases } from "./arbitraries.ts"
import {
  type Contract,
  type ContractOptions,
  atSamples,
  checksOn,
  demand,
  demandClose,
  demandLevel,
  inDirections
} from "./contract.ts"

/** Writes a value in some format, and reads it back. */
export type RoundTrip<Value> = (value: Value) => Effect.Effect<Value, unknown>

const demandSame = (what: string, found: number | undefined, given: number | undefined): void =>
  demand(
    Math.abs((found ?? NaN) / (given ?? NaN) - 1) <= 1e-6,
    `The ${what} went in as ${given} and came back as ${found}.`
  )

/** For a scan format, rows in the order written. The default tolerance is −100 dB, of the peak and of a wavelength. */
export function scanFileContract(
  roundTrip: RoundTrip<Scan>,
  options: ContractOptions & { readonly cases?: ScanLimits | undefined } = {}
): Contract {
  const { toleranceDb = -100 } = options
  const cases = scanCases({ radius: [1, 2], clearance: [2, 3], errors: { height: 0.2 }, ...options.cases })
  return [
    checksOn(
      cases,
      options,
      10
    )("gives back the settings, the positions and the voltages", (drawn) =>
      Effect.gen(function* () {
        const given = yield* simulateScan(simulationOf(drawn))
        const found = yield* roundTrip(given)
        demandSame("frequency", found.frequency, given.frequency)
        demandSame("distance", found.distance, given.distance)
        const [placed, wanted] = [found, given].map(layoutOf).map((layout) => [layout.x, layout.y, heightsOf(layout)])
        demand(
          placed[0].length === wanted[0].length,
          `${wanted[0].length} samples went in, and ${placed[0].length} came back.`
        )
        wanted.forEach((values, axis) => {
          const moved = difference(values, placed[axis]).map(Math.abs)
          const worst = Math.max(0, moved.indexOf(largest(moved)))
          demandLevel(
            "A position",
            amplitudeDb(largest(moved) / wavelengthOf(given.frequency)),
            toleranceDb,
            () =>
              `The ${"xyz"[axis]} of sample ${worst + 1} went in as ${values[worst]} m and came back as ${placed[axis][worst]} m.`
          )
        })
        const [read, written] = [found, given].map(toFixedFrame)
        demandClose("A voltage", [read.vx, read.vy], [written.vx, written.vy], toleranceDb, atSamples(["vx", "vy"]))
      })
    )
  ]
}

/** For a pattern format, on a θ/φ grid over the whole sphere, read back in any order. The default tolerance is −100 dB. */
export const patternFileContract = (roundTrip: RoundTrip<FarField>, options: ContractOptions = {}): Contract => [
  checksOn(
    antennaCases({ radius: [1, 2] }),
    options,
    5
  )("gives back the frequency, and the field in amplitude and phase", (drawn) =>
    Effect.gen(function* () {
      const pattern = exactPattern(antennaOf(drawn))
      const given = pattern.at(thetaPhiGrid(degrees(0, 180, 10), degrees(0, 345, 15)))
      const found = yield* roundTrip(given)
      demandSame("frequency", found.frequency, given.frequency)
      const [count, needed] = [found, given].map(({ directions }) => directions.theta.length)
      demand(count >= needed, `${needed} directions went in, and ${count} came back.`)
      const { eTheta, ePhi } = pattern.at(found.directions)
      const places = inDirections(found.directions, ["Eθ", "Eφ"])
      demandClose("The field", [found.eTheta, found.ePhi], [eTheta, ePhi], options.toleranceDb ?? -100, places)
    })
  )
]
