import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { gigahertz, mm, toCartesian } from "@nearfar/geometry"
import { exactPattern, farFieldError, rectangularArray, simulateScan } from "@nearfar/synthetic"
import * as Effect from "effect/Effect"
import { afterAll, expect, test } from "vitest"
import { NearfarError, transform, transformSweep } from "../src/jobs/promises.ts"
import { withOptionNames } from "../src/settings/option-names.ts"

const folder = mkdtempSync(join(tmpdir(), "nearfar-promises-"))
afterAll(() => rmSync(folder, { recursive: true, force: true }))

const antenna = rectangularArray({
  frequency: gigahertz(10),
  columns: 4,
  rows: 3,
  spacing: mm(15),
  steer: { theta: 0.2, phi: 0.5 }
})
const scan = await Effect.runPromise(
  simulateScan({
    antenna,
    size: { radius: mm(45) },
    distance: mm(90),
    layout: { kind: "rings", validAngle: 1.25, redundancy: 1.3 }
  })
)
const { x, y } = toCartesian(scan.coordinates)
const columns = { x_m: [...x], y_m: y, v1: scan.v1, v2_re: scan.v2.re, v2_im: [...scan.v2.im] }
const header = "# frequency: 10GHz\n# distance: 90mm\nx_m,y_m,v1_re,v1_im,v2_re,v2_im\n"
const text =
  header +
  [...x]
    .map((_, i) => `${[x, y, scan.v1.re, scan.v1.im, scan.v2.re, scan.v2.im].map((each) => each[i]).join()}\n`)
    .join("")
const file = join(folder, "scan.csv")
writeFileSync(file, text)

const grid = { theta: [0, 10, 30], phi: "0:270:90" }
const sized = { ...grid, autRadius: "45mm" }
const stated = { ...sized, frequency: "10GHz", distance: "90mm" }
const failureOf = (...parameters) =>
  transform(...parameters).then(
    () => "no failure",
    (error) => error
  )

test("a path, bytes, a Blob and columns give one far field, which is the exact one", async () => {
  const { farField, figures } = await transform(file, sized)
  expect(farFieldError(farField, exactPattern(antenna).at(farField.directions)).largestDb).toBeLessThan(-50)
  expect(new Set(farField.thetaDeg)).toEqual(new Set([0, 10, 30]))
  expect(figures).toMatchObject({ file, frequencyHz: 1e10, samples: x.length })
  for (const [source, settings] of [
    [new TextEncoder().encode(text), sized],
    [new Blob([text]), sized],
    [columns, stated]
  ]) {
    expect((await transform(source, settings)).farField).toEqual(farField)
  }
  const fromScan = await transform(scan, grid)
  expect(farFieldError(fromScan.farField, farField).largestDb).toBeLessThan(-50)
})

test("files are written, and the report is also given as text", async () => {
  const out = join(folder, "far.csv")
  const { report, written } = await transform(columns, { ...stated, out, report: true, errorBars: false })
  expect(written).toEqual([out])
  expect(readFileSync(out, "utf8")).toContain("# aut-radius: 45mm")
  expect(report).toMatch(/^<!doctype html>/)
  expect(readdirSync(folder).sort()).toEqual(["far.csv", "scan.csv"])
})

test("a program's steps and a plugin's run in the order given, and a remedy comes back as settings", async () => {
  const times = (factor) => (given) => {
    const scaled = ({ re, im }) => ({ re: re.map((part) => factor * part), im: im.map((part) => factor * part) })
    return { ...given, v1: scaled(given.v1), v2: scaled(given.v2) }
  }
  const plugin = { step: { scale: { options: { by: 1 }, step: ({ by }) => ({ before: times(by) }) } } }
  const doubt = { code: "mine", message: "Give --aut-radius 50mm.", grave: true, remedy: { "aut-radius": "50mm" } }
  const own = { name: "My check", after: (result, { warn }) => (warn(doubt), result) }
  const [plain, stepped] = [
    await transform(file, sized),
    await transform(file, { ...sized, plugin, step: [own, "scale by=3"] })
  ]
  expect(stepped.figures.peak.field / plain.figures.peak.field).toBeCloseTo(3, 6)
  expect(stepped.figures.steps).toMatchObject([{ name: "My check" }, { name: "scale", options: { by: 3 } }])
  expect(stepped.warnings).toContainEqual({
    ...doubt,
    message: "Give `autRadius` 50mm.",
    remedy: { autRadius: "50mm" }
  })
  expect(stepped.verdict.grade).toBe("unsound")
  expect(plain.verdict.grade).not.toBe("unsound")
})

