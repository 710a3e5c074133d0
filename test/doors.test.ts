import * as Effect from "effect/Effect"
import { expect, test } from "vitest"
import * as nearfar from "../src/index.ts"
import * as report from "../src/report.ts"
import { rectangularArray, simulateScan } from "../src/synthetic.ts"

const { Interpolator, Pipeline, degrees, gigahertz, memoryFileLayer, mm, nearToFar, readScan, readSweep } = nearfar
const directions = { theta: degrees(0, 20, 10), phi: degrees(0, 90, 90) }
const files = memoryFileLayer({ "rings.csv": "rho_mm,phi_deg,v1_re,v1_im,v2_re,v2_im\n0,0,1,0,0,0\n9,0,1,0,0,0\n" })
const failureOf = (work, stages) =>
  Effect.runPromise(Effect.flip(Effect.provide(work, [files, Pipeline.layer(stages)])))

const DOORS =
  `absoluteGain calibrateScanner referPhase azimuthElevationGrid beamCut coPolarBasis comparePatterns comparisonFigure componentsIn cutsFigure describeFile
  directionList figuresOfMerit gainByComparison hologramFigure hologramOf makeScan nearToFar openFarFieldWriter planNearToFar
  planScan polarCut readFarFields readScan readSweep renderReport reportSection simulateScan thetaPhiGrid toPng toSvg
  uvFigure uvGrid writeFarField writeScan`.split(/\s+/)

test.each(DOORS)("%s refuses arguments of the wrong kind with a typed error", async (name) => {
  const open = { ...nearfar, ...report, simulateScan }[name]
  for (const wrong of [undefined, null, 3, {}, [{}]]) {
    const error = await Promise.try(() => failureOf(Effect.scoped(open(wrong, wrong)))).catch((thrown) => thrown)
    expect(error._tag, `${JSON.stringify(wrong)}: ${error.message}`).toMatch(/^(Invalid|Missing)(Setting|Scan)$/)
  }
})

test("a length as text is refused, and not taken for NaN", async () => {
  expect((await failureOf(readScan("rings.csv", { autRadius: "510mm" }))).message).toMatch(
    /text for `autRadius`.*mm\(510\)/
  )
})

test("errors name options, and keep their classes", async () => {
  const stated = { frequency: gigahertz(10), distance: mm(90) }
  const late = Effect.flatMap(readSweep("rings.csv", stated), ({ scanAt }) => scanAt(0))
  for (const error of [await failureOf(readScan("rings.csv", stated)), await failureOf(late)]) {
    expect(error).toBeInstanceOf(nearfar.MissingSetting)
    expect(error).toMatchObject({ setting: "probe-frame", message: expect.stringContaining("`probeFrame`") })
    expect(error.message + error.stack).not.toContain("--")
  }
  const { message } = await failureOf(Effect.void, { interpolator: Interpolator.knab({ excessBandwidth: 9 }) })
  expect(message).toMatch(/^`excessBandwidth` must be/)
})

test("warnings name options, in a result and in a plan's", async () => {
  const antenna = rectangularArray({ frequency: gigahertz(10), columns: 2, rows: 2, spacing: mm(15) })
  const made = await Effect.runPromise(
    simulateScan({ antenna, distance: mm(90), layout: { kind: "rings", validAngle: 1.2 } })
  )
  const scan = { ...made, warnings: [{ code: "advice", message: "Give --damping, or --method fft." }] }
  const planned = Effect.flatMap(nearfar.planNearToFar(scan), (plan) => plan.apply(scan, directions))
  for (const work of [nearToFar(scan, directions), planned]) {
    const result = await Effect.runPromise(Effect.provide(work, Pipeline.layer()))
    const advice = { code: "advice", message: "Give `dampingDb`, or `Transform.fft()`." }
    expect([result.warnings[0], result.scan.warnings[0]]).toEqual([advice, advice])
  }
})

test("the correction of a range's faults names options too", async () => {
  const antenna = rectangularArray({ frequency: gigahertz(10), columns: 2, rows: 2, spacing: mm(15) })
  const scan = await Effect.runPromise(simulateScan({ antenna, distance: mm(90), layout: { kind: "rings" } }))
  const steps = [nearfar.correctFaults({ faults: ["draft"] })]
  for (const work of [nearToFar(scan, directions), nearfar.calibrateScanner([scan])])
    expect((await failureOf(work, { steps })).message).toMatch(/^`faults` must be auto/)
  const advised = { ...scan, warnings: [{ code: "advice", message: "--correct auto takes it out." }] }
  const { scans } = await Effect.runPromise(Effect.provide(nearfar.calibrateScanner([advised]), Pipeline.layer()))
  expect(scans[0].warnings[0].message).toBe("`correctFaults()` takes it out.")
})
