import * as Effect from "effect/Effect"
import { FileSystem } from "effect/FileSystem"
import * as fc from "fast-check"
import { describe, expect, test } from "vitest"
import { coordinateArrays, toCartesian, toDegrees } from "../packages/geometry/src/index.ts"
import { memoryFileSystem, readScan } from "../packages/io/src/index.ts"
import { planJob } from "../packages/job/src/jobs/plan.ts"
import { Recovery } from "../packages/recovery/src/index.ts"
import { Transform } from "../packages/transform/src/index.ts"
import {
  change,
  codesOf,
  errorDb,
  frequency,
  insideValidAngle,
  lopsidedArray,
  refusal,
  simulate,
  transform
} from "./scans.ts"

const SMALL = { frequency: `${frequency}Hz`, distance: "3m", "aut-radius": "2m", "valid-angle": "55" }

/** Plans, and reads each file back as it would be with values added. */
const planning = (given) =>
  Effect.gen(function* () {
    const planned = yield* planJob.run({
      inputs: [],
      given: { ...SMALL, out: "plan.csv", "probe-frame": "fixed", ...given }
    })
    const files = yield* FileSystem
    const scans = []
    for (const file of planned.written) {
      const text = new TextDecoder().decode(yield* files.readFile(file))
      const filled = text.replace(/^[^#\n].*/gm, (line) => line + (/^[a-z]/.test(line) ? ",v1_re,v1_im" : ",1,0"))
      yield* Effect.provideService(
        Effect.map(readScan("filled.csv"), (scan) => scans.push(scan)),
        FileSystem,
        memoryFileSystem({ "filled.csv": filled })
      )
    }
    return { ...planned, scans }
  }).pipe(Effect.scoped, Effect.provideService(FileSystem, memoryFileSystem({})))

const plan = (given) => Effect.runPromise(planning(given))
const planRefusal = (given) => Effect.runPromise(Effect.flip(planning(given)))

const measured = ({ coordinates, distance, antenna: size }, antenna, more = {}) =>
  simulate({ antenna, distance, size, layout: coordinates, ...more })

const turnsOf = ({ coordinates }) => Array.from(coordinates.alpha ?? coordinates.phi, toDegrees)
const longestMove = (angles) => Math.max(...angles.slice(1).map((angle, i) => Math.abs(angle - angles[i])))
const placesOf = ({ coordinates }) => {
  const { x, y } = toCartesian(coordinates)
  return Array.from(x, (_, i) => `${Math.round(1e6 * x[i]) + 0},${Math.round(1e6 * y[i]) + 0}`)
}

describe("the route", () => {
  test.each([{}, { "arm-length": "20m" }])("never unwinds a turn, and visits the same places: %o", async (scanner) => {
    const [alternate, runOn, rewind] = await Promise.all(
      [undefined, "run-on", "rewind"].map(async (order) => (await plan({ ...scanner, "ring-order": order })).scans[0])
    )
    expect(longestMove(turnsOf(rewind))).toBeGreaterThan(300)
    for (const scan of [alternate, runOn]) {
      expect(longestMove(turnsOf(scan))).toBeLessThan(45)
      expect(placesOf(scan).sort()).toEqual(placesOf(rewind).sort())
    }
    expect(turnsOf(alternate).every((angle) => angle >= 0 && angle < 360)).toBe(true)
    expect(turnsOf(runOn)).toEqual(turnsOf(runOn).sort((a, b) => a - b))
  })

  test("a spiral runs on, and cannot alternate", async () => {
    const angles = turnsOf((await plan({ path: "spiral" })).scans[0])
    expect(angles).toEqual(angles.toSorted((a, b) => a - b))
    expect(await planRefusal({ path: "spiral", "ring-order": "alternate" })).toMatchObject({ setting: "ring-order" })
  })

  test("a return keeps the probe's pose, within half a turn", async () => {
    const { scans, plan: counts } = await plan({ "arm-length": "20m", "return-every": "25" })
    const angles = turnsOf(scans[0])
    const returns = angles.filter((_, i) => scans[0].coordinates.delta[i] === 0)
    expect(new Set(returns.map(Math.round))).toEqual(new Set([0, 360]))
    expect(counts.readings - counts.samples).toBe(Math.ceil(counts.samples / 25) + 1)
    expect(longestMove(angles)).toBeLessThan(210)
  })

  test.each([{ "return-every": "30" }, { tie: true }, { path: "grid", tie: true }])(
    "shows drift: %o",
    async (given) => {
      const { scans } = await plan(given)
      const faults = { linearDrift: { gainDb: 0.3, phase: 0.3 } }
      const scan = measured(scans[0], lopsidedArray(1.5), { faults, noise: { gaussianDb: -70 } })
      expect(codesOf(await transform(scan))).toContain("drift")
    }
  )

  test("a second distance is λ/4 further, in a file of its own", async () => {
    const { written, scans } = await plan({ "second-distance": "auto" })
    expect(written).toEqual(["plan.csv", "plan-2.csv"])
    expect(scans.map(({ distance }) => distance)).toEqual([3, 3.25])
    expect((await plan({ "second-distance": "5m" })).scans[1].distance).toBe(5)
  })
})

describe("whatever plan gives, transform accepts", () => {
  const LEAN = { "excess-bandwidth": "1", oversampling: "1.05" }

  test("with any grid, body, path and route", async () => {
    const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 })
    const between = (low, high, unit = "") => fc.integer({ min: 100 * low, max: 100 * high }).map((n) => n / 100 + unit)
    const requests = fc.record({
      "aut-radius": between(0.5, 2.5, "m"),
      distance: between(2.75, 5, "m"),
      "valid-angle": between(20, 65),
      path: fc.constantFrom("plane-polar", "bipolar", "spiral"),
      "source-model": fc.constantFrom("spheroid", "sphere", "disc", "double-bowl"),
      "excess-bandwidth": fc.oneof(fc.constant("1"), between(1, 1.25)),
      oversampling: fc.oneof(fc.constant("1.05"), between(1.25, 1.5)),
      "ring-order": optional(fc.constantFrom("run-on", "rewind")),
      "return-every": optional(fc.constantFrom("7", "40")),
      tie: optional(fc.constant(true)),
      "second-distance": optional(fc.constant("auto"))
    })
    const accepted = fc.asyncProperty(requests, async (given) => {
      const { scans } = await plan({ ...given, "arm-length": given.path === "bipolar" ? "30m" : undefined })
      const scan = scans.at(-1)
      const antenna = lopsidedArray(Math.max(0, scan.antenna.radius - 0.5))
      const result = await transform(measured(scan, antenna))
      // A narrow scan is limited by its edge, and says so.
      const limit = codesOf(result).includes("strong-edge") ? -10 : -25
      expect(errorDb(insideValidAngle(result, 0.7 * result.pattern.validAngle), antenna)).toBeLessThan(limit)
    })
    await fc.assert(accepted, { seed: 7, numRuns: 10 })
  })

  test("the leanest plan keeps its savings, and either method warns of it", async () => {
    const antenna = lopsidedArray(3.5)
    const [lean, usual] = await Promise.all(
      [LEAN, {}].map((grid) => plan({ "aut-radius": "4m", distance: "4m", ...grid }))
    )
    expect(lean.plan.raisedOversampling).toBeUndefined()
    expect(lean.plan.samples).toBeLessThan(0.7 * usual.plan.samples)
    for (const stages of [{}, { transform: Transform.fft() }]) {
      const result = await transform(measured(lean.scans[0], antenna), stages)
      expect(codesOf(result)).toContain("thin-sampling")
      expect(errorDb(result, antenna)).toBeLessThan(-35)
      expect(codesOf(await transform(measured(usual.scans[0], antenna), stages))).not.toContain("thin-sampling")
    }
  })

  test("a plan for too tight a body is made denser, and a hopeless one is refused", async () => {
    const tight = await plan({
      ...LEAN,
      "source-model": "disc",
      "aut-radius": "6m",
      "aut-half-height": "5.5m",
      distance: "6m"
    })
    expect(tight.plan.raisedOversampling).toBeGreaterThan(1.05)
    const far = await planRefusal({ distance: "900m", "valid-angle": "0" })
    expect(far.message).toMatch(/could not be transformed.*absurd/)
  })
})

