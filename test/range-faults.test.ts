import * as Effect from "effect/Effect"
import { describe, expect, test } from "vitest"
import {
  FAULT_SYNTAX,
  deg,
  degrees,
  faultSettings,
  makeScan,
  sampleCount,
  toCartesian,
  toPolar
} from "../packages/geometry/src/index.ts"
import { amplitudeDb, difference, once, scaleQuad, tabulate, toQuads } from "../packages/numerics/src/index.ts"
import { thetaPhiGrid } from "../packages/pattern/src/index.ts"
import { compensate, responseOf, toFixedFrame } from "../packages/probe/src/index.ts"
import { Pipeline, calibrateScanner, correctFaults } from "../packages/pipeline/src/index.ts"
import { errorLevel, farFieldError, peakVoltage } from "../packages/synthetic/src/index.ts"
import { Transform } from "../packages/transform/src/index.ts"
import { judge, namedFaults, steadyDrift, valueErrors } from "./faulty-scans.ts"
import { change, frequency, lopsidedArray, refusal, rowsOf, simulate, transform, upTo, withRows } from "./scans.ts"

const BIPOLAR = {
  antenna: lopsidedArray(3, { polarisation: "x" }),
  distance: 4,
  layout: { kind: "rings", validAngle: deg(62), armLength: 25 },
  order: { alternate: true, returnEvery: 30 },
  noise: { gaussianDb: -68 }
}
const GRID = {
  antenna: lopsidedArray(1.5),
  distance: 3,
  layout: { kind: "grid", validAngle: deg(50), step: 0.45 },
  order: { alternate: true, tie: true },
  noise: { gaussianDb: -68 }
}
const FAULTS = {
  drift: { linearDrift: { gainDb: 0.2, phase: deg(10) } },
  leakage: {
    leakage: [
      { gainDb: -45, phase: deg(30) },
      { gainDb: -48, phase: deg(-100) }
    ]
  },
  "channel-imbalance": { channelImbalance: { gainDb: 0.3, phase: deg(-3) } },
  compression: { receiverCompression: { lossDb: 0.4 } },
  misaligned: { armZero: deg(0.1), axisMiss: -0.03 },
  lag: { positionLag: 0.03 }
}

const withFaults = (setup, ...codes) => ({ ...setup, faults: Object.assign({}, ...codes.map((code) => FAULTS[code])) })
const run = (scan, stages = {}) => transform(scan, stages, upTo(0))
const correcting = (options) => ({ steps: [correctFaults(options)] })
const statuses = ({ diagnostics }) => Object.fromEntries(diagnostics.faults.map(({ code, status }) => [code, status]))
const soundResult = once(() => run(simulate(BIPOLAR)))
const IDEAL = Effect.runSync(responseOf({ kind: "ideal" }, frequency))
const soundDb = async (setup, stages) => judge(await run(simulate(setup), stages), setup).errorDb

test("the simulator puts a misaligned probe where the scanner's equation says", () => {
  const { noise: _, ...clean } = BIPOLAR
  const faulty = simulate({ ...withFaults(clean, "misaligned"), probeFrame: "fixed" })
  const { alpha, delta, armLength } = faulty.coordinates
  // The pivot stands at (0, m − L) on the turntable, and the arm points along +y at δ = 0.
  const [out, side] = [Math.sin, Math.cos].map((part) => delta.map((angle) => armLength * part(angle + deg(0.1))))
  const rho = out.map((value, i) => Math.hypot(value, side[i] - armLength - 0.03))
  const phi = out.map((value, i) => alpha[i] + Math.atan2(side[i] - armLength - 0.03, value))
  const there = simulate({ ...clean, order: undefined, layout: { kind: "polar", rho, phi } })
  expect(errorLevel([faulty.v1, faulty.v2], [there.v1, there.v2]).largestDb).toBeLessThan(-200)
})

