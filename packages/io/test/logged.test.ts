import { readFileSync } from "node:fs"
import { describe, expect, it } from "vitest"
import { writeScan } from "../src/index.ts"
import {
  CLEAN,
  HEADER,
  POINTS,
  expectClose,
  expectField,
  expectSweep,
  polarOf,
  rowsOf,
  run,
  scanIn,
  scansIn,
  scratch
} from "./helpers.ts"

const path = scratch()
const VALUES = "x_mm,y_mm,v1_re,v1_im,v2_re,v2_im"
const logged = (names, cells) => `${HEADER}${names},${VALUES}\n${rowsOf((x, y, v, i) => [cells(i), x, y, ...v].join())}`
const steps = (step) => POINTS.map((_, i) => i * step)
const rewritten = async (scans) => (await run(writeScan(path("again.csv"), scans)), readFileSync(path("again.csv")))

describe("a radius of auto", () => {
  it.each([
    [`# aut-radius: Auto\n${CLEAN}`, {}],
    [`# aut-radius: 5 cm\n# aut-half-height: 1 cm\n${CLEAN}`, { "aut-radius": "auto" }]
  ])("leaves the size to be found, and is written again (%#)", async (content, flags) => {
    const scan = await scanIn(content, flags)
    expect(scan).toMatchObject({ sizeFromData: true, antenna: undefined, warnings: [] })
    expect((await scanIn(await rewritten(scan))).sizeFromData).toBe(true)
  })

  it("yields to a length", async () => {
    const scan = await scanIn(`# aut-radius: auto\n${CLEAN}`, { "aut-radius": "1m" })
    expect([scan.sizeFromData, scan.antenna.radius]).toEqual([undefined, 1])
  })
})

describe("the time of each sample", () => {
  // Every 90 s, across midnight.
  const iso = (i) => new Date(Date.UTC(2024, 1, 29, 23, 55) + 90_000 * i).toISOString()
  it.each([
    ["time_s", (i) => 90 * i],
    ["Time", (i) => 90 * i],
    ["t [ms]", (i) => 90_000 * i],
    ["Elapsed (min)", (i) => 1.5 * i],
    ["timestamp", iso],
    ["timestamp", (i) => 45_351.99 + i / 960],
    ["time", (i) => iso(i).replace(/.*T(.{8}).*/, "Thu Feb 29 $1 2024")],
    ["time", (i) => iso(i).replace(/.*T(.{8}).*/, "29 February 2024 $1")],
    ["Date/Time", (i) => iso(i).replace("T", " ").slice(0, 19)],
    ["timestamp", (i) => (i % 2 ? iso(i) : iso(i + 40).replace("Z", "+01:00"))],
    ["clock", (i) => iso(i).slice(11, 19)],
    ["date,time", (i) => iso(i).slice(0, 19).replace("T", ",")],
    ["time", (i) => `"${new Date(iso(i)).toLocaleString("en-US", { timeZone: "UTC" })}"`]
  ])("is read from %s (%#)", async (name, cell) => {
    const scan = await scanIn(logged(name, cell))
    expectField(scan)
    expect(scan.warnings).toEqual([])
    expectClose(
      scan.time.map((time) => time - scan.time[0]),
      steps(90),
      1e-6
    )
    expect((await scanIn(await rewritten(scan))).time).toEqual(scan.time)
  })

  it("is left out with a warning when a cell holds none", async () => {
    const scan = await scanIn(logged("time_s", (i) => (i === 5 ? "?" : i)))
    expectField(scan)
    expect(scan.time).toBeUndefined()
    expect(scan.warnings).toMatchObject([{ code: "time-unread", message: expect.stringContaining("line 9") }])
  })
})

