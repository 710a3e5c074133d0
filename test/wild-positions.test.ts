import * as fc from "fast-check"
import { describe, expect, test } from "vitest"
import { deg, radiiOf, sampleCount, toCartesian } from "../packages/geometry/src/index.ts"
import { seededRandom } from "../packages/numerics/src/index.ts"
import { encodersOf, findJumps } from "../packages/pipeline/src/logs/encoders.ts"
import { localField } from "../packages/pipeline/src/logs/local-field.ts"
import { neighboursAmong } from "../packages/pipeline/src/logs/neighbours.ts"
import { positionsOf, readingsAt } from "../packages/pipeline/src/logs/readings.ts"
import { tryAt } from "../packages/pipeline/src/logs/trial.ts"
import { mendPositions } from "../packages/pipeline/src/logs/wild-positions.ts"
import { Transform } from "../packages/transform/src/index.ts"
import { antenna, inOrder, logOf, misread, numbered, withGain } from "./logs.ts"
import {
  change,
  codesOf,
  errorDb,
  forAll,
  lopsidedArray,
  refusal,
  ringSetup,
  rowsOf,
  simulate,
  transform
} from "./scans.ts"

const fft = { transform: Transform.fft() }
const dropping = { transform: Transform.sources({ dropOutliers: true }) }
const linesOf = ({ outliers }) => outliers.map(({ line }) => line)
const linesAt = (rows) => rows.map((row) => row + 10)
const run = (first, count, step = 1) => Array.from({ length: count }, (_, i) => first + i * step)

describe.each([
  ["rings", 1, deg(127), "δ = 127.0°", {}],
  ["rings", 1, deg(127), "δ = 127.0°", fft],
  ["spiral", 1, deg(127), "δ = 127.0°", {}],
  ["grid", 0, 999, "x = 999000mm", {}],
  ["grid", 0, 999, "x = 999000mm", fft]
])("on %s, case %#", (kind, encoder, far, position, stages) => {
  const scan = logOf(kind)

  test("a wild reading and two dozen dropouts are named, and change nothing", async () => {
    const dropouts = run(45, 24, 13).filter((row) => toCartesian(scan.coordinates).x[row] !== 0)
    const sound = await transform(scan, stages)
    const result = await transform(misread(misread(scan, [30], encoder, far), dropouts, encoder, 0), stages)
    expect(codesOf(sound)).toEqual([])
    expect(result.warnings).toEqual([
      { code: "outliers", message: expect.stringMatching(`line 40 at [^;]*${position}`) }
    ])
    expect(linesOf(result.diagnostics)).toEqual(linesAt([30, ...dropouts]))
    expect(result.reason).toBe(sound.reason)
    expect(result.pattern.validAngle).toBeCloseTo(sound.pattern.validAngle, 4)
    expect(result.diagnostics.edgeLevelDb).toBeCloseTo(sound.diagnostics.edgeLevelDb, 1)
    expect(errorDb(result, antenna)).toBeLessThan(errorDb(sound, antenna) + 1)
  })
})

test.each([
  ["rings", 1],
  ["polar", 0],
  ["grid", 0]
])("on %s, an encoder that sticks at zero for a dozen rows is put back where it was", (kind, encoder) => {
  const scan = logOf(kind)
  const mended = mendPositions(misread(scan, run(100, 12), encoder, 0))
  expect(linesOf(mended)).toEqual(linesAt(run(100, 12)))
  const [found, truth] = [mended.scan, scan].map(({ coordinates }) => toCartesian(coordinates))
  expect(found.x.every((x, row) => Math.hypot(x - truth.x[row], found.y[row] - truth.y[row]) < 1e-9)).toBe(true)
})

test("a wrong turntable reading inside the scan is found, with no size stated", () => {
  const scan = change(logOf("rings"), { antenna: undefined })
  expect(linesOf(mendPositions(misread(scan, [60, 130], 0, (alpha) => alpha + 2)))).toEqual([70, 140])
})

