import * as Effect from "effect/Effect"
import { beforeAll, describe, expect, test } from "vitest"
import { deg, toCartesian, toDegrees } from "../packages/geometry/src/index.ts"
import { amplitudeDb, largest, sum } from "../packages/numerics/src/index.ts"
import { componentsIn, directionList, figuresOfMerit, unitVector } from "../packages/pattern/src/index.ts"
import { correctFaults, joinResults, uncertaintyBudget } from "../packages/pipeline/src/index.ts"
import { exactPattern, exciteAntenna, farFieldError, phasor, sourceElement } from "../packages/synthetic/src/index.ts"
import { Transform } from "../packages/transform/src/index.ts"
import { budgetOf, coneOf, coverageOn, errorsOf, scanWith, termOf } from "./budget-faults.ts"
import { change, frequency, lopsidedArray, simulate, transform } from "./scans.ts"

const antenna = lopsidedArray(2, { polarisation: "x", sidelobeDb: 25 })
const onRings = { antenna, distance: 3, layout: { kind: "rings", validAngle: deg(65), armLength: 20 } }
const onGrid = { antenna, distance: 3, layout: { kind: "grid", validAngle: deg(65) } }
const fft = { transform: Transform.fft() }
const NOISE_DB = -90

/** A sound scan's result, and what some real faults, each by itself, do to its figures, as a root-sum-square. */
async function bench(setup, stages) {
  const blank = simulate(setup)
  const result = await transform(scanWith(blank, antenna, {}, NOISE_DB), stages)
  const sound = figuresOfMerit(result.pattern)
  const { peak, basis } = sound
  const crossOf = (pattern) => {
    const { co, cross } = componentsIn(
      pattern.at(directionList(Float64Array.of(peak.theta), Float64Array.of(peak.phi))),
      basis
    )
    const power = co.re[0] ** 2 + co.im[0] ** 2
    return [cross.re[0] * co.re[0] + cross.im[0] * co.im[0], cross.im[0] * co.re[0] - cross.re[0] * co.im[0]].map(
      (part) => part / power
    )
  }
  const apart = (first, second) => Math.hypot(...first.map((part, i) => part - second[i]))
  function effectOf(faults) {
    const { pattern } = Effect.runSync(result.sensitivity.transform(scanWith(blank, antenna, faults, NOISE_DB)))
    const found = figuresOfMerit(pattern, { basis })
    const lobe = directionList(Float64Array.of(sound.highestSidelobe.theta), Float64Array.of(sound.highestSidelobe.phi))
    const { eTheta, ePhi } = pattern.at(lobe)
    const level = Math.hypot(eTheta.re[0], eTheta.im[0], ePhi.re[0], ePhi.im[0]) / found.peak.field
    return {
      gainDb: amplitudeDb(found.peak.field / peak.field),
      beamDeg: toDegrees(apart(unitVector(found.peak.theta, found.peak.phi), unitVector(peak.theta, peak.phi))),
      sidelobeDb: amplitudeDb(level) - sound.highestSidelobe.levelDb,
      crossPolarDb: apart(crossOf(pattern), crossOf(result.pattern)),
      patternDb: errorsOf(pattern, result.pattern, peak, coneOf(result.pattern)).map((error) => error / peak.field)
    }
  }
  function effectsOf(...faults) {
    const effects = faults.map(effectOf)
    const total = (key) => Math.hypot(...effects.map((effect) => effect[key]))
    const pattern = effects[0].patternDb.map((_, i) => Math.hypot(...effects.map(({ patternDb }) => patternDb[i])))
    return {
      gainDb: total("gainDb"),
      beamDeg: total("beamDeg"),
      sidelobeDb: total("sidelobeDb"),
      crossPolarDb: amplitudeDb(total("crossPolarDb")),
      patternDb: amplitudeDb(largest(pattern))
    }
  }
  return { result, figures: sound, effectsOf, reach: largest(toCartesian(blank.coordinates).x) }
}

const benches = {}
beforeAll(async () => Object.assign(benches, { rings: await bench(onRings), grid: await bench(onGrid, fft) }))

const waves = (size, reach) =>
  [Math.cos, Math.sin].flatMap((wave) =>
    [0, 1].map(
      (axis) =>
        (...at) =>
          Math.SQRT1_2 * size * wave((Math.PI * at[axis]) / reach)
    )
  )
