import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import * as Effect from "effect/Effect"
import { afterAll, describe, expect, test } from "vitest"
import { deg, toCartesian } from "../packages/geometry/src/index.ts"
import { decodeReadOptions, readScan, writeScan } from "../packages/io/src/index.ts"
import { seededRandom } from "../packages/numerics/src/index.ts"
import { describeFlags } from "../packages/pipeline/src/setup/advice.ts"
import { namesWrongSetUp, wrongSetUpOf } from "../packages/pipeline/src/setup/index.ts"
import { Recovery } from "../packages/recovery/src/index.ts"
import { Transform } from "../packages/transform/src/index.ts"
import {
  change,
  codesOf,
  errorDb,
  lopsidedArray,
  refusal,
  ringSetup,
  rowsOf,
  simulate,
  transform,
  upTo,
  withRows
} from "./scans.ts"
import { BEAMS, MISTAKES, soundScan, withAxis, withValues } from "./set-ups.ts"

/** To try other scans: FIRST_SEED=1000 vitest run test/wrong-set-ups.test.ts */
const FIRST_SEED = Number(process.env.FIRST_SEED ?? 0)
const fft = { transform: Transform.fft() }
const sources = { transform: Transform.sources() }
const WAYS = [
  ["grid", fft],
  ["rings", fft],
  ["rings", sources],
  ["spiral", sources]
]

describe("on random scans", () => {
  test.each(Object.keys(MISTAKES))("%s is named, with its flag, and no symptom is", async (name) => {
    const { applies = () => true, make, code, remedy, needs } = MISTAKES[name]
    const row = Object.keys(MISTAKES).indexOf(name)
    for (const [column, [layout, stages]] of WAYS.entries()) {
      // Each mistake meets the FFT on one layout and the source fit on another, in turn.
      if ((row + column) % 2 === 1) continue
      if (layout === "grid" && applies({ probeFrame: "fixed", v1: [], v2: [] }) === false) continue
      let [seed, scan] = [FIRST_SEED + 100 * row + 20 * column, undefined]
      const radius = seededRandom(seed).uniform(1.8, 2.6)
      const given = { layout, radius, statedSize: layout === "grid" ? row % 2 : 1, noiseDb: -60, ...needs }
      do scan = soundScan(seed++, given).scan
      while (!applies(scan))
      const result = await transform(make(scan), stages, upTo(10, 10))
      const [named] = result.warnings
      expect(named, `seed ${seed - 1}`).toMatchObject({ code, grave: true })
      if (remedy) expect(named.message).toContain(describeFlags(remedy(scan)))
      expect(codesOf(result).filter((other) => /too-small|poor-fit|outliers|strong-edge/.test(other))).toEqual([])
    }
  })

  test("nothing is named on a sound one, whatever its beam, noise, stated size or range faults", () => {
    for (let seed = FIRST_SEED; seed < FIRST_SEED + 40; seed++) {
      const { scan, choices } = soundScan(seed, { beam: BEAMS[seed % BEAMS.length] })
      expect(wrongSetUpOf(scan), JSON.stringify({ seed, ...choices })).toBeUndefined()
    }
  })

  const spoilers = {
    spikes: (random) => (amplitude, phase) => [random.uniform(0, 1) < 0.03 ? 30 * amplitude : amplitude, phase],
    dropouts: (random) => (amplitude, phase) => [random.uniform(0, 1) < 0.03 ? 0 : amplitude, phase],
    "errors of amplitude": (random) => (amplitude, phase) => [amplitude * (1 + 0.1 * random.normal()), phase],
    "errors of phase": (random) => (amplitude, phase) => [amplitude, phase + deg(20) * random.normal()]
  }
  test.each(Object.keys(spoilers))("nor on one with %s", (name) => {
    for (let seed = FIRST_SEED; seed < FIRST_SEED + 5; seed++) {
      const spoiled = withValues(soundScan(seed).scan, spoilers[name](seededRandom(seed)))
      expect(wrongSetUpOf(spoiled), `seed ${seed}`).toBeUndefined()
    }
  })

  test("nor on a grid that is off centre, or masked with zeros", () => {
    const { scan } = soundScan(FIRST_SEED, { layout: "grid" })
    const { x, y } = scan.coordinates
    const masked = withValues(scan, (amplitude, phase, i) => [
      Math.hypot(x[i], y[i]) > -0.8 * x[0] ? 0 : amplitude,
      phase
    ])
    expect(wrongSetUpOf(masked)).toBeUndefined()
    expect(wrongSetUpOf(withAxis(scan, "x", (along) => along - x[0]))).toBeUndefined()
  })

  test("a focusing antenna whose radius is understated is not conjugated", async () => {
    const { scan } = soundScan(FIRST_SEED, {
      layout: "grid",
      beam: "focused",
      radius: 3.5,
      statedSize: 0.67,
      noiseDb: -60
    })
    expect(namesWrongSetUp((await transform(scan)).warnings)).toBe(false)
  })
})