test("a simulated echo changes sign when the plane moves by λ/4", () => {
  const { noise: _, ...clean } = GRID
  const ratios = [3, 3.25].map((distance) => {
    const setup = {
      ...clean,
      distance,
      order: undefined,
      layout: { kind: "cartesian", x: Float64Array.of(0), y: Float64Array.of(0) }
    }
    return peakVoltage(simulate({ ...setup, faults: { echoDb: -20 } })) / peakVoltage(simulate(setup))
  })
  expect(ratios[0]).toBeCloseTo(1.1)
  expect(ratios[1]).toBeCloseTo(0.9)
})

test.each(["drift", "leakage", "channel-imbalance", "compression", "misaligned", "lag"])(
  "%s alone is named, measured, and left in the pattern",
  async (code) => {
    const setup = withFaults(BIPOLAR, code)
    const scan = simulate(setup)
    const result = await run(scan)
    expect(namedFaults(result)).toEqual([code])
    expect(result.warnings.find((warning) => warning.code === code).remedy).toEqual({ correct: "auto" })
    expect(result.scan.v1.re).toEqual(scan.v1.re)
    const sound = await soundResult()
    for (const [name, error] of valueErrors(setup, result, sound.scan)) expect(error, name).toBeLessThan(1)

    // The fault's error pattern is that of the change which the simulator made to the voltages, less any steady drift.
    const [faulty, clean] = [scan, sound.scan].map(toFixedFrame).map(({ vx, vy }) => toQuads(vx, vy))
    if (code === "drift")
      for (let i = 0; i < clean.length / 4; i++) scaleQuad(clean, i, ...steadyDrift(setup.faults, scan))
    const spectrum = sound.refit.apply(difference(faulty, clean)).spectrum()
    const directions = thetaPhiGrid(degrees(0, 50, 5), degrees(0, 330, 30))
    const expected = compensate(spectrum, IDEAL).at(directions)
    expect(farFieldError(result.range.errorOf(code).remaining.at(directions), expected).largestDb).toBeLessThan(-12)
  }
)

test("a list corrects only its own faults", async () => {
  const result = await run(
    simulate(withFaults(BIPOLAR, "drift", "channel-imbalance")),
    correcting({ faults: ["drift", "lag"] })
  )
  expect(statuses(result)).toEqual({ drift: "corrected", "channel-imbalance": "found" })
  expect(result.steps[0].diagnostics.corrected).toEqual(["drift"])
  expect((await refusal(simulate(BIPOLAR), correcting({ faults: ["echo"] }))).setting).toBe("correct")
})

describe("the FFT", () => {
  const fft = { transform: Transform.fft() }

  test("finds and corrects the faults of rings", async () => {
    const setup = withFaults(BIPOLAR, "drift", "misaligned")
    expect(namedFaults(await run(simulate(setup), fft))).toEqual(["drift", "misaligned"])
    const corrected = await run(simulate(setup), { ...fft, ...correcting() })
    expect(corrected.method).toBe("fft")
    expect(judge(corrected, setup).errorDb).toBeLessThan((await soundDb(BIPOLAR, fft)) + 2)
  })

  test.each(["drift", "leakage", "lag"])(
    "finds and corrects %s on a grid of an antenna of unknown size",
    async (code) => {
      const setup = withFaults(GRID, code)
      const scan = change(simulate(setup), { antenna: undefined })
      expect(namedFaults(await run(scan))).toEqual([code])
      const [corrected, sound] = [
        await run(scan, correcting()),
        await run(change(simulate(GRID), { antenna: undefined }))
      ]
      expect([corrected.method, statuses(corrected)]).toEqual(["fft", { [code]: "corrected" }])
      expect(sound.diagnostics.faults).toBeUndefined()
      expect(judge(corrected, setup).errorDb).toBeLessThan(judge(sound, GRID).errorDb + 1)
    }
  )
})

