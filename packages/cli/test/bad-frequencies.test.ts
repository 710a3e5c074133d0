import { existsSync } from "node:fs"
import { beforeAll, expect, test } from "vitest"
import { COARSE, SMALL, errorDb, workspace } from "./support.ts"

const { at, json, ok, read, refused, run, table, write } = workspace()
/** Its cut-off is at 8.37 GHz. */
const PROBE = '--probe "circular-waveguide radius=10.5mm"'
const gigahertzOf = (rows) => rows.map(({ frequencyHz }) => frequencyHz / 1e9)
const verdictIn = (html) => /<div class="verdict (\w+)"><strong>(.*?)</.exec(html).slice(1)

beforeAll(() => {
  ok(`simulate --out clean.csv --frequencies 8.5GHz:10.5GHz:0.5GHz ${SMALL} ${PROBE}`)
  // The first frequency is moved below cut-off, the third gets a NaN, and the last is dead.
  const text = read("clean.csv")
    .replace(/^8500000000,/gm, "8000000000,")
    .replace(/^(9500000000,.*,)[^,]+$/m, "$1NaN")
    .replace(/^(10500000000,.*?)(,[^,\n]+){4}$/gm, "$1,0,0,0,0")
  write("bad.csv", text)
})

test("bad frequencies lose only themselves, with any number of threads", () => {
  const { status, stdout, stderr } = run(`transform bad.csv ${COARSE} --out far.csv --report far.html --jobs 1`)
  expect(status).toBe(1)
  const exact = table("clean.exact.csv").filter(({ frequency_hz }) => [9e9, 10e9].includes(frequency_hz))
  expect(errorDb(exact, table("far.csv"))).toBeLessThan(-45)
  for (const text of [stdout, stderr, read("far.html")])
    expect(text).toMatch(/8 GHz: The probe.*below cut-off.*9\.5 GHz: line \d+.*NaN.*10\.5 GHz: Every voltage is zero/s)

  const threaded = run(`transform bad.csv ${COARSE} --out threaded.csv --jobs 2 --json`)
  const { verdict, results, failures, warningCodes } = JSON.parse(threaded.stdout)
  expect([threaded.status, gigahertzOf(results), gigahertzOf(failures)]).toEqual([1, [9, 10], [8, 9.5, 10.5]])
  expect(warningCodes).toEqual(["frequencies-left-out"])
  expect(verdictIn(read("far.html"))).toEqual(["doubtful", verdict.headline])
  expect(read("threaded.csv")).toBe(read("far.csv"))
})

test("a batch lists them, and still does when it is resumed or merged", () => {
  const line = `transform bad.csv ${COARSE} --out-dir results --jobs 1`
  expect(run(line).status).toBe(1)
  const first = read("results/summary.csv")
  expect(
    table("results/summary.csv")
      .map((row) => `${row.frequency_hz / 1e9} ${row.status}`)
      .join()
  ).toBe("8 failed,9 ok,9.5 failed,10 ok,10.5 failed")
  const again = run(`${line} --shard 1/1`)
  expect([again.status, again.stdout]).toEqual([1, expect.stringContaining("1 up to date, 3 frequencies left out")])
  const merged = run("merge results --json")
  expect([merged.status, gigahertzOf(JSON.parse(merged.stdout).failures)]).toEqual([1, [8, 9.5, 10.5]])
  expect(read("results/summary.csv")).toBe(first)
})

test("inspect names them, convert leaves out what it cannot read, and a good one can be picked", () => {
  expect(gigahertzOf(json("inspect bad.csv").results[0].badFrequencies)).toEqual([8, 9.5, 10.5])
  expect(json("inspect clean.csv").results[0].badFrequencies).toBeUndefined()
  expect(run("convert bad.csv kept.csv")).toMatchObject({ status: 1, stderr: expect.stringMatching(/9\.5 GHz: line/) })
  expect(table("kept.csv")).toEqual(table("bad.csv").filter(({ frequency_hz }) => frequency_hz !== 9.5e9))
  ok("hologram bad.csv --frequency 10GHz --out aperture.csv")
})

test("when every frequency fails, the common cause is told and nothing is written", () => {
  refused(
    'transform bad.csv --frequency 9.5GHz:11GHz --probe "circular-waveguide radius=5mm" --out no.csv',
    1,
    /cut-off/
  )
  expect(existsSync(at("no.csv"))).toBe(false)
})

test("an output past the limit of rows is refused, counting the zeros that fill a sphere", () => {
  ok(`simulate --out long.csv --frequencies 9GHz:10GHz:0.1GHz ${SMALL}`)
  refused("transform long.csv --theta 0:50:0.01 --phi 0:359:0.36 --out big.csv", 2, /past the limit of 50000000/)
  refused("transform long.csv --theta 0:1:0.05 --phi 0:1:0.25 --out big.ffd", 1, /past the limit of 50,000,000/)
})

test("the report has the summary's verdict, with the warnings of the grid and of the file", () => {
  const { verdict, results, warningCodes } = json(
    "transform clean.csv --frequency 10GHz --theta 0:90:10 --phi 0:270:90 --out one.ffd --report one.html"
  )
  const codes = [...results[0].warningCodes, ...warningCodes]
  expect(codes).toEqual(expect.arrayContaining(["past-valid-angle", "zero-filled"]))
  expect(verdictIn(read("one.html"))).toEqual([verdict.grade, verdict.headline])
  for (const code of codes) expect(read("one.html")).toContain(`<code>${code}</code>`)
})
