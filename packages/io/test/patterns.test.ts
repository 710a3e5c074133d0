import { FREE_SPACE_OHMS, deg, degrees, degreesOf } from "@nearfar/geometry"
import { azimuthElevationGrid, directionList, uvGrid } from "@nearfar/pattern"
import * as Effect from "effect/Effect"
import * as fc from "fast-check"
import { existsSync, readFileSync } from "node:fs"
import { describe, expect, it } from "vitest"
import { patternFormatLayer, readFarFields, writeFarField } from "../src/index.ts"
import { SPHERE, dipole, expectDipole, grid } from "./dipole.ts"
import { CLEAN, expectClose, expectRefusal, patternsIn, run, scratch } from "./helpers.ts"
import { NSI_PATTERN } from "./samples.ts"

const path = scratch()

async function written(name, fields, options) {
  const warnings = await run(writeFarField(path(name), fields, options))
  return { codes: warnings.map(({ code }) => code), lines: readFileSync(path(name), "utf8").split("\n") }
}

describe("writing and reading back keeps amplitude, phase and frequency", () => {
  const vector = fc.array(
    fc.integer({ min: -300, max: 300 }).map((value) => value / 100),
    { minLength: 3, maxLength: 3 }
  )
  const sources = fc.uniqueArray(
    fc.record({
      re: vector,
      im: vector,
      place: vector,
      frequency: fc.integer({ min: 1, max: 1e6 }).map((n) => n * 1e5)
    }),
    {
      minLength: 1,
      maxLength: 3,
      selector: ({ frequency }) => frequency
    }
  )
  const axes = fc.record({
    step: fc.constantFrom(7.5, 10, 180 / 14),
    rows: fc.integer({ min: 1, max: 7 }),
    cuts: fc.constantFrom(2, 4, 7),
    start: fc.constantFrom(0, -180),
    throughPole: fc.boolean()
  })

  it.each(["csv", "cut", "grd", "ffe", "ffs", "ffd", "npz", "mat"])(".%s", (extension) =>
    fc.assert(
      fc.asyncProperty(sources, axes, async (all, { step, rows, cuts, start, throughPole }) => {
        const directions = grid(
          [throughPole ? -rows * step : 0, rows * step, step],
          [start, start + (throughPole ? 180 : 360) - 180 / cuts, 180 / cuts]
        )
        await run(
          writeFarField(
            path(`round.${extension}`),
            all.map((source) => dipole(directions, source))
          )
        )
        const fields = await run(readFarFields(path(`round.${extension}`)))
        expect(fields).toHaveLength(all.length)
        for (const [i, source] of all.toSorted((a, b) => a.frequency - b.frequency).entries()) {
          expect(fields[i].frequency).toBeCloseTo(source.frequency, 3)
          expect(fields[i].directions.grid.kind).toBe("theta-phi")
          if (!["ffs", "ffd"].includes(extension))
            expectClose(
              [...fields[i].directions.theta, ...fields[i].directions.phi],
              [...directions.theta, ...directions.phi],
              1e-7
            )
          expectDipole(fields[i], source, 1e-6, deg(rows * step))
        }
      }),
      { seed: 5, numRuns: 25 }
    )
  )

  const SOURCE = { re: [1, 2, 0.5], im: [-1, 0.3, 0], place: [2, -1, 1] }
  it.each([
    ["uv.grd", uvGrid([-0.9, -0.3, 0.3, 0.9], [-0.6, 0, 0.6])],
    ["azimuth.grd", azimuthElevationGrid(degrees(-20, 40, 20), degrees(-10, 30, 20))],
    ["uv.npz", uvGrid([-0.9, -0.3, 0.3, 0.9], [-0.6, 0, 0.6])],
    ["uv.mat", uvGrid([-0.9, -0.3, 0.3, 0.9], [-0.6, 0, 0.6])],
    ["azimuth.mat", azimuthElevationGrid(degrees(-20, 40, 20), degrees(-10, 30, 20))],
    ["square.mat", grid([0, 20, 10], [0, 180, 90])],
    ["one.npz", grid([20, 20, 1], [30, 30, 1])],
    ["list.npz", directionList(degreesOf([1, 5, -7]), degreesOf([3, 200, 9]))],
    ["list.mat", directionList(degreesOf([1, 5, -7]), degreesOf([3, 200, 9]))],
    ["cone.cut", grid([20, 20, 1], [0, 350, 10])],
    ["list.csv", directionList(degreesOf([1, 5, -7]), degreesOf([3, 200, 9]))]
  ])("%s", async (name, directions) => {
    await run(writeFarField(path(name), dipole(directions, SOURCE)))
    const [field] = await run(readFarFields(path(name)))
    expectClose(field.directions.theta.toSorted(), directions.theta.toSorted(), 1e-9)
    expectDipole(field, SOURCE, 1e-8)
  })
})

