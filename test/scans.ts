import * as Effect from "effect/Effect"
import * as fc from "fast-check"
import { SPEED_OF_LIGHT, deg, degrees, makeScan, toDegrees } from "../packages/geometry/src/index.ts"
import { difference, pick, quadPowers, toQuads } from "../packages/numerics/src/index.ts"
import { thetaPhiGrid } from "../packages/pattern/src/index.ts"
import { Pipeline, nearToFar } from "../packages/pipeline/src/index.ts"
import { exactPattern, farFieldError, ringArray, simulateScan } from "../packages/synthetic/src/index.ts"

/** At this frequency a metre is a wavelength. */
export const frequency = SPEED_OF_LIGHT

export const upTo = (thetaDeg, step = 2) => ({ theta: degrees(0, thetaDeg, step), phi: degrees(0, 345, 15) })

/** Steered and circularly polarised, so that no mirror image or conjugate can pass for it. */
export const lopsidedArray = (radius, options = {}) =>
  ringArray({
    frequency,
    radius,
    spacing: 0.5,
    sidelobeDb: 30,
    polarisation: "rhcp",
    steer: { theta: deg(12), phi: deg(40) },
    ...options
  })

export const ringSetup = (radius, changes = {}) => ({
  antenna: lopsidedArray(radius),
  distance: 5,
  layout: { kind: "rings", validAngle: deg(68), armLength: 40 },
  positionErrors: { radial: 0.25, azimuthal: 0.5 },
  ...changes
})

export const simulate = (simulation) => Effect.runSync(simulateScan(simulation))

const transforming = (scan, stages, directions) => Effect.provide(nearToFar(scan, directions), Pipeline.layer(stages))
export const transform = (scan, stages = {}, directions = upTo(50)) =>
  Effect.runPromise(transforming(scan, stages, directions))
export const refusal = (scan, stages = {}, directions = upTo(50)) =>
  Effect.runPromise(Effect.flip(transforming(scan, stages, directions)))

export const errorDb = ({ farField }, antenna) =>
  farFieldError(farField, exactPattern(antenna).at(farField.directions)).largestDb

/** The result in a fine grid of directions out to its valid angle. */
export const insideValidAngle = ({ pattern }, validAngle = pattern.validAngle) => ({
  farField: pattern.at(thetaPhiGrid(degrees(0, toDegrees(validAngle), 1), degrees(0, 350, 10)))
})

/** The share of the directions inside the valid angle where a pattern's bound, times `factor`, holds the true field. */
export function shareCovered(pattern, antenna, factor = 1) {
  const { farField } = insideValidAngle({ pattern })
  const exact = exactPattern(antenna).at(farField.directions)
  const errors = quadPowers(difference(toQuads(farField.eTheta, farField.ePhi), toQuads(exact.eTheta, exact.ePhi)))
  return errors.filter((error, i) => error <= (factor * farField.errorBound[i]) ** 2).length / errors.length
}

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code)

export const change = (scan, changes) => Effect.runSync(makeScan({ ...scan, ...changes }))

/** The scan with these rows, in this order. */
export function withRows(scan, rows) {
  const picked = (values) => (values instanceof Float64Array ? pick(values, rows) : values)
  const pickedAll = (record) => Object.fromEntries(Object.entries(record).map(([key, values]) => [key, picked(values)]))
  return change(scan, {
    coordinates: pickedAll(scan.coordinates),
    z: picked(scan.z),
    v1: pickedAll(scan.v1),
    v2: pickedAll(scan.v2)
  })
}

export const rowsOf = (scan) => Array.from(scan.v1.re.keys())

export const forAll = (arbitraries, numRuns, property) =>
  fc.assert(fc.asyncProperty(...arbitraries, property), { seed: 20, numRuns, endOnFailure: true })
