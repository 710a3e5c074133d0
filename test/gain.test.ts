import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import * as Effect from "effect/Effect"
import { afterAll, describe, expect, test } from "vitest"
import { phaseReferenceOf } from "../packages/job/src/transform/phase-reference.ts"
import {
  absoluteGain,
  degrees,
  figuresOfMerit,
  mm,
  readFarFields,
  referPhase,
  thetaPhiGrid,
  writeFarField
} from "../src/index.ts"
import { transform, transformSweep } from "../src/promises.ts"

const folder = mkdtempSync(join(tmpdir(), "nearfar-gain-"))
afterAll(() => rmSync(folder, { recursive: true, force: true }))
const at = (name) => join(folder, name)
const saved = (name, text) => (writeFileSync(at(name), text), at(name))
const codes = ({ warnings }) => warnings.map(({ code }) => code)
const C = 299792458
const db = (power) => 10 * Math.log10(power)

const SOURCE = [0.004, -0.007, 0.005]

/** The S21 from a short dipole along x to one along x and one along y: two gains of 1.5, with their whole near field. */
function coupling(k, offset) {
  const kr = k * Math.hypot(...offset)
  return [0, 1].flatMap((axis) => {
    const [same, radial] = [Number(axis === 0), (offset[0] * offset[axis] * k * k) / (kr * kr)]
    const [re, im] = [same - radial + (3 * radial - same) / kr ** 2, (3 * radial - same) / kr]
    return [re * Math.cos(kr) + im * Math.sin(kr), im * Math.cos(kr) - re * Math.sin(kr)].map(
      (part) => (0.75 * part) / kr
    )
  })
}

/** Two such dipoles either side of SOURCE, each at half strength: a beam along z with the gain of one. */
function dipoleSweep(frequencies) {
  const rows = frequencies.flatMap((frequency) =>
    Array.from({ length: 260 }, (_, i) => {
      const radius = 0.09 * Math.tan(1.25 * Math.sqrt(i / 259))
      const [x, y] = [radius * Math.cos(2.399963 * i), radius * Math.sin(2.399963 * i)]
      const [first, second] = [-0.006, 0.006].map((side) =>
        coupling((2 * Math.PI * frequency) / C, [x - SOURCE[0], y - SOURCE[1] - side, 0.09 - SOURCE[2]])
      )
      return [frequency, x, y, ...first.map((part, j) => (part + second[j]) / 2)].join()
    })
  )
  const header =
    "# distance: 90mm\n# aut-radius: 15mm\n# aut-half-height: 10mm\nfrequency_hz,x_m,y_m,v1_re,v1_im,v2_re,v2_im"
  return [header, ...rows, ""].join("\n")
}
const sweep = saved("sweep.csv", dipoleSweep([9e9, 10e9]))
const yagi = join(import.meta.dirname, "nec/fixtures/gain/matched.csv")
const DIPOLE_DBI = db(1.5)
const one = { frequency: "10GHz", theta: "0:60:20", phi: "0:315:45" }

/** A pattern of one polarisation whose field is `size(θ)`. */
function patternOf(size, frequency = 1e10) {
  const at = (directions) => {
    const part = (turn) => ({
      re: directions.theta.map((theta, i) => size(theta) * turn(directions.phi[i])),
      im: directions.theta.map(() => 0)
    })
    return { _tag: "FarField", frequency, directions, eTheta: part(Math.cos), ePhi: part((phi) => -Math.sin(phi)) }
  }
  return { _tag: "Pattern", frequency, sourceRadius: 0.01, validAngle: 1.4, at }
}

