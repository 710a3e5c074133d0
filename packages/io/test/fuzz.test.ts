import { uvGrid } from "@nearfar/pattern"
import * as Effect from "effect/Effect"
import * as fc from "fast-check"
import { unzipSync, zipSync } from "fflate"
import { readFileSync } from "node:fs"
import { expect, it } from "vitest"
import { writeFarField } from "../src/index.ts"
import { CLEAN, SETTINGS, descriptionOf, fixture, patternsIn, run, scansIn, scratch } from "./helpers.ts"
import { dipole, grid } from "./dipole.ts"
import { cstText } from "./pattern-samples.ts"
import * as samples from "./samples.ts"

const path = scratch()
const RUNS = Number(process.env.FUZZ_RUNS ?? 100)
const TYPED = ["FileAccess", "InvalidFile", "InvalidScan", "InvalidSetting", "MissingSetting", "TooLarge"]
const WORDS = [
  "",
  "0",
  "-1",
  "2.5",
  "1e9",
  "1e308",
  "1e999",
  "1e-320",
  "4294967296",
  "NaN",
  '"',
  ",",
  ";",
  "\n",
  "\r",
  "\t",
  "#",
  "\0",
  "−",
  "__proto__",
  "\xff\xff\xff\x7f"
]

const edits = fc.array(
  fc.record({
    kind: fc.nat(6),
    at: fc.noBias(fc.nat(99_999)),
    word: fc.noBias(fc.constantFrom(...WORDS)),
    byte: fc.nat(255)
  }),
  { minLength: 1, maxLength: 3 }
)

function edited(text, { kind, at, word, byte }) {
  const place = at % (text.length + 1)
  const lines = text.split("\n")
  if (kind === 0) return text.slice(0, place)
  if (kind === 1) return text.slice(0, place) + String.fromCharCode(byte) + text.slice(place + 1)
  if (kind === 2) return text.slice(0, place) + word + text.slice(place + word.length)
  if (kind === 3) return lines.toSpliced(at % lines.length, 1).join("\n")
  if (kind === 4) return lines.toSpliced(at % lines.length, 0, lines[byte % lines.length]).join("\n")
  // The counts that matter most are the first numbers of a file.
  const numbers = [...text.matchAll(/\d[\d.]*(?:e[+-]?\d+)?/gi)].slice(0, kind === 5 ? 30 : undefined)
  const number = numbers[at % numbers.length]
  return number === undefined ? text : text.slice(0, number.index) + word + text.slice(number.index + number[0].length)
}

const damaged = (content, changes) =>
  Buffer.from(changes.reduce(edited, Buffer.from(content).toString("latin1")), "latin1")

/** Damage to an archive's bytes seldom gets past unpacking, so its members are damaged too. */
function damagedInside(content, changes) {
  const members = unzipSync(content)
  const names = Object.keys(members)
  const name = names[changes[0].byte % names.length]
  return zipSync({ ...members, [name]: damaged(members[name], changes) }, { level: 0 })
}

const arraysOf = (result) =>
  result._tag === "Scan"
    ? [result.v1?.re, result.v1?.im, result.v2?.re, result.v2?.im, [result.frequency, result.distance]]
    : [result.eTheta.re, result.eTheta.im, result.ePhi.re, result.ePhi.im, result.directions.theta, [result.frequency]]

async function fuzz(read, content, flags, damage = damaged) {
  expect((await run(read(content, flags))).length).toBeGreaterThan(0)
  const typed = (error) =>
    Effect.sync(() => (expect(TYPED).toContain(error._tag), expect(error.message).toMatch(/^.{10,600}$/), []))
  await fc.assert(
    fc.asyncProperty(edits, async (changes) => {
      const bytes = damage(content, changes)
      const results = await run(Effect.catch(read(bytes, flags, { keptValues: 50 }), typed))
      expect(results.flatMap(arraysOf).every((values) => values?.every(Number.isFinite) ?? true)).toBe(true)
      await run(Effect.catch(descriptionOf(bytes), typed))
    }),
    { seed: 11, numRuns: RUNS }
  )
}

const IN_MM = { "length-unit": "mm", distance: "100mm" }

