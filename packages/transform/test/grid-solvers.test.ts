import { SPEED_OF_LIGHT, metresOf, spheroid } from "@nearfar/geometry"
import { TWO_PI, difference, dot, seededRandom, tabulate } from "@nearfar/numerics"
import { expect, test } from "vitest"
import { scatterModel, usedSamples } from "../src/sources/model/scatter-model.ts"
import { sourcePower, sourceRings } from "../src/sources/model/source-rings.ts"
import { denseSolver } from "../src/sources/solvers/dense-solver.ts"
import { iterativeSolver } from "../src/sources/solvers/iterative-solver.ts"
import { mirrorClasses } from "../src/sources/solvers/mirror-classes.ts"

const DISTANCE = 2.5
const NOISE = 1e-3
const sources = sourceRings(spheroid(1.8, 0.4), TWO_PI)

/** Two point sources, one in each channel, with noise. `nudge` moves the first sample. */
function gridScan(across, along, nudge = 0) {
  const x = metresOf(tabulate(across * along, (i) => ((i % across) - (across - 1) / 2) / 2 + (i === 0 ? nudge : 0)))
  const y = metresOf(tabulate(across * along, (i) => (Math.floor(i / across) - (along - 1) / 2) / 2))
  const random = seededRandom(3)
  const data = tabulate(4 * x.length, (at) => {
    const [u, v] = at & 2 ? [-0.4, 1.1] : [1.2, 0.5]
    const range = Math.hypot(x[at >> 2] - u, y[at >> 2] - v, DISTANCE)
    return (at & 1 ? -Math.sin(TWO_PI * range) : Math.cos(TWO_PI * range)) / range + NOISE * random.uniform(-1, 1)
  })
  const model = scatterModel(sources, { frequency: SPEED_OF_LIGHT, distance: DISTANCE, x, y }, () => {})
  return { model, data, used: x.map(() => 1) }
}

const rmsApart = (first, second) => Math.sqrt(dot(difference(first, second), difference(first, second)) / first.length)

test.each([
  [21, 21],
  [18, 23]
])("a centred grid of %i by %i is solved in four parts, as it is when one sample spoils its symmetry", (...counts) => {
  const scans = [0, 1e-6].map((nudge) => gridScan(...counts, nudge))
  expect(scans.map(({ model, used }) => mirrorClasses(model, usedSamples(used)).length)).toEqual([4, 1])
  const [parted, whole] = scans.map(({ model, used, data }) => denseSolver(model, used).fit(data, 2))
  expect(rmsApart(parted.predicted, whole.predicted)).toBeLessThan(NOISE / 30)
  expect(parted.noiseVariance / whole.noiseVariance).toBeCloseTo(1, 1)
  expect(parted.noiseVariance / ((2 * NOISE ** 2) / 3)).toBeCloseTo(1, 0)
  expect(parted.powerAt(parted.damping) / sourcePower(parted.strengths)).toBeCloseTo(1, 6)
})

test.each([
  [41, 41, []],
  [51, 27, [0, 300, 688]]
])("with its corners in the preconditioner, a grid of %i by %i takes a few steps", (across, along, dropped) => {
  const { model, data, used } = gridScan(across, along)
  for (const sample of dropped) used[sample] = 0
  const exact = denseSolver(model, used).fit(data, 2)
  const [quick, plain] = [{ gridRadius: (along - 1) / 4 }, {}].map((kind) =>
    iterativeSolver(model, used, 600, () => {}, kind).fit(data, 2)
  )
  expect(quick.converged).toBe(true)
  expect(quick.history.length).toBeLessThan(plain.history.length / 3)
  expect(rmsApart(quick.predicted, exact.predicted)).toBeLessThan(NOISE / 10)
  expect(quick.noiseVariance / exact.noiseVariance).toBeCloseTo(1, 1)
})
