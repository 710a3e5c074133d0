import * as Effect from "effect/Effect"
import { appendFileSync, readFileSync, writeFileSync } from "node:fs"
import { describe, expect, it } from "vitest"
import {
  ScanReader,
  bytesSource,
  readScan,
  readSweep,
  scanFormatLayer,
  writePositions,
  writeScan
} from "../src/index.ts"
import {
  CLEAN,
  descriptionOf,
  expectClose,
  expectField,
  expectRefusal,
  expectSweep,
  run,
  scanIn,
  scansIn,
  scratch
} from "./helpers.ts"
import { EFE, FLD, LONG, NFD, NSI_PATTERN, PLANAR_CUT, PLANAR_GRD, WIDE, WIDE_FLAGS } from "./samples.ts"

const path = scratch()

describe("a sweep", () => {
  const NAMED_WIDE = WIDE.replace(/Label.*/, "point,x_mm,y_mm,skip,Re 9 GHz,Im 9 GHz,Re (10000MHz),Im (10000MHz)")
  const ONE_CHANNEL = { channels: ["v1"] }
  describe.each([undefined, 1])("keeping %s values", (keptValues) => {
    it.each([
      ["with a frequency column", LONG, {}],
      ["wide, with frequencies in its header", WIDE, WIDE_FLAGS, ONE_CHANNEL],
      [
        "wide, with frequencies given",
        WIDE.replace(/Label.*/, ""),
        { ...WIDE_FLAGS, frequencies: "9GHz:10GHz:1GHz" },
        ONE_CHANNEL
      ],
      ["wide, with named columns", NAMED_WIDE, { wide: true, distance: "100mm" }, ONE_CHANNEL],
      ["from HFSS", NFD, {}],
      ["from FEKO", EFE, {}],
      ["from TICRA", PLANAR_GRD, { "length-unit": "mm", distance: "100mm" }]
    ])("%s", async (_, content, flags, expected) =>
      expectSweep(await run(scansIn(content, flags, { keptValues })), expected)
    )
  })

  it("that is too big to keep is read again only where each frequency lies", async () => {
    const rows = Array.from({ length: 120_000 }, (_, i) => `${1 + Math.floor(i / 30_000)},${i},0,1.0000000,2.0000000\n`)
    const bytes = Buffer.from(`# distance: 1 m\nfrequency_ghz,x_m,y_m,re,im\n${rows.join("")}`)
    let read = 0
    const open = (name) => ({
      ...bytesSource(name, bytes),
      read: (start, length) => ((read += length), bytes.subarray(start, start + length))
    })
    const sweep = await run(
      readSweep("in", { keptValues: 150_000 }).pipe(
        Effect.updateService(ScanReader, ({ formats }) => ({ formats, open }))
      )
    )
    read = 0
    const scan = await run(sweep.scanAt(2))
    expect([scan.frequency, scan.coordinates.x.length, scan.coordinates.x[0], scan.lines[0]]).toEqual([
      3e9, 30_000, 60_000, 60_003
    ])
    expect(read / bytes.length).toBeGreaterThan(0.25)
    expect(read / bytes.length).toBeLessThan(0.45)
  })

  it("gives the frequency that is picked, or lists what it has", async () => {
    expectField(await scanIn(LONG, { frequency: "10000MHz" }), { n: 1 })
    await expectRefusal(scansIn(LONG, { frequency: "11GHz" }), "InvalidSetting", /holds 9 GHz, 10 GHz/)
    await expectRefusal(
      scansIn(WIDE, { ...WIDE_FLAGS, frequencies: "1GHz,2GHz,3GHz" }),
      "InvalidSetting",
      /gives 3, but a row has values for 2/
    )
    writeFileSync(path("long.csv"), LONG)
    await expectRefusal(readScan(path("long.csv")), "MissingSetting", /Pick one with --frequency/)
  })

  it("warns when a frequency lacks rows", async () => {
    expect((await scanIn(LONG.replace(/.*\n$/, ""))).warnings[0].message).toMatch(/9 GHz has 11 rows/)
  })

  it("notices that its file has changed", async () => {
    // A smaller file is held whole.
    writeFileSync(path("changing.csv"), `${LONG}#${"-".repeat(9e6)}\n`)
    const sweep = await run(readSweep(path("changing.csv"), { keptValues: 1 }))
    appendFileSync(path("changing.csv"), "\n")
    await expectRefusal(sweep.scanAt(1), "FileAccess", /changed/)
  })
})

