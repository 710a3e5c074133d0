import * as fc from "fast-check"
import iconv from "iconv-lite"
import { describe, expect, it } from "vitest"
import {
  CLEAN,
  HEADER,
  SETTINGS,
  expectClose,
  expectField,
  expectRefusal,
  polarOf,
  rowsOf,
  scanIn,
  scansIn
} from "./helpers.ts"

const withRows = (header, print) => `${HEADER}${header}\n${rowsOf(print)}`
const eachLine = (text, change) => text.replace(/^.+$/gm, change)
const eachCell = (change, separator = ",") =>
  eachLine(CLEAN, (line) => (line.startsWith("#") ? line : line.split(",").map(change).join(separator)))
const IN_MICRONS = withRows("X (µm),Y (µm),V1 (dB),V1 (°),Amp2 [dB],Phase2/°", (x, y, v) =>
  [x * 1000, y * 1000, ...polarOf(v[0], v[1]), ...polarOf(v[2], v[3])].join()
)

describe("a table as people save it gives the same scan", () => {
  it.each(
    Object.entries({
      clean: CLEAN,
      "byte-order mark": `\ufeff${CLEAN}`,
      "UTF-8": IN_MICRONS,
      "UTF-16": iconv.encode(IN_MICRONS.replaceAll("\n", "\r\n"), "utf-16le", { addBOM: true }),
      "UTF-16, big-endian and unmarked": iconv.encode(IN_MICRONS, "utf-16be"),
      "windows-1252": iconv.encode(IN_MICRONS, "windows-1252"),
      "carriage returns": CLEAN.replaceAll("\n", "\r"),
      "no last line end": CLEAN.trimEnd(),
      tabs: CLEAN.replaceAll(",", "\t"),
      spaces: eachCell((cell) => cell.padStart(24), " "),
      "semicolons and decimal commas": eachCell((cell) => cell.replace(".", ","), ";"),
      "spaces and decimal commas": eachCell((cell) => cell.replace(".", ","), " "),
      "quoted decimal commas": eachCell((cell) => `"${cell.replace(".", ",")}"`),
      "Fortran's exponents": eachCell((cell) =>
        isNaN(cell) ? cell : Number(cell).toExponential(15).replace("e", "D")
      ),
      "a Unicode minus": eachCell((cell) => cell.replace("-", "−")),
      "other spellings": CLEAN.replace(/x_mm.*/, "X (mm),y [MM],Re(Ex),Im(Ex),Ey real,EyIm [V/m]"),
      "a row of units": CLEAN.replace(/x_mm,y_mm(.*)/, "x,y$1\nmm,mm,V,V,V,V"),
      "units given twice": CLEAN.replace("v2_im", "v2_im\nmm,mm,-,-,-,-"),
      "decimal commas in some columns": eachCell((cell, i) => (i < 3 ? cell.replace(".", ",") : cell), ";"),
      "hard spaces": CLEAN.replaceAll(",", "\u00a0"),
      "a header as a remark": CLEAN.replace("x_mm", "# x_mm"),
      "a header cell of two lines": CLEAN.replace("x_mm", '"x\n(mm)"'),
      "titles and blank rows": `Range 2, run 7, 2024\n1,2,3\n,,,\n${CLEAN.replaceAll("\n", "\n\n,,,,,\n")}`,
      "trailing separators": eachLine(CLEAN, (line) => `${line},,`),
      "quoted and padded settings": CLEAN.replace(/^#.*/gm, '"$&",,,,,').replace("100 mm", "10,0 cm"),
      "settings split into cells": CLEAN.replaceAll(": ", ":,").replace("frequency", "Frequency"),
      "a row number": withRows(",x_mm,y_mm,v1_re,v1_im,v2_re,v2_im", (x, y, v, i) => [i, x, y, ...v].join()),
      "one height": withRows("x_m,y_m,z_m,v1_re,v1_im,v2_re,v2_im", (x, y, v) => [x / 1000, y / 1000, 0.1, ...v].join())
    })
  )("%s", async (_, content) => {
    const scan = await scanIn(content)
    expectField(scan)
    expect(scan.warnings).toEqual([])
  })

  it("numbers its lines across chunks, whatever ends them", async () => {
    const rows = Array.from({ length: 40_000 }, (_, i) => `${i},1,2,3`)
    for (const [ending, encoding] of [
      ["\r\n", "utf-8"],
      ["\r", "utf-8"],
      ["\r\n", "utf-16le"]
    ]) {
      const scan = await scanIn(iconv.encode(["x_m,y_m,re,im", ...rows].join(ending), encoding), SETTINGS)
      expectClose(
        scan.lines,
        rows.map((_, i) => i + 2),
        0
      )
      expectClose(
        scan.coordinates.x,
        rows.map((_, i) => i),
        0
      )
    }
  })

  it("rounds every number as Number does", async () => {
    const spelled = fc
      .tuple(fc.double({ noNaN: true, min: -1e300, max: 1e300 }), fc.integer({ min: -25, max: 25 }), fc.nat(20))
      .chain(([any, power, digits]) =>
        fc.constantFrom(String(any), (Math.sin(any) * 10 ** power).toExponential(digits), Math.sin(any).toFixed(digits))
      )
    await fc.assert(
      fc.asyncProperty(fc.array(spelled, { minLength: 40, maxLength: 40 }), async (cells) => {
        const scan = await scanIn(`${HEADER}x_m,y_m,re,im\n${cells.map((cell) => `1.5,1,${cell},0\n`).join("")}`)
        expect([...scan.v1.re]).toEqual(cells.map(Number))
      }),
      { seed: 1, numRuns: 100 }
    )
  })
})

describe("settings", () => {
  const BIPOLAR = `${HEADER}# aut-radius: 5 cm\n# aut-half-height: 6 mm\n# arm-length: 2 m\n# probe: horn a=1mm\n# probe-frame: arm\nalpha_deg,delta_rad,z_mm,v1_re,v1_im,v2_re,v2_im\n180,0.5,99,1,2,3,4\n90,0.25,101,5,6,7,8\n`

  it("come from the header", async () => {
    const scan = await scanIn(BIPOLAR)
    expect(scan).toMatchObject({ distance: 0.1, armLength: 2, probe: "horn a=1mm", probeFrame: "arm", source: "in" })
    expect(scan.antenna).toEqual({ radius: 0.05, halfHeight: 0.006 })
    expectClose(
      [...scan.coordinates.alpha, ...scan.coordinates.delta, ...scan.z, ...scan.lines],
      [Math.PI, Math.PI / 2, 0.5, 0.25, 0.099, 0.101, 9, 10]
    )
  })

  it("yield to flags, even when the header's are wrong", async () => {
    const scan = await scanIn(BIPOLAR.replace("10 GHz", "ten"), {
      frequency: "9GHz",
      "aut-radius": "1m",
      "probe-frame": "polar"
    })
    expect(scan).toMatchObject({ frequency: 9e9, antenna: { radius: 1, halfHeight: 0.006 }, probeFrame: "polar" })
  })

  it("conjugate, shift and reverse", async () => {
    const theirs = withRows("x_mm,y_mm,v1_re,v1_im,v2_re,v2_im", (x, y, v) =>
      [50 - x, 20 + y, -v[0], v[1], v[2], -v[3]].join()
    )
    expectField(await scanIn(theirs, { "time-convention": "minus", reverse: "x,v1", "scan-origin": "50mm,2cm" }))
  })

  it("name the columns and units of a bare table", async () => {
    const bare = `Logged 1 2\n${rowsOf((x, y, v) => ["12:00", ...polarOf(v[2], v[3]), y, x, "ok"].join(" "))}`
    const units = { ...SETTINGS, "length-unit": "mm", "amplitude-unit": "db", "phase-unit": "deg", channel: "v2" }
    for (const columns of ["skip,amp,phase,y,x", "x=5,y=4,amp=2,phase=3"])
      expectField(await scanIn(bare, { ...units, columns }), { channels: ["v2"] })
  })

  it("make a file's only channel the second", async () => {
    const table = withRows("x_mm,y_mm,v1_re,v1_im", (x, y, v) => [x, y, v[2], v[3]].join())
    expectField(await scanIn(table, { channel: "v2" }), { channels: ["v2"] })
  })

  it("take the second channel from another file, in any order", async () => {
    const channel = (at) =>
      rowsOf((x, y, v) => [x + at * 0.01, y, v[2 * at], v[2 * at + 1]].join())
        .trimEnd()
        .split("\n")
    const file = (rows) => `${HEADER}x_mm,y_mm,re,im\n${rows.join("\n")}\n`
    expectField(
      await scanIn(
        file(channel(0)),
        { "second-channel": "other" },
        { others: { other: file(channel(1).toReversed()) } }
      )
    )
  })

  it("settle 1,234 only when given", async () => {
    const table = `${HEADER}x_mm;y_mm;re;im\n1,234;1;2;3\n`
    await expectRefusal(scansIn(table), "MissingSetting", /line 4: "1,234".*--decimal/)
    expectClose((await scanIn(table, { decimal: "comma" })).coordinates.x, [0.001234])
    expectClose((await scanIn(table, { decimal: "point" })).coordinates.x, [1.234])
  })

  it.each([
    ["unknown-key", CLEAN.replace("x_mm", "# probe-frmae: arm\nx_mm")],
    ["unknown-columns", CLEAN.replace("v2_re,v2_im", "cross_a,cross_b")],
    ["distance-differs", withRows("x_mm,y_mm,z_mm,re,im", (x, y) => [x, y, 120, 1, 2].join())]
  ])("warn with %s", async (code, content) => {
    expect((await scanIn(content)).warnings.map((warning) => warning.code)).toEqual([code])
  })
})

describe("a bad table is refused with its line and remedy", () => {
  const FIXED = `${HEADER}x_mm,y_mm,re,im\n${Array.from({ length: 40 }, (_, i) => `${i},0,1.000e-05,2.000e-05`).join("\n")}`
  const COLUMNS = { ...SETTINGS, columns: "x_mm,y_mm,re,im" }
  it.each(
    [
      ["InvalidFile", /in: The file is empty/, " \n"],
      ["InvalidFile", /line 3: No rows/, `${HEADER}x_mm,y_mm,v1_re,v1_im\n`],
      ["InvalidFile", /no known format/, "Dear colleague,\nthe scan is attached.\n"],
      ["InvalidFile", /line 4: Column "v1_re" holds "NaN"/, CLEAN.replace("0.7", "NaN")],
      ["InvalidFile", /line 4: Column "x_mm" holds "#DIV/, CLEAN.replace("-30", "#DIV/0!")],
      ["InvalidFile", /line 7: Column "x_mm" holds "#N/, CLEAN.replace("\n30", "\n#N/A")],
      ["InvalidFile", /line 3: This row sums up/, "id,x_m,y_m,re,im\n1,1,1,1,1\nTotal,1,1,1,1\n"],
      ["InvalidFile", /line 1: No rows of positions and values/, "x_mm,y_mm\n1,2\n"],
      ["InvalidFile", /line 4: Column "v1_re" is empty/, CLEAN.replace("0.7", "")],
      ["InvalidFile", /line 4: Column "v1_re" holds "1e999"/, CLEAN.replace("0.7", "1e999")],
      ["InvalidFile", /line 4: "overload" has 1 cell/, CLEAN.replace(/^-30,-10.*/m, "overload")],
      ["InvalidFile", /line 1: Column "re" holds "ERR"/, "1,2,ERR,ERR\n3,4,5,6\n", COLUMNS],
      ["InvalidFile", /line 5: .* has 7 cells where a row has 6/, CLEAN.replace("0.9", "0,9")],
      ["InvalidFile", /line 15: The file is cut short/, CLEAN.slice(0, -12)],
      ["InvalidFile", /line 43: The file is cut short/, FIXED.slice(0, -1)],
      ["InvalidFile", /line 43: The file is cut short/, FIXED.slice(0, -5)],
      ["InvalidFile", /line 16: The setting .* frequency_hz column/, CLEAN + CLEAN.replace("10 GHz", "11 GHz")],
      ["InvalidFile", /line 1: .*version "3".*Update/, `# nearfar-scan: 3\n${CLEAN}`],
      ["InvalidFile", /line 2: The distance must be above zero, with a unit/, CLEAN.replace("100 mm", "100")],
      ["InvalidFile", /"v2_re" is half of a pair/, CLEAN.replace("v2_im", "other")],
      [
        "InvalidFile",
        /line 4: A linear amplitude is negative/,
        withRows("x_mm,y_mm,abs,deg", (x, y) => [x, y, -20, 0].join())
      ],
      ["InvalidFile", /line 4: z is -0.1mm/, withRows("x_mm,y_mm,z_mm,re,im", (x, y) => [x, y, y / 100, 1, 0].join())],
      ["InvalidFile", /spherical/, CLEAN.replace("x_mm,y_mm,v1_re,v1_im", "r_m,theta_deg,phi_deg,skip")],
      ["MissingSetting", /line 3: "x" has no unit.*--length-unit/, CLEAN.replace("x_mm", "x")],
      ["MissingSetting", /unit that is not known/, CLEAN.replace("x_mm", "x [furlong]")],
      ["MissingSetting", /--amplitude-unit/, CLEAN.replace("v1_re,v1_im", "v1_amp,v1_deg")],
      ["MissingSetting", /--frequency/, CLEAN.replace(/^# freq.*/, "")],
      ["MissingSetting", /--distance/, CLEAN.replace(/^# dist.*/m, "")],
      ["MissingSetting", /^in: .*--probe-frame/, CLEAN.replace("x_mm,y_mm", "rho_mm,phi_deg")],
      ["MissingSetting", /--arm-length/, CLEAN.replace("x_mm,y_mm", "alpha_deg,delta_deg")],
      ["MissingSetting", /--columns/, "1,2,3,4\n"],
      ["InvalidSetting", /--length-unit says m/, CLEAN, { "length-unit": "m" }],
      ["InvalidSetting", /--reverse names phi/, CLEAN, { reverse: "phi" }],
      ["InvalidSetting", /"volts" in --columns/, CLEAN, { columns: "x_mm,y_mm,volts" }],
      ["InvalidSetting", /^--distance must be above zero, with a unit/, CLEAN, { distance: "5" }],
      ["InvalidSetting", /not one of mat/, CLEAN, { format: "pdf" }],
      ["TooLarge", /bytes in one line/, `${HEADER}${"1".repeat(17 * 2 ** 20)}`]
    ].map(([tag, message, ...given]) => [message, tag, given])
  )("%s", (message, tag, given) => expectRefusal(scansIn(...given), tag, message))
})

it("a label with a blank in it does not split a row of whole numbers at its blanks", async () => {
  const rows = [0, 1, 2, 3].map((i) => `P ${i}, ${10 * (i % 2)}, ${i < 2 ? 0 : 10}, ${i + 5}, 0\n`).join("")
  const scan = await scanIn(rows, { ...SETTINGS, columns: "skip,x_mm,y_mm,v1_re,v1_im" })
  expect([...scan.coordinates.x]).toEqual([0, 0.01, 0, 0.01])
  expect([...scan.v1.re]).toEqual([5, 6, 7, 8])
})