describe("advice never goes in a circle", () => {
  const antenna = lopsidedArray(1.5)
  const scanOn = (kind) => simulate({ antenna, distance: 3, layout: { kind, validAngle: 1 } })
  const fft = { transform: Transform.fft() }

  test("an antenna too large for both methods is sent to neither", async () => {
    const rings = scanOn("rings")
    const [rho] = coordinateArrays(rings.coordinates)
    const coordinates = { ...rings.coordinates, rho: rho.map((radius) => 60 * radius) }
    const huge = change(rings, { coordinates, antenna: { radius: 3200, halfHeight: 1 } })
    for (const stages of [{}, fft, { transform: Transform.sources() }]) {
      const { _tag, message } = await refusal(huge, stages)
      expect(_tag).toBe("TooLarge")
      expect(message).toMatch(/--aut-radius.*No other method takes this scan/)
      expect(message).not.toMatch(/--method/)
    }
  })

  test("a method is advised when it takes the scan, and only then", async () => {
    const spiral = scanOn("spiral")
    for (const recovery of [Recovery.banded(), Recovery.iterative()]) {
      expect((await refusal(spiral, { recovery })).message).toMatch(/^[^-]*Use --method sources, which takes/)
    }
    const sparse = change(spiral, { antenna: { radius: 4 } })
    expect((await refusal(sparse, { recovery: Recovery.banded() })).message).toMatch(
      /^[^-]*No other method.*needs at least/
    )
  })
})