test("a grid stays a grid when its rows are in no order, or the wild row's voltage is wrong as well", async () => {
  const scan = change(logOf("grid"), { antenna: undefined })
  const random = seededRandom(1)
  const shuffled = inOrder(
    scan,
    rowsOf(scan)
      .map((row) => [random.normal(), row])
      .sort(([a], [b]) => a - b)
      .map(([, row]) => row)
  )
  const soundDb = errorDb(await transform(scan), antenna)
  for (const spoilt of [shuffled, withGain(scan, (row) => [row === 510 ? 5 : 1, 0])]) {
    const result = await transform(misread(spoilt, [510], 0, 77.7))
    expect(result.reason).toMatch(/regular grid/)
    expect(result.warnings.find(({ code }) => code === "outliers").message).toMatch(/line 520 .* keep the grid whole/)
    expect(errorDb(result, antenna)).toBeLessThan(soundDb + 1)
  }
})

/** The scan with its first row, the centre, read again after every 25 rows, on a range that drifts. */
function withReturns(scan, driftDeg) {
  const rows = rowsOf(scan).flatMap((row) => (row % 25 === 24 ? [row, 0] : [row]))
  return withGain(inOrder(scan, rows), (row) => [1 + (0.05 * row) / rows.length, (deg(driftDeg) * row) / rows.length])
}

test("true returns to the centre are kept among dropouts", () => {
  const scan = withReturns(logOf("rings"), 20)
  const centres = ({ coordinates }) => radiiOf(toCartesian(coordinates)).filter((radius) => radius === 0).length
  const mended = mendPositions(misread(scan, run(40, 12, 26), 1, 0))
  expect(linesOf(mended)).toEqual(linesAt(run(40, 12, 26)))
  expect(centres(mended.scan)).toBe(centres(scan))
})

test("sound scans are left as they are, whatever their antenna, noise, drift and stated set-up", () =>
  forAll(
    [
      fc.constantFrom("rings", "polar", "spiral", "grid"),
      fc.integer({ min: 1, max: 1000 }),
      fc.constantFrom(
        {},
        { sidelobeDb: undefined, steer: undefined, polarisation: "x" },
        { steer: { theta: deg(40), phi: 1 } }
      ),
      fc.constantFrom(2, 3, 9),
      fc.constantFrom({}, { floorDb: -65 }, { floorDb: -40, amplitudeDb: 0.5, phase: deg(5) }),
      fc.integer({ min: 0, max: 40 }),
      fc.constantFrom({}, { antenna: undefined }, { antenna: { radius: 1.5 } }, { probeFrame: "fixed" })
    ],
    20,
    async (kind, seed, options, distance, noise, driftDeg, stated) => {
      const taken = logOf(kind, seed, { antenna: lopsidedArray(2.5, options), distance, noise })
      const scan = change(withReturns(taken, driftDeg), stated)
      expect(mendPositions(scan).scan.warnings).toEqual([])
    }
  ))

test("--drop-outliers is never worse than keeping them, and clears a cluster of lost voltages", async () => {
  const scan = logOf("rings")
  for (const [rows, gain, needed] of [
    [[0], 0, -0.5],
    [[1, 2, 3], 3, -0.5],
    [run(70, 6), 0, -0.5],
    [run(20, 18, 9), 0, 20]
  ]) {
    const spoilt = withGain(scan, (row) => [rows.includes(row) ? gain : 1, 0])
    const [kept, dropped] = [await transform(spoilt), await transform(spoilt, dropping)]
    expect(errorDb(kept, antenna) - errorDb(dropped, antenna), JSON.stringify(rows)).toBeGreaterThan(needed)
  }
})