describe("each format has its own layout and scale", () => {
  const field = dipole(SPHERE)
  const numbers = (line) => line.trim().split(/\s+/).map(Number)

  it("the CSV has its fixed columns first, and marks what is not valid", async () => {
    const marked = {
      ...dipole(grid([0, 60, 30], [0, 30, 30])),
      validAngle: deg(30),
      probeBlind: Uint8Array.of(0, 1, 0, 0, 0, 0),
      errorBound: new Float64Array(6).fill(0.5)
    }
    const { lines } = await written("marked.csv", marked, {
      settings: { method: "fft", "time-convention": "minus" },
      columns: () => ({ u: [1, 2, 3, 4, 5, NaN] })
    })
    expect(lines.slice(0, 2)).toEqual(["# nearfar-far-field: 1", "# method: fft"])
    expect(lines[3]).toBe("frequency_hz,theta_deg,phi_deg,etheta_re,etheta_im,ephi_re,ephi_im,valid,error_95,u")
    expect(lines.slice(4, 10).map((line) => line.split(",").toSpliced(3, 4).slice(1).join())).toEqual([
      "0,0,1,0.5,1",
      "0,30,0,0.5,2",
      "30,0,1,0.5,3",
      "30,30,1,0.5,4",
      "60,0,0,0.5,5",
      "60,30,0,0.5,"
    ])
    expect((await run(readFarFields(path("marked.csv"))))[0]).toMatchObject({
      validAngle: deg(30),
      probeBlind: marked.probeBlind,
      errorBound: marked.errorBound
    })
  })

  it("TICRA's |E|² is directivity, 1.5 for a dipole, in Ludwig-3 parts", async () => {
    const cut = await written("dipole.cut", field)
    expect(cut.codes).toEqual([])
    expect(cut.lines[1]).toBe("  0.0000000000E+00  0.5000000000E+01   37  0.0000000000E+00    3    1    2")
    expectClose(numbers(cut.lines[39 * 18 + 2]), [Math.sqrt(1.5), 0, 0, 0], 1e-4)
    const { lines } = await written("dipole.grd", field)
    const top = lines.indexOf("++++")
    expect(lines.slice(top + 1, top + 6).map(numbers)).toEqual([
      [1],
      [1, 3, 2, 7],
      [0, 0],
      [0, 0, 355, 180],
      [72, 37, 0]
    ])
    expectClose(numbers(lines[top + 6 + 72 * 12]), [Math.sqrt(1.5) / 2, 0, 0, 0], 1e-4)
  })

  it("FEKO has θ fastest, and directivity in dB", async () => {
    const { lines } = await written("dipole.ffe", field)
    expectClose(
      numbers(lines[lines.indexOf("#No. of Header Lines: 1") + 2 + 12]).toSpliced(7, 1),
      [60, 0, 0.5, 0, 0, 0, -4.2597, -4.2597],
      1e-3
    )
  })

  it("each FEKO block names its request, by which other readers find it", async () => {
    const { lines } = await written("two.ffe", [field, { ...field, frequency: 2e10 }])
    const starts = lines.flatMap((line, i) => (line.startsWith("#Frequency") ? [lines[i - 1]] : []))
    expect(starts).toEqual(["#Request Name: FarField1", "#Request Name: FarField1"])
  })

  it("CST has φ first and θ fastest, and the power in watts", async () => {
    const { lines } = await written("dipole.ffs", field)
    const powers = lines.findIndex((line) => line.includes("Power"))
    expect(Number(lines[powers + 1]) / ((8 * Math.PI) / 3 / (2 * FREE_SPACE_OHMS))).toBeCloseTo(1, 4)
    expect(lines[powers + 8]).toBe("73 37")
    expectClose(numbers(lines[powers + 11 + 12]), [0, 60, 0.5, 0, 0, 0], 1e-8)
  })

  it("HFSS has φ fastest, and zeros where nothing was measured", async () => {
    const { lines, codes } = await written("dipole.ffd", {
      ...dipole(grid([0, 60, 30], [0, 270, 90])),
      validAngle: deg(45)
    })
    expect(lines.slice(0, 4)).toEqual(["0 180 7", "0 360 5", "Frequencies 1", "Frequency 1.000000000000000e+10"])
    expectClose(
      [5, 14, 19].flatMap((at) => numbers(lines[at])),
      [0, 0, -1, 0, 0.5, 0, 0, 0, 0, 0, 0, 0]
    )
    expect(codes).toEqual(["zero-filled", "validity-lost"])
  })

  it("the power is the caller's, or the file says that it is not known", async () => {
    const one = dipole(grid([-60, 60, 30], [0, 0, 1]))
    expect((await written("one.cut", one)).codes).toEqual(["power-unknown"])
    const given = await written("one.cut", one, { radiatedPower: () => (4 * Math.PI) / (2 * FREE_SPACE_OHMS) / 100 })
    expectClose(numbers(given.lines[4]), [10, 0, 0, 0], 1e-8)
  })
})

