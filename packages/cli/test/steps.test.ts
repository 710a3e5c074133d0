import { readFileSync } from "node:fs"
import { beforeAll, expect, test } from "vitest"
import { COARSE, SMALL, errorDb, workspace } from "./support.ts"

const { json, ok, read, refused, run, table, write } = workspace()

const built = new URL("../../../dist/lib/index.js", import.meta.url).href
const example = readFileSync(new URL("../../../examples/plugin-step.mjs", import.meta.url), "utf8")

const OTHERS = `import * as Effect from "${import.meta.resolve("effect/Effect")}"
import * as Layer from "${import.meta.resolve("effect/Layer")}"
import { Recovery, Transform } from "${built}"
export default {
  step: {
    alarm: { after: (result, { warn }) => (warn({ code: "alarm", message: "Alarm.", grave: true, remedy: { damping: "-60" } }), result) },
    broken: { before() { throw new Error("no luck") } },
    empty: { step: () => ({}) }
  },
  transform: { wrapped: { wraps: "sources", layer: () => Layer.effect(Transform, Transform) } },
  recovery: { counting: { wraps: "banded", layer: () => Layer.effect(Recovery, Effect.map(Recovery, (inner) => ({
    plan: (problem) => Effect.map(inner.plan(problem), (plan) => ({
      apply: (voltages) => Effect.map(plan.apply(voltages), ({ samples }) => ({ samples, iterations: 7 }))
    }))
  }))) } }
}`
const PLUGINS = "--plugin ./amplifier.mjs --plugin ./others.mjs"

beforeAll(() => {
  write("amplifier.mjs", example.replace('from "nearfar"', `from "${built}"`))
  write("others.mjs", OTHERS)
  ok(`simulate --out scan.csv ${SMALL} --redundancy 1.4`)
})

test("steps run in order, and every output records them", () => {
  const steps = '--step "amplifier gain=26" --step "amplifier gain=-6" --step amplifier'
  const { stdout } = ok(`transform scan.csv ${PLUGINS} ${steps} ${COARSE} --out far.csv --report far.html`)
  // 20 dB less leaves an error of nine tenths of the field.
  expect(errorDb(table("scan.exact.csv"), table("far.csv"))).toBeCloseTo(20 * Math.log10(0.9), 2)
  expect(stdout).toMatch(/Step +amplifier gain=26: factor 0.05012\n +Step +amplifier gain=-6/)
  const record = "amplifier gain=26, amplifier gain=-6, amplifier gain=0"
  expect(read("far.csv")).toContain(`# step: ${record}\n`)
  expect(read("far.html")).toContain(record)
  expect(ok("inspect far.csv").stderr).toBe("")
})

test("a job file names steps, and a hologram's --step is still its spacing", () => {
  write("job.yaml", "plugin: ./amplifier.mjs\nstep: [amplifier gain=20, 5mm]\nout: aperture.csv\n")
  const [entry] = json("hologram scan.csv --job job.yaml").results
  expect(entry.steps).toEqual([{ name: "amplifier", options: { gain: 20 }, diagnostics: { factor: 0.1 } }])
  const [first, second] = table("aperture.csv")
  expect(second.x_mm - first.x_mm).toBeCloseTo(5, 6)
})

test("a study compares with and without a step", () => {
  const small =
    "--radius 1.5lambda --distance 3lambda --layout grid --step 0.45lambda --trials 1 --jobs 1 --method sources"
  const { columns, rows } = json(`study ${PLUGINS} ${small} --step amplifier --vary amplifier.gain=20`).tables[0]
  const errors = Object.fromEntries(rows.map((row) => [row[1], row[columns.findIndex((name) => /error/.test(name))]]))
  expect(errors.sources).toBeLessThan(-40)
  expect(errors["sources + amplifier"]).toBeCloseTo(20 * Math.log10(0.9), 0)
})

test("a wrong step is refused, and one that throws is blamed", () => {
  refused("transform scan.csv --step gate", 2, /--step "gate" is not known/)
  refused("transform scan.csv --step 5mm", 2, /--step must be a step's name/)
  refused(`transform scan.csv ${PLUGINS} --step empty`, 2, /others.mjs has a step "empty" that does not give/)
  refused(`transform scan.csv ${PLUGINS} --step broken`, 1, /others.mjs.*no luck/)
})

test("the summary starts with the report's verdict, and --strict acts on the gravest alone", () => {
  expect(ok("transform scan.csv --strict").stdout).toMatch(/^Verdict: No warnings\n/)
  expect(ok("transform scan.csv --strict --theta 0,89 --phi 0").stdout).toMatch(/^Verdict: Read the .*warnings? before/)
  const alarmed = `transform scan.csv ${PLUGINS} --step alarm`
  const { verdict, results } = json(`${alarmed} --report alarm.html`)
  expect(verdict).toEqual({ grade: "unsound", headline: "Do not rely on these figures: see the warnings" })
  expect(results[0]).toMatchObject({ verdict, warningCodes: ["alarm"], warningRemedies: [{ damping: "-60" }] })
  expect(read("alarm.html")).toContain(verdict.headline)
  const batch = run(`${alarmed} --strict --summary summary.csv`)
  expect(batch).toMatchObject({ status: 1, stdout: expect.stringMatching(/^Verdict: Do not rely.*DO NOT RELY/s) })
  expect(table("summary.csv")).toMatchObject([{ status: "ok", verdict: "unsound" }])
  expect(run(`${alarmed} --strict ${COARSE} --out kept.csv`).status).toBe(1)
  expect(table("kept.csv")).toHaveLength(20)
})

test("a wrapper takes the flags of the layer that it wraps", () => {
  const dampingOf = (flags) => json(`transform scan.csv ${PLUGINS} ${flags}`).results[0].diagnostics.dampingDb
  expect(dampingOf("--method wrapped --damping -47")).toBeCloseTo(-47, 6)
  expect(dampingOf('--method "wrapped damping=-53"')).toBeCloseTo(-53, 6)
  refused(`transform scan.csv ${PLUGINS} --recovery counting --recovery-damping -1`, 2, /--recovery-damping must be/)
})

test("the summary says converged only when the layer does", () => {
  expect(ok(`transform scan.csv ${PLUGINS} --recovery counting`).stdout).toMatch(/solver, 7 steps/)
  expect(ok("transform scan.csv --recovery iterative").stdout).toMatch(/converged in \d+ step/)
})

test("a size that is found is shown and recorded", () => {
  const { foundRadiusMm } = json(`transform scan.csv --aut-radius auto ${COARSE} --out found.csv`).results[0]
    .diagnostics
  // The array's own radius is 45 mm.
  expect(foundRadiusMm).toBeGreaterThan(35)
  expect(foundRadiusMm).toBeLessThan(80)
  expect(Number(/^# found-radius: (.+)mm$/m.exec(read("found.csv"))[1])).toBeCloseTo(foundRadiusMm, 6)
})