const inTurn = (angle, axes) => axes.map((axis) => [0, 1, 2].map((own) => (own === axis ? angle : 0)))
const none = { gainDb: 0, phase: 0 }
const inParts = (key, { gainDb, phase }) =>
  [{ gainDb }, { phase }].map((part) => ({ receiver: { [key]: { ...none, ...part } } }))
const gainAndPhase = { gainDb: 0.2, phase: deg(3) }

// A row gives the bench, the term, the tolerance, the real faults of that size, and the figures that they move.
const STATED = [
  [
    "rings",
    "probe-pattern",
    { probePatternTolerance: 0.3 },
    () => [{ patternDb: [0.3, 0] }, { patternDb: [0, 0.3] }],
    "gain pattern"
  ],
  [
    "rings",
    "probe-polarisation",
    { probeCrossPolarTolerance: -40 },
    () => [{ crossPolar: phasor(0.01, 1) }],
    "crossPolar pattern"
  ],
  [
    "rings",
    "probe-alignment",
    { probeRollTolerance: deg(1) },
    () => [{ probeTurns: [0, 0, deg(1)] }],
    "crossPolar pattern"
  ],
  [
    "grid",
    "probe-alignment",
    { probeTiltTolerance: deg(1) },
    () => inTurn(deg(1), [0, 1]).map((probeTurns) => ({ probeTurns })),
    "gain crossPolar pattern"
  ],
  [
    "rings",
    "antenna-alignment",
    { autPointingTolerance: deg(0.2) },
    () => inTurn(deg(0.2), [0, 1]).map((antennaTurns) => ({ antennaTurns })),
    "beam pattern"
  ],
  [
    "rings",
    "antenna-alignment",
    { autRollTolerance: deg(0.5) },
    () => [{ antennaTurns: [0, 0, deg(0.5)] }],
    "beam crossPolar pattern"
  ],
  ["rings", "xy-position", { armLengthTolerance: 0.04 }, () => [{ stretch: 0.002 }], "gain beam pattern"],
  [
    "grid",
    "xy-position",
    { xyTolerance: 0.01 },
    (reach) => waves(0.01, reach).flatMap((wave) => [{ moved: [wave] }, { moved: [undefined, wave] }]),
    "gain beam sidelobe pattern"
  ],
  [
    "rings",
    "z-position",
    { distanceTolerance: 0.02 },
    () => [{ moved: [undefined, undefined, () => 0.02] }],
    "pattern"
  ],
  [
    "rings",
    "z-position",
    { flatnessTolerance: 0.005 },
    (reach) => waves(0.005, reach).map((wave) => ({ moved: [undefined, undefined, wave] })),
    "gain beam sidelobe pattern"
  ],
  [
    "grid",
    "phase",
    { cableTolerance: deg(2) },
    (reach) => waves(deg(2), reach).map((cable) => ({ cable })),
    "gain beam sidelobe pattern"
  ],
  [
    "rings",
    "phase",
    { driftTolerance: gainAndPhase },
    () => inParts("linearDrift", gainAndPhase),
    "gain sidelobe pattern"
  ],
  [
    "grid",
    "probe-polarisation",
    { channelTolerance: gainAndPhase },
    () => inParts("channelImbalance", gainAndPhase),
    "pattern"
  ],
  [
    "grid",
    "linearity",
    { linearityTolerance: 0.2 },
    () => [{ receiver: { receiverCompression: { lossDb: 0.2 } } }],
    "gain sidelobe pattern"
  ],
  ["rings", "multiple-reflections", { echoTolerance: -35 }, () => [{ receiver: { echoDb: -35 } }], "gain pattern"],
  [
    "grid",
    "leakage",
    { leakageTolerance: -55 },
    () =>
      [0, 1].map((channel) => ({
        receiver: { leakage: [0, 1].map((own) => ({ gainDb: own === channel ? -55 : -Infinity, phase: 0 })) }
      })),
    "pattern"
  ]
]

