import { expect, test } from "vitest"
import { deg } from "../packages/geometry/src/index.ts"
import { difference, quadPowers, sum, toQuads } from "../packages/numerics/src/index.ts"
import { paperNoise } from "../packages/synthetic/src/index.ts"
import { Transform } from "../packages/transform/src/index.ts"
import { change, insideValidAngle, lopsidedArray, ringSetup, shareCovered, simulate, transform } from "./scans.ts"

const gaussian = { gaussianDb: -40 }
const wide = (kind) => ({ layout: { kind, validAngle: deg(70) }, positionErrors: {} })
const fft = { transform: Transform.fft() }

test.each([
  ["rings with Gaussian noise", ringSetup(6, { noise: gaussian }), {}],
  [
    "rings with the paper's noise",
    ringSetup(6, { noise: paperNoise, antenna: lopsidedArray(6, { polarisation: "y" }) }),
    {}
  ],
  ["a spiral, solved densely", ringSetup(3, { ...wide("spiral"), noise: paperNoise }), {}],
  ["a spiral, solved iteratively", ringSetup(8, { ...wide("spiral"), noise: gaussian }), {}],
  ["rings, by FFT", ringSetup(6, { noise: { gaussianDb: -30 } }), fft],
  ["a grid, by FFT", ringSetup(4, { ...wide("grid"), noise: { gaussianDb: -35 } }), fft]
])("the band holds the true pattern in 90 to 99 of 100 directions for %s", async (name, setup, stages) => {
  const trials = name.includes("iteratively") ? 3 : 6
  let share = 0
  for (let seed = 1; seed <= trials; seed++) {
    const result = await transform(simulate({ ...setup, seed }), stages)
    share += shareCovered(result.withErrorBound(), setup.antenna) / trials
  }
  expect(share).toBeGreaterThan(0.9)
  expect(share).toBeLessThan(0.99)
})

test("a stated position uncertainty gives the band that such errors need", async () => {
  const setup = ringSetup(6)
  const clean = await transform(simulate(setup))
  const bound = insideValidAngle({ pattern: clean.withErrorBound({ positionUncertainty: 0.01 }) }).farField
  const truth = toQuads(bound.eTheta, bound.ePhi)
  let share = 0
  for (let seed = 1; seed <= 6; seed++) {
    const shaken = simulate({ ...setup, layout: clean.scan.coordinates, positionErrors: { unrecorded: 0.01 }, seed })
    const { farField } = insideValidAngle(await transform(shaken))
    const errors = quadPowers(difference(toQuads(farField.eTheta, farField.ePhi), truth))
    share += sum(errors.map((error, i) => (error <= bound.errorBound[i] ** 2 ? 1 : 0))) / errors.length / 6
  }
  expect(share).toBeGreaterThan(0.9)
  expect(share).toBeLessThan(0.99)
})

test("a grid too coarse to show its noise has no band", async () => {
  const scan = simulate(ringSetup(3, { layout: { kind: "grid", step: 0.65 }, positionErrors: {} }))
  expect((await transform(change(scan, { antenna: undefined }))).withErrorBound).toBeUndefined()
})
