import { readFileSync } from "node:fs"
import { join } from "node:path"
import { describe, expect, it } from "vitest"
import { transform } from "../../src/promises.ts"

const fixture = (name) => join(import.meta.dirname, "fixtures", "gain", name)
const rowsOf = (name) =>
  readFileSync(fixture(name), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","))
const solved = Object.fromEntries(rowsOf("solved.csv").map(([name, value]) => [name, Number(value)]))
/** The solver's gain, less the power that the feed sends back. */
const eirpDbm = solved.yagiDbi + solved.acceptedDbm

const gainOf = async (scan, settings) =>
  (await transform(fixture(scan), { theta: 0, phi: 0, ...settings })).figures.gain
function expectSolved(found, exact) {
  expect(Math.abs(found - exact)).toBeLessThan(0.1)
}

const probe = { probeGain: solved.probeDbi, probeReflection: fixture("probe.s1p") }
const antenna = { autReflection: fixture("yagi.s1p") }
const generator = { generatorReflection: fixture("generator.s1p") }
const load = { loadReflection: fixture("load.s1p") }

describe("a Yagi read by a loaded dipole, both solved by nec2c", () => {
  it("gives the solver's gain from S21 alone when both are matched", async () => {
    expectSolved((await gainOf("matched.csv", { probeGain: solved.probeDbi })).gainDbi, solved.yagiDbi)
  })

  it("takes the probe's gain from its pattern", async () => {
    const gain = await gainOf("matched.csv", { probeGain: "pattern" })
    expect(Math.abs(gain.referenceGainDbi - solved.probeDbi)).toBeLessThan(0.02)
    expectSolved(gain.gainDbi, solved.yagiDbi)
  })

  it("tells gain from realised gain between ports of 50 Ω", async () => {
    const [corrected, realised] = [
      await gainOf("calibrated.csv", { ...probe, ...antenna }),
      await gainOf("calibrated.csv", probe)
    ]
    expectSolved(corrected.gainDbi, solved.yagiDbi)
    expect(realised.gainDbi).toBeCloseTo(corrected.realisedGainDbi, 9)
    expect(corrected.gainDbi - realised.gainDbi).toBeGreaterThan(1)
    expect([corrected.mismatchCorrected, realised.mismatchCorrected]).toEqual([true, false])
  })

  it("corrects a mismatched generator and load, from a through in the receiver's own unit", async () => {
    const settings = { ...probe, ...antenna, ...generator, ...load, through: solved.throughDb }
    const gain = await gainOf("raw.csv", { ...settings, inputPower: solved.availableDbm })
    expectSolved(gain.gainDbi, solved.yagiDbi)
    expectSolved(gain.eirpDbm, eirpDbm)
    expect(Math.abs(gain.mismatchDb)).toBeGreaterThan(1)
  })

  it("gives the EIRP from the power in the probe's load, and no gain", async () => {
    const [, , re, im] = rowsOf("raw.csv").find(([x, y]) => x === "0" && y === "0")
    const probePower = solved.loadDbmAtOneMilliampere + 20 * Math.log10(Math.hypot(re, im))
    const gain = await gainOf("raw.csv", { ...probe, ...load, probePower, probePowerAt: "0,0" })
    expectSolved(gain.eirpDbm, eirpDbm)
    expect(gain.gainDbi).toBeUndefined()
  })

  it("gives the solver's gain by comparison with a mismatched standard", async () => {
    const standard = {
      standard: fixture("raw-standard.csv"),
      standardGain: solved.standardDbi,
      standardReflection: fixture("standard.s1p")
    }
    const gain = await gainOf("raw.csv", { ...standard, ...antenna, ...generator })
    expectSolved(gain.gainDbi, solved.yagiDbi)
    expect(Math.abs(gain.mismatchDb)).toBeGreaterThan(0.3)
  })
})
