import { readFileSync } from "node:fs"
import { describe, expect, it } from "vitest"
import { writeSweep } from "../src/index.ts"
import {
  CLEAN,
  HEADER,
  POINTS,
  SETTINGS,
  descriptionOf,
  expectField,
  expectRefusal,
  expectSweep,
  fieldAt,
  fixture,
  polarOf,
  rowsOf,
  run,
  scanIn,
  scansIn,
  scratch,
  sweepIn
} from "./helpers.ts"
import { FLD, GRID, LIST, MATRIX, NSI, VOLUME, WIDE, WIDE_FLAGS, complexCell, matrixOf } from "./samples.ts"

const path = scratch()
const V1 = { channels: ["v1"] }
const table = (names, print, separator = ",") =>
  `${HEADER}${["x_mm", "y_mm", ...names].join(separator)}\n${rowsOf((x, y, v) => [x, y, ...print(v)].join(separator))}`

describe("complex cells", () => {
  const sign = (im) => (im < 0 ? "-" : "+")
  const excel = (re, im) =>
    im === 0 ? `${re}` : `${re || ""}${re || im < 0 ? sign(im) : ""}${Math.abs(im) === 1 ? "" : Math.abs(im)}i`
  it.each([
    ["MATLAB writes", complexCell, ","],
    ["MATLAB displays", (re, im) => `  ${re} ${sign(im)} ${Math.abs(im)}i`, " "],
    ["NumPy writes", (re, im) => ` (${re.toExponential(18)}${sign(im)}${Math.abs(im).toExponential(18)}j)`, " "],
    ["old NumPy writes", (re, im) => `(${re}+${im}j)`, "\t"],
    ["Excel writes", excel, ","],
    ["Excel writes with decimal commas", (re, im) => excel(re, im).replaceAll(".", ","), ";"],
    ["Fortran writes", (re, im) => `(${re},${im})`, " "]
  ])("are read as %s them", async (_, cell, separator) => {
    const content = table(["Ex", "Ey"], (v) => [cell(v[0], v[1]), cell(v[2], v[3])], separator)
    const scan = await scanIn(content)
    expectField(scan)
    expect(scan.warnings).toEqual([])
    expectField(await scanIn(content, { columns: "x_mm,y_mm,v1,v2" }))
  })

  it("are read in a wide table, with their unit", async () => {
    const cells = (x, y) => [0, 1].map((n) => complexCell(...fieldAt(x, y, n).map((part) => 1000 * part)))
    const content = `x_mm,y_mm,Ex 9GHz [mV/m],Ex 10GHz [mV/m]\n${rowsOf((x, y) => [x, y, ...cells(x, y)].join())}`
    expectSweep(await run(scansIn(content, { wide: true, distance: "100mm" })), V1)
  })
})

describe("names and units", () => {
  const polar = (v) => polarOf(v[0], v[1])
  const parts = (factor) => (v) => [v[0] * factor, v[1] * factor]
  it.each([
    ["S21dB,S21deg", polar],
    ["db:Trc1_S21,ang:Trc1_S21 [deg]", polar],
    ["dB(S21),PhaseDeg", polar],
    ["Ex [dBµV/m],Ex [deg]", (v) => [polar(v)[0] + 120, polar(v)[1]]],
    ["Ex [mV/m],Ex [deg]", (v) => [1000 * Math.hypot(v[0], v[1]), polar(v)[1]]],
    ["realEx,imgEx", parts(1)],
    ["re:Trc1_S21,im:Trc1_S21", parts(1)],
    ["real(emw.Ex) (V/m),imag(emw.Ex) (V/m)", parts(1)],
    ["re(Ex) [uV/m],im(Ex) [µV/m]", parts(1e6)],
    ["re(Ex) [kV/m],im(Ex) [kV/m]", parts(1e-3)],
    ["v1_re_nV,v1_im_nV", parts(1e9)]
  ])("%s", async (names, print) => {
    const scan = await scanIn(table(names.split(","), print))
    expectField(scan, V1)
    expect(scan.warnings).toEqual([])
  })

  it.each(["mm,-,,,,", "[mm],[-],[V/m],[V/m],–,–", "-,-,-,-,-,-"])("a row of units %s", async (units) =>
    expectField(await scanIn(CLEAN.replace("v2_im", `v2_im\n${units}`)))
  )

  it("numbers in a title are not a row", async () => {
    const title = "q1: 0.1\tq2: -0.2\tq3: 0.3\tq4: 0.4\n\nResult\n"
    expectSweep(await run(scansIn(title + WIDE, WIDE_FLAGS)), V1)
  })

  it("NSI's beam table may have columns before the frequency", async () => {
    const wider = NSI.replace("Beam    Frequency", "Beam  Pol Sw  Beam Sw  Frequency").replace(
      "1       10",
      "1  Single  2  10"
    )
    expectField(await scanIn(wider, { distance: "100mm" }), { tolerance: 1e-11 })
  })
})

