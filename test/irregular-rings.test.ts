import * as Effect from "effect/Effect"
import { describe, expect, test } from "vitest"
import { SourceModel, deg, toPolar } from "../packages/geometry/src/index.ts"
import { modulo } from "../packages/numerics/src/index.ts"
import { Recovery } from "../packages/recovery/src/index.ts"
import { Interpolator } from "../packages/sampling/src/index.ts"
import { farFieldError, simulateScan } from "../packages/synthetic/src/index.ts"
import { Transform } from "../packages/transform/src/index.ts"
import { change, codesOf, errorDb, refusal, ringSetup, rowsOf, simulate, transform, upTo, withRows } from "./scans.ts"

const setup = ringSetup(6)
const scan = simulate(setup)
const { rho, phi } = toPolar(scan.coordinates)
const radii = [...new Set(rho)]
const onRing = (ring) => rowsOf(scan).filter((row) => rho[row] === radii[ring])
const without = (rows) =>
  withRows(
    scan,
    rowsOf(scan).filter((row) => !rows.includes(row))
  )

describe.each([
  { name: "svd", stages: { recovery: Recovery.svd() }, limitDb: -58 },
  { name: "banded", stages: { recovery: Recovery.banded() }, limitDb: -58 },
  { name: "sources", stages: {}, limitDb: -75 }
])("$name", ({ stages, limitDb }) => {
  const expectRight = async (altered, marginDb = 0) => {
    const result = await transform(altered, stages)
    expect(errorDb(result, setup.antenna)).toBeLessThan(limitDb + marginDb)
    return result
  }

  test("takes any start angle, and angles that wrap", async () => {
    const alpha = scan.coordinates.alpha.map((angle, i) => angle + 0.37 + 11 * rho[i] + 2 * Math.PI * ((i % 3) - 1))
    await expectRight(simulate({ ...setup, layout: { ...scan.coordinates, alpha } }))
  })

  test("finds rings through encoder jitter, and reports their spread", async () => {
    const { diagnostics } = await expectRight(
      simulate({ ...setup, positionErrors: { ...setup.positionErrors, jitter: 0.02 } })
    )
    expect(diagnostics.rings).toBe(radii.length - 1)
    expect(diagnostics.ringSpread).toBeGreaterThan(0.035)
    expect(diagnostics.ringSpread).toBeLessThan(0.0401)
  })

  test("takes repeated and missing samples, the centre included", async () => {
    await expectRight(withRows(scan, [...rowsOf(scan), 0, 0, ...onRing(3), onRing(9)[4]]))
    await expectRight(without([0, onRing(2)[3], onRing(6)[10], onRing(11)[50]]), 3)
  })

  test("gains from redundant data when they are noisy", async () => {
    const rmsAt = async (redundancy) => {
      const noisy = { ...setup, layout: { ...setup.layout, redundancy }, noise: { gaussianDb: -35 } }
      const [clean, spoilt] = [{ ...noisy, noise: undefined }, noisy].map(simulate)
      return farFieldError((await transform(spoilt, stages)).farField, (await expectRight(clean)).farField).rmsDb
    }
    expect(await rmsAt(1.5)).toBeLessThan((await rmsAt(1)) - 2)
  })

  test("refuses a gap in a ring, and says where and how many samples it needs", async () => {
    const lost = onRing(8).filter((row) => Math.abs(modulo(phi[row], 2 * Math.PI) - deg(100)) < deg(20))
    const error = await refusal(without(lost), stages)
    expect(error._tag).toBe("SamplingGap")
    expect(error.radius).toBeCloseTo(radii[8], 9)
    expect(Math.abs(error.missing - lost.length)).toBeLessThanOrEqual(2)
    expect(error.message).toMatch(/gap from φ = 7\d\.\d° to 12\d\.\d° that needs \d+ more/)
  })

  test("refuses a gap between rings, and rings too sparse for the antenna", async () => {
    const gap = await refusal(without([7, 8, 9].flatMap(onRing)), stages)
    expect(gap.message).toMatch(/rings from ρ = .* too far apart .* needs [34] more/)
    const sparse = await refusal(change(scan, { antenna: { radius: 9, halfHeight: 1 } }), stages)
    expect(sparse.message).toMatch(/has \d+ distinct samples, and this antenna needs at least \d+/)
  })

  test("refuses a plane that cuts the antenna, a probe below cut-off, and a scan of zeros", async () => {
    expect((await refusal(change(scan, { antenna: { radius: 6, halfHeight: 5.5 } }), stages)).message).toMatch(
      /cuts the antenna/
    )
    expect((await refusal(change(scan, { probe: "circular-waveguide radius=200mm" }), stages)).message).toMatch(
      /cut-off/
    )
    const zeros = { re: scan.v1.re.map(() => 0), im: scan.v1.re.map(() => 0) }
    expect((await refusal(change(scan, { v1: zeros, v2: zeros }), stages)).message).toMatch(/Every voltage is zero/)
  })
})