describe("absoluteGain", () => {
  // The power goes as cos⁴θ, which is a directivity of 10. With a probe of 0 dBi the gain is 5.
  const pattern = patternOf((theta) => (Math.sqrt(5) * (C / 1e10) * Math.cos(theta) ** 2) / (4 * Math.PI))
  const figures = figuresOfMerit(pattern)
  const scan = {
    frequency: 1e10,
    coordinates: { kind: "cartesian", x: Float64Array.of(0, 0.02), y: Float64Array.of(0, 0) },
    v1: { re: Float64Array.of(0.01, 0), im: Float64Array.of(0, 0) },
    v2: { re: Float64Array.of(0, 0), im: Float64Array.of(0, 0.1) }
  }
  const work = (options) => absoluteGain({ scan, pattern, farField: {} }, { figures, ...options })
  const gain = (options) => Effect.runSync(work(options))
  const network = (ports, values, ohms = 50) => ({
    ports,
    frequencies: [9e9, 11e9],
    impedances: [ohms, ohms],
    s: () => ({ re: Float64Array.from(values), im: Float64Array.of(0, 0) })
  })

  test("gives the efficiency, and warns only outside 5 to 100%", () => {
    expect(gain({ probeGain: 0 }).efficiency).toBeCloseTo(0.5, 4)
    for (const probeGain of [-3, 0, 9.9]) expect(codes(gain({ probeGain }))).toEqual([])
    expect(codes(gain({ probeGain: 10.1 }))).toEqual(["efficiency-low"])
    const [slight, gross] = [-3.1, -4.2].map((probeGain) => gain({ probeGain }).warnings[0])
    expect([slight.code, slight.grave, gross.grave]).toEqual(["efficiency-over-100", undefined, true])
  })

  test("a cable counts the same as a through, a loss or a network whose phase turns", () => {
    const cable = network(2, [0.5, -0.5])
    for (const path of [{ through: db(0.25) }, { insertionLoss: db(4) }, { through: cable }, { insertionLoss: cable }])
      expect(gain({ probeGain: 3, ...path }).gainDbi).toBeCloseTo(db(20) - 3, 6)
  })

  test("in a comparison, each scan has its own through and loss", () => {
    const paths = { through: -1, insertionLoss: 2, standardThrough: -5, standardInsertionLoss: 10 }
    expect(gain({ standard: figures, standardGain: 20, ...paths }).gainDbi).toBeCloseTo(20 + 3 - 15, 9)
  })

  test("a stated gain loses its own mismatch once", () => {
    const reflection = { re: 0, im: 0.6 }
    const direct = { probeGain: 0, probeReflection: reflection }
    expect(gain(direct).gainDbi).toBeCloseTo(db(5 / 0.64), 6)
    expect(gain({ ...direct, statedRealised: true }).gainDbi).toBeCloseTo(db(5), 6)
    const itself = { standard: figures, standardGain: 7, standardReflection: reflection, autReflection: reflection }
    expect(gain(itself)).toMatchObject({
      gainDbi: expect.closeTo(7, 9),
      realisedGainDbi: expect.closeTo(7 + db(0.64), 9)
    })
    expect(gain({ ...itself, statedRealised: true }).realisedGainDbi).toBeCloseTo(7, 9)
  })

  test("a power reading belongs to the strongest sample, or to the one named", () => {
    // An S21 of −20 dB there means that 0 dBm drives the antenna.
    const found = gain({ probeGain: 0, probePower: -20 })
    expect(found).toMatchObject({ eirpDbm: expect.closeTo(db(5), 6), powerReading: { xMm: 20, channel: "v2" } })
    expect(gain({ probeGain: 0, probePower: -40, probePowerAt: [0, 0] }).eirpDbm).toBeCloseTo(db(5), 6)
    expect(gain({ probeGain: 0, probePower: -20, through: 0 }).gainDbi).toBeCloseTo(db(5), 6)
  })

  test("a reflection is interpolated, with a warning if its steps are wide", () => {
    const [fine, coarse] = [0.3, 0.6].map((last) => gain({ probeGain: 0, autReflection: network(1, [0.2, last]) }))
    expect(fine.reflections.antenna.re).toBeCloseTo(0.25, 9)
    expect([codes(fine), codes(coarse)]).toEqual([[], ["reflection-coarse"]])
  })

  const tabulated = (size, last, frequency) =>
    patternOf(size, frequency).at(thetaPhiGrid(degrees(0, last, 5), degrees(0, 360, 30)))
  const huygens = (theta) => 123 * (1 + Math.cos(theta))

  test("a probe's pattern gives its directivity, whatever its scale", () => {
    const whole = gain({ probeGain: { patterns: [tabulated(huygens, 180)] }, probeReflection: { re: 0, im: 0 } })
    expect([whole.referenceGainDbi, codes(whole)]).toEqual([expect.closeTo(db(3), 3), []])
    const forward = (theta) => (theta < 1.571 ? huygens(theta) : 0)
    for (const patterns of [[tabulated(huygens, 90)], [tabulated(forward, 180, 9e9), tabulated(forward, 180, 11e9)]]) {
      const half = gain({ probeGain: { patterns } })
      expect(half.referenceGainDbi).toBeCloseTo(db(24 / 7), 2)
      expect(codes(half)).toEqual(["probe-gain-forward-half", "probe-mismatch-unknown"])
    }
  })

  test.each([
    [{}, /`probeGain` is needed/],
    [{ probeGain: NaN }, /no finite number/],
    [{ probeGain: "6" }, /no finite number/],
    [
      {
        probeGain: [
          [8e9, 5],
          [9e9, 6]
        ]
      },
      /does not reach 10 GHz/
    ],
    [
      {
        probeGain: [
          [1e10, 5],
          [1e10, 6]
        ]
      },
      /each once/
    ],
    [{ probeGain: { patterns: [tabulated(huygens, 60)] } }, /does not cover θ/],
    [{ probeGain: 0, standard: figures, standardGain: 1 }, /two ways/],
    [{ probeGain: 0, insertionLoss: -3 }, /cannot be below zero/],
    [{ probeGain: 0, through: network(1, [1, 1]) }, /two-port/],
    [{ probeGain: 0, autReflection: network(2, [0, 0]) }, /Say which/],
    [{ probeGain: 0, autReflection: { re: 1, im: 0 } }, /below 1/],
    [{ probeGain: 0, autReflection: network(1, [0, 0]), probeReflection: network(1, [0, 0], 75) }, /75 Ω/],
    [{ probeGain: 0, generatorReflection: { re: 0, im: 0 } }, /needs `autReflection`/],
    [{ probeGain: 0, probePower: 0, probePowerAt: [0.012, 0] }, /nearest is 20mm,0mm/],
    [{ standard: figures, standardGain: 1, through: 3 }, /needs `standardThrough`/]
  ])("refuses wrong options, case %#", (options, message) => {
    expect(Effect.runSync(Effect.flip(work(options)))).toMatchObject({
      _tag: "InvalidSetting",
      message: expect.stringMatching(message)
    })
  })
})

