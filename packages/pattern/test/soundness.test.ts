import { deg, degrees, radiansOf } from "@nearfar/geometry"
import { seededRandom, tabulate } from "@nearfar/numerics"
import * as fc from "fast-check"
import { expect, test } from "vitest"
import { azimuthElevationGrid, directionList, polarCut, soundnessWarnings, thetaPhiGrid, uvGrid } from "../src/index.ts"
import { aperture, disc, steered } from "./apertures.ts"

const codesOf = (field) => soundnessWarnings(field, "It").map(({ code }) => code)
const grid = (theta, phi) => thetaPhiGrid(degrees(...theta), degrees(...phi))
const cosines = tabulate(41, (i) => i / 20 - 1)
const shuffled = ({ theta, phi }) =>
  directionList(
    ...[theta, phi].map((angles) => radiansOf(tabulate(angles.length, (i) => angles[(i * 97) % angles.length])))
  )

/** The field of a small horn, with its sign reversed in the rows that are `chosen`. */
function reversed(directions, chosen) {
  const field = aperture(disc(0.6), 1).at(directions)
  for (const part of [field.eTheta.re, field.eTheta.im, field.ePhi.re, field.ePhi.im])
    part.forEach((value, i) => chosen(directions.theta[i], directions.phi[i]) && (part[i] = -value))
  return field
}

const CUTS = grid([-60, 60, 5], [0, 165, 15])
const CONES = grid([0, 60, 5], [0, 360, 15])

test.each([
  ["one row of the pole", CONES, (theta, phi) => theta === 0 && phi === deg(90), "pattern-many-valued"],
  ["φ = 360°", CONES, (theta, phi) => theta > 0 && phi > 6.2, "pattern-many-valued"],
  ["negative θ that comes again", grid([-60, 60, 30], [0, 270, 90]), (theta) => theta < 0, "pattern-many-valued"],
  ["all of the pole", CONES, (theta) => theta === 0, "pattern-jump"],
  ["negative θ", CUTS, (theta) => theta < 0, "pattern-jump"],
  ["negative θ, in rows of any order", shuffled(CUTS), (theta) => theta < 0, "pattern-jump"],
  ["half of a cone", grid([20, 20, 1], [0, 350, 10]), (_, phi) => phi > 3, "pattern-jump"],
  ["the pole of one cut", polarCut(degrees(-60, 60, 5), deg(30)), (theta) => theta === 0, "pattern-jump"],
  ["the middle of a u/v grid", uvGrid(cosines, cosines), (theta) => theta === 0, "pattern-jump"]
])("a wrong sign at %s is found", (_, directions, chosen, code) => {
  expect(codesOf(reversed(directions, () => false))).toEqual([])
  expect(codesOf(reversed(directions, chosen))).toContain(code)
})

test("a warning is grave, and says where and by how much", () => {
  const [warning] = soundnessWarnings(
    reversed(CONES, (theta, phi) => theta === 0 && phi === deg(90)),
    "It"
  )
  expect(warning).toMatchObject({ grave: true, message: expect.stringMatching(/θ = 0.0° and φ = 90.0°, by 200%/) })
})

test("what is marked as not valid is not judged", () => {
  const field = reversed(CONES, (theta) => theta > deg(42))
  expect([codesOf(field), codesOf({ ...field, validAngle: deg(40) })]).toEqual([["pattern-jump"], []])
})

test("sound beams pass, though coarsely sampled, steered, displaced or noisy", () =>
  fc.assert(
    fc.property(
      fc.record({
        radius: fc.constantFrom(0.3, 1, 3, 10, 40),
        steer: fc.constantFrom(0, 7, 30),
        centre: fc.constantFrom([0, 0, 0], [0, 0, 2], [1, -0.5, 0.5]),
        difference: fc.boolean(),
        noise: fc.constantFrom(0, 0.01),
        step: fc.constantFrom(3, 5, 7.5, 10, 15, 30),
        kind: fc.nat(4)
      }),
      ({ radius, steer, centre, difference, noise, step, kind }) => {
        const sum = steered(disc(radius), steer, 40)
        const half = 0.3 / radius
        const beam = difference ? (u, v) => sum(u - half, v) - sum(u + half, v) : sum
        const axis = degrees(-60, 60, step)
        const directions = [
          grid([0, 90, step], [0, 360, 30]),
          grid([-90 + step / 2, 90, step], [0, 180, 45]),
          shuffled(grid([0, 90, step], [0, 330, 30])),
          azimuthElevationGrid(axis, axis),
          uvGrid(axis, axis)
        ][kind]
        const field = aperture(beam, radius, { centre }).at(directions)
        const random = seededRandom(1)
        const peak = Math.max(...field.eTheta.re.map(Math.abs), ...field.ePhi.re.map(Math.abs))
        for (const part of [field.eTheta.re, field.ePhi.im])
          part.forEach((_, i) => (part[i] += noise * peak * random.normal()))
        expect(soundnessWarnings(field, "It")).toEqual([])
      }
    ),
    { seed: 2, numRuns: Number(process.env.FUZZ_RUNS ?? 150) }
  ))