describe("values with no positions", () => {
  const FLAGS = { ...SETTINGS, ...GRID }
  const listOf = (points) => points.map(([x, y]) => `${polarOf(...fieldAt(x, y).slice(0, 2)).join(" ")}\n`).join("")
  const BY_X = POINTS.toSorted((a, b) => a[0] - b[0])
  const BACK = POINTS.map(([x, y]) => [y === 0 ? -x : x, y])
  const ALONG_X = { columns: "db,deg", "fast-axis": "x" }
  it.each([
    ["a complex matrix", MATRIX, {}],
    ["a matrix under a title", `Scan 7\n${MATRIX}`, { "fast-axis": "x" }],
    [
      "a matrix from the top down",
      MATRIX.trimEnd().split("\n").toReversed().join("\n"),
      { "scan-y": "10mm:-10mm:10mm" }
    ],
    ["a matrix of pairs", matrixOf((re, im) => `${re}\t${im}`, "\t"), { columns: "re,im" }],
    ["a list", LIST, ALONG_X],
    ["a list along y", listOf(BY_X), { ...ALONG_X, "fast-axis": "y" }],
    ["a serpentine list", listOf(BACK), { ...ALONG_X, serpentine: true }],
    ["a list under a header", `S21dB S21deg\n${LIST}`, { "fast-axis": "x" }],
    ["a complex list", MATRIX.replaceAll(",", "\n"), { "fast-axis": "x" }],
    ["an array", fixture("bare.npz"), { variables: "v1=matrix", "length-unit": "in" }],
    ["a flat array", fixture("bare.npz"), { variables: "v1=flat", "fast-axis": "y" }],
    [
      "a serpentine array",
      fixture("bare.npz"),
      { variables: "v1=back", "fast-axis": "x", serpentine: true, "array-axes": "yx" }
    ]
  ])("%s", async (_, content, flags) =>
    expectField(await scanIn(content, { ...FLAGS, ...flags }), { ...V1, tolerance: 1e-11 })
  )

  it("matrices of amplitude and of phase", async () => {
    const [levels, phases] = [0, 1].map((part) => matrixOf((re, im) => polarOf(re, im)[part], " "))
    const flags = { ...FLAGS, "phase-file": "phases", "amplitude-unit": "db", "phase-unit": "deg" }
    expectField(await scanIn(levels, flags, { others: { phases } }), V1)
    await expectRefusal(scansIn(levels, flags, { others: { phases: LIST } }), "InvalidFile", /do not have the shape/)
  })

  it.each([
    ["MissingSetting", /no positions.*--scan-x/, MATRIX, SETTINGS],
    ["MissingSetting", /too few numbers.*--scan-x/, LIST, SETTINGS],
    ["MissingSetting", /--fast-axis/, LIST, { ...FLAGS, columns: "db,deg" }],
    ["MissingSetting", /--fast-axis/, "1i,2i\n3i,4i\n", { ...SETTINGS, "scan-x": "0,1m", "scan-y": "0,1m" }],
    ["MissingSetting", /real numbers.*--columns/, LIST, FLAGS],
    ["InvalidSetting", /4 × 3 = 12 points, but the file holds 11/, LIST.replace(/.*\n/, ""), { ...FLAGS, ...ALONG_X }],
    ["InvalidSetting", /A row holds 4 values/, MATRIX, { ...FLAGS, "fast-axis": "y" }],
    ["InvalidSetting", /its own positions/, CLEAN, FLAGS],
    ["TooLarge", /points of --scan-x/, MATRIX, { "scan-x": "0:100m:1mm", "scan-y": "0:100m:1mm" }]
  ])("are refused with %s %s", (tag, message, ...given) => expectRefusal(scansIn(...given), tag, message))
})