describe("gain through the settings", () => {
  test("a sweep takes lists and Touchstone files at each frequency", async () => {
    const pair = saved("pair.s2p", "# GHz S MA R 50\n9 0.1 0 0.5 10 0.5 10 0.6 0\n10 0.1 0 0.25 99 0.25 99 0.8 50\n")
    const probeGain = `8GHz=${DIPOLE_DBI + 19},10GHz=${DIPOLE_DBI + 21}`
    const settings = {
      probeGain,
      insertionLoss: pair,
      autReflection: `${pair} port=2`,
      inputPower: "10dBm",
      report: true
    }
    const { results, report, warnings } = await transformSweep(sweep, settings)
    expect(codes({ warnings }).filter((code) => code.startsWith("one-"))).toEqual([])
    const realised = [DIPOLE_DBI - 20 + db(4), DIPOLE_DBI - 21 + db(16)]
    results.forEach(({ figures }, i) => {
      expect(figures.gainDbi).toBeCloseTo(realised[i] - db([0.64, 0.36][i]), 1)
      expect(figures.gain.eirpDbm).toBeCloseTo(realised[i] + 10, 1)
    })
    for (const words of ["Gain from the probe", "Realised gain (dBi)", "Efficiency (%)", "EIRP (dBm)"])
      expect(report).toContain(words)
  })

  test("one probe gain or reading for a sweep is warned of", async () => {
    const result = await transformSweep(sweep, { probeGain: DIPOLE_DBI, through: 1 })
    expect(codes(result)).toEqual(expect.arrayContaining(["one-probe-gain", "one-reading"]))
  })

  test("a standard of 1700 dBi is not to be relied on", async () => {
    const result = await transform(yagi, { standard: yagi, standardGain: 1700 })
    expect(result.warnings.find(({ code }) => code === "efficiency-over-100").grave).toBe(true)
  })

  test("wrong settings are refused, and a Touchstone file is not overwritten", async () => {
    await expect(transform("absent.csv", { through: 3 })).rejects.toThrow(/needs `probeGain` or `standard`/)
    await expect(transform(yagi, { probe: "ideal", probeGain: "pattern" })).rejects.toThrow(/needs a tabulated probe/)
    const file = saved("match.csv", "# GHz S RI R 50\n10 0.1 0\n")
    await expect(transform(sweep, { probeGain: 6, autReflection: `${file} port=1`, out: file })).rejects.toThrow(
      /overwritten/
    )
  })
})

