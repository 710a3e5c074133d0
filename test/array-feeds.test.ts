import { describe, expect, test } from "vitest"
import { deg, degrees, hertz, toDegrees } from "../packages/geometry/src/index.ts"
import { circular, ludwig3, thetaPhiGrid, uvGrid } from "../packages/pattern/src/index.ts"
import { correctFaults } from "../packages/pipeline/src/index.ts"
import {
  exactPattern,
  exciteAntenna,
  lopsidedProbe,
  probeLayer,
  rotateAntenna,
  shiftAntenna,
  sourceElement,
  steerAntenna
} from "../packages/synthetic/src/index.ts"
import { Transform } from "../packages/transform/src/index.ts"
import {
  antennaOf,
  asWeights,
  codesOf,
  covered,
  equalWeights,
  errorDb,
  feedsOf,
  flagged,
  frequency,
  grid,
  lambda,
  lattice,
  polar,
  product,
  scanOf,
  transformed,
  wavelength,
  withErrors
} from "./arrays.ts"

const plain = lattice(6, 6, 0.7)
const weights = equalWeights(plain)
const layout = { ...plain, weights: asWeights(weights) }
const feeds = withErrors(weights, { dead: [3], reversed: [14] })
const antenna = antennaOf(layout, feeds)
const element = { model: "huygens", polarisation: ludwig3(deg(90)) }
const options = { layout, element }
const exactly = { noise: undefined }
const [clean, noisy] = [await scanOf(antenna, exactly), await scanOf(antenna)]
const bySources = { transform: Transform.sources() }
const wholeTable = thetaPhiGrid(degrees(0, 90, 3), degrees(0, 345, 15))
const alone = exactPattern({ frequency, elements: [sourceElement([0, 0, 0])] })

describe("the feeds are the simulator's, in amplitude and phase", () => {
  const lopsided = lopsidedProbe(frequency)
  test.each([
    ["an ideal probe", undefined],
    ["a circular guide", { kind: "circular-waveguide", radius: lambda(0.4) }],
    ["a tabulated probe with no symmetry", lopsided]
  ])("through %s", async (_, probe) => {
    const stages = { transform: Transform.fft(), probe: probe && probeLayer(probe, frequency) }
    const found = await feedsOf(await scanOf(antenna, { ...exactly, probe }), options, stages)
    expect(errorDb(found, feeds)).toBeLessThan(-85)
    expect(found.warnings).toEqual([])
  })

  test("from irregular rings with errors of height, and a probe that turns", async () => {
    const positionErrors = { radial: 0.25, azimuthal: 0.5, height: lambda(0.1) }
    const scan = await scanOf(antenna, { layout: { kind: "rings", validAngle: deg(65) }, positionErrors })
    const found = await feedsOf(scan, options, bySources)
    expect([errorDb(found, feeds) < -55, found.warnings]).toEqual([true, []])
  })

  test("from one channel", async () => {
    expect(errorDb(await feedsOf({ ...clean, v1: undefined }, options), feeds)).toBeLessThan(-85)
  })

  test("after the range's faults are corrected", async () => {
    const leaky = await scanOf(antenna, { faults: { leakage: [1, 2].map((phase) => ({ gainDb: -35, phase })) } })
    expect(errorDb(await feedsOf(leaky, options, bySources), feeds)).toBeGreaterThan(-45)
    expect(errorDb(await feedsOf(leaky, options, { ...bySources, steps: [correctFaults()] }), feeds)).toBeLessThan(-55)
  })

  test("for elements at their own heights and rotations", async () => {
    const curved = { ...layout, z: plain.x.map((x) => 0.3 * x), rotation: plain.x.map((_, n) => 0.37 * n) }
    const scan = await scanOf(antennaOf(curved, feeds), exactly)
    const found = await feedsOf(scan, { layout: curved, element })
    expect(errorDb(found, feeds)).toBeLessThan(-85)
    const [predicted, exact] = [found.patterns.measured, exactPattern(antennaOf(curved, feeds))].map(
      (each) => each.at(wholeTable).ePhi
    )
    expect(
      Math.max(...exact.re.map((re, i) => Math.hypot(re - predicted.re[i], exact.im[i] - predicted.im[i])))
    ).toBeLessThan(0.005)
    await expect(feedsOf(scan, { layout: curved, element: { model: "huygens" } })).rejects.toThrow(
      /--element-polarisation/
    )
  })

  const built = (parts) => ({
    frequency,
    elements: feeds.flatMap((feed, n) =>
      parts.flatMap(
        ([z, gain, ...kind]) =>
          exciteAntenna({ frequency, elements: [sourceElement([plain.x[n], plain.y[n], lambda(z)], ...kind)] }, () =>
            product(feed, gain)
          ).elements
      )
    )
  })
  test.each([
    ["dipole", undefined, [[0, polar(1, 0), "x", "electric"]]],
    ["slot", undefined, [[0, polar(1, 0), "y", "magnetic"]]],
    ["huygens", circular("right"), [[0, polar(1, 0), "rhcp"]]],
    [
      "dipole-over-ground",
      undefined,
      [1, -1].map((side) => [side / 4, polar(0.5, (-side * Math.PI) / 2), "y", "electric"])
    ]
  ])("with the %s model", async (model, polarisation, parts) => {
    const found = await feedsOf(await scanOf(built(parts), exactly), { layout, element: { model, polarisation } })
    expect(errorDb(found, feeds)).toBeLessThan(-75)
  })

  const cosines = Array.from({ length: 41 }, (_, i) => i / 20 - 1)
  test.each([
    ["θ and φ", wholeTable, []],
    ["u and v", uvGrid(cosines, cosines), []],
    ["θ up to 45°", thetaPhiGrid(degrees(0, 45, 5), degrees(0, 345, 15)), ["element-coverage"]]
  ])("with an element tabulated over %s", async (_, directions, codes) => {
    const found = await feedsOf(clean, { layout, element: { tables: [alone.at(directions)] } })
    expect([errorDb(found, feeds) < -75, codesOf(found)]).toEqual([true, codes])
  })

  test("with the element found from a good unit that is steered elsewhere", async () => {
    const steer = { theta: deg(15), phi: deg(30) }
    const unit = steerAntenna(
      antennaOf(layout, withErrors(weights, { seed: 9, levelDb: 0.05, phaseDeg: 0.5 }), "electric"),
      steer
    )
    const { pattern } = await transformed(await scanOf(unit), bySources)
    const found = await feedsOf(await scanOf(antennaOf(layout, feeds, "electric")), {
      layout,
      element: { goodUnit: pattern, commanded: { steer } }
    })
    expect(errorDb(found, feeds)).toBeLessThan(-38)
  })
})