test("a sweep is refused by transform, and taken whole by transformSweep", async () => {
  const twice = Object.entries({
    x_m: x,
    y_m: y,
    v1_re: scan.v1.re,
    v1_im: scan.v1.im,
    v2_re: scan.v2.re,
    v2_im: scan.v2.im
  })
  const sweep = {
    frequency_ghz: [...x.map(() => 10), ...x.map(() => 9.9)],
    ...Object.fromEntries(twice.map(([name, values]) => [name, [...values, ...values]]))
  }
  const settings = { ...sized, distance: "90mm" }
  expect(await failureOf(sweep, settings)).toMatchObject({ _tag: "MissingSetting", setting: "frequency" })
  const { results } = await transformSweep(sweep, settings)
  expect(results.map(({ farField }) => farField.frequency)).toEqual([9.9e9, 1e10])
  const stop = new AbortController()
  const step = { name: "stop", after: (result) => (stop.abort(new Error("enough")), result) }
  const out = join(folder, "stopped.csv")
  await expect(transformSweep(sweep, { ...settings, step, out }, { signal: stop.signal })).rejects.toThrow("enough")
  expect(readdirSync(folder).filter((name) => /stopped|part/.test(name))).toEqual([])
})

test("a sweep lists a bad frequency, and still gives the others", async () => {
  const rows = text.slice(header.length).trim().split("\n")
  const at = (frequency, lines) => lines.map((line) => `${frequency},${line}\n`).join("")
  const head = header.replace("# frequency: 10GHz\n", "").replace("x_m", "frequency_hz,x_m")
  const sweep = Buffer.from(head + at(9e9, rows.with(3, rows[3].replace(/[^,]+$/, "NaN"))) + at(1e10, rows))
  const { results, failures, verdict } = await transformSweep(sweep, sized)
  expect(results.map(({ farField }) => farField.frequency)).toEqual([1e10])
  expect(failures).toMatchObject([{ frequencyHz: 9e9, error: expect.stringMatching(/line 6.*NaN/) }])
  expect(verdict.grade).toBe("doubtful")
})

test.each([
  ["no scan", undefined, {}, "InvalidScan", /must be a path, bytes/],
  ["a list of rows", [[1, 2]], {}, "InvalidScan", /must be a path, bytes/],
  ["no such file", "nowhere.csv", {}, "FileAccess", /nowhere.csv cannot be read/],
  ["a short column", { ...columns, y_m: [1] }, stated, "InvalidScan", /y_m has 1 values/],
  ["text in a column", { ...columns, x_m: [...x].with(2, "1,2") }, stated, "InvalidScan", /x_m .* sample 3/],
  ["NaN in a column", { ...columns, x_m: [...x].with(4, NaN) }, stated, expect.any(String), /sample 5/],
  ["a setting among the columns", { ...columns, distance: 0.09 }, {}, "InvalidScan", /second argument/],
  ["no distance", columns, { frequency: "10GHz" }, "MissingSetting", /`distance`/],
  ["settings that are text", file, "fft", "InvalidSetting", /must be an object/],
  ["a flag's spelling", file, { "aut-radius": "45mm" }, "InvalidSetting", /Did you mean autRadius\?/],
  ["a length with no unit", file, { autRadius: 0.045 }, "InvalidSetting", /`autRadius` must be .*unit/],
  ["text for a switch", file, { errorBars: "yes" }, "InvalidSetting", /^errorBars must be true or false/],
  ["a wrong choice", file, { taper: "round" }, "InvalidSetting", /^taper must be one of cosine/],
  [
    "an idle setting",
    file,
    { recovery: "svd", dropOutliers: true },
    "InvalidSetting",
    /`dropOutliers` would do nothing/
  ],
  ["a plugin's name", file, { plugin: "./mine.mjs" }, "InvalidSetting", /Import it first/],
  ["a step that is none", file, { step: {} }, "InvalidSetting", /Step 1/],
  ["a reading setting for a Scan", scan, { distance: "1m" }, "InvalidSetting", /A Scan states its own/],
  ["an input as the output", file, { out: file }, "InvalidSetting", /never overwritten/]
])("%s is refused in a program's words", async (_, source, settings, _tag, message) => {
  const error = await failureOf(source, settings)
  expect(error).toBeInstanceOf(NearfarError)
  expect(error).toMatchObject({ _tag, message: expect.stringMatching(message) })
  expect(error.message).not.toMatch(/--[a-z]/)
})

test("only flags are renamed in a message", () => {
  const kept = "a--b.csv and --odd.csv and runs/--x: use nearfar convert with --frequency."
  expect(withOptionNames(`${kept} Or give --probe-frame arm, or --z.`)).toBe(
    `${kept} Or give \`probeFrame\` arm, or \`z\`.`
  )
})
