import * as Effect from "effect/Effect"
import { mkdtempSync, readFileSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { afterAll, expect } from "vitest"
import {
  FileAccess,
  PatternReader,
  ScanReader,
  bytesSource,
  decodeReadOptions,
  describeFile,
  readFarFields,
  readSweep
} from "../src/index.ts"

export const run = Effect.runPromise
export const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url))

/** Gives paths in a folder that goes when the file's tests end. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "nearfar-io-"))
  afterAll(() => rmSync(folder, { recursive: true }))
  return (name = "") => join(folder, name)
}

/** Runs a reader on content in memory, as the file "in". `others` are more files, by name. */
const inMemory =
  (read) =>
  (content, flags = {}, { others = {}, ...options } = {}) => {
    const files = { in: content, ...others }
    const open = (path) => {
      if (!Object.hasOwn(files, path)) throw new FileAccess({ path, message: "There is no such file." })
      return bytesSource(path, Buffer.from(files[path]))
    }
    return Effect.flatMap(decodeReadOptions(flags), (decoded) => read("in", { ...decoded, ...options })).pipe(
      Effect.updateService(ScanReader, ({ formats }) => ({ formats, open })),
      Effect.updateService(PatternReader, ({ formats }) => ({ formats, open }))
    )
  }

export const sweepIn = inMemory(readSweep)
export const scansIn = (...given) =>
  Effect.flatMap(sweepIn(...given), (sweep) => Effect.forEach(sweep.frequencies, (_, i) => sweep.scanAt(i)))
export const patternsIn = inMemory(readFarFields)
export const descriptionOf = inMemory(describeFile)
export const scanIn = async (...given) => (await run(scansIn(...given)))[0]

export async function expectRefusal(effect, tag, message) {
  const error = await run(Effect.flip(effect))
  expect(error.message).toMatch(message)
  expect(error._tag).toBe(tag)
}

/** Fails on NaN. */
export function expectClose(actual, expected, tolerance = 1e-12) {
  expect(actual.length).toBe(expected.length)
  let worst = 0
  for (let i = 0; i < actual.length; i++) worst = Math.max(worst, Math.abs(actual[i] - expected[i]))
  expect(worst).toBeLessThanOrEqual(tolerance)
}

/** The field that every scan fixture holds at its nth frequency: v1 and v2 at x and y in millimetres. */
export const fieldAt = (x, y, n = 0) => [1 + n + x / 100, y / 50, (x * y) / 1000 + 0, -2 - n + y / 100]
export const POINTS = [-10, 0, 10].flatMap((y) => [-30, -10, 10, 30].map((x) => [x, y]))
export const rowsOf = (print, n = 0) => POINTS.map(([x, y], i) => `${print(x, y, fieldAt(x, y, n), i)}\n`).join("")
export const HEADER = "# frequency: 10 GHz\n# distance: 100 mm\n"
export const CLEAN = `${HEADER}x_mm,y_mm,v1_re,v1_im,v2_re,v2_im\n${rowsOf((x, y, v) => [x, y, ...v].join())}`
export const SETTINGS = { frequency: "10GHz", distance: "100mm" }

/** The scan has the fixtures' field at each of the fixtures' points, in any order. */
export function expectField(scan, { n = 0, frequency = 1e10, tolerance = 1e-12, channels = ["v1", "v2"] } = {}) {
  expect(scan.frequency).toBe(frequency)
  expect(scan.distance).toBeCloseTo(0.1, 12)
  expect(scan.z).toBeUndefined()
  const points = Array.from(scan.coordinates.x, (x, i) =>
    [x, scan.coordinates.y[i]].map((value) => Math.round(value * 1e9) / 1e6 + 0)
  )
  expect(points.toSorted((a, b) => a[1] - b[1] || a[0] - b[0])).toEqual(POINTS)
  for (const [at, name] of ["v1", "v2"].entries()) {
    expect(scan[name] !== undefined).toBe(channels.includes(name))
    if (!channels.includes(name)) continue
    const expected = points.flatMap(([x, y]) => fieldAt(x, y, n).slice(2 * at, 2 * at + 2))
    expectClose(
      points.flatMap((_, i) => [scan[name].re[i], scan[name].im[i]]),
      expected,
      tolerance
    )
  }
}

export function expectSweep(scans, options) {
  expect(scans).toHaveLength(2)
  for (const [n, scan] of scans.entries()) expectField(scan, { n, frequency: (9 + n) * 1e9, ...options })
}

export const polarOf = (re, im) => [20 * Math.log10(Math.hypot(re, im)), (Math.atan2(im, re) * 180) / Math.PI]
