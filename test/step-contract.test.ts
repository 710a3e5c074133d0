import * as Effect from "effect/Effect"
import { describe, expect, test } from "vitest"
import { failuresOf, runStudy, stepContract, sweepStudy } from "../packages/synthetic/src/testing/index.ts"
import { Transform } from "../packages/transform/src/index.ts"
import { lopsidedArray, rowsOf, withRows } from "./scans.ts"

const scaled = ({ re, im }, factor) => ({ re: re.map((v) => v * factor), im: im.map((v) => v * factor) })
const withGain = (scan, factor) => ({ ...scan, v2: scaled(scan.v2, factor) })
const fault = (scan) => withGain(scan, 2)
const mend = (scan) => withGain(scan, 0.5)
const stages = { transform: Transform.fft() }

function remembering() {
  let calls = 0
  return (scan) => withGain(scan, 0.5 + 1e-6 * calls++)
}

function reusingItsBuffer() {
  let buffer
  return (scan) => {
    const { v2 } = mend(scan)
    ;(buffer ??= v2.re.slice()).set(v2.re)
    return { ...scan, v2: { ...v2, re: buffer } }
  }
}

describe("the contract of steps", () => {
  test("holds for a step that mends its fault", async () => {
    expect(await failuresOf(stepContract({ name: "mend", before: mend }, { fault, runs: 1 }))).toEqual([])
  })

  test.each([
    [
      "exact",
      { before: (scan) => scan },
      /off by -?\d.* at most -\d.* worst at θ = .*where E[θφ] is .* ∠ .* should be .* ∠ /
    ],
    ["as it was", { before: (scan) => (scan.v2.re.fill(1), scan) }, /scan\.v2\.re\.0 went from .* to 1\./],
    ["as it was", { after: (result) => (result.farField.ePhi.im.fill(0), result) }, /result\.farField\.ePhi\.im/],
    ["carries nothing", { before: remembering() }, /After another scan/],
    ["carries nothing", { before: reusingItsBuffer() }, /overwrote an earlier result/],
    ["columns", { before: (scan) => ({ ...scan, time: undefined }) }, /its time is gone/],
    ["columns", { before: (scan) => withRows(scan, rowsOf(scan).slice(0, -1)) }, /lines|time/],
    ["columns", { before: (scan) => ({ ...scan, time: scan.time.toReversed() }) }, /different rows/],
    ["columns", { after: (result) => ({ ...result, warnings: [] }) }, /dropped a warning/],
    ["JSON", { before: (scan, { record }) => (record({ gainDb: NaN }), scan) }, /gainDb went from NaN to null/],
    ["JSON", { before: (scan, { warn }) => (warn({ code: "Bad Gain", message: "" }), scan) }, /"Bad Gain"/],
    ["exact", { before: () => undefined }, /It failed with InvalidScan: The step "broken" must return a scan/]
  ])("fails a broken step, on the check with '%s' (%#)", async (check, parts, message) => {
    const contract = stepContract({ name: "broken", ...parts }, { fault, stages, runs: 0, shrink: false })
    const failures = await failuresOf(contract.filter(({ name }) => name.includes(check)))
    expect(failures.map((failure) => failure.message)).toEqual([expect.stringMatching(message)])
  })
})

test("a study compares a pipeline with and without a step, on the same scans", async () => {
  const study = sweepStudy({
    setting: "gain",
    values: [1, 1.1],
    trials: 1,
    simulation: { antenna: lopsidedArray(1.5), distance: 2.5, layout: { kind: "grid", radius: 5 } },
    variants: { without: {}, with: (gain) => ({ steps: [{ name: "gain", before: (scan) => withGain(scan, gain) }] }) }
  })
  const { charts } = await Effect.runPromise(runStudy(study))
  const [[without], [same, spoiled]] = charts[0].series.map(({ y }) => y)
  expect(without).toBeLessThan(-60)
  expect(same).toBe(without)
  // One of two equal components is 10% too strong.
  expect(spoiled).toBeCloseTo(20 * Math.log10(0.1 / Math.SQRT2), 0)
})
