import { execFileSync } from "node:child_process"
import { memoryFileLayer } from "@nearfar/io"
import * as Effect from "effect/Effect"
import { expect, test } from "vitest"
import { parse } from "yaml"
import { COLUMN_CHOICES, previewJob } from "../src/jobs/preview.ts"
import { commandLineOf, jobFileOf } from "../src/jobs/repeat.ts"

const preview = (text, given = {}) =>
  Effect.runPromise(
    previewJob.run({ inputs: ["a.txt"], given }).pipe(Effect.scoped, Effect.provide(memoryFileLayer({ "a.txt": text })))
  )
const rows = (line) => Array.from({ length: 16 }, (_, i) => line(10 * (i % 4), 10 * (i >> 2), i)).join("\n")

test("a wide table is found under a title that has numbers of its own", async () => {
  const text = `Robot\nq: 1, 2, 3\nq: 4, 5, 6\nName, X, Y, 8e9, 8e9, 9e9, 9e9\n${rows((x, y, i) => `P ${i}, ${x}, ${y}, 0.1, 0.2, 0.3, 0.4`)}`
  const { table, inspection, samples } = await preview(text)
  expect(inspection.missing).toEqual(["columns"])
  expect(samples).toBeUndefined()
  expect(table).toMatchObject({ title: ["Robot", "q: 1, 2, 3", "q: 4, 5, 6"], width: 7, looksWide: true })
  expect(table.proposed).toEqual(["skip", "x", "y", "skip", "skip", "skip", "skip"])
  expect(table.rows[0]).toEqual(["P 0", "0", "0", "0.1", "0.2", "0.3", "0.4"])
})

test.each([
  ["X (cm);Y (cm);Amp (dB);Phase (rad)", (x, y, i) => `${x};${y};${-i},5;0,25`],
  ["x_in y_in Re(Ey)[mV] Im(Ey)[mV]", (x, y, i) => `${x} ${y} ${16 - i} 1`],
  ["x_mm,y_mm,Ex", (x, y, i) => `${x},${y},${16 - i}+2i`]
])("the names proposed for %s read the file as its own header does", async (header, line) => {
  const own = await preview(`${header}\n${rows(line)}`)
  const named = await preview(rows(line), { columns: own.table.proposed.join() })
  const meanings = ({ inspection }) => inspection.columns.map(({ role, unit }) => [role, unit])
  expect(own.table.looksWide).toBe(false)
  expect(meanings(named)).toEqual(meanings(own))
  expect(named.samples).toEqual(own.samples)
  expect(own.samples.levelDb[0]).toBe(0)
  expect(own.samples.levelDb[15]).toBeLessThan(-14)
})

test("every choice for a column is a name that --columns takes", async () => {
  for (const [name] of Object.values(COLUMN_CHOICES).flat()) {
    const { problem } = await preview(
      rows((x, y) => `${x},${y},1`),
      { columns: `x_mm,y_mm,${name}` }
    )
    expect(problem?.message ?? "", name).not.toMatch("is not understood")
  }
})

test("a file with no table has a problem, and no preview", async () => {
  expect(await preview("Dear all,\nthe scan follows.")).toMatchObject({
    table: undefined,
    problem: { tag: "InvalidFile" }
  })
})

test.skipIf(process.platform === "win32")("names stay text in a command line and in a job file", () => {
  const odd = ["a b.csv", 'it\'s $(echo x) `y` "z" *.csv', "a: b\n#c", "!x;y&z\\"]
  const call = { inputs: ["-a.csv", ...odd], given: { step: odd, sheet: "--1", wide: true, serpentine: false } }
  const script = `nearfar() { printf '%s\\0' "$@"; }; ${commandLineOf("transform", call)}`
  const words = execFileSync("sh", ["-c", script], { encoding: "utf8" }).split("\0").slice(0, -1)
  expect(words).toEqual([
    "transform",
    "./-a.csv",
    ...odd,
    ...odd.flatMap((text) => ["--step", text]),
    "--sheet=--1",
    "--wide"
  ])
  expect(parse(jobFileOf("transform", call))).toEqual({
    command: "transform",
    inputs: call.inputs,
    step: odd,
    sheet: "--1",
    wide: true
  })
})