describe("an array that is not at the scanner's origin", async () => {
  const mounting = { x: lambda(0.8), y: lambda(-0.3), rotation: deg(4) }
  const scan = await scanOf(shiftAntenna(rotateAntenna(antenna, mounting.rotation), mounting))

  test("is a grave misfit until its place is stated", async () => {
    expect((await feedsOf(scan, options)).warnings[0]).toMatchObject({ code: "element-misfit", grave: true })
    expect(errorDb(await feedsOf(scan, { ...options, mounting }), feeds)).toBeLessThan(-55)
  })

  test("is found, from more than a pitch away", async () => {
    const found = await feedsOf(scan, { ...options, fitMounting: true })
    const { x, y, rotation } = found.mounting
    expect([x / wavelength, y / wavelength, toDegrees(rotation) / 10]).toEqual(
      [0.8, -0.3, 0.4].map((value) => expect.closeTo(value, 2))
    )
    expect([errorDb(found, feeds) < -55, found.warnings]).toEqual([true, []])
  })

  test("is not claimed to be found from a start that is turned far round", async () => {
    const line = lattice(16, 2, 0.7)
    const turned = await scanOf(rotateAntenna(antennaOf(line, withErrors(equalWeights(line))), deg(60)))
    const found = await feedsOf(turned, { layout: line, element, fitMounting: true, steer: { theta: 0, phi: 0 } })
    expect(codesOf(found)).toEqual(expect.arrayContaining(["element-misfit", "mounting-unsettled"]))
  })
})

