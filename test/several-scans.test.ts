import { mkdirSync, mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join as pathOf } from "node:path"
import * as Effect from "effect/Effect"
import { afterAll, describe, expect, test } from "vitest"
import { deg, degrees, toCartesian } from "../packages/geometry/src/index.ts"
import { writeScan } from "../packages/io/src/index.ts"
import { ADDED_SCAN_SETTINGS } from "../packages/job/src/settings/groups/added-scans.ts"
import {
  amplitudeDb,
  difference,
  largest,
  median,
  powerDb,
  quadPowers,
  rotatePhase,
  seededRandom,
  toQuads
} from "../packages/numerics/src/index.ts"
import { thetaPhiGrid } from "../packages/pattern/src/index.ts"
import { joinResults } from "../packages/pipeline/src/index.ts"
import { exactPattern } from "../packages/synthetic/src/index.ts"
import { Transform } from "../packages/transform/src/index.ts"
import * as plain from "../src/promises.ts"
import { change, codesOf, errorDb, lopsidedArray, shareCovered, simulate, transform } from "./scans.ts"

const antenna = lopsidedArray(2)
const scanAt = (distance, more = {}) =>
  simulate({ antenna, distance, layout: { kind: "rings", validAngle: deg(68) }, noise: { gaussianDb: -80 }, ...more })
const echoing = (distance, seed) => scanAt(distance, { faults: { echoDb: -26 }, seed })

const join = async (scans, stages) =>
  Effect.runPromise(joinResults(await Promise.all(scans.map((scan) => transform(scan, stages)))))

function timesGain(scan, gainDb, phaseDeg) {
  const [c, s] = [Math.cos, Math.sin].map((part) => 10 ** (gainDb / 20) * part(deg(phaseDeg)))
  const times = ({ re, im }) => ({ re: re.map((x, i) => c * x - s * im[i]), im: im.map((y, i) => c * y + s * re[i]) })
  return change(scan, { v1: times(scan.v1), v2: times(scan.v2) })
}

const CONE = thetaPhiGrid(degrees(0, 50, 2), degrees(0, 345, 15))
function valuesOf(pattern) {
  const { eTheta, ePhi } = pattern.at(CONE)
  return toQuads(eTheta, ePhi)
}
const PEAK = largest(quadPowers(valuesOf(exactPattern(antenna))))
const levelOf = (values) => powerDb(largest(quadPowers(values)) / PEAK)
const barOf = (result) => amplitudeDb(median(result.withErrorBound().at(CONE).errorBound))

describe("bringing scans into register", () => {
  test("finds the gain of another layout at another distance, and takes it out", async () => {
    const grid = scanAt(2, { layout: { kind: "grid", validAngle: deg(62) }, seed: 2 })
    const result = await join([scanAt(3), timesGain(grid, -6, 130)])
    const [, { gainDb, phaseDeg, shiftMm, differenceDb }] = result.joined.agreement.scans
    expect(gainDb).toBeCloseTo(-6, 2)
    expect(phaseDeg).toBeCloseTo(130, 1)
    expect(differenceDb).toBeLessThan(-40)
    expect(Math.hypot(...(shiftMm ?? []))).toBeLessThan(1)
    expect(errorDb(result, antenna)).toBeLessThan(-55)
    expect(codesOf(result)).toContain("scan-levels")
    expect(codesOf(result)).not.toContain("scans-disagree")
  })

  test("finds an antenna that was moved sideways, and keeps the first scan's origin", async () => {
    const elements = antenna.elements.map((each) => ({ ...each, position: moved(each.position) }))
    const result = await join([scanAt(3), scanAt(4, { antenna: { ...antenna, elements }, seed: 2 })])
    const [x, y] = result.joined.agreement.scans[1].shiftMm
    expect(Math.hypot(x - 120, y + 50)).toBeLessThan(1)
    expect(errorDb(result, antenna)).toBeLessThan(-55)
    expect(codesOf(result)).toEqual([])
  })
  const moved = ([x, y, z]) => [x + 0.12, y - 0.05, z]

  test("names a wrong distance, and does not rely on scans of different antennas", async () => {
    const [wrong] = (await join([scanAt(3), change(scanAt(5, { seed: 2 }), { distance: 4 })])).warnings
    expect(wrong.code).toBe("scans-disagree")
    expect(Number(/taken at ([\d.]+)mm/.exec(wrong.message)[1]) / 1000).toBeCloseTo(5, 1)
    const other = lopsidedArray(2, { steer: { theta: deg(18), phi: deg(40) } })
    const [grave] = (await join([scanAt(3), scanAt(3.25, { antenna: other })])).warnings
    expect(grave).toMatchObject({ code: "scans-disagree", grave: true })
  })

  test("refuses scans that are not views of one pattern", async () => {
    const first = scanAt(3)
    await expect(join([first, change(first, { distance: 3.25 })])).rejects.toThrow(/very readings/)
    await expect(join([first, change(scanAt(4), { v2: undefined })])).rejects.toThrow(/only v1/)
    await expect(join([first, change(scanAt(4), { frequency: 1.01 * first.frequency })])).rejects.toThrow(
      /one frequency/
    )
    await expect(join([first])).rejects.toThrow(/From 2 to/)
  })
})

