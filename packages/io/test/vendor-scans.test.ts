import { zipSync, zlibSync } from "fflate"
import { describe, expect, it } from "vitest"
import {
  SETTINGS,
  expectClose,
  expectField,
  expectRefusal,
  expectSweep,
  fixture,
  run,
  scanIn,
  scansIn,
  sweepIn
} from "./helpers.ts"
import {
  CST,
  CST_REALS_FIRST,
  EFE,
  EFE_TOP,
  FLD,
  NFD,
  NSI,
  NSI_PATTERN,
  PLANAR_CUT,
  PLANAR_GRD,
  efeBlock
} from "./samples.ts"

const TUNED = { frequency: "10GHz" }
const IN_MM = { "length-unit": "mm", distance: "100mm" }
const withoutLastLine = (text) => text.replace(/.+\n+$/, "")

describe("a scan is recognised by its content", () => {
  it.each([
    ["hfss-fld", FLD, TUNED],
    [
      "hfss-fld",
      FLD.replace(/^(?: +\S+){3}(?= +-?\d)/gm, (cells) =>
        cells
          .trim()
          .split(/ +/)
          .map((cell) => cell * 1000)
          .join(" ")
      ),
      TUNED
    ],
    ["cst-ascii", CST, TUNED],
    ["cst-ascii", CST_REALS_FIRST, TUNED],
    ["cst-ascii", CST.replaceAll(".", ","), TUNED],
    ["nsi", NSI, { distance: "100mm" }],
    ["nsi", NSI.replace("Data starts", "Data\u00a0starts"), { distance: "100mm" }],
    ["mat", fixture("meshgrid.mat"), { ...SETTINGS, variables: "x_mm=PX,y_mm=PY,v1=A,v2=B" }],
    ["mat", fixture("meshgrid.mat"), { ...SETTINGS, variables: "x_mm=-30:30:20,y_cm=-1:1:1,v1=A,v2=B" }],
    ["npy", fixture("table.npy"), { ...SETTINGS, columns: "x_mm,y_mm,v1_re,v1_im,v2_re,v2_im" }],
    ["npy", fixture("records.npy"), SETTINGS],
    ["xlsx", fixture("book.xlsx"), { sheet: "scan" }],
    ["xlsx", fixture("book.xlsx"), { sheet: "2" }]
  ])("%s (%#)", async (format, content, flags) => {
    const sweep = await run(sweepIn(content, flags))
    expect(sweep.format).toBe(format)
    expectField(await run(sweep.scanAt(0)), { tolerance: 1e-11 })
  })

  it.each([
    ["sweep.mat", { ...IN_MM, "frequency-unit": "GHz" }],
    ["sweep.npz", { distance: "100mm" }],
    ["long.npz", { distance: "100mm" }]
  ])("%s", async (name, flags) => expectSweep(await run(scansIn(fixture(name), flags))))
})

it("a square array needs its axes named", async () => {
  await expectRefusal(scansIn(fixture("square.npz"), SETTINGS), "MissingSetting", /--array-axes, one of xy, yx/)
  const { coordinates, v1 } = await scanIn(fixture("square.npz"), { ...SETTINGS, "array-axes": "yx" })
  expectClose(
    [...v1.re, ...v1.im],
    [...coordinates.x.map((x) => 1 + 10 * x), ...coordinates.y.map((y) => 20 * y)],
    1e-6
  )
})

it("a worksheet's rows are its lines", async () => {
  expect((await scanIn(fixture("book.xlsx"), { sheet: "Scan" })).lines[0]).toBe(5)
})

it("a NEC listing gives a short dipole's field, in exp(+jωt)", async () => {
  const scans = await run(scansIn(fixture("dipole.out"), {}, { keptValues: 1 }))
  expect(scans.map(({ frequency, distance, v1 }) => [frequency, distance, v1.re.length])).toEqual([
    [299.8e6, 2, 6],
    [330e6, 2, 6]
  ])
  for (const { frequency, coordinates, v1 } of scans) {
    const k = (2 * Math.PI * frequency) / 299.8e6
    const exact = (i) => {
      const r = Math.hypot(coordinates.x[i], coordinates.y[i], 2)
      const [along, kr] = [(coordinates.x[i] / r) ** 2, k * r]
      const [re, im] = [1 - along - (1 - 3 * along) / kr ** 2, -(1 - 3 * along) / kr]
      return [Math.log(Math.hypot(re, im) / r), Math.atan2(im, re) - kr]
    }
    const read = (i) => [Math.log(Math.hypot(v1.re[i], v1.im[i])), Math.atan2(v1.im[i], v1.re[i])]
    const [size, phase] = [0, 1].map((part) => read(5)[part] - read(1)[part] - (exact(5)[part] - exact(1)[part]))
    expectClose([size, Math.sin(phase), Math.cos(phase)], [0, 0, 1], 1e-3)
  }
})

it("planar cuts in ρ and φ parts become x and y parts in the fixed frame", async () => {
  const scans = await run(scansIn(PLANAR_CUT, { ...IN_MM, frequencies: "9GHz,10GHz" }, { keptValues: 1 }))
  const { coordinates, v1, v2, probeFrame, frequency } = scans[1]
  expect([probeFrame, frequency]).toEqual(["fixed", 1e10])
  expectClose([coordinates.rho[5], coordinates.phi[5]], [0.01, Math.PI / 2])
  expectClose(
    [...v1.re, ...v1.im, ...v2.re, ...v2.im],
    [1, 2, 0, 0].flatMap((value) => Array(8).fill(value))
  )
})

