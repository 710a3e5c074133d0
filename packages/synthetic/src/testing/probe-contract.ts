import { type Frequency, deg, degreesOf, gigahertz, wavelengthOf } from "@nearfar/geometry"
import { type ComplexArray, amplitudeDb, tabulate } from "@nearfar/numerics"
import { type Directions, directionList, unitVector } from "@nearfar/pattern"
import { Probe, type ProbeResponse, observe } from "@nearfar/probe"
import * as Effect from "effect/Effect"
import type * as Layer from "effect/Layer"
import * as fc from "fast-check"
import { sourceElement } from "../antenna.ts"
import { exactPattern } from "../exact-fields.ts"
import type { SimulatedProbe } from "../probes.ts"
import { probeVoltages } from "../voltages.ts"
import { inSteps } from "./arbitraries.ts"
import {
  type Check,
  type Contract,
  type ContractOptions,
  checksOn,
  demand,
  demandClose,
  demandLevel,
  inDirections
} from "./contract.ts"

/** The options of `probeContract`. */
export interface ProbeContractOptions extends ContractOptions {
  /** Default 10 GHz. */
  readonly frequency?: Frequency | undefined
  /** The same probe as an aperture or as dipoles. Only with it can a conjugated or a merely wrong pattern be caught. */
  readonly simulated?: SimulatedProbe | undefined
}

interface Drawn {
  readonly thetaDeg: number
  readonly phiDeg: number
}

/** Re and im of the answer to Fθ, then to Fφ. */
type Row = ReadonlyArray<number>

const towards = (theta: number[], phi: number[]): Directions => directionList(degreesOf(theta), degreesOf(phi))

function rowsAt(response: ProbeResponse, directions: Directions, index = 0): { x: Row; y: Row } {
  const { xTheta, xPhi, yTheta, yPhi } = response.at(directions)
  const row = (...entries: ComplexArray[]): Row => entries.flatMap(({ re, im }) => [re[index], im[index]])
  return { x: row(xTheta, xPhi), y: row(yTheta, yPhi) }
}

/** The answers are relative to boresight's, so their difference is a level as it stands. */
function demandRow(what: string, found: Row, expected: Row, limitDb: number): void {
  const gap = Math.hypot(...found.map((part, i) => part - expected[i]))
  const listed = (row: Row): string => row.map((part) => part.toFixed(5)).join(", ")
  demandLevel(
    what,
    amplitudeDb(gap),
    limitDb,
    () => `Its real and imaginary parts are ${listed(found)}, and should be ${listed(expected)}.`
  )
}

/** In wavelengths: a whole number, so that exp(−jkr) is 1, and far enough for the wave to be plane. */
const FAR = 1e7

function demandSimulated(
  response: ProbeResponse,
  probe: SimulatedProbe,
  frequency: Frequency,
  drawn: Drawn,
  limitDb: number
): void {
  const range = FAR * wavelengthOf(frequency)
  // Boresight comes along, to be the level against which the error is measured.
  const directions = towards([drawn.thetaDeg, 0], [drawn.phiDeg, 0])
  const [x, y, z] = [0, 1, 2].map((axis) =>
    tabulate(2, (i) => range * unitVector(directions.theta[i], directions.phi[i])[axis])
  )
  const scaled = ({ re, im }: ComplexArray): ComplexArray => ({
    re: re.map((part) => part * range),
    im: im.map((part) => part * range)
  })
  for (const tilt of [0, 90]) {
    const antenna = { frequency, elements: [sourceElement([0, 0, 0], { tilt: deg(tilt) })] }
    const [vx, vy] = probeVoltages(antenna, probe, { x, y, z })
    const { sx, sy } = observe(exactPattern(antenna), response).at(directions)
    demandClose("The voltage", [sx, sy], [scaled(vx), scaled(vy)], limitDb, inDirections(directions, ["vx", "vy"]))
  }
}

/** What every `Probe` must do. The default tolerance is −80 dB. */
export function probeContract<E>(layer: Layer.Layer<Probe, E>, options: ProbeContractOptions = {}): Contract {
  const { frequency = gigahertz(10), simulated, toleranceDb = -80 } = options
  const cases = fc.record({ thetaDeg: inSteps([0, 85], 0.5), phiDeg: inSteps([-360, 360], 0.5) })
  const check = (name: string, holds: (response: ProbeResponse, drawn: Drawn) => void): Check => ({
    name,
    run: async () => {
      const response = await Effect.runPromise(
        Effect.provide(
          Probe.use((probe) => probe.at({ frequency })),
          layer
        )
      )
      await checksOn<Drawn>(cases, options, 25, { thetaDeg: 41, phiDeg: 23 })(name, (drawn) =>
        Effect.sync(() => holds(response, drawn))
      ).run()
    }
  })
  const at = (response: ProbeResponse, theta: number, phi: number): { x: Row; y: Row } =>
    rowsAt(response, towards([theta], [phi]))
  const checks = [
    check(
      "gives 1 for a wave along +z that is polarised along its axis, whatever φ names that direction",
      (response, { phiDeg }) => {
        const { x } = at(response, 0, phiDeg)
        const alongX = [0, 1].map((part) => x[part] * Math.cos(deg(phiDeg)) - x[2 + part] * Math.sin(deg(phiDeg)))
        demandRow("The answer on boresight", alongX, [1, 0], toleranceDb)
        demand(
          response.radius >= 0 && response.description !== "",
          `Its description is "${response.description}" and its radius ${response.radius}. It needs a description, and a radius of zero or more.`
        )
      }
    ),
    check("has a y channel that is the x channel turned by 90°", (response, { thetaDeg, phiDeg }) => {
      demandRow(
        `The y channel at θ = ${thetaDeg}°, φ = ${phiDeg + 90}°`,
        at(response, thetaDeg, phiDeg + 90).y,
        at(response, thetaDeg, phiDeg).x,
        toleranceDb
      )
    }),
    check("continues through the pole to negative θ", (response, { thetaDeg, phiDeg }) => {
      const reversed = at(response, thetaDeg, phiDeg + 180).x.map((part) => -part)
      demandRow(
        `The answer at θ = ${-thetaDeg}°, φ = ${phiDeg}°`,
        at(response, -thetaDeg, phiDeg).x,
        reversed,
        toleranceDb
      )
    }),
    check("answers alike for a direction alone and in a list", (response, { thetaDeg, phiDeg }) => {
      const listed = rowsAt(response, towards([90, thetaDeg, thetaDeg, 10], [0, phiDeg + 7, phiDeg, 5]), 2)
      const alone = at(response, thetaDeg, phiDeg)
      demandRow(
        `In a list, the answer at θ = ${thetaDeg}°, φ = ${phiDeg}°`,
        [...listed.x, ...listed.y],
        [...alone.x, ...alone.y],
        -200
      )
    }),
    check("is of first order if it says so", (response, { thetaDeg, phiDeg }) => {
      const { x, y } = at(response, thetaDeg, 0)
      const mixed = x.map((part, i) => part * Math.cos(deg(phiDeg)) - y[i] * Math.sin(deg(phiDeg)))
      if (response.firstOrder)
        demandRow(
          `Against the first-order form, the answer at θ = ${thetaDeg}°, φ = ${phiDeg}°`,
          at(response, thetaDeg, phiDeg).x,
          mixed,
          -40
        )
    })
  ]
  if (simulated === undefined) return checks
  const name = "predicts the simulated probe's voltages, in amplitude and phase"
  return [
    ...checks,
    check(name, (response, drawn) => demandSimulated(response, simulated, frequency, drawn, toleranceDb))
  ]
}