describe("readings taken in motion", () => {
  /** The scan with `count` more readings on each move of one encoder, evenly along the way. */
  function inMotion(scan, moving, count) {
    const names = Object.keys(scan.coordinates).filter((name) => scan.coordinates[name] instanceof Float64Array)
    const moves = (row) => Math.abs(scan.coordinates[moving][row + 1] - scan.coordinates[moving][row]) > 1e-9
    const places = rowsOf(scan).flatMap((row) => run(row, moves(row) ? count + 1 : 1, 1 / (count + 1)))
    const along = (values) =>
      Float64Array.from(places, (at) => values[Math.floor(at)] * (1 - (at % 1)) + values[Math.ceil(at)] * (at % 1))
    const layout = {
      ...scan.coordinates,
      ...Object.fromEntries(names.map((name) => [name, along(scan.coordinates[name])]))
    }
    return numbered(simulate({ antenna, distance: 3, layout, noise: { floorDb: -65 } }))
  }

  test.each([1, 5])("do not stop the FFT on rings, with %i on each move", async (count) => {
    const scan = logOf("rings")
    const result = await transform(inMotion(scan, "delta", count), fft)
    expect(result.warnings).toEqual([{ code: "in-motion", message: expect.stringMatching(/left them out: line 11;/) }])
    expect(errorDb(result, antenna)).toBeLessThan(errorDb(await transform(scan, fft), antenna) + 2)
  })

  test("are all used by the source fit", async () => {
    const scan = inMotion(logOf("rings"), "delta", 1)
    const result = await transform(scan)
    expect([codesOf(result), sampleCount(result.scan)]).toEqual([[], sampleCount(scan)])
  })

  test("do not stop a grid from being one", async () => {
    const result = await transform(inMotion(logOf("grid"), "y", 1), fft)
    expect([codesOf(result), sampleCount(result.scan)]).toEqual([["in-motion"], 33 * 33])
  })

  test("do not hide a ring with a gap", async () => {
    const scan = inMotion(logOf("rings"), "delta", 1)
    await refusal(
      inOrder(
        scan,
        rowsOf(scan).filter((row) => row < 120 || row > 130)
      ),
      fft
    )
  })
})

describe("on a scan that is scattered in height as well", () => {
  const layout = { kind: "scattered", validAngle: deg(60) }
  const scan = simulate(ringSetup(7, { layout, positionErrors: { radial: 0.25, azimuthal: 0.25, height: 0.1 } }))

  test("a prediction's error stays within its own variance", () => {
    const rows = rowsOf(scan).filter((row) => row % 7 === 5)
    const field = localField(scan, positionsOf(scan), new Set(rows))
    for (const row of rows) {
      const { error, prediction } = tryAt(field, readingsAt(scan, [row]))
      expect(error / prediction.variance).toBeLessThan(9)
    }
  })

  test("the scatter is not suspected, and a reading that is a wavelength out is still found", () => {
    expect(findJumps(encodersOf(scan)).length).toBeLessThan(10)
    expect(mendPositions(scan).outliers).toEqual([])
    const rho = scan.coordinates.rho.map((radius, row) => (row === 200 ? radius + 1 : radius))
    const { outliers } = mendPositions(change(scan, { coordinates: { ...scan.coordinates, rho } }))
    expect(outliers.map(({ index }) => index)).toEqual([200])
  })
})

test("the nearest rows are the same before and after they are sorted", () => {
  const random = seededRandom(3)
  const anywhere = () => ({ u: random.normal(), v: random.normal() })
  const places = Array.from({ length: 300 }, anywhere)
  const neighbours = neighboursAmong(places.length, (row) => places[row], new Set([0, 1]), 10)
  for (const target of [...Array.from({ length: 30 }, anywhere), { u: -9, v: 0 }, { u: 9, v: 0 }]) {
    const apart = (row) => Math.hypot(places[row].u - target.u, places[row].v - target.v)
    const expected = [...places.keys()].slice(2).sort((a, b) => apart(a) - apart(b))
    expect([...neighbours(target)]).toEqual(expected.slice(0, 10))
  }
})
