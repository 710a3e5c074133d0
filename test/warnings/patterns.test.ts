import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import * as Effect from "effect/Effect"
import { expect, test } from "vitest"
import { deg, degrees } from "../../packages/geometry/src/index.ts"
import { comparePatterns, figuresOfMerit, thetaPhiGrid } from "../../packages/pattern/src/index.ts"
import { aperture, disc, steered, wavelength } from "../../packages/pattern/test/apertures.ts"
import { Probe } from "../../packages/probe/src/index.ts"
import { dipole, grid, respond } from "../../packages/probe/test/helpers.ts"
import { writeFarField } from "../../src/io.ts"
import { codesOf } from "../scans.ts"

const antenna = aperture(steered(disc(3), 10, 40), 3, { valid: 60 })
const onGrid = (from, to, step) => antenna.at(thetaPhiGrid(degrees(from, to, step), degrees(0, 355, 5)))
const compared = (a, b, options) => codesOf(Effect.runSync(comparePatterns(a, b, options)))
const whole = onGrid(0, 90, 1)

test("a comparison on one grid, within the valid angle, has no warnings", () => {
  expect(compared(whole, whole)).toEqual([])
})

test("interpolation: the grids differ, and are coarse", () => {
  expect(compared(onGrid(0, 90, 5), onGrid(2, 87, 5))).toContain("interpolation")
})

test("beam-not-compared: one pattern leaves out the beam", () => {
  expect(compared(whole, onGrid(30, 90, 1))).toContain("beam-not-compared")
})

test("beyond-valid-angle", () => {
  expect(compared(whole, whole, { within: deg(80) })).toEqual(["beyond-valid-angle"])
})

test("figures-undersampled: the source may be too large to search", () => {
  // The search is then at its finest, so the pattern must be quick to evaluate.
  const at = (directions) => {
    const [beam, zeros] = [
      directions.theta.map((theta) => 1 / (1 + 100 * theta * theta)),
      directions.theta.map(() => 0)
    ]
    return { directions, eTheta: { re: beam, im: zeros }, ePhi: { re: zeros, im: zeros } }
  }
  const withRadius = (radius) => codesOf(figuresOfMerit({ ...antenna, at, sourceRadius: radius * wavelength }))
  expect(withRadius(3)).not.toContain("figures-undersampled")
  expect(withRadius(1e4)).toContain("figures-undersampled")
})

test.each([
  [["probe-coarse"], 15, 15],
  [["probe-few-cuts"], 3, 90],
  [[], 3, 15]
])("%j: a probe's table in steps of %i° by %i°", (codes, thetaStep, phiStep) => {
  const table = dipole().at(grid([0, 180, thetaStep], [0, 360 - phiStep, phiStep]))
  expect(codesOf(respond(Probe.tabulated(table)))).toEqual(codes)
})

test("power-partial: a file of directivity is written from part of the forward half", async () => {
  const folder = mkdtempSync(join(tmpdir(), "warnings-"))
  const written = async (theta) =>
    (await Effect.runPromise(writeFarField(join(folder, `${theta}.cut`), onGrid(0, theta, 2)))).map(({ code }) => code)
  try {
    expect(await written(40)).toContain("power-partial")
    expect(await written(90)).not.toContain("power-partial")
  } finally {
    rmSync(folder, { recursive: true })
  }
})