describe("other numeric columns", () => {
  it("are kept by name, with NaN for a gap, and written again", async () => {
    const scan = await scanIn(logged("row,note,T (°C),=sum", (i) => [i, "ok", i === 0 ? "" : 20 + i, 2 * i]))
    expectField(scan)
    expect(Object.keys(scan.columns)).toEqual(["row", "T (°C)", "=sum"])
    expect([...scan.columns["T (°C)"]].slice(0, 2)).toEqual([NaN, 21])
    const text = await rewritten(scan)
    expect(String(text)).toContain("v2_im,row,T (°C),'=sum\n")
    expect(Object.values((await scanIn(text)).columns)).toEqual(Object.values(scan.columns))
  })

  it("cannot take the place of a position when they are written", async () => {
    const scan = await scanIn(CLEAN)
    expectField(await scanIn(await rewritten({ ...scan, columns: { z_mm: Float64Array.from(steps(1)) } })))
  })

  it.each([undefined, 1])("follow each frequency of a sweep that keeps %s values", async (keptValues) => {
    const rows = [0, 1].map((n) => rowsOf((x, y, v, i) => [9 + n, x, y, ...v, i + 100 * n, -i].join(), n))
    const content = `# distance: 100 mm\nf_ghz,${VALUES},time_s,cable\n${rows.join("")}`
    const scans = await run(scansIn(await rewritten(await run(scansIn(content, {}, { keptValues })))))
    expectSweep(scans)
    expect([scans[1].time[3], scans[1].columns.cable[3]]).toEqual([103, -3])
  })

  it("stay with a wide table and with a second channel", async () => {
    const wide = `${HEADER}time_s,x_mm,y_mm,re 9GHz,im 9GHz,re 10GHz,im 10GHz\n${rowsOf((x, y, _, i) => [i, x, y, 1, 2, 3, 4].join())}`
    const scans = await run(scansIn(wide, { wide: true, "second-channel": "other" }, { others: { other: wide } }))
    expect([...scans[1].time]).toEqual(steps(1))
    expect([scans[1].v1.re[0], scans[1].v2.im[0]]).toEqual([3, 4])
  })
})

describe("a column that names each row's channel", () => {
  const passes = (first, second) =>
    `${HEADER}x_mm,y_mm,pol,re,im\n${[first, second].map((mark, at) => rowsOf((x, y, v) => [x, y, mark, v[2 * at], v[2 * at + 1]].join())).join("")}`
  it.each([
    [1, 2],
    [0, 90],
    ["H", "V"]
  ])("deals rows marked %s and %s to v1 and v2, and is written again", async (...marks) => {
    const text = await rewritten(await scanIn(passes(...marks)))
    expect(String(text)).toMatch(/^# nearfar-scan: 2/)
    const scan = await scanIn(text)
    expect([scan.channel[0], scan.v1.re[0], scan.channel[12], scan.v2.im[12]]).toEqual([1, 0.7, 2, -2.1])
  })

  it("is doubted when it says v2 throughout, and passed over beside both channels", async () => {
    expect((await scanIn(passes("V", "V"))).warnings).toMatchObject([{ code: "channel-assumed" }])
    expect((await scanIn(logged("channel", () => 1))).channel).toBeUndefined()
  })
})

it("a known fault of the range is a header key and a flag, and is written again", async () => {
  const header = "# channel-imbalance: 0.3 dB, 3 deg\n# position-lag: 0,5 mm\n"
  const { faults } = await scanIn(await rewritten(await scanIn(header + CLEAN, { "linear-drift": "1dB,-90deg" })))
  expectClose(
    [faults.channelImbalance.gainDb, faults.positionLag, faults.linearDrift.phase],
    [0.3, 0.0005, -Math.PI / 2]
  )
})

it.each([
  [{ "swap-channels": true, reverse: "v2" }, (x, y, v) => [-v[2], -v[3], v[0], v[1]], "re,im,v2_re,v2_im"],
  [
    { "amplitude-exponent": "0.5", "phase-factor": String(Math.PI / 180), reverse: "none" },
    (x, y, v) => [0, 2].flatMap((at) => [v[at] ** 2 + v[at + 1] ** 2, polarOf(v[at], v[at + 1])[1]]),
    "v1_lin,v1_rad,v2_lin,v2_rad"
  ]
])("%j undoes what a log did to the values", async (flags, print, names) => {
  expectField(
    await scanIn(`${HEADER}x_mm,y_mm,${names}\n${rowsOf((x, y, v) => [x, y, ...print(x, y, v)].join())}`, flags)
  )
})
