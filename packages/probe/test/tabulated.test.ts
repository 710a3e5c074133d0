import { deg, gigahertz } from "@nearfar/geometry"
import { describe, expect, it } from "vitest"
import { Probe, compensate, observe } from "../src/index.ts"
import { dipole, gap, grid, patternOf, randomDirections, refusal, respond } from "./helpers.ts"

const directions = randomDirections(400)
const fine = grid([0, 180, 2], [0, 360, 2])
const ideal = respond(Probe.ideal()).at(directions)
const codes = (response) => response.warnings.map(({ code }) => code)

describe("a tabulated probe", () => {
  it("reads p·E at the place of an offset, elliptical dipole that has been turned to face the antenna", () => {
    const [minor, offset] = [0.3, [3, -2, 1.5]]
    // Turned round, the probe's y and z are reversed. A wave along r̂ has the phase −k r̂·r at the dipole.
    const channel = (tilt, [x, y]) => dipole({ minor: -minor, tilt, offset: [-x, -y, offset[2]] }).at(directions)
    const [alongX, alongY] = [channel(0, [offset[0], -offset[1]]), channel(deg(90), [offset[1], offset[0]])]
    const unphased = ({ re, im }) => ({
      re: re.map((_, i) => re[i] * Math.cos(offset[2]) + im[i] * Math.sin(offset[2])),
      im: re.map((_, i) => im[i] * Math.cos(offset[2]) - re[i] * Math.sin(offset[2]))
    })
    const expected = {
      xTheta: unphased(alongX.eTheta),
      xPhi: unphased(alongX.ePhi),
      yTheta: unphased(alongY.eTheta),
      yPhi: unphased(alongY.ePhi)
    }
    const response = respond(Probe.tabulated(dipole({ minor, offset }).at(fine)))
    expect(gap(response.at(directions), expected)).toBeLessThan(1e-6)
    expect([response.firstOrder, codes(response)]).toEqual([false, []])
  })

  it.each([
    ["θ from 0 and φ from 0", [0, 180, 3], [0, 360, 5]],
    ["both signs of θ, half of φ", [-180, 180, 3], [0, 165, 15]],
    ["every direction twice", [-90, 90, 3], [-180, 180, 10]],
    ["no sample on the axis", [1.5, 178.5, 3], [0, 345, 15]],
    ["the E and H planes alone", [-90, 90, 3], [0, 90, 90]]
  ])("takes a grid with %s", (_, theta, phi) => {
    const response = respond(Probe.tabulated(dipole().at(grid(theta, phi))))
    expect(gap(response.at(directions), ideal)).toBeLessThan(1e-7)
    expect(response.firstOrder).toBe(true)
  })

  it("finds a y axis, asks for a slant one, and refuses a wrong one", () => {
    const slant = dipole({ tilt: deg(45) }).at(fine)
    expect(gap(respond(Probe.tabulated(dipole({ tilt: deg(90) }).at(fine))).at(directions), ideal)).toBeLessThan(1e-7)
    expect(refusal(Probe.tabulated(slant)).message).toContain("φ = 45.0°")
    expect(gap(respond(Probe.tabulated(slant, { axis: deg(45) })).at(directions), ideal)).toBeLessThan(1e-7)
    expect(refusal(Probe.tabulated(slant, { axis: deg(135) })).reason).toBe("bad-table")
  })

  it("interpolates between frequencies, with a warning or a refusal as they get further off", () => {
    const at = (value) => ({
      ...dipole({ minor: (value - 10) / 10 }).at(grid([0, 90, 3], [0, 345, 15])),
      frequency: gigahertz(value)
    })
    const layer = Probe.tabulated([14, 9.9, 11, 10.3].map(at))
    const tuned = (value) => respond(layer, { frequency: gigahertz(value) })
    expect(gap(tuned(10).at(directions), ideal)).toBeLessThan(1e-7)
    expect([10, 10.3, 10.6, 11.2, 9.6].map((value) => codes(tuned(value)).join())).toEqual([
      "",
      "",
      "probe-frequency",
      "probe-frequency",
      "probe-frequency"
    ])
    for (const value of [9, 12.5])
      expect(refusal(layer, { frequency: gigahertz(value) }).reason).toBe("frequency-mismatch")
  })

  it("is blind beyond its table, and says so", () => {
    const response = respond(Probe.tabulated(dipole().at(grid([0, 60, 2], [0, 345, 15]))))
    expect(codes(response)).toEqual(["probe-coverage"])
    expect([...compensate(observe(dipole(), response), response).at(grid([58, 62, 2], [0, 0, 1])).probeBlind]).toEqual([
      0, 0, 1
    ])
  })

  it.each([
    ["is empty", []],
    ["must cover", dipole().at(grid([0, 20, 2], [0, 345, 15]))],
    ["right round", dipole().at(grid([0, 90, 2], [0, 180, 15]))],
    ["circularly polarised", dipole({ minor: 0.98 }).at(fine)],
    ["not finite", patternOf((theta) => [theta > 1 ? NaN : 1, 0, 0, 0]).at(fine)],
    ["must look along +z", patternOf((theta) => [Math.sin(theta), 0, 0, 0]).at(fine)]
  ])("refuses a table: %s", (cause, table) => {
    expect(refusal(Probe.tabulated(table)).message).toContain(cause)
  })
})

it("a wrong basis at a probe's front pole is warned of gravely, or given as the cause of a refusal", () => {
  const probeWith = (pole, rows) => {
    const field = dipole().at(grid([0, 180, 5], [0, 345, 15]))
    const first = field.directions.theta.indexOf(deg(pole))
    for (const { re, im } of [field.eTheta, field.ePhi])
      for (const part of [re, im]) part.fill(part[first], first, first + rows)
    return Probe.tabulated(field)
  }
  expect(respond(probeWith(0, 6)).warnings[0]).toMatchObject({ code: "pattern-many-valued", grave: true })
  expect(() => respond(probeWith(0, 24))).toThrow(/more than one value in one direction/)
  expect(respond(probeWith(180, 24)).warnings).toEqual([])
})