describe("the echo between probe and antenna", () => {
  test.each([
    [[0.25], 25],
    [[0, 0.25], 25],
    [[1 / 6, 1 / 3], 20]
  ])("is cancelled by planes %j further away", async (steps, gainedDb) => {
    const result = await join([0, ...steps].map((step, i) => echoing(3 + step, i + 1)))
    expect(errorDb(result, antenna)).toBeLessThan(errorDb(result.joined.parts[0], antenna) - gainedDb)
    expect(codesOf(result)).toEqual([])
    expect(shareCovered(result.withErrorBound(), antenna)).toBeGreaterThan(0.85)
  })

  test("is cancelled in the pattern's shape at the ends of a band, where the planes are not λ/4 apart", async () => {
    const { pattern, joined } = await join([echoing(3, 1), echoing(3.17, 2)])
    const shapeErrorDb = (each) => levelOf(withoutScale(valuesOf(each), valuesOf(exactPattern(antenna))))
    expect(shapeErrorDb(pattern)).toBeLessThan(shapeErrorDb(joined.parts[0].pattern) - 15)
  })

  test("is measured as the error of one scan, with either method", async () => {
    for (const stages of [{}, { transform: Transform.fft() }]) {
      const { joined } = await join([echoing(3, 1), timesGain(echoing(3.25, 2), 0.2, 5)], stages)
      expect(levelOf(valuesOf(joined.echo))).toBeCloseTo(joined.agreement.echoDb, 0)
      expect(levelOf(difference(valuesOf(joined.echo), valuesOf(joined.deviations[0])))).toBeLessThan(-60)
      const [own, exact] = [valuesOf(joined.parts[0].pattern), valuesOf(exactPattern(antenna))]
      // The part of the echo that only scales the pattern is taken for gain.
      const truth = withoutScale(own, exact)
      expect(Math.abs(levelOf(truth) - joined.agreement.echoDb)).toBeLessThan(1.5)
    }
  })

  test("is not claimed by planes half a wavelength apart, or found where there is none", async () => {
    expect((await join([echoing(3, 1), echoing(3.5, 2)])).joined.agreement.echoDb).toBeUndefined()
    expect((await join([scanAt(3), scanAt(3.25, { seed: 2 })])).joined.agreement.echoDb).toBeLessThan(-50)
  })
})

/** What is left of `values` when the multiple of `exact` that fits best is taken away. */
function withoutScale(values, exact) {
  const turned = exact.map((_, at) => (at % 2 ? exact[at - 1] : -exact[at + 1]))
  const share = (along) =>
    along.reduce((total, x, at) => total + x * values[at], 0) / along.reduce((total, x) => total + x * x, 0)
  const [re, im] = [share(exact), share(turned)]
  return values.map((value, at) => value - re * exact[at] - im * turned[at])
}

describe("the error bars", () => {
  const noisy = (seed, gaussianDb = -45) => scanAt(3, { noise: { gaussianDb }, seed })

  test("narrow with repeats, and still cover", async () => {
    const result = await join([1, 2, 3, 4].map((seed) => noisy(seed)))
    const covered = shareCovered(result.withErrorBound(), antenna)
    expect(barOf(result)).toBeLessThan(barOf(result.joined.parts[0]) - 3)
    expect(covered).toBeGreaterThan(0.9)
    expect(covered).toBeLessThan(0.995)
    expect(codesOf(result)).not.toContain("scans-disagree")
  })

  test("a noisy scan does not spoil a clean one, nor a narrow one a wide one", async () => {
    const narrow = scanAt(6, { layout: { kind: "rings", validAngle: deg(25) }, seed: 3 })
    const result = await join([noisy(1, -40), noisy(2, -70), narrow])
    expect(errorDb(result, antenna)).toBeLessThan(errorDb(result.joined.parts[1], antenna) + 2)
  })

  test("take in errors that only the disagreement of two scans shows", async () => {
    const shares = []
    for (const seed of [1, 2]) {
      const scans = Array.from({ length: 2 }, (_, i) => warped(scanAt(3, { seed: 10 * seed + i }), 10 * seed + i))
      const result = await join(scans)
      shares.push([result.joined.parts[0], result].map(shapeCovered))
    }
    const [alone, joined] = [0, 1].map((at) => shares.reduce((total, pair) => total + pair[at], 0) / shares.length)
    expect(alone).toBeLessThan(0.5)
    expect(joined).toBeGreaterThan(0.85)
  })
})

