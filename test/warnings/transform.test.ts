import * as Effect from "effect/Effect"
import { expect, test } from "vitest"
import { coordinateArrays, deg, degrees, withPositions } from "../../packages/geometry/src/index.ts"
import { Pipeline, planNearToFar } from "../../packages/pipeline/src/index.ts"
import { Recovery } from "../../packages/recovery/src/index.ts"
import { Transform, hologramOf } from "../../packages/transform/src/index.ts"
import { inOrder, logOf } from "../logs.ts"
import { change, codesOf, rowsOf, transform, upTo } from "../scans.ts"

const fft = { transform: Transform.fft() }
const [rings, grid] = [logOf("polar"), logOf("grid")]

test("probe-blind: an ideal probe sees no Eθ at the horizon", async () => {
  const outTo = async (theta) =>
    codesOf(await transform(rings, {}, { theta: degrees(0, theta, theta), phi: degrees(0, 0, 1) }))
  expect(await outTo(89.5)).toContain("probe-blind")
  expect(await outTo(85)).not.toContain("probe-blind")
})

test("ill-conditioned: undamped, a ring with a sample read twice in place of its neighbour", async () => {
  const undamped = { recovery: Recovery.banded({ damping: 0 }) }
  const spoilt = inOrder(rings, rowsOf(rings).with(100, 101))
  expect(codesOf(await transform(spoilt, undamped))).toContain("ill-conditioned")
  expect(codesOf(await transform(rings, undamped))).toEqual([])
})

test("off-grid: samples too far from their lattice for the FFT's correction", async () => {
  const { x, y } = grid.coordinates
  const offBy = (size) => {
    // Every third sample stays on its line, which fixes the lattice.
    const shifted = (values) => values.map((value, i) => value + size * (((i + Math.floor(i / 33)) % 3) - 1))
    return logOf("grid", 1, { layout: { kind: "cartesian", x: shifted(x), y: shifted(y) } })
  }
  expect(codesOf(await transform(offBy(0.05), fft))).toContain("off-grid")
  expect(codesOf(await transform(offBy(0.01), fft))).toEqual([])
})

test("unused-samples: the iterative recovery takes one sample for each node", async () => {
  const iterative = { recovery: Recovery.iterative() }
  // The outermost ring is at the scan's edge, and not on a ring of nodes.
  const { rho } = rings.coordinates
  const onNodes = rowsOf(rings).filter((row) => rho[row] < rho.at(-1))
  expect(codesOf(await transform(inOrder(rings, [...onNodes, 50]), iterative))).toContain("unused-samples")
  expect(codesOf(await transform(inOrder(rings, onNodes), iterative))).not.toContain("unused-samples")
})

test("hologram-beyond-valid-angle", async () => {
  const { pattern } = await transform(rings, fft)
  const within = (angle) => codesOf(Effect.runSync(hologramOf(pattern, { within: deg(angle), step: 0.5 })))
  expect([within(80), within(50)]).toEqual([["hologram-beyond-valid-angle"], []])
})

test("a plan refuses a scan with one sample moved, along any axis", async () => {
  for (const flat of [rings, grid]) {
    const scan = change(flat, { z: rowsOf(flat).map((row) => 3 + 1e-3 * (row % 2)) })
    const plan = await Effect.runPromise(Effect.provide(planNearToFar(scan), Pipeline.layer(fft)))
    const position = [...coordinateArrays(scan.coordinates), scan.z].map((values) => values[70])
    const at = (place) => withPositions(scan, new Map([[70, place]]))
    expect(plan.fits(at(position))).toBe(true)
    for (const moved of position.map((value, axis) => at(position.with(axis, value + 1e-4)))) {
      expect(plan.fits(moved)).toBe(false)
      expect((await Effect.runPromise(Effect.flip(plan.apply(moved, upTo(50))))).message).toMatch(/positions/)
    }
  }
})