it.each([
  ["csv", CLEAN, {}],
  ["long", samples.LONG, {}],
  ["wide", samples.WIDE, samples.WIDE_FLAGS],
  ["fld", samples.FLD, SETTINGS],
  ["nfd", samples.NFD, {}],
  ["efe", samples.EFE, {}],
  ["cst", samples.CST, SETTINGS],
  ["nec", fixture("dipole.out"), {}],
  ["nsi", samples.NSI, IN_MM],
  ["cut", samples.PLANAR_CUT, { ...IN_MM, frequencies: "1GHz,2GHz" }],
  ["grd", samples.PLANAR_GRD, IN_MM],
  ["mat", fixture("sweep.mat"), { ...IN_MM, "frequency-unit": "GHz" }],
  ["compressed mat", fixture("meshgrid.mat"), { ...SETTINGS, variables: "x_mm=PX,y_mm=PY,v1=A" }],
  ["npy", fixture("records.npy"), SETTINGS],
  ["npy matrix", fixture("table.npy"), { ...SETTINGS, columns: "x_mm,y_mm,re,im" }],
  ["npz", fixture("sweep.npz"), IN_MM],
  ["inside npz", fixture("sweep.npz"), IN_MM, damagedInside],
  ["complex", samples.COMPLEX_LOG, SETTINGS],
  ["matrix", samples.MATRIX, { ...SETTINGS, ...samples.GRID }],
  ["list", samples.LIST, { ...SETTINGS, ...samples.GRID, "fast-axis": "x", columns: "db,deg" }],
  ["volume", samples.VOLUME, { ...SETTINGS, "plane-z": "100mm" }],
  ["hdf5", fixture("sweep.h5"), IN_MM],
  ["MATLAB 7.3", fixture("v73.mat"), { ...SETTINGS, ...IN_MM }],
  ["xlsx", fixture("book.xlsx"), { sheet: "Scan" }],
  ["inside xlsx", fixture("book.xlsx"), { sheet: "Scan" }, damagedInside]
])("a damaged %s scan gives a result or a typed error", (_, ...given) => fuzz(scansIn, ...given))

const STOPS = "x_mm,y_mm,file\n0,0,a.s2p\n1,0,b.s2p\n"
const TWO_PORT = "! VNA\n# MHz S DB R 50\n9000 -9 1 -20 2 -21 3 -8 4\n10000 -9 1 -22 5 -23 6 -8 4\n8000 1 0.5 45 0.2\n"
const THREE_PORT =
  "[Version] 2.0\n# Hz S RI\n[Number of Ports] 3\n[Reference] 50 75\n50\n[Matrix Format] Lower\n[Number of Frequencies] 1\n" +
  "[Network Data]\n1e9 1 2\n3 4 5 6\n7 8 9 10 11 12\n[End]\n"

it.each([TWO_PORT, THREE_PORT])("a damaged Touchstone file gives a result or a typed error (%#)", (whole) => {
  const read = (bytes, flags) => scansIn(STOPS, flags, { others: { "a.s2p": bytes, "b.s2p": bytes } })
  return fuzz(read, whole, { distance: "1m", "s-parameter": "S21" })
})

it("a damaged table of Touchstone files gives a result or a typed error", () =>
  fuzz((bytes, flags) => scansIn(bytes, flags, { others: { "a.s2p": TWO_PORT, "b.s2p": TWO_PORT } }), STOPS, {
    distance: "1m"
  }))

it.each(["csv", "cut", "grd", "ffe", "ffs", "ffd", "nsi"])(
  "a damaged %s pattern gives a result or a typed error",
  async (format) => {
    if (format === "nsi") return fuzz(patternsIn, samples.NSI_PATTERN, {})
    const [field] = await run(patternsIn(`0 180 3\n0 360 3\n${"1 2 3 4\n".repeat(9)}`, { frequency: "1GHz" }))
    await run(writeFarField(path(`whole.${format}`), [field, { ...field, frequency: 2e9 }]))
    return fuzz(patternsIn, readFileSync(path(`whole.${format}`)), {})
  }
)

it.each([
  ["Ludwig-3", { axes: "ludwig" }],
  ["circular", { circular: true }]
])("a damaged %s text from CST gives a result or a typed error", (_, form) =>
  fuzz(patternsIn, cstText({ ...form, theta: [0, 90, 180], phi: [0, 90] }), { frequency: "1GHz" })
)

it.each([
  ["grid", `++++\n1\n1 1 2 7\n0 0\n0 -180 90 180\n2 5 0\n${"1 2 3 4\n".repeat(10)}`],
  ["conical cut", `Field data in cuts\n0 90 4 0 1 2 2\n${"1 2 3 4\n".repeat(4)}`]
])("a damaged GRASP %s in θ and φ gives a result or a typed error", (_, content) =>
  fuzz(patternsIn, content, { frequency: "1GHz" })
)

it.each([
  ["npz", damaged],
  ["npz", damagedInside],
  ["mat", damaged]
])("damaged %s arrays of a pattern give a result or a typed error", async (format, damage) => {
  for (const directions of [grid([0, 30, 30], [0, 180, 90]), uvGrid([0, 0.9], [0, 0.5, 0.9])]) {
    await run(writeFarField(path(`arrays.${format}`), [dipole(directions), dipole(directions, { frequency: 2e9 })]))
    await fuzz(patternsIn, readFileSync(path(`arrays.${format}`)), {}, damage)
  }
})