describe("other programs' patterns", () => {
  const VOLTS = Math.sqrt(FREE_SPACE_OHMS / (2 * Math.PI))
  const TUNED = { frequency: "1GHz" }

  it("a right-hand TICRA cut is x − jy, at one watt", async () => {
    const [field] = await run(patternsIn("Field data in cuts\n0 1 1 30 2 1 2\n1 0 0 0\n", TUNED))
    expectDipole(field, { re: [VOLTS * Math.SQRT1_2, 0, 0], im: [0, -VOLTS * Math.SQRT1_2, 0] }, 1e-12)
  })

  it.each([
    [4, 180],
    [5, 180],
    [6, 180],
    [9, 0],
    [10, 0]
  ])("azimuth in IGRID %i points to φ = %i°, and short rows are placed", async (igrid, phi) => {
    const [{ directions }] = await run(
      patternsIn(`++++\n1\n1 3 2 ${igrid}\n0 0\n0 0 20 30\n2 2 1\n2 1\n1 0 0 0\n1 1\n1 0 0 0\n`, TUNED)
    )
    expectClose([...directions.theta, ...directions.phi], degreesOf([20, 30, phi, 90]))
  })

  it("an HFSS file may have commas and no frequency", async () => {
    const [field] = await run(
      patternsIn("0,0,1\n0,90,2\n1.0,2.0,0.0,0.0\n0.0,0.0,-1.0,-2.0\n", { ...TUNED, "time-convention": "minus" })
    )
    expectDipole(field, { im: [-2, 0, 0] }, 1e-12)
  })

  it("an NSI listing continues smoothly through the pole", async () => {
    const [field] = await run(patternsIn(NSI_PATTERN))
    expect(field.frequency).toBe(18e9)
    expectClose([...field.eTheta.re, ...field.ePhi.re], [0.1, 0, 1, 0, 0.1, 0, 0, -0.1, 0, -1, 0, -0.1])
  })

  it.each([
    ["InvalidFile", /L2 Eth-Eph/, NSI_PATTERN.replace("L2 Eth-Eph", "L2 Eaz-Eel")],
    ["InvalidFile", /ICOMP 9/, "Field data in cuts\n0 1 1 30 9 1 2\n1 0 0 0\n"],
    ["InvalidFile", /line 3: The file is cut short/, "0 180 2\n0 360 2\n1 2 3 4\n"],
    ["InvalidFile", /near field, not a far-field pattern/, CLEAN],
    ["InvalidFile", /version "2"/, "# nearfar-far-field: 2\ntheta_deg,phi_deg,a,b\n1,2,3,4\n"],
    ["MissingSetting", /gain alone/, "Phi[deg],Theta[deg],dB(GainTotal)\n0,0,19\n"],
    ["MissingSetting", /has only Eθ/, "theta_deg,phi_deg,etheta_re,etheta_im\n0,0,1,2\n"],
    ["MissingSetting", /names "co_db", "co_phase" do not/, "theta_deg,phi_deg,co_db,co_phase\n0,0,1,2\n"],
    ["TooLarge", /limit of 20,000,000/, "0 180 99999\n0 360 99999\n1 2 3 4\n"]
  ])("%s: %s", (tag, message, content) => expectRefusal(patternsIn(content, TUNED), tag, message))
})

it.each([
  ["InvalidSetting", "steps.ffs", /divide 180° and 360°/, grid([0, 63, 7], [0, 350, 10])],
  ["InvalidSetting", "offset.ffd", /divide 180° and 360°/, grid([0, 60, 10], [5, 355, 10])],
  ["InvalidSetting", "list.ffe", /grid of θ and φ/, directionList(degreesOf([1, 2]), degreesOf([3, 4]))],
  ["InvalidSetting", "pattern.pdf", /\.cut/, SPHERE],
  ["TooLarge", "fine.ffs", /whole sphere/, grid([0, 0.02, 0.01], [0, 0.02, 0.01])]
])("%s: nothing is written to %s", async (tag, name, message, directions) => {
  await expectRefusal(writeFarField(path(name), dipole(directions)), tag, message)
  expect(existsSync(path(name))).toBe(false)
})

it("a plugin adds a format to write", async () => {
  const format = {
    name: "count",
    extensions: [".n"],
    start: () => ({ print: (field) => [`${field.eTheta.re.length}`] })
  }
  await run(writeFarField(path("size.n"), dipole(SPHERE)).pipe(Effect.provide(patternFormatLayer(format))))
  expect(readFileSync(path("size.n"), "utf8")).toBe("2664")
})
