import { beforeAll, expect, test } from "vitest"
import { COARSE, SMALL, workspace } from "../../packages/cli/test/support.ts"

const { ok, run, read, write } = workspace()

/** Every warning code in a command's JSON, of the call as a whole or of one result. */
function codesOf(line) {
  const codes = []
  JSON.parse(run(`${line} --json`).stdout, (key, value) => {
    if (key === "warningCodes") codes.push(...value)
    // The terms of a budget have codes too, but no message.
    if (value?.code !== undefined && value.message !== undefined) codes.push(value.code)
    return value
  })
  return codes
}

const withoutRow = (text, fromEnd) => `${text.trimEnd().split("\n").toSpliced(-fromEnd, 1).join("\n")}\n`

beforeAll(() => {
  ok(`simulate --out scan.csv ${SMALL} --noise -70`)
  ok(`simulate --out sweep.csv ${SMALL} --frequencies 10GHz:11GHz:1GHz --noise -70`)
  const cells = Array.from({ length: 81 }, (_, i) => [14 * ((i % 9) - 4), 14 * (Math.floor(i / 9) - 4)])
  const grid = ["x_mm,y_mm,re,im", ...cells.map(([x, y]) => [x, y, Math.exp(-(x * x + y * y) / 600), 0].join())].join(
    "\n"
  )
  write("bare.csv", `${grid.replaceAll("_mm", "")}\n`)
  write("grid.csv", `# frequency: 10 GHz\n# distance: 90 mm\n${grid}\n`)
  write("holed.csv", withoutRow(read("grid.csv"), 40))
  write("short.csv", withoutRow(read("sweep.csv"), 1))
})

test("sound files raise none of these", () => {
  expect(codesOf("inspect scan.csv sweep.csv grid.csv")).toEqual([])
  expect(codesOf(`transform scan.csv ${COARSE} --error-bars --damping -60 --out far.csv`)).toEqual([])
})

test.each([
  ["missing-setting", "inspect bare.csv"],
  ["sampling-gap", "inspect holed.csv"],
  ["plane-cuts-antenna", "inspect scan.csv --aut-half-height 200mm"],
  ["uneven-sweep", "inspect short.csv"],
  ["half-height-unused", `transform grid.csv ${COARSE} --aut-half-height 10mm`],
  ["flag-unused", `transform grid.csv ${COARSE} --damping -40`],
  ["no-error-bars", `transform scan.csv ${COARSE} --recovery iterative --error-bars --out bars.csv`],
  ["one-standard-gain", `transform sweep.csv ${COARSE} --method fft --standard sweep.csv --standard-gain 15`],
  ["frequency-lacking", "compare sweep.exact.csv scan.exact.csv"]
])("%s: %s", (code, line) => {
  expect(codesOf(line)).toContain(code)
})

test("a wild reading does not set the extent that inspect reports", () => {
  const lines = read("scan.csv").trimEnd().split("\n")
  write("wild.csv", `${lines.with(-30, lines.at(-30).replace(/^[^,]*/, "9999")).join("\n")}\n`)
  const [sound, wild] = JSON.parse(ok("inspect scan.csv wild.csv --json").stdout).results
  expect(wild.warningCodes).toEqual(["outliers"])
  expect(wild.scan.xMm).toEqual(sound.scan.xMm.map((end) => expect.closeTo(end, 3)))
  expect(wild.scan.edgeLevelDb).toBeCloseTo(sound.scan.edgeLevelDb, 1)
})
