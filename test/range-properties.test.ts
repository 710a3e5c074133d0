import { beforeAll, expect, test } from "vitest"
import { sum } from "../packages/numerics/src/index.ts"
import { correctFaults } from "../packages/pipeline/src/index.ts"
import { judge, namedFaults, randomRange, simulatedCodes, valueErrors } from "./faulty-scans.ts"
import { hardScan } from "./hard-scans.ts"
import { simulate, transform, upTo } from "./scans.ts"

/** Set `RANGE_SEEDS` for more. The figures in docs/methods.md are from 29. */
const SEEDS = Number(process.env.RANGE_SEEDS ?? 8)
const correcting = { steps: [correctFaults()] }
const mean = (values) => sum(values) / values.length

const runs = []
beforeAll(async () => {
  for (let seed = 100; seed < 100 + SEEDS; seed++) {
    const { sound, faulty } = randomRange(seed)
    const [soundScan, faultyScan] = [simulate(sound), simulate(faulty)]
    const plain = await transform(soundScan, {}, upTo(0))
    const needless = await transform(soundScan, correcting, upTo(0))
    const left = await transform(faultyScan, {}, upTo(0))
    const corrected = await transform(faultyScan, correcting, upTo(0))
    runs.push({
      seed,
      simulated: simulatedCodes(faulty),
      falseAlarms: [plain, needless].flatMap(({ diagnostics }) => diagnostics.faults ?? []),
      named: namedFaults(left),
      stillNamed: namedFaults(corrected),
      errors: [left, corrected].flatMap((result) => valueErrors(faulty, result, soundScan)),
      plain: judge(plain, sound, true),
      needless: judge(needless, sound),
      left: judge(left, faulty, true),
      corrected: judge(corrected, faulty, true)
    })
  }
}, 20_000 * SEEDS)

test("a sound scan gets no false alarm, and correction never costs it more than 1 dB", () => {
  for (const { seed, falseAlarms, plain, needless } of runs) {
    expect(falseAlarms, `seed ${seed}`).toEqual([])
    expect(needless.errorDb, `seed ${seed}`).toBeLessThan(plain.errorDb + 1)
  }
})

test("nearly every fault is named, no other is, and none is named once corrected", () => {
  const share = sum(runs.map(({ named }) => named.length)) / sum(runs.map(({ simulated }) => simulated.length))
  expect(share).toBeGreaterThan(0.9)
  for (const { seed, named, simulated, stillNamed } of runs) {
    expect(simulated, `seed ${seed}`).toEqual(expect.arrayContaining(named))
    expect(stillNamed, `seed ${seed}`).toEqual([])
  }
})

test("each value is within its stated uncertainty of the true one, and that is not needlessly wide", () => {
  const errors = runs.flatMap(({ seed, errors }) => errors.map(([name, error]) => ({ seed, name, error })))
  // Three standard errors are passed by chance once in some hundreds of values.
  const outside = errors.filter(({ error }) => !(error <= 1))
  expect(outside.length, JSON.stringify(outside)).toBeLessThanOrEqual(Math.floor(0.02 * errors.length))
  expect(Math.sqrt(mean(errors.map(({ error }) => Math.min(error, 1) ** 2)))).toBeGreaterThan(0.15)
})

test("correction brings a faulty scan near to a sound one", () => {
  const faulty = runs.filter(({ simulated }) => simulated.length > 0)
  expect(mean(faulty.map(({ left, plain }) => left.errorDb - plain.errorDb))).toBeGreaterThan(20)
  expect(mean(faulty.map(({ corrected, plain }) => corrected.errorDb - plain.errorDb))).toBeLessThan(4)
})

test.each(["plain", "left", "corrected"])("the error bar covers 85 to 99.5%% of directions: %s", (kind) => {
  const covered = mean(runs.map((run) => run[kind].covered))
  expect(covered).toBeGreaterThan(0.85)
  expect(covered).toBeLessThan(0.995)
})

test.each(["strays", "smooth", "echo"])("a misfit that is not noise is taken for no fault: %s", async (trouble) => {
  const { diagnostics } = await transform(hardScan(11, trouble).scan, {}, upTo(0))
  expect(diagnostics.faults).toBeUndefined()
})