it("one of FEKO's requests is picked, with its origin", async () => {
  const two =
    EFE_TOP + efeBlock(0, "#Request Name: Near\n", 50) + efeBlock(0, "#Request Name: Far\n#Origin: (0, 0, 0.1)\n", 0)
  await expectRefusal(scansIn(two), "MissingSetting", /--request 2/)
  for (const request of ["Far", "2"]) expectField(await scanIn(two, { request }), { frequency: 9e9 })
})

describe("a file is refused with its true reason", () => {
  const matWith = (element) =>
    Buffer.concat([
      fixture("sweep.mat").subarray(0, 128),
      Buffer.from(Uint32Array.of(15, element.length).buffer),
      element
    ])
  const zipBomb = Buffer.from(zipSync({ "a.npy": new Uint8Array(4e6) }, { level: 0 }))
  zipBomb.writeUInt32LE(0xf0000000, zipBomb.indexOf("PK\x01\x02") + 24)
  it.each(
    [
      ["InvalidFile", /not a planar scan: .*"Spherical"/, EFE.replace("Cartesian", "Spherical")],
      ["InvalidFile", /workplane is turned/, EFE_TOP + efeBlock(0, "#U-Vector: (0, 1, 0)\n")],
      ["InvalidFile", /magnetic field/, EFE.replace("Electric near", "Magnetic near")],
      ["InvalidFile", /magnetic field/, CST.replace(/E([xyz])/g, "H$1")],
      ["InvalidFile", /line 44: The file is cut short.* 11 of 12 rows/, withoutLastLine(EFE)],
      ["InvalidFile", /line 13: The file is cut short.* 11 of 12 rows/, withoutLastLine(FLD)],
      ["InvalidFile", /line 13: The file is cut short.* 3 of 4 points/, withoutLastLine(CST)],
      ["InvalidFile", /cut short/, withoutLastLine(NFD)],
      ["InvalidFile", /cut short/, withoutLastLine(NSI)],
      ["InvalidFile", /cut short/, withoutLastLine(PLANAR_GRD), IN_MM],
      ["InvalidFile", /cut short/, PLANAR_CUT.slice(0, PLANAR_CUT.lastIndexOf("Field")), IN_MM],
      ["InvalidFile", /goes on past the rows/, `${PLANAR_GRD} 1 2 3 4 5 6\n`, IN_MM],
      [
        "MissingSetting",
        /not a planar scan across z: z is 90mm, 100mm.*--plane-z/,
        CST.replace("1.000000000000e+2", "90")
      ],
      ["InvalidFile", /constant y/, CST.replace("y [mm]     z", "z [mm]     y")],
      ["InvalidFile", /no phase/, FLD.replace("Complex Vector", "Vector")],
      ["InvalidFile", /far-field pattern, not a near-field scan/, NSI_PATTERN],
      ["InvalidFile", /no near electric fields/, fixture("dipole.out").toString().replaceAll("ELECTRIC", "MAGNETIC")],
      ["InvalidFile", /HDF5 file is cut short/, "MATLAB 7.3 MAT-file\0\0"],
      ["InvalidFile", /cut short or damaged/, fixture("meshgrid.mat").subarray(0, 300)],
      ["InvalidFile", /cut short or damaged/, fixture("table.npy").subarray(0, 300)],
      ["InvalidFile", /cut short or damaged/, fixture("sweep.npz").subarray(0, 300)],
      ["InvalidFile", /PX is real/, fixture("meshgrid.mat"), { variables: "x_mm=PX,y_mm=PY,v1=PX" }],
      ["InvalidFile", /do not fit together/, fixture("meshgrid.mat"), { variables: "x_mm=1:5:1,y_mm=1:2:1,v1=A" }],
      ["MissingSetting", /PX \(3×4\), .*A \(3×4 complex\).*--variables/, fixture("meshgrid.mat")],
      ["MissingSetting", /"Notes", "Scan".*--sheet/, fixture("book.xlsx")],
      ["MissingSetting", /--length-unit/, PLANAR_GRD],
      ["MissingSetting", /z of 0mm.*--distance/, EFE_TOP + efeBlock(1, "", 0)],
      ["TooLarge", /limit of 20,000,000/, EFE.replace("X Samples: 4", "X Samples: 4000000000")],
      ["TooLarge", /limit of 100,000/, NFD.replace("Frequencies 2", "Frequencies 1e12")],
      ["TooLarge", /limit of 20,000,000/, PLANAR_GRD.replace("4 3 0", "99999 99999 0"), IN_MM],
      ["TooLarge", /once unpacked/, zipBomb],
      ["TooLarge", /once unpacked/, matWith(zlibSync(new Uint8Array(Uint32Array.of(14, 0xf0000000).buffer)))]
    ].map(([tag, message, content, flags]) => [message, tag, content, { ...TUNED, ...flags }])
  )("%s (%#)", (message, tag, content, flags) => expectRefusal(scansIn(content, flags), tag, message))
})