describe("a remedy", () => {
  const folder = mkdtempSync(join(tmpdir(), "nearfar-set-up-"))
  afterAll(() => rmSync(folder, { recursive: true }))
  const path = join(folder, "scan.csv")
  const read = (flags) =>
    Effect.runPromise(Effect.flatMap(decodeReadOptions(flags), (options) => readScan(path, options)))
  const antenna = lopsidedArray(2, { polarisation: "x" })
  const sound = simulate(ringSetup(2, { antenna, layout: { kind: "rings", validAngle: deg(60), armLength: 10 } }))

  async function mends(flags) {
    const { remedy } = wrongSetUpOf(await read(flags))
    const mended = await transform(await read({ ...flags, ...remedy }), sources, upTo(40, 5))
    expect(namesWrongSetUp(mended.warnings)).toBe(false)
    expect(errorDb(mended, antenna)).toBeLessThan(-50)
  }

  test.each([
    { reverse: "v1" },
    { reverse: "alpha" },
    { reverse: "delta" },
    { "swap-channels": true },
    { "probe-frame": "polar" },
    { "time-convention": "minus" },
    { "amplitude-exponent": "2" },
    { "phase-factor": "0.0174532925" },
    { "phase-factor": "57.3" }
  ])("undoes %o", async (flags) => {
    await Effect.runPromise(writeScan(path, sound))
    await mends(flags)
  })

  test.each(["a reversed channel", "swapped channels", "a reversed turntable", "10 log as 20 log"])(
    "mends a file with %s",
    async (name) => {
      await Effect.runPromise(writeScan(path, MISTAKES[name].make(sound)))
      await mends({})
    }
  )

  test.each([
    ["rad", "deg"],
    ["deg", "rad"]
  ])("mends unwrapped phases in %s that were read as %s", async (unit, given) => {
    const grid = simulate({ antenna, distance: 3, layout: { kind: "grid", validAngle: deg(60) } })
    const { x, y } = toCartesian(grid.coordinates)
    const cells = ({ re, im }, i) => {
      const turns = unit === "rad" ? Math.round(Math.hypot(x[i], y[i], 3)) : 0
      return [Math.hypot(re[i], im[i]), (Math.atan2(im[i], re[i]) - deg(360) * turns) / (unit === "deg" ? deg(1) : 1)]
    }
    const rows = rowsOf(grid).map((i) => [x[i], y[i], ...cells(grid.v1, i), ...cells(grid.v2, i)].join())
    writeFileSync(path, ["x_m,y_m,v1_amplitude,v1_phase,v2_amplitude,v2_phase", ...rows].join("\n") + "\n")
    const stated = {
      frequency: `${grid.frequency}Hz`,
      distance: "3m",
      "aut-radius": "2.2m",
      "amplitude-unit": "linear"
    }
    await mends({ ...stated, "phase-unit": given })
  })
})

describe("a refusal", () => {
  const scan = simulate(ringSetup(2))

  test.each([
    [{ frequency: scan.frequency / 1000 }, "--frequency"],
    [{ frequency: scan.frequency * 1000 }, "--frequency"],
    [{ distance: scan.distance * 1000 }, "--distance"],
    [{ antenna: { radius: 2200 } }, "--aut-radius"]
  ])("names the flag of %o", async (changes, flag) => {
    expect((await refusal(change(scan, changes))).message).toContain(flag)
  })

  test.each([
    [deg(1), "rad"],
    [1 / deg(1), "deg"]
  ])("names angles that are %f times their size", async (factor, unit) => {
    const scaled = (angle) => angle * factor
    const misread = withAxis(withAxis(scan, "alpha", scaled), "delta", scaled)
    expect((await refusal(misread)).message).toContain(`--angle-unit ${unit}`)
  })

  test("spares a turntable that counts on from ring to ring", async () => {
    const turns = (row) => Math.floor((50 * row) / scan.v1.re.length)
    const result = await transform(
      withAxis(scan, "alpha", (alpha, row) => alpha + deg(360) * turns(row)),
      fft
    )
    expect(namesWrongSetUp(result.warnings)).toBe(false)
  })

  test("for a gap, or for no convergence, names the wrong set-up too", async () => {
    const torn = change(scan, { probeFrame: "fixed" })
    const gap = await refusal(withRows(torn, rowsOf(torn).slice(0, -20)), fft)
    expect(gap).toMatchObject({ _tag: "SamplingGap", message: expect.stringContaining("--probe-frame arm") })
    const stopped = await refusal(
      change(simulate(ringSetup(2, { positionErrors: { radial: 0.1 } })), { probeFrame: "fixed" }),
      { recovery: Recovery.iterative({ maxIterations: 1 }) }
    )
    expect(stopped).toMatchObject({ _tag: "NotConverged", message: expect.stringContaining("--probe-frame arm") })
  })
})