describe("the scan file that is written", () => {
  const TURNING =
    "# frequency: 2.45 GHz\n# distance: 100 mm\n# aut-radius: 50 mm\n# aut-half-height: 0 mm\n# arm-length: 2000 mm\n# probe: ideal\n# probe-frame: arm\n"
  it.each(["x_mm,y_mm", "rho_mm,phi_deg", "alpha_deg,delta_deg"])(
    "is the file that was read, in %s",
    async (positions) => {
      const text = `# nearfar-scan: 1\n${TURNING}${positions},z_mm,v1_re,v1_im,v2_re,v2_im\n30,0.3,99.7,0.1,-2e-9,3,4\n-356.39666161,7,101,5,6,7,0.30000000000000004\n`
      await run(writeScan(path("same.csv"), await scanIn(text)))
      expect(readFileSync(path("same.csv"), "utf8")).toBe(text)
    }
  )

  it("holds a sweep, and notes that change no setting", async () => {
    const scans = await run(scansIn(LONG))
    await run(
      writeScan(path("sweep.csv"), scans, { settings: { "time-convention": "minus", note: "two\n# distance: 1 m" } })
    )
    expectSweep(await run(scansIn(readFileSync(path("sweep.csv")))))
    await expectRefusal(
      writeScan(path("no.csv"), [scans[0], { ...scans[1], distance: 1 }]),
      "InvalidSetting",
      /10 GHz differs/
    )
  })

  it("is a plan when it has no values", async () => {
    await run(writePositions(path("plan.csv"), await scanIn(CLEAN)))
    expect(readFileSync(path("plan.csv"), "utf8")).toMatch(/# distance: 100 mm\n.*\nx_mm,y_mm\n-30,-10\n/)
  })
})

it("a plugin adds a format in a few lines", async () => {
  const json = {
    name: "json",
    recognises: (file) => file.head.startsWith("{"),
    read(file) {
      const { x, y, re, im } = JSON.parse(file.head, (_, value) =>
        Array.isArray(value) ? Float64Array.from(value) : value
      )
      return { frequencies: [5e9], samplesAt: () => ({ kind: "cartesian", first: x, second: y, v1: { re, im } }) }
    }
  }
  writeFileSync(path("scan.json"), '{"x":[1],"y":[2],"re":[3],"im":[4]}')
  const scan = await run(
    readScan(path("scan.json"), { distance: 1, timeConvention: "-jwt" }).pipe(Effect.provide(scanFormatLayer(json)))
  )
  expectClose([scan.frequency, ...scan.coordinates.y, ...scan.v1.im], [5e9, 2, -4])
})

describe("describeFile", () => {
  it("tells how a table was understood", async () => {
    const found = await run(descriptionOf(LONG.replaceAll(",", ";").replaceAll(".", ",")))
    expect(found).toMatchObject({
      kind: "scan",
      format: "csv",
      encoding: "utf-8",
      separator: "semicolon",
      decimal: "comma",
      rows: 24,
      frequencies: [9e9, 1e10],
      missing: []
    })
    expect(found.columns[1]).toEqual({ name: "x_mm", role: "x", unit: "mm" })
  })

  it.each([
    [
      "alpha,delta,amp,phase\n1,2,3,4\n",
      "scan",
      "csv",
      ["angle-unit", "amplitude-unit", "phase-unit", "frequency", "distance", "arm-length", "probe-frame"]
    ],
    ["1,2,3,4\n", "scan", "csv", ["columns"]],
    [FLD, "scan", "hfss-fld", ["frequency"]],
    [PLANAR_CUT, "scan", "ticra-cut", ["length-unit", "frequencies", "distance"]],
    [NSI_PATTERN, "pattern", "nsi", []],
    ["theta_deg,phi_deg,etheta_re,etheta_im,ephi_re,ephi_im\n0,0,1,2,3,4\n", "pattern", "csv", ["frequency"]]
  ])("lists what is missing (%#)", async (content, kind, format, missing) => {
    expect(await run(descriptionOf(content))).toMatchObject({ kind, format, missing })
  })
})