describe("a solver's export", () => {
  const scalar = (title, print) =>
    `X, Y, Z, ${title}\n${rowsOf((x, y, v) => [x / 1000, y / 1000, 0.1, ...print(v)].join(" "))}`
  it("gives one plane of a volume", async () => {
    expectField(await scanIn(VOLUME, { frequency: "10GHz", "plane-z": "10cm" }), { tolerance: 1e-11 })
    const rows = [50, 100].map((z) =>
      rowsOf((x, y, v) => [x, y, z, ...v.map((part) => (z === 50 ? "nan" : part))].join())
    )
    const volume = `x_mm,y_mm,z_mm,v1_re,v1_im,v2_re,v2_im\n${rows.join("")}`
    expectField(await scanIn(volume, { frequency: "10GHz", "plane-z": "100mm" }))
  })

  it("may be of one component", async () =>
    expectField(
      await scanIn(
        scalar('Complex data "Ey"', (v) => v.slice(2)),
        SETTINGS
      ),
      { channels: ["v2"] }
    ))

  it.each([
    ["InvalidSetting", /No plane lies at --plane-z 90mm: z is 0mm, 100mm, 200mm/, VOLUME, { "plane-z": "90mm" }],
    ["InvalidScan", /line 3 is NaN/, VOLUME, { "plane-z": "0" }],
    ["MissingSetting", /--plane-z/, VOLUME, {}],
    [
      "InvalidFile",
      /"ComplexMag_E" is real, so the values have no phase/,
      scalar('Scalar data "ComplexMag_E"', () => [1]),
      {}
    ],
    ["InvalidFile", /Ez alone/, scalar('Complex data "Ez"', () => [1, 2]), {}],
    ["InvalidFile", /magnetic/, FLD.replace("<Ex,Ey,Ez>", "Vector_H"), {}],
    [
      "MissingSetting",
      /"Ex" holds real numbers, and no column is known to give their phase/,
      table(["Ex"], () => [1]),
      {}
    ],
    ["InvalidFile", /magnetic/, table(["Re(Hx)", "Im(Hx)"], () => [1, 2]), {}]
  ])("is refused with %s %s", (tag, message, content, flags) =>
    expectRefusal(scansIn(content, { ...SETTINGS, ...flags }), tag, message)
  )
})

describe("arrays", () => {
  const DISTANCE = { distance: "100mm" }
  it("may give each sample its frequency", async () => {
    const content = fixture("per-sample.mat")
    for (const positions of ["x_mm=X,y_mm=Y", "x_mm=x,y_mm=y"])
      expectSweep(await run(scansIn(content, { ...DISTANCE, variables: `${positions},f_ghz=F,v1=Ex` })), V1)
    for (const positions of ["x_mm=X2,y_mm=Y2", "x_mm=x,y_mm=y"])
      expectField(await scanIn(content, { ...DISTANCE, variables: `${positions},f_ghz=ten,v1=A` }), { ...V1, n: 1 })
  })

  it("are read from HDF5, by their own names or by their paths", async () => {
    const variables = "x_mm=/axes/x_mm,y_mm=axes/y_mm,f_ghz=frequency_ghz,v1=/field/Ex,v2=field/Ey"
    for (const flags of [DISTANCE, { ...DISTANCE, variables }])
      expectSweep(await run(scansIn(fixture("sweep.h5"), flags)))
    expect((await run(scansIn(fixture("sweep.h5"), DISTANCE)))[1].time[1]).toBe(-1010)
    expect((await run(descriptionOf(fixture("sweep.h5")))).format).toBe("hdf5")
  })

  it("are read from MATLAB 7.3, in MATLAB's order of axes", async () => {
    const variables = "x_mm=scan.x,y_mm=scan.y,v1=scan.Ex,v2=scan.Ey"
    expectField(await scanIn(fixture("v73.mat"), { ...SETTINGS, variables, "array-axes": "yx" }))
  })

  it("are refused before they are unpacked, if they are too large", () => {
    const variables = "x_mm=axes/x_mm,y_mm=axes/y_mm,re=vast.r,im=vast.i"
    const flags = { ...DISTANCE, variables, frequencies: "1MHz:100GHz:1MHz", frequency: "1MHz" }
    return expectRefusal(scansIn(fixture("sweep.h5"), flags), "TooLarge", /bytes, once unpacked/)
  })
})

it("a file's remarks are written again, and never as settings", async () => {
  const remarks = ["Horn on range 2", "Operator: A. N.", "cable swapped at noon, see log"]
  const content = `${remarks[0]}\nFrequency: 3 GHz\n# ${remarks[1]}\n"# ${remarks[2]}",,,\n${CLEAN}`
  await run(writeSweep(path("kept.csv"), await run(sweepIn(content))))
  const text = readFileSync(path("kept.csv"), "utf8")
  for (const remark of remarks) expect(text).toContain(`\n# ${remark}\n`)
  expectField(await scanIn(text))
  expect((await run(sweepIn(text))).remarks).toHaveLength(4)
})
