import { readFileSync } from "node:fs"
import { beforeAll, describe, expect, test } from "vitest"
import { COARSE, SMALL, errorDb, workspace } from "./support.ts"

const { json, ok, read, refused, run, table, write } = workspace()

beforeAll(() => {
  ok(`simulate --out small.csv ${SMALL} --arm-length 12lambda`)
})

test("--version is the package's", () => {
  const { version } = JSON.parse(readFileSync(new URL("../../../package.json", import.meta.url), "utf8"))
  expect(ok("--version").stdout).toBe(`${version}\n`)
})

test("every command's help has examples, and they run as written", () => {
  const commands = ok("--help").stdout.match(/(?<=^ {2})[a-z]+/gm)
  const inOrder = ["simulate", ...commands.filter((name) => name !== "simulate")]
  expect(commands).toHaveLength(14)
  for (const name of inOrder) {
    const examples = ok(`${name} --help`).stdout.match(/(?<=^ {2}nearfar ).*/gm)
    expect(examples.length).toBeGreaterThan(0)
    if (name === "transform") write("scans/a.csv", read("scan.csv"))
    if (name === "merge") ok("transform scans --out-dir results --shard 1/1")
    if (name === "elements") {
      write("layout.csv", "x_mm,y_mm\n-20,0\n0,0\n20,0\n")
      ok("transform scan.csv --out element.cut")
    }
    // The demo has its own test, and the paper's study has the library's.
    for (const example of examples) if (!/^(demo|study paper)/.test(example)) ok(example)
  }
})

test("the help shows a dozen flags, and the rest by topic or all together", () => {
  const flagsOf = (call) => ok(call).stdout.match(/(?<=^ {2}--)[a-z-]+/gm)
  const [common, all] = [flagsOf("transform --help"), flagsOf("transform --help all")]
  expect(common).toHaveLength(12)
  expect(all).toEqual(expect.arrayContaining([...common, "serpentine", "through", "shard", "job"]))
  expect(ok("transform -h").stdout).toContain(`For all ${all.length} flags`)
  expect(flagsOf("help transform Directions")).toEqual(["theta", "phi", "u", "v", "azimuth", "elevation"])
  expect(flagsOf("transform --help taper")).toEqual(["taper", "taper-width"])
  expect(flagsOf("transform --help scan.csv")).toEqual(common)
})

test("the demo meets the paper's accuracy, and ends by naming its report", () => {
  const { stdout } = ok("demo")
  const [paper, fit] = ["The paper's method", "The source fit"].map((name) =>
    Number(new RegExp(`${name} +(\\S+) dB`).exec(stdout)[1])
  )
  expect(paper).toBeLessThan(-60)
  expect(fit).toBeLessThan(-100)
  expect(fit).toBeCloseTo(errorDb(table("nearfar-demo/exact.csv"), table("nearfar-demo/far-sources.csv")), 0)
  expect(read(stdout.trim().split(" ").at(-1))).toMatch(/^<!doctype html>/)
})

test("a plan reaches its valid angle, and the sphere needs more samples than the spheroid", () => {
  const flags = "--frequency 10GHz --distance 300mm --aut-radius 200mm --valid-angle 55"
  const plan = json(`plan ${flags} --arm-length 1m --out plan.csv`)
  const rows = table("plan.csv")
  const reach = 2000 * Math.sin((Math.max(...rows.map((row) => row.delta_deg)) * Math.PI) / 360)
  expect(rows).toHaveLength(plan.samples)
  expect(reach).toBeGreaterThanOrEqual(200 + 300 * Math.tan((55 * Math.PI) / 180))
  const samples = Object.fromEntries(plan.sourceModels.map((model) => [model.sourceModel, model.samples]))
  expect(samples.spheroid).toBe(plan.samples)
  expect(samples.sphere).toBeGreaterThan(samples.spheroid)
  expect(json(`plan ${flags} --path grid`).samples).toBe(plan.gridSamples)
  refused("plan --frequency 10GHz", 2, /--distance is needed/)
})

describe("inspect", () => {
  test("says what is missing, and still finds the layout", () => {
    write("bare.csv", read("small.csv").replace(/^# (frequency|probe-frame|aut-).*\n/gm, ""))
    const [whole, bare] = json("inspect small.csv bare.csv").results
    expect(whole).toMatchObject({ missing: [], scan: { layout: "rings", isDenseEnough: true } })
    expect(bare.missing).toEqual(["frequency", "probe-frame"])
    expect(bare.scan.rings).toBe(new Set(table("small.csv").map((row) => row.delta_deg)).size - 1)
    expect(bare.scan).not.toHaveProperty("wavelengthMm")
  })

  test("tells when the samples are too few for the antenna", () => {
    const { stdout, stderr } = ok("inspect small.csv --aut-radius 150mm")
    expect(stdout).toMatch(/Spacing +NOT enough/)
    expect(stderr).toMatch(/needs/)
  })
})

test("convert applies the flags once", () => {
  ok("convert small.csv conjugated.csv --time-convention minus")
  ok("convert conjugated.csv back.csv --time-convention minus")
  const [first, conjugated, back] = ["small", "conjugated", "back"].map((name) =>
    table(`${name}.csv`).map((row) => row.v2_im)
  )
  expect(conjugated).toEqual(first.map((value) => -Number(value)))
  expect(back).toEqual(first)
  refused("convert small.csv small.ffe", 2, /nearfar transform/)
  refused("convert small.exact.csv x.ffe --distance 1m", 2, /is for a scan/)
})

test("compare finds a known error across formats, and its limit sets the status", () => {
  ok(`simulate --out faulty.csv ${SMALL} --dead 0,0`)
  ok("convert faulty.exact.csv faulty.ffe")
  const known = errorDb(table("small.exact.csv"), table("faulty.exact.csv"))
  const line = "compare small.exact.csv faulty.ffe --align none"
  expect(json(`${line} --limit ${known + 1}`).results[0].errorLevelDb).toBeCloseTo(known, 2)
  expect(run(`${line} --limit ${known - 1}`)).toMatchObject({ status: 1, stdout: expect.stringContaining("FAIL") })
})

test("compare does not pass a pattern that lacks a frequency", () => {
  ok(`simulate --out two.csv ${SMALL} --frequencies 9GHz,10GHz`)
  const { status, stderr } = run("compare two.exact.csv small.exact.csv --limit -40")
  expect([status, stderr]).toEqual([1, expect.stringContaining("lacks 1 frequency")])
})

test("a hologram shows a reversed element where it is", () => {
  ok(`simulate --out reversed.csv ${COARSE} --radius 2.5lambda --distance 3lambda --valid-angle 75 --reversed 0,-30mm`)
  ok("hologram reversed.csv --out aperture.csv --half-width 50mm --step 2.5mm")
  const field = table("aperture.csv")
  const centre = field.find((row) => row.x_mm === 0 && row.y_mm === 20)
  const along = (row) => row.ey_re * centre.ey_re + row.ey_im * centre.ey_im
  const weakest = field.reduce((a, b) => (along(a) <= along(b) ? a : b))
  // The ring at two spacings has 13 elements, and this one is the nearest.
  expect(Math.hypot(weakest.x_mm - 3.6, weakest.y_mm + 29.8)).toBeLessThan(4)
})

test.each([
  ["study --vary nois=-60,-40", /Did you mean noise/],
  ["study --vary oversampling=0.5,1.2", /--oversampling must be/],
  ["study --recovery banded --damping -60", /would do nothing/],
  ["study paper --noise -60", /not for the paper's study/]
])("%s is a wrong call", (line, message) => refused(line, 2, message))