describe("drift", () => {
  const setup = withFaults({ ...BIPOLAR, order: { ...BIPOLAR.order, secondsPerReading: 2 } }, "drift", "lag")
  const scan = simulate(setup)
  const radii = toPolar(scan.coordinates).rho
  const sorted = rowsOf(scan).toSorted((a, b) => radii[a] - radii[b] || (a % 7) - (b % 7))

  test("and lag follow the time column when the rows are in another order", async () => {
    const time = Float64Array.from(sorted, (row) => scan.time[row])
    const result = await run(change(withRows(scan, sorted), { time }), correcting())
    expect(statuses(result)).toEqual({ drift: "corrected", lag: "corrected" })
    const { timed, curve } = result.range.drift()
    expect([timed, curve.moments.at(-1)]).toEqual([true, 2 * (sampleCount(scan) - 1)])
    expect(curve.phaseDeg.at(-1) - curve.phaseDeg[0]).toBeCloseTo(10, 0)
  })

  test("is not guessed without repeats that are apart in time", async () => {
    const unrepeated = await run(
      simulate(withFaults({ ...BIPOLAR, order: undefined }, "drift")),
      correcting({ faults: ["drift"] })
    )
    const unordered = await run(withRows(change(scan, { time: undefined }), sorted))
    for (const { range } of [unrepeated, unordered])
      expect([range.drift(), range.errorOf("drift")]).toEqual([undefined, undefined])
  })

  test("is found from a single return at the end", async () => {
    const once = withFaults({ ...BIPOLAR, order: { returnEvery: 1e6 } }, "drift")
    const result = await run(simulate(once), correcting())
    expect(statuses(result)).toEqual({ drift: "corrected" })
    expect(judge(result, once).errorDb).toBeLessThan(judge(await soundResult(), BIPOLAR).errorDb + 3)
  })
})

describe("stated faults", () => {
  test("are all taken out, with no step", async () => {
    const { noise: _, ...clean } = BIPOLAR
    const { leakage, ...faults } = withFaults(clean, ...Object.keys(FAULTS)).faults
    const peakDb = amplitudeDb(peakVoltage(simulate({ ...clean, faults: { ...FAULTS.misaligned, ...FAULTS.lag } })))
    const leakageOffset = leakage.map(({ gainDb, phase }) => ({ gainDb: gainDb + peakDb, phase }))
    const scan = simulate({ ...clean, faults: { ...faults, leakage } })
    const result = await run(change(scan, { faults: { ...faults, leakageOffset } }))
    expect(Object.values(statuses(result))).toEqual(Array(6).fill("stated"))
    // A stated drift is taken back to the first reading.
    expect(judge(result, clean).errorDb).toBeLessThan(-65)
  })

  test("are kept by the step, and named if the scan disagrees", async () => {
    const scan = change(simulate(withFaults(BIPOLAR, "lag")), { faults: { positionLag: -0.03 } })
    const { diagnostics, warnings } = await run(scan, correcting())
    expect(diagnostics.faults.map(({ status, quantities }) => [status, Math.round(quantities[0].value)])).toEqual([
      ["stated", -30],
      ["found", 30]
    ])
    expect(warnings.find(({ code }) => code === "lag").message).toMatch(/not what was taken out/)
  })

  test.each([
    [{ armZero: 0.001 }, "arm-zero"],
    [{ axisMiss: 0.01 }, "axis-miss"],
    [{ positionLag: NaN }, "faults"],
    [{ receiverCompression: { lossDb: 1, levelDb: -60 } }, "receiver-compression"]
  ])("are refused when they cannot be so: %o", async (faults, setting) => {
    expect((await refusal(change(simulate(GRID), { faults }))).setting).toBe(setting)
  })

  test("are read as people write them", () => {
    const { channelImbalance, leakageOffset, receiverCompression } = FAULT_SYNTAX
    for (const text of ["0.3dB,-3deg", "0,3 dB; −3°", " .3DB -3 deg"])
      expect(channelImbalance.parse(text)).toEqual({ gainDb: 0.3, phase: deg(-3) })
    for (const text of ["0.3,3", "3deg,0.3dB", "0.3dB", "0.3dB,3deg,1", "99dB,0deg", ""])
      expect(channelImbalance.parse(text), text).toBeUndefined()
    expect(receiverCompression.parse("0.3 dB at -10 dB")).toEqual({ lossDb: 0.3, levelDb: -10 })
    expect(faultSettings({ leakageOffset: leakageOffset.parse("-50dB 30deg -53dB 120deg") })).toEqual({
      "leakage-offset": "-50dB,30deg,-53dB,120deg"
    })
  })
})

