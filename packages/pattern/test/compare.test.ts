import { deg, degrees, gigahertz, toDegrees } from "@nearfar/geometry"
import { seededRandom, tabulate } from "@nearfar/numerics"
import * as Effect from "effect/Effect"
import { expect, test } from "vitest"
import { azimuthElevationGrid, comparePatterns, polarCut, thetaPhiGrid, uvGrid } from "../src/index.ts"
import { aperture, disc, steered, wavelength } from "./apertures.ts"

const beam = steered(disc(3), 10, 40)
const antenna = aperture(beam, 3, { valid: 60 })
const grid = thetaPhiGrid(degrees(0, 90, 1), degrees(0, 355, 5))
const compare = (a, b, options) => Effect.runSync(comparePatterns(a, b, options))
const refusal = (a, b, options) => Effect.runSync(Effect.flip(comparePatterns(a, b, options))).reason

test("a stray signal 40 dB down gives that level, at its place", () => {
  const stray = aperture(beam, 3, { cross: (u, v) => 0.01 * steered(disc(3), 35, 200)(u, v) })
  const { errorLevelDb, worst, within, warnings } = compare(antenna.at(grid), stray.at(grid))
  expect(errorLevelDb).toBeCloseTo(-40, 2)
  expect([worst.theta, worst.phi, within].map(toDegrees)).toEqual([35, 200, 60].map((x) => expect.closeTo(x, 9)))
  expect(warnings).toEqual([])
})

test("scale and phase are fitted away only when asked, and reported", () => {
  const [a, b] = [antenna.at(grid), aperture(beam, 3, { x: [0, 2] }).at(grid)]
  const fitted = compare(a, b)
  expect(fitted.errorLevelDb).toBeLessThan(-250)
  expect(fitted.levelDifferenceDb).toBeCloseTo(6.0206, 3)
  expect(fitted.phaseDifference).toBeCloseTo(Math.PI / 2, 9)
  expect(fitted.b.eTheta.re[5]).toBeCloseTo(a.eTheta.re[5], 12)
  expect(compare(a, b, { align: "phase" }).errorLevelDb).toBeCloseTo(0, 6)
  expect(compare(a, b, { align: "none" }).errorLevelDb).toBeCloseTo(10 * Math.log10(5), 6)
})

test.each([0, 1e-3])("a displaced antenna is found under noise of %f", (noise) => {
  const centre = [1.5, -2, 4]
  const [a, b] = [antenna.at(grid), aperture(beam, 3, { centre }).at(grid)]
  const random = seededRandom(3)
  for (const part of [b.eTheta.re, b.eTheta.im]) part.forEach((_, i) => (part[i] += noise * random.normal()))
  expect(compare(a, b).errorLevelDb).toBeGreaterThan(-6)
  expect(compare(a, b, { align: "amplitude" }).errorLevelDb).toBeLessThan(noise ? -45 : -250)
  const { errorLevelDb, displacement } = compare(a, b, { align: "origin" })
  expect(errorLevelDb).toBeLessThan(noise ? -45 : -150)
  expect(Object.values(displacement).map((x) => x / wavelength)).toEqual(centre.map((x) => expect.closeTo(x, 2)))
})

test("opposite hands and crossed polarisations never match", () => {
  const polarised = (y) => aperture(beam, 3, { y }).at(grid)
  expect(compare(polarised([0, 1]), polarised([0, -1])).errorLevelDb).toBeCloseTo(3.01, 1)
})

const cosines = tabulate(161, (i) => i / 80 - 1)
test.each([
  ["cuts through negative θ", thetaPhiGrid(degrees(-90, 90, 1), degrees(0, 175, 5)), -250],
  ["another θ/φ grid", thetaPhiGrid(degrees(0.3, 80, 0.7), degrees(-180, 180, 4)), -70],
  ["a u/v grid", uvGrid(cosines, cosines), -70],
  ["an azimuth/elevation grid", azimuthElevationGrid(degrees(-70, 70, 0.9), degrees(-70, 70, 0.9)), -70],
  ["one cut", polarCut(degrees(-50, 50, 0.3), deg(42)), -70]
])("the same antenna on %s matches, and another does not", (_, other, limit) => {
  const wider = aperture(steered(disc(2.9), 10, 40), 3)
  const truth = compare(antenna.at(other), wider.at(other), { align: "none" }).errorLevelDb
  for (const bare of [other, { ...other, grid: other.grid.kind === "theta-phi" ? undefined : other.grid }]) {
    expect(compare(antenna.at(grid), antenna.at(bare)).errorLevelDb).toBeLessThan(limit)
    expect(compare(antenna.at(bare), wider.at(grid), { align: "none" }).errorLevelDb).toBeCloseTo(truth, 0)
  }
})

test("patterns that cannot be compared are refused, with the reason", () => {
  const a = antenna.at(grid)
  expect(refusal(a, { ...a, frequency: gigahertz(11) })).toBe("frequency")
  for (const value of [0, NaN]) expect(refusal(a, aperture(() => value, 3).at(grid))).toBe("no-field")
  const cut = (phi) => antenna.at(polarCut(degrees(-60, 60, 1), deg(phi)))
  expect(refusal(cut(0), cut(90))).toBe("no-overlap")
  expect(refusal(a, antenna.at(polarCut(degrees(70, 90, 1), deg(0))))).toBe("no-overlap")
  const sparse = (step) => aperture(disc(17), 17).at(thetaPhiGrid(degrees(0, 60, step), degrees(0, 350, 10)))
  expect(refusal(sparse(3), sparse(3.7))).toBe("too-coarse")
})

test.each([
  ["the same grid", grid],
  ["a coarser one", thetaPhiGrid(degrees(0, 60, 2), degrees(0, 350, 10))],
  ["a u/v grid", uvGrid(cosines.subarray(50, 111), cosines.subarray(50, 111))],
  ["a grid that lacks the pole", thetaPhiGrid(degrees(0.1, 30, 0.7), degrees(0, 350, 10))]
])("one wrong row among a pole's counts against %s, in either order", (_, other) => {
  const upright = aperture(disc(3), 3)
  const [sound, faulty] = [upright.at(other), upright.at(grid)]
  for (const { re, im } of [faulty.eTheta, faulty.ePhi]) [re[7], im[7]] = [-re[7], -im[7]]
  const levels = [compare(sound, faulty, { align: "none" }), compare(faulty, sound, { align: "none" })]
  for (const { errorLevelDb } of levels) expect(errorLevelDb).toBeGreaterThan(4)
})

test("rows with θ past 270° are the forward half too", () => {
  const round = antenna.at(thetaPhiGrid(degrees(0, 359, 1), degrees(0, 175, 5)))
  expect(compare(round, antenna.at(grid)).errorLevelDb).toBeLessThan(-200)
  round.eTheta.re[350 * 36] += 1e3
  expect(toDegrees(compare(antenna.at(grid), round).worst.phi)).toBeCloseTo(180, 6)
})
