// The error bars and the budget take short cuts. Each is compared here with the long way round.
import { beforeAll, expect, test } from "vitest"
import { deg, degrees } from "../packages/geometry/src/index.ts"
import { difference, dot, largest, powerDb, sum, tabulate } from "../packages/numerics/src/index.ts"
import { thetaPhiGrid } from "../packages/pattern/src/index.ts"
import { boundedPattern } from "../packages/pipeline/src/error-bound.ts"
import { placesOf } from "../packages/pipeline/src/range/apply.ts"
import { correctionOf } from "../packages/pipeline/src/range/correction.ts"
import { derivativesAt, slopesOf } from "../packages/pipeline/src/range/derivatives.ts"
import { faultErrors } from "../packages/pipeline/src/range/errors.ts"
import { simplifiedFit } from "../packages/pipeline/src/range/fit.ts"
import { valuesOf } from "../packages/pipeline/src/range/readings.ts"
import { examine } from "../packages/pipeline/src/range/search.ts"
import { signatureOf, signaturesOf } from "../packages/pipeline/src/range/signatures.ts"
import { spreadsOf } from "../packages/pipeline/src/spread/causes.ts"
import { poolFor } from "../packages/pipeline/src/spread/pool.ts"
import { spreadOf } from "../packages/pipeline/src/spread/spread.ts"
import { paperNoise } from "../packages/synthetic/src/index.ts"
import { lopsidedArray, ringSetup, simulate, transform } from "./scans.ts"

const directions = thetaPhiGrid(degrees(0, 66, 3), degrees(0, 330, 30))
const apartDb = (values, exact) =>
  powerDb(dot(difference(values, exact), difference(values, exact)) / dot(exact, exact))

let noisy, context, examined
beforeAll(async () => {
  const sensitivityTo = async (noise) => (await transform(simulate(ringSetup(6, { noise })))).sensitivity
  noisy = (await sensitivityTo({ ...paperNoise, gaussianDb: -40 })).transformed
  context = await sensitivityTo({ gaussianDb: -70 })
  examined = examine(correctionOf(context.transformed.scan), context.transformed, false)
})

test.each(["floor", "proportional"])("a few pooled instances of %s noise give the variance of many", (cause) => {
  expect(poolFor(noisy.scan, noisy.spectrum, cause).draws).toBeLessThan(8)
  const [pooled, many] = [
    spreadsOf(noisy, {}).of(cause),
    spreadOf((seed) => noisy.drawErrorOf(cause, 100 + seed, {}), 64)
  ].map(({ covarianceAt }) => {
    const covariances = covarianceAt(directions)
    return tabulate(directions.theta.length, (i) => powerDb(covariances[4 * i] + covariances[4 * i + 1]))
  })
  const gaps = difference(pooled, many)
  expect(Math.abs(sum(gaps) / gaps.length)).toBeLessThan(0.4)
  // Sixteen plain instances differ from these 64 by 0.9 dB rms.
  expect(Math.sqrt(dot(gaps, gaps) / gaps.length)).toBeLessThan(1)
})

test("a plugin's own drawError sets the bars, though it leaves the built-in parts in its result", () => {
  const silent = { ...noisy, drawError: () => noisy.drawErrorOf("positions", 1, {}) }
  const [own, builtIn] = [silent, noisy].map((each) => largest(boundedPattern(each, {}).at(directions).errorBound))
  expect(own).toBe(0)
  expect(builtIn).toBeGreaterThan(0)
})

test("slopes from the rings' harmonics are those of the sources, and a close scan has none", async () => {
  const { fit, correction } = examined
  const exact = slopesOf(fit.fieldAt, correction.readings, placesOf(correction.readings, {}))
  for (const axis of [0, 1]) expect(apartDb(fit.slopes()[axis], exact[axis])).toBeLessThan(-50)
  const close = await transform(simulate(ringSetup(3, { distance: 1.5 })))
  expect([close.diagnostics.solver, close.refit.slopes()]).toEqual(["rings", undefined])
})

test("the second channel's leakage leaves what its own solve would", () => {
  const { fit, correction } = examined
  const { readings } = correction
  const derivatives = derivativesAt({ readings, applied: {}, places: placesOf(readings, {}), model: fit.model })(
    "leakage"
  )
  const [short, long] = [signaturesOf(fit, "leakage", derivatives)[1], signatureOf(fit, derivatives[1])]
  expect(apartDb(short.change, long.change)).toBeLessThan(-60)
})

test.each([
  ["leakage", [1e-4, -2e-4, 3e-4, 1e-4]],
  ["channel-imbalance", [1e-3, -2e-3]],
  ["compression", [1e-3]],
  ["misaligned", [1e-5, 1e-3]]
])("the pattern of a small %s needs no solve of its own", (code, numbers) => {
  const [{ ifSmall, byFit }, values] = [faultErrors(examined, context), Float64Array.from(numbers)]
  const [short, long] = [ifSmall(code, values), byFit({ [code]: values })].map((each) => valuesOf(each.at(directions)))
  expect(apartDb(short, long)).toBeLessThan(-40)
})

test("a round antenna's limits come from its few harmonics, and negligible noise from its bound", async () => {
  const antenna = lopsidedArray(9, { steer: undefined })
  const setup = ringSetup(9, {
    antenna,
    layout: { kind: "rings", validAngle: deg(68), armLength: 40, redundancy: 1.7 }
  })
  const result = await transform(simulate({ ...setup, noise: { gaussianDb: -60 } }))
  const { transformed } = result.sensitivity
  expect(apartDb(transformed.refit.simplified().model, transformed.misfit.model)).toBeLessThan(-45)
  const { estimates } = examine(correctionOf(transformed.scan), transformed, false).survey
  const quick = examine(correctionOf(transformed.scan), transformed, false, simplifiedFit(transformed)).survey.estimates
  for (const code of ["leakage", "channel-imbalance", "compression", "misaligned"]) {
    const [short, long] = [quick, estimates].map((each) => dot(each[code].errorRoot[0], each[code].errorRoot[0]))
    expect(Math.abs(powerDb(short / long)), code).toBeLessThan(1.5)
  }
  const [floor, proportional] = ["floor", "proportional"].map(
    (cause) => transformed.drawErrorOf(cause, 1, {}).at(directions).sx.re
  )
  const share = dot(proportional, floor) / dot(floor, floor)
  expect(share ** 2).toBeLessThan(0.05)
  expect(
    apartDb(
      floor.map((value) => share * value),
      proportional
    )
  ).toBeLessThan(-100)
})
