import { existsSync, readdirSync, rmSync } from "node:fs"
import { beforeAll, expect, test } from "vitest"
import { stemsOf } from "../src/batch/inputs.ts"
import { COARSE, SMALL, ended, errorDb, until, workspace } from "./support.ts"

const { at, contents, ok, read, refused, run, start, table, write } = workspace()
const BATCH = `transform "scans/**/*.csv" ${COARSE}`
const NAMES = Array.from({ length: 10 }, (_, i) => `scans/s${i}.csv`)

beforeAll(() => {
  // Two beams at the same positions, which share a plan, and one scan at others.
  const flags = ["--steer 0 --noise -70", "--steer 15 --noise -50", "--steer 8 --radial-error 0.2"]
  flags.forEach((each, i) => ok(`simulate --out model${i}.csv ${SMALL} ${each}`))
  NAMES.forEach((name, i) => write(name, read(`model${i % 3}.csv`)))
  write("scans/again/s0.csv", read("model1.csv"))
  ok(`${BATCH} --out-dir single --jobs 1`)
})

test("each input gets its own right result, the same as when it is run alone", () => {
  expect(errorDb(table("model0.exact.csv"), table("single/s0.far.csv"))).toBeLessThan(-55)
  expect(errorDb(table("model1.exact.csv"), table("single/again-s0.far.csv"))).toBeLessThan(-35)
  ok(`transform scans/s1.csv ${COARSE} --out alone.csv`)
  expect(read("single/s1.far.csv")).toBe(read("alone.csv"))
  expect(table("single/summary.csv").map(({ file }) => file)).toEqual(["scans/again/s0.csv", ...NAMES])
})

test("output names never collide", () => {
  const files = ["a/x.csv", "b/x.csv", "a/x.txt", "a/X.csv", "a-x.csv", "y.csv"]
  expect(new Set(stemsOf(files).map((stem) => stem.toLowerCase())).size).toBe(files.length)
  expect(stemsOf(["a/x.csv", "b/x.csv", "y.csv"])).toEqual(["a-x", "b-x", "y"])
})

test.each(["SIGKILL", "SIGINT"])(
  "after %s there are only whole files, and a second run finishes the same",
  async (signal) => {
    const line = `${BATCH} --out-dir ${signal} --jobs 2`
    const child = start(line)
    await until(() => existsSync(at(signal)) && readdirSync(at(signal)).length > 2)
    let errors = ""
    child.stderr.on("data", (text) => (errors += text))
    child.kill(signal)
    expect(await ended(child)).toMatchObject({ signal })
    expect(errors).toBe("")
    const [left, whole] = [contents(signal), contents("single")]
    expect(whole).toMatchObject(left)
    expect(left).not.toHaveProperty(["summary.csv"])
    expect(ok(line).stdout).toContain(`${Object.keys(left).length} up to date`)
    expect(contents(signal)).toEqual(whole)
    expect(readdirSync(at(`${signal}/.nearfar`)).filter((name) => !name.endsWith(".json"))).toEqual([])
  }
)

test("a second run redoes only what changed", () => {
  const probe = "simulate --out d.csv --elements 1x1 --polarisation x --theta 0:90:5 --phi 0:350:10 --exact probe.csv"
  const tally = (flags = "") =>
    ok(`transform few ${COARSE} --out-dir few --jobs 1 ${flags}`).stdout.match(/^\d+ files:.*/m)[0]
  ok(`${probe} --element electric`)
  for (const name of ["a", "b", "c"]) write(`few/${name}.csv`, read("model0.csv"))
  write("few/d.csv", read("model0.csv").replace("probe: ideal", "probe: tabulated file=../probe.csv"))
  expect(tally()).toBe("4 files: 4 transformed")
  expect(tally()).toBe("4 files: 0 transformed, 4 up to date")
  write("few/a.csv", read("model1.csv"))
  rmSync(at("few/b.far.csv"))
  ok(`${probe} --element huygens`)
  const before = contents("few")
  expect(tally()).toBe("4 files: 3 transformed, 1 up to date")
  for (const name of ["a", "d"]) expect(read(`few/${name}.far.csv`)).not.toBe(before[`${name}.far.csv`])
  expect(tally("--damping -60")).toBe("4 files: 4 transformed")
})

test("a bad file sets the status, stops nothing, and loses its old result", () => {
  const line = `transform =a.csv b.csv absent.csv ${COARSE} --out-dir mixed --jobs 1`
  for (const name of ["=a.csv", "b.csv"]) write(name, read("model0.csv"))
  run(line)
  write("b.csv", read("model0.csv").replace(/,[^,\n]+\n$/, ",NaN\n"))
  const { status, stdout, stderr } = run(`${line} --json`)
  expect(status).toBe(1)
  expect(stderr).toMatch(/^error: b.csv, line \d+/m)
  expect(JSON.parse(stdout).failures.map(({ file }) => file)).toEqual(["absent.csv", "b.csv"])
  expect(JSON.parse(stdout).results).toHaveLength(1)
  expect(Object.keys(contents("mixed"))).toEqual(["=a.far.csv", "summary.csv"])
  expect(table("mixed/summary.csv").map(({ file, status }) => `${file} ${status}`)).toEqual([
    "'=a.csv ok",
    "absent.csv failed",
    "b.csv failed"
  ])
})

test("an input that has an output's name is not overwritten", () => {
  for (const name of ["clash/x.csv", "clash/x.far.csv"]) write(name, read("model0.csv"))
  refused("transform clash --out-dir clash", 2, /x.far.csv is an input/)
  refused(`${BATCH} --out far.csv`, 2, /--out-dir/)
})

test("shards merge into the single run's summary, and only when all of one run are there", () => {
  const shard = (part, folder, flags = "") => ok(`${BATCH} --out-dir ${folder} --jobs 1 --shard ${part} ${flags}`)
  shard("2/2", "parts")
  refused("merge parts", 1, /missing: 1/)
  shard("1/2", "other", "--damping -60")
  refused("merge parts other", 1, /differ in their settings/)
  shard("1/2", "parts")
  refused("merge parts parts/shard-1-of-2.json", 1, /both shard 1/)
  ok("merge parts")
  expect(contents("parts")).toMatchObject(contents("single"))
  write("parts/shard-1-of-2.json", read("parts/shard-1-of-2.json").replace('"samples":', '"samples":1'))
  refused("merge parts", 1, /not a whole shard/)
})