describe("the phase reference", () => {
  const stated = "4mm,-7mm,5mm"
  /** About its own place, the dipole's far field is real. */
  const imaginaryShare = ({ eTheta, ePhi }) =>
    Math.hypot(...eTheta.im, ...ePhi.im) / Math.hypot(...eTheta.re, ...ePhi.re)

  test("a dipole's phase is flat about its place, stated or found", async () => {
    for (const phaseReference of [stated, "phase-centre"]) {
      const { farField, figures } = await transform(sweep, {
        ...one,
        phaseReference,
        errorBars: true,
        out: at("flat.csv")
      })
      expect(imaginaryShare(farField)).toBeLessThan(0.005)
      expect(imaginaryShare((await Effect.runPromise(readFarFields(at("flat.csv"))))[0])).toBeLessThan(0.005)
      expect(farField.errorBound).toHaveLength(32)
      for (const point of [figures.phaseReference, figures.phaseCentre])
        expect([point.xMm, point.yMm, point.zMm]).toEqual([4, -7, 5].map((part) => expect.closeTo(part, 1)))
    }
  })

  test("a pattern's phase centre moves, and a second reference replaces the first", () => {
    const pattern = patternOf((theta) => Math.cos(theta) ** 2)
    const moved = referPhase(referPhase(pattern, { x: mm(9), y: 0, z: 0 }), { x: mm(3), y: 0, z: mm(-8) })
    expect(figuresOfMerit(moved).phaseCentre).toMatchObject({
      x: expect.closeTo(-0.003, 6),
      z: expect.closeTo(0.008, 6)
    })
  })

  test.each([
    ["csv", /reference_x_mm,reference_y_mm,reference_z_mm\n.*,4,-7,5\n/],
    ["npz", /reference_z_mm/],
    ["ffe", /\*\* phase-reference-point: 4mm,-7mm,5mm/],
    ["cut", /phase about 4mm,-7mm,5mm/],
    ["grd", /phase-reference-point 2: 4mm,-7mm,5mm/],
    ["ffs", /Position\n4.000000e-03 -7.000000e-03 5.000000e-03/]
  ])("a .%s file records it, and reads back", async (extension, record) => {
    const out = at(`far.${extension}`)
    const grid = thetaPhiGrid(degrees(0, 90, 10), degrees(0, 360, 45))
    const fields = [9e9, 1e10].map((frequency) =>
      referPhase(patternOf(Math.cos, frequency).at(grid), { x: mm(4), y: mm(-7), z: mm(5) })
    )
    expect(codes({ warnings: await Effect.runPromise(writeFarField(out, fields)) })).not.toContain(
      "phase-reference-lost"
    )
    expect(readFileSync(out, "latin1")).toMatch(record)
    const read = await Effect.runPromise(readFarFields(out))
    expect(read.map(({ eTheta }) => eTheta.im[0])).toEqual(fields.map(({ eTheta }) => expect.closeTo(eTheta.im[0], 6)))
  })

  test("a format with no room for it says so", async () => {
    const fields = [9e9, 1e10].map((frequency, i) =>
      referPhase(patternOf(Math.cos, frequency).at(thetaPhiGrid(degrees(0, 90, 10), degrees(0, 360, 90))), {
        x: 0,
        y: 0,
        z: mm(i)
      })
    )
    for (const name of ["lost.ffd", "lost.ffs"])
      expect(codes({ warnings: await Effect.runPromise(writeFarField(at(name), fields)) })).toContain(
        "phase-reference-lost"
      )
  })

  test("with no phase centre, the origin is kept", () => {
    const reference = phaseReferenceOf({ "phase-reference": "phase-centre" }, figuresOfMerit(patternOf(() => 0)))
    expect([reference.entry, codes(reference)]).toEqual([
      { xMm: 0, yMm: 0, zMm: 0, from: "origin" },
      ["no-phase-centre"]
    ])
  })
})