describe("a map of the cable's phase", () => {
  const mapOf = (coordinates, phases, at = frequency) =>
    Effect.runSync(
      makeScan({
        frequency: at,
        distance: 1,
        coordinates,
        probeFrame: "fixed",
        v1: { re: phases.map(Math.cos), im: phases.map(Math.sin) }
      })
    )
  const reachOf = (scan) => Math.max(...toPolar(scan.coordinates).rho)

  test("is interpolated over a grid, from another frequency and across the phase's wrap", async () => {
    const scan = simulate({ ...GRID, faults: { cablePhase: deg(40) } })
    const half = Math.max(...toCartesian(scan.coordinates).x)
    const [x, y] = [(i) => i % 13, (i) => Math.floor(i / 13)].map((line) =>
      tabulate(169, (i) => half * (line(i) / 6 - 1))
    )
    const phases = x.map((_, i) => 3 + (2 * deg(40) * (x[i] ** 2 + y[i] ** 2)) / reachOf(scan) ** 2)
    const result = await run(
      scan,
      correcting({ faults: [], cablePhase: mapOf({ kind: "cartesian", x, y }, phases, 2 * frequency) })
    )
    expect(statuses(result)).toEqual({ "cable-phase": "stated" })
    const sound = simulate(GRID)
    // The map's mean is not known, so the phase is compared with that of the strongest sample.
    const turned = (i) =>
      Math.atan2(result.scan.v1.im[i], result.scan.v1.re[i]) - Math.atan2(sound.v1.im[i], sound.v1.re[i])
    const strong = rowsOf(sound).filter((i) => Math.hypot(sound.v1.re[i], sound.v1.im[i]) > 0.05 * peakVoltage(sound))
    for (const i of strong) expect(Math.abs(Math.sin(turned(i) - turned(strong[0])))).toBeLessThan(deg(1.5))
  })

  test("may follow the arm alone, and must reach as far as the scan", async () => {
    const { noise: _, ...clean } = BIPOLAR
    const scan = simulate({ ...clean, faults: { cablePhase: deg(40) } })
    const along = (share) => {
      const delta = tabulate(30, (i) => (share * Math.max(...scan.coordinates.delta) * i) / 29)
      const coordinates = { ...scan.coordinates, alpha: new Float64Array(30), delta }
      const phases = toPolar(coordinates).rho.map((rho) => deg(40) * (rho / reachOf(scan)) ** 2)
      return correcting({ faults: [], cablePhase: mapOf(coordinates, phases) })
    }
    const [{ scan: mended }, sound] = [await run(scan, along(1)), simulate(clean)]
    const turned = (i) => Math.atan2(mended.v1.im[i], mended.v1.re[i]) - Math.atan2(sound.v1.im[i], sound.v1.re[i])
    for (const i of rowsOf(sound).filter((i) => Math.hypot(sound.v1.re[i], sound.v1.im[i]) > 1e-9))
      expect(Math.abs(Math.sin(turned(i) - turned(0)))).toBeLessThan(deg(0.1))
    expect((await refusal(scan, along(0.5))).message).toMatch(/does not reach/)
  })
})

test("a scanner that is calibrated from one antenna corrects the scan of another", async () => {
  const scan = simulate(withFaults(BIPOLAR, "misaligned", "leakage"))
  const { faults } = await Effect.runPromise(Effect.provide(calibrateScanner([scan]), Pipeline.layer()))
  expect(Object.keys(faults)).toEqual(["armZero", "axisMiss"])
  const other = { ...BIPOLAR, antenna: lopsidedArray(2), seed: 2 }
  const result = await run(change(simulate(withFaults(other, "misaligned")), { faults }))
  expect(namedFaults(result)).toEqual([])
  expect(judge(result, other).errorDb).toBeLessThan((await soundDb(other)) + 3)
})