/** The bars leave out the scans' common gain, which no scan can show. */
function shapeCovered(result) {
  const errors = quadPowers(withoutScale(valuesOf(result.pattern), valuesOf(exactPattern(antenna))))
  const { errorBound } = result.withErrorBound().at(CONE)
  return errors.filter((error, i) => error <= errorBound[i] ** 2).length / errors.length
}

/** A smooth error of phase over the plane, which looks like another antenna and leaves no residual. */
function warped(scan, seed) {
  const { x, y } = toCartesian(scan.coordinates)
  const random = seededRandom(seed)
  const waves = Array.from({ length: 8 }, () => [random.normal(), random.normal(), random.uniform(0, 2 * Math.PI)])
  const phases = x.map((_, i) =>
    waves.reduce((total, [u, v, start]) => total + 0.01 * Math.sin(u * x[i] + v * y[i] + start), 0)
  )
  return change(scan, { v1: rotatePhase(scan.v1, phases, 1), v2: rotatePhase(scan.v2, phases, 1) })
}

describe("add-scan", () => {
  const folder = mkdtempSync(pathOf(tmpdir(), "several-"))
  afterAll(() => rmSync(folder, { recursive: true }))
  mkdirSync(pathOf(folder, "a folder"))
  const saved = async (name, scans) => {
    await Effect.runPromise(writeScan(pathOf(folder, name), scans))
    return pathOf(folder, name)
  }
  const GRID = { theta: "0:50:5", phi: "0:330:30" }
  const [near, far] = [echoing(3, 1), echoing(3.25, 2)]
  const refusalOf = (...call) => plain.transform(...call).catch((error) => error)

  test("takes files, with settings of their own, and scans in memory", async () => {
    const first = await saved("near.csv", near)
    const misstated = await saved("a folder/far.csv", change(far, { distance: 7 }))
    const ways = [`${misstated} distance=3250mm`, { scan: misstated, distance: "3.25m" }, far]
    for (const addScan of ways) {
      const result = await plain.transform(first, { ...GRID, addScan, report: addScan === far })
      expect(errorDb(result, antenna)).toBeLessThan(-50)
      expect(result.figures.agreement.scans.map(({ distanceMm }) => distanceMm)).toEqual([3000, 3250])
      if (addScan === far) expect(result.report).toMatch(/Joined scans.*\(scan 2\)/s)
    }
  })

  test("never lends the first scan's distance or second channel, and guards its files", async () => {
    const [first, second] = [await saved("near.csv", near), await saved("far.csv", far)]
    const { message, setting } = await refusalOf(first, { distance: "3m", addScan: second })
    expect([setting, message]).toEqual(["addScan", expect.stringMatching(/first scan alone.*distance=LENGTH/)])
    const [x, y] = await Promise.all(
      [{ v2: undefined }, { v1: undefined }].map((only, i) => saved(`${i}.csv`, change(far, only)))
    )
    expect((await refusalOf(x, { secondChannel: y, addScan: first })).message).toMatch(/second-channel=FILE/)
    const addScan = `${x} second-channel=${y}`
    expect(errorDb(await plain.transform(first, { ...GRID, addScan }), antenna)).toBeLessThan(-50)
    expect((await refusalOf(first, { addScan, out: y })).message).toMatch(/input/)
    const probed = await saved("probed.csv", change(near, { probe: "circular-waveguide radius=400mm" }))
    const unnamed = await saved("unnamed.csv", change(far, { probe: undefined }))
    expect((await refusalOf(probed, { addScan: unnamed })).message).toMatch(/only one names its probe/)
  })

  test("joins a sweep frequency by frequency, with each scan's steps", async () => {
    const higher = (scan) => change(scan, { frequency: 1.001 * scan.frequency })
    const first = await saved("near-sweep.csv", [near, higher(near)])
    const seen = []
    const step = { name: "note", before: (scan) => (seen.push(scan.distance), scan) }
    const addScan = await saved("far-sweep.csv", [far, higher(far)])
    const { results } = await plain.transformSweep(first, { ...GRID, addScan, step })
    expect(seen).toEqual([3, 3.25, 3, 3.25])
    expect(results.map(({ figures }) => figures.agreement.echoDb < -25)).toEqual([true, true])
    const lacking = await refusalOf(await saved("higher.csv", higher(near)), { addScan: await saved("far.csv", far) })
    expect(lacking.message).toMatch(/holds nothing at/)
  })

  test("a job file's paths start from its folder", () => {
    const [kind] = ADDED_SCAN_SETTINGS["add-scan"]
    const moved = kind.rebase("my far.csv distance=3m second-channel=y.csv probe=circular-waveguide radius=1m", "/data")
    expect(kind.parse(moved)).toEqual({
      file: "/data/my far.csv",
      settings: { distance: "3m", "second-channel": "/data/y.csv", probe: "circular-waveguide radius=1m" }
    })
  })
})