test.each([
  ["sphere", SourceModel.sphere(), 9],
  ["disc", SourceModel.disc(), 5],
  ["double bowl", SourceModel.doubleBowl(), 5]
])("a scan planned for the %s gives the exact pattern by either method", async (_, sourceModel, distance) => {
  const planned = Effect.runSync(Effect.provide(simulateScan({ ...setup, distance }), sourceModel))
  const interpolator = Interpolator.knab()
  expect(
    errorDb(await transform(planned, { sourceModel, interpolator, transform: Transform.fft() }), setup.antenna)
  ).toBeLessThan(-55)
  expect(errorDb(await transform(planned, { sourceModel }), setup.antenna)).toBeLessThan(-70)
})

describe("samples off the rings", () => {
  const scattered = (error) =>
    simulate({
      ...setup,
      layout: { kind: "scattered", radius: 18 },
      positionErrors: { radial: error, azimuthal: error }
    })

  test("the FFT picks the fastest recovery that fits", async () => {
    const solverFor = async (data) => (await transform(data, { transform: Transform.fft() })).diagnostics.solver
    expect([await solverFor(scan), await solverFor(scattered(0.25))]).toEqual(["banded", "iterative"])
  })

  test("each recovery refuses what it cannot do", async () => {
    const iterative = { recovery: Recovery.iterative() }
    expect((await refusal(scattered(0.25), { recovery: Recovery.svd() }))._tag).toBe("NotOnRings")
    expect((await refusal(scattered(0.9), iterative))._tag).toBe("NoPairing")
    const unfinished = await refusal(scattered(0.25), { recovery: Recovery.iterative({ maxIterations: 3 }) })
    expect(unfinished).toMatchObject({ _tag: "NotConverged", history: { length: 4 } })
  })

  test("with no size, the size is found and said", async () => {
    const result = await transform(change(scan, { antenna: undefined }))
    expect(codesOf(result)).toEqual(["size-found"])
    expect(Math.abs(result.diagnostics.foundRadius - scan.antenna.radius)).toBeLessThan(1)
  })
})

test("the FFT corrects small height errors, and warns of large ones", async () => {
  const stages = { recovery: Recovery.banded() }
  const withHeights = (height) => simulate({ ...setup, positionErrors: { ...setup.positionErrors, height } })
  const slight = withHeights(0.02)
  const [corrected, ignored] = [
    await transform(slight, stages),
    await transform(change(slight, { z: undefined }), stages)
  ]
  expect(errorDb(corrected, setup.antenna)).toBeLessThan(errorDb(ignored, setup.antenna) - 5)
  expect(codesOf(corrected)).not.toContain("height-errors")
  expect(codesOf(await transform(withHeights(0.3), stages))).toContain("height-errors")
})

test("directions past the valid angle get a warning, and those behind the plane an error", async () => {
  expect(codesOf(await transform(scan, {}, upTo(80)))).toContain("past-valid-angle")
  expect(codesOf(await transform(scan, {}, upTo(60)))).toEqual([])
  expect((await refusal(scan, {}, upTo(100))).setting).toBe("theta")
})