describe("a stated tolerance gives the error of a real fault of that size", () => {
  // Tolerances of different terms share one budget.
  const budgets = new Map()
  function budgetFor(row) {
    const turnOf = (own) => STATED.filter((other) => other[0] === own[0] && other[1] === own[1]).indexOf(own)
    const keyOf = (own) => `${own[0]} ${turnOf(own)}`
    const key = keyOf(row)
    const tolerances = Object.assign({}, ...STATED.filter((other) => keyOf(other) === key).map((other) => other[2]))
    const { result, figures } = benches[row[0]]
    if (!budgets.has(key)) budgets.set(key, budgetOf(result, { ...tolerances, figures }))
    return budgets.get(key)
  }
  test.each(STATED.map((row) => [Object.keys(row[2])[0], row]))("%s", (name, row) => {
    const [place, code, , faultsOf, moved] = row
    const [term, real] = [termOf(budgetFor(row), code), benches[place].effectsOf(...faultsOf(benches[place].reach))]
    const gaps = moved.split(" ").map((figure) => {
      const key = figure === "beam" ? "beamDeg" : `${figure}Db`
      return [figure, /^(cross|pattern)/.test(figure) ? term[key] - real[key] : amplitudeDb(term[key] / real[key])]
    })
    for (const [figure, gapDb] of gaps) {
      // The budget gives the beam's move in one plane, and the real faults move it in both.
      expect(Math.abs(gapDb + (figure === "beam" ? 1.5 : 0)), figure).toBeLessThan(2)
    }
  })

  test("scatteringTolerance", () => {
    const { result, figures, effectsOf } = benches.rings
    const level = 10 ** (-45 / 20) * figures.peak.field
    const strays = ["x", "y"].flatMap((axis) =>
      [0, Math.PI / 2].map((phase) =>
        exciteAntenna({ frequency, elements: [sourceElement([1.5, 0, 0], axis)] }, () => phasor(level, phase))
      )
    )
    const [term, real] = [
      termOf(budgetOf(result, { scatteringTolerance: -45, figures }), "room-scattering"),
      effectsOf(...strays.map(({ elements }) => ({ stray: elements })))
    ]
    for (const key of ["gainDb", "sidelobeDb"])
      expect(Math.abs(amplitudeDb(term[key] / real[key])), key).toBeLessThan(1.5)
    expect(term.crossPolarDb).toBeCloseTo(-45, 0)
  })
})

test("with no tolerances, what the scan cannot tell has no figures and names its remedy", () => {
  const budget = budgetOf(benches.rings.result)
  const { terms, headline, total } = budget.table
  expect(terms.map(({ number }) => number)).toEqual(Array.from({ length: 18 }, (_, i) => i + 1))
  const open = terms.filter(({ status }) => status === "not-assessed")
  expect(open.map(({ number }) => number)).toEqual([1, 3, 4, 5, 6, 7, 11, 12, 14, 16])
  for (const term of open) {
    expect(Object.keys(total).filter((key) => term[key] !== undefined)).toEqual([])
    for (const remedy of term.missing) expect(remedy).toMatch(/state --[a-z-]+-tolerance/)
  }
  expect(headline).toMatch(/so far.*10 of 18 terms not assessed, and 2 only in part/)
  expect(total.sidelobeDb).toBeCloseTo(Math.hypot(...terms.map(({ sidelobeDb = 0 }) => sidelobeDb)), 12)
})

test("the terms of gain alone add to the gain's total, and leave the bars as they are", () => {
  const { result, figures } = benches.grid
  const [without, stated] = [{}, { gainTolerance: 0.2, normalisationTolerance: 0.1, mismatchTolerance: 0.2 }].map(
    (own) => budgetOf(result, { ...own, figures }).table
  )
  expect(stated.total).toEqual({ ...without.total, gainDb: expect.closeTo(Math.hypot(0.3, without.total.gainDb), 9) })
})

test("a fault that is found counts once at its size, whatever its tolerance, and far less once it is corrected", async () => {
  const scan = simulate({ ...onRings, noise: { gaussianDb: -70 }, faults: { channelImbalance: gainAndPhase } })
  const result = await transform(scan)
  const budget = budgetOf(result, { channelTolerance: { gainDb: 1, phase: deg(10) } })
  const directions = coneOf(result.pattern)
  const realDb = farFieldError(result.pattern.at(directions), exactPattern(antenna).at(directions)).largestDb
  const term = termOf(budget, "probe-polarisation")
  expect(term.basis).toEqual(["balance of the channels: found, and not corrected"])
  expect(Math.abs(term.patternDb - realDb)).toBeLessThan(1.5)
  const [total, own] = [budget.pattern, result.withErrorBound()].map((pattern) =>
    largest(pattern.at(directions).errorBound)
  )
  expect(total / own).toBeLessThan(1.05)
  const corrected = budgetOf(await transform(scan, { steps: [correctFaults({ faults: "auto" })] }))
  expect(termOf(corrected, "probe-polarisation").patternDb).toBeLessThan(realDb - 15)
})

