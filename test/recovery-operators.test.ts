import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { expect, test } from "vitest"
import { layoutOf } from "../packages/geometry/src/index.ts"
import { dot, seededRandom, tabulate, toQuads } from "../packages/numerics/src/index.ts"
import { Recovery, adjointOf, bandLimiterOf, recoveryProblem } from "../packages/recovery/src/index.ts"
import { samplingScheme } from "../packages/sampling/src/index.ts"
import { withDefaultSampling } from "../packages/synthetic/src/simulate.ts"
import { codesOf, ringSetup, simulate, transform } from "./scans.ts"

function problemOf(radius, kind) {
  const layout = layoutOf(simulate(ringSetup(radius, { layout: { kind, validAngle: 1.2 } })))
  return recoveryProblem(Effect.runSync(withDefaultSampling(samplingScheme(layout))), layout)
}
const random = seededRandom(3)
const noise = (count) => ({
  re: tabulate(count, () => random.uniform(-1, 1)),
  im: tabulate(count, () => random.uniform(-1, 1))
})
const pair = (count) => ({ vx: noise(count), vy: noise(count) })
const inner = (a, b) => dot(toQuads(a.vx, a.vy), toQuads(b.vx, b.vy))

// The smallest antenna's lattices are shorter than the window, so that the taps wrap.
test.each([
  [0.5, "rings"],
  [2, "scattered"],
  [4, "spiral"]
])("the adjoint and the band limiter pass the dot test, at a radius of %f on %s", (radius, kind) => {
  const problem = problemOf(radius, kind)
  const [x, other] = [0, 1].map(() => pair(problem.grid.rings * problem.grid.spokes))
  const y = pair(problem.positions.xi.length)
  expect(inner(x, adjointOf(problem)(y)) / inner(problem.interpolate(x), y)).toBeCloseTo(1, 9)
  const limit = bandLimiterOf(problem)
  expect(inner(limit(x), other) / inner(x, limit(other))).toBeCloseTo(1, 9)
  expect(inner(limit(x), limit(other)) / inner(x, limit(other))).toBeCloseTo(1, 9)
})

test("the band limiter keeps a ring's highest harmonic, and removes the next", () => {
  const problem = problemOf(3, "rings")
  const { rings, spokes, radial } = problem.grid
  const { bandOrder } = problem.scheme.ring(problem.scheme.radiusAt(2 * radial.step))
  const kept = (order) => {
    const onRing = (wave) =>
      tabulate(rings * spokes, (i) => (Math.floor(i / spokes) === 2 ? wave((2 * Math.PI * order * i) / spokes) : 0))
    const tone = { re: onRing(Math.cos), im: onRing(Math.sin) }
    return inner(bandLimiterOf(problem)({ vx: tone, vy: tone }), { vx: tone, vy: tone }) / (2 * spokes)
  }
  expect(kept(-bandOrder)).toBeCloseTo(1, 10)
  expect(kept(bandOrder + 1)).toBeCloseTo(0, 10)
})

test("a result is converged only if its layer says so, and one that says not is warned of", async () => {
  const scan = simulate(ringSetup(2, { positionErrors: { radial: 0.2, azimuthal: 0.2 } }))
  const saying = (converged) => {
    const method = Recovery.useSync((banded) => ({
      name: "mine",
      plan: (problem) =>
        Effect.map(banded.plan(problem), (plan) => ({
          apply: (data) => Effect.map(plan.apply(data), (found) => ({ ...found, iterations: 3, converged }))
        }))
    }))
    return transform(scan, { recovery: Layer.provide(Layer.effect(Recovery, method), Recovery.banded()) })
  }
  expect((await transform(scan, { recovery: Recovery.iterative() })).diagnostics.converged).toBe(true)
  expect(codesOf(await saying(undefined))).not.toContain("not-converged")
  expect(codesOf(await saying(false))).toContain("not-converged")
})
