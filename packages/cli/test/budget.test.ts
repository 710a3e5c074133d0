import { expect, test } from "vitest"
import { COARSE, SMALL, workspace } from "./support.ts"

const { ok, json, read, refused, table, write } = workspace()

test("tolerances in a job file give the budget in the summary, the JSON, a table and the error bars", () => {
  ok(`simulate ${SMALL} --noise -60 --polarisation x --out scan.csv`)
  expect(ok("transform scan.csv").stdout).toMatch(/^Verdict: .*\nThe uncertainty is not worked out: --error-bars/)
  write("range.yaml", "probe-roll-tolerance: 1\ngain-tolerance: 0.3dB\ndrift-tolerance: 0dB,0.1deg\n")
  const { stdout } = ok(`transform scan.csv --job range.yaml ${COARSE} --budget budget.csv --out far.csv`)
  expect(stdout).toMatch(/^Verdict: .*Uncertainty so far ±0\.3\d dB at the peak, -35 dB in the pattern.*not assessed/)
  expect(stdout).toMatch(/Not assessed +probe pattern, /)

  // A roll of 1° turns the field by 0.01745 of itself.
  const [onAxis] = table("far.csv")
  expect(onAxis.error_95 / Math.hypot(onAxis.etheta_re, onAxis.etheta_im)).toBeCloseTo(0.01745, 3)
  const rows = read("budget.csv").match(/^\d.*/gm)
  expect(rows).toHaveLength(19)
  expect(rows[0]).toMatch(/,1,probe-pattern,Probe pattern,not-assessed,,,,,,,,.*--probe-pattern-tolerance/)
  expect(rows[2]).toMatch(/,3,reference-gain,.*,stated,0\.3,,,,,/)

  const [{ budget }] = json(`transform scan.csv --error-bars ${COARSE}`).results
  expect(budget.terms[14]).toMatchObject({ code: "dynamic-range", status: "measured" })
  expect(budget.terms[0]).not.toHaveProperty("gainDb")
  refused("transform scan.csv --echo-tolerance 30", 2, /--echo-tolerance must be a level/)
})

test("a step that replaces the pattern leaves no budget, and says so", () => {
  const step = "{ after: (result) => ({ ...result, pattern: { ...result.pattern } }) }"
  write("copy.mjs", `export default { step: { copy: ${step} } }`)
  const [entry] = json("transform scan.csv --plugin ./copy.mjs --step copy --gain-tolerance 0.3").results
  expect(entry.warningCodes).toContain("no-budget")
  expect(entry.budget).toBeUndefined()
})