test.each([
  ["dynamic-range", "random", { gaussianDb: -35 }],
  ["random", "dynamic-range", { amplitudeDb: 1.5, phase: deg(10) }]
])(
  "noise of its own kind goes to the term %s, and the terms add up to the result's own bar",
  async (code, other, noise) => {
    const result = await transform(simulate({ ...onGrid, noise }), fft)
    const budget = budgetOf(result)
    expect(termOf(budget, code).gainDb).toBeGreaterThan(2 * termOf(budget, other).gainDb)
    const { peak } = figuresOfMerit(result.pattern)
    const ownDb = amplitudeDb(largest(result.withErrorBound().at(coneOf(result.pattern)).errorBound) / peak.field)
    const powers = [code, other, "truncation"].map((own) => 10 ** (termOf(budget, own).patternDb / 10))
    expect(Math.abs(10 * Math.log10(sum(powers)) - ownDb)).toBeLessThan(2)
  }
)

test.each([
  ["truncation", { kind: "grid", validAngle: deg(45) }],
  ["aliasing", { kind: "grid", validAngle: deg(75), step: 0.8 }]
])("the FFT's %s is of the size of its real error", async (code, layout) => {
  const result = await transform(simulate({ ...onGrid, antenna: lopsidedArray(2, { steer: undefined }), layout }), fft)
  const { peak } = figuresOfMerit(result.pattern)
  const errors = errorsOf(
    result.pattern,
    exactPattern(lopsidedArray(2, { steer: undefined })),
    peak,
    coneOf(result.pattern)
  )
  const gapDb = termOf(budgetOf(result), code).patternDb - amplitudeDb(largest(errors) / peak.field)
  expect(gapDb).toBeGreaterThan(-2)
  expect(gapDb).toBeLessThan(10)
})

test("two planes λ/4 apart measure the echo, and their noise is not counted again", async () => {
  const setup = { ...onRings, noise: { gaussianDb: -70 }, faults: { echoDb: -30 } }
  const results = [await transform(simulate(setup)), await transform(simulate({ ...setup, distance: 3.25, seed: 2 }))]
  const joined = Effect.runSync(joinResults(results))
  const budget = budgetOf(joined)
  const { peak } = figuresOfMerit(joined.pattern)
  const scatterDb = amplitudeDb(largest(joined.joined.scatterAt(coneOf(joined.pattern))) / peak.field)
  expect(termOf(budget, "multiple-reflections")).toMatchObject({
    status: "measured",
    patternDb: expect.closeTo(scatterDb, 0)
  })
  expect(termOf(budget, "dynamic-range").includedIn).toBe(12)
})

test("one channel has no cross-polar figure, and a pattern that a step replaced has no budget", async () => {
  const scan = change(benches.grid.result.scan, { v2: undefined })
  expect(budgetOf(await transform(scan, fft), { leakageTolerance: -60 }).table.total.crossPolarDb).toBeUndefined()
  const replacing = { name: "copy", after: (result) => ({ ...result, pattern: { ...result.pattern } }) }
  expect(budgetOf(await transform(scan, { ...fft, steps: [replacing] }))).toBeUndefined()
})

test.each([
  [{ gainTolerance: -0.1 }, /--gain-tolerance must be from 0/],
  [{ echoTolerance: 35 }, /--echo-tolerance must be a level/],
  [{ flatnessTolerance: NaN }, /--flatness-tolerance must be a length/],
  [{ driftTolerance: 2 }, /--drift-tolerance must be a gain/],
  [{ armLengthTolerance: 0.001 }, /bi-polar scanner/]
])("%o is refused", (tolerances, message) => {
  expect(Effect.runSync(Effect.flip(uncertaintyBudget(benches.grid.result, tolerances))).message).toMatch(message)
})

test("the total bar covers 85 to 99.5% of directions over random antennas, layouts and faults", async () => {
  const runs = []
  for (let seed = 1; seed <= 8; seed++) runs.push(await coverageOn(seed))
  const mean = (key) => sum(runs.map((run) => run[key])) / runs.length
  expect(mean("total")).toBeGreaterThan(0.85)
  expect(mean("total")).toBeLessThan(0.995)
  // Without the tolerances the bar is far too narrow, so it is they that are tested.
  expect(mean("own")).toBeLessThan(0.8)
})