describe("flags", () => {
  test("follow the tolerances, and an element that is commanded off", async () => {
    const commanded = weights.map((weight, n) => (n === 0 || n === 5 ? polar(0, 0) : weight))
    const faults = { 5: polar(1, 0), 8: polar(10 ** (-2 / 20), 0), 20: polar(1, deg(20)), 30: polar(0, 0) }
    const scan = await scanOf(
      antennaOf(
        layout,
        commanded.map((weight, n) => faults[n] ?? weight)
      )
    )
    const given = { layout: { ...plain, weights: asWeights(commanded) }, element }
    const found = await feedsOf(scan, given)
    expect(["off", "out-of-tolerance", "dead"].map((status) => flagged(found, status))).toEqual([[0], [5, 8, 20], [30]])
    expect([found.elements[8].levelDb, toDegrees(found.elements[20].phase), found.correctionLossDb]).toEqual(
      [-2, 20, 2].map((value) => expect.closeTo(value, 0.5))
    )
    expect([0, 30].map((n) => found.elements[n].correction)).toEqual([undefined, undefined])
    expect(
      flagged(await feedsOf(scan, { ...given, levelToleranceDb: 3, phaseTolerance: deg(30) }), "out-of-tolerance")
    ).toEqual([5])
  })

  test("are against the beam that fits best when nothing is commanded, and a wrong command is named", async () => {
    const steer = { theta: deg(20), phi: deg(120) }
    const scan = await scanOf(
      steerAntenna(antennaOf(layout, withErrors(weights, { levelDb: 0.1, phaseDeg: 1, reversed: [14] })), steer)
    )
    const found = await feedsOf(scan, { layout: plain, element })
    expect([codesOf(found), flagged(found, "reversed"), flagged(found, "ok").length]).toEqual([
      ["weights-assumed"],
      [14],
      35
    ])
    expect(toDegrees(found.foundSteering.theta)).toBeCloseTo(20, 0)
    expect(codesOf(await feedsOf(scan, { layout: plain, element, steer }))).toEqual([])
    expect(codesOf(await feedsOf(scan, options))).toContain("weights-unrelated")
  })
})

describe("doubts", () => {
  test("a wrong element is named, and the uncertainties grow to cover it", async () => {
    const found = await feedsOf(await scanOf(antennaOf(layout, feeds, "electric")), options)
    expect(codesOf(found)).toContain("element-misfit")
    expect(covered(found, feeds)).toBeGreaterThan(30)
  })

  test("errors in proportion to the signal are covered, and are no misfit", async () => {
    const found = await feedsOf(await scanOf(antenna, { noise: { amplitudeDb: 0.2, phase: deg(2) } }), options)
    expect([covered(found, feeds) > 30, found.warnings]).toEqual([true, []])
  })

  test("a small pitch and a narrow scan leave feeds undetermined, and the same pitch with a close scan does not", async () => {
    const dense = lattice(10, 10, 0.5)
    const truth = withErrors(equalWeights(dense), { levelDb: 1, phaseDeg: 10 })
    const from = async (range) =>
      feedsOf(await scanOf(antennaOf(dense, truth), range), { layout: dense, element, steer: { theta: 0, phi: 0 } })
    const narrow = await from({ distance: lambda(6), layout: grid(7) })
    expect(codesOf(narrow)).toEqual(["feeds-undetermined", "feeds-uncertain"])
    expect(covered(narrow, truth)).toBeGreaterThan(85)
    expect(codesOf(await from({ distance: lambda(1.5), layout: grid(9), noise: { gaussianDb: -70 } }))).toEqual([])
  })

  test("an element that is assumed, or is for a nearby frequency", async () => {
    expect(codesOf(await feedsOf(noisy, { layout }))).toContain("element-assumed")
    const at = (factor) => ({
      layout,
      element: { tables: [{ ...alone.at(wholeTable), frequency: hertz(factor * frequency) }] }
    })
    expect(codesOf(await feedsOf(noisy, at(1.02)))).toEqual(["element-frequency"])
    await expect(feedsOf(noisy, at(1.2))).rejects.toThrow(/is for 12 GHz/)
  })

  test.each([
    [
      "in metres for millimetres",
      { x: plain.x.map((x) => x / 1000), y: plain.y.map((y) => y / 1000) },
      /only .* apart/
    ],
    ["in inches for millimetres", { x: plain.x.map((x) => x * 25.4), y: plain.y }, /the scan only from/],
    ["with two elements in one place", { x: [0, 0], y: [0, 0] }, /elements 1 and 2 both/],
    ["with a gap", { x: [0, NaN], y: [0, 0] }, /no finite x for element 2/],
    ["that reaches the probe", { x: [0], y: [0], z: [lambda(2.4)] }, /half a wavelength above/],
    ["with no weight", { x: [0], y: [0], weights: { re: [0], im: [0] } }, /every element off/]
  ])("a layout %s is refused", async (_, wrong, message) => {
    await expect(feedsOf(noisy, { layout: wrong, element })).rejects.toThrow(message)
  })
})
