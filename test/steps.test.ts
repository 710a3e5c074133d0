import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { describe, expect, test } from "vitest"
import { SourceModel, deg, degrees } from "../packages/geometry/src/index.ts"
import { Pipeline, nearToFar, planNearToFar } from "../packages/pipeline/src/index.ts"
import { Probe } from "../packages/probe/src/index.ts"
import { Transform } from "../packages/transform/src/index.ts"
import { change, codesOf, errorDb, lopsidedArray, refusal, simulate, transform, upTo } from "./scans.ts"

const antenna = lopsidedArray(1.5)
const scan = simulate({ antenna, distance: 2.5, layout: { kind: "grid", radius: 5 } })
const fft = Transform.fft()
const mapped = ({ re, im }, change) => ({ re: re.map(change), im: im.map(change) })
const withVoltages = (from, change) => ({ ...from, v1: mapped(from.v1, change), v2: mapped(from.v2, change) })
const shifted = (from, by) => ({
  ...from,
  coordinates: { ...from.coordinates, x: from.coordinates.x.map((x) => x + by) }
})
const gain = (factor) => ({ name: "gain", options: { factor }, before: (s) => withVoltages(s, (v) => v * factor) })

/** The FFT, with a count of its plans. */
function counting() {
  const count = { plans: 0 }
  const counted = Transform.useSync((inner) => ({ ...inner, plan: (layout) => (count.plans++, inner.plan(layout)) }))
  return { count, transform: Layer.provide(Layer.effect(Transform, counted), fft) }
}

describe("steps", () => {
  test("run in order, so that they undo faults that do not commute", async () => {
    const faulty = change(shifted(scan, 0.3), { ...withVoltages(shifted(scan, 0.3), (v) => 2 * v + 0.5) })
    const offset = { name: "offset", before: async (s) => withVoltages(s, (v) => v - 0.5) }
    const back = { name: "back", before: (s) => Effect.succeed(shifted(s, -0.3)) }
    const right = await transform(faulty, { steps: [offset, gain(0.5), back] })
    expect(errorDb(right, antenna)).toBeLessThan(-60)
    expect(right.measured).toBe(faulty)
    expect(right.scan.v1.re[7]).toBeCloseTo(scan.v1.re[7], 12)
    const wrong = await transform(faulty, { transform: fft, steps: [gain(0.5), offset, back] })
    expect(wrong.scan.v1.re[7]).toBeCloseTo(scan.v1.re[7] - 0.25, 12)
  })

  test("are recorded with their options, findings and warnings", async () => {
    const looking = {
      name: "look",
      before: (s, { record, warn, earlier }) => {
        record({ after: earlier.map(({ name }) => name) })
        warn({ code: "early", message: "" })
        return s
      },
      after: (result, { record, warn }) => {
        record({ method: result.method })
        warn({ code: "late", message: "" })
        return result
      }
    }
    const result = await transform(scan, { transform: fft, steps: [gain(2), looking] })
    expect(result.steps).toEqual([
      { name: "gain", options: { factor: 2 }, diagnostics: {} },
      { name: "look", diagnostics: { after: ["gain"], method: "fft" } }
    ])
    expect(codesOf(result).filter((code) => /early|late/.test(code))).toEqual(["early", "late"])
  })

  test("share the pipeline's plan, and moved samples are planned for once in many data sets", async () => {
    const { count, transform: counted } = counting()
    const trying = {
      name: "try",
      before: (s, context) => Effect.as(context.transform(withVoltages(s, (v) => -v)), shifted(s, 0.1))
    }
    const layer = Pipeline.layer({ transform: counted, steps: [trying] })
    const plan = Effect.runSync(Effect.provide(planNearToFar(scan), layer))
    const results = [1, 2, 3].map((k) =>
      Effect.runSync(
        plan.apply(
          withVoltages(scan, (v) => k * v),
          upTo(20)
        )
      )
    )
    expect(count.plans).toBe(2)
    expect(results[2].farField.eTheta.re[5]).toBeCloseTo(3 * results[0].farField.eTheta.re[5], 9)
    expect(results[2].farField).not.toEqual((await transform(scan, { transform: fft }, upTo(20))).farField)
  })

  test("can mend a scan that could not be planned for", async () => {
    const inside = change(scan, { distance: 0.001, antenna: { radius: 2, halfHeight: 1 } })
    expect((await refusal(inside, { transform: fft }))._tag).toBe("InvalidScan")
    const layer = Pipeline.layer({ transform: fft, steps: [{ name: "mend", before: () => scan }] })
    const run = Effect.flatMap(planNearToFar(inside), (plan) => plan.apply(inside, upTo(20)))
    expect(Effect.runSync(Effect.provide(run, layer)).scan).toEqual(scan)
  })

  test("that replace the pattern change the far field too, and drop error bars that are no longer its own", async () => {
    const noisy = simulate({ antenna, distance: 2.5, layout: { kind: "grid", radius: 5 }, noise: { gaussianDb: -50 } })
    let original
    const doubling = {
      name: "double",
      after: (result) => {
        original = result
        const at = (directions) => {
          const field = result.pattern.at(directions)
          return { ...field, eTheta: mapped(field.eTheta, (v) => 2 * v) }
        }
        return { ...result, pattern: { ...result.pattern, at } }
      }
    }
    const result = await transform(noisy, { steps: [doubling] })
    expect(result.farField.eTheta.im[3]).toBe(2 * original.farField.eTheta.im[3])
    expect(original.withErrorBound).toBeTypeOf("function")
    expect(result.withErrorBound).toBeUndefined()
  })

  test.each([
    [{ before: () => undefined }, /"bad" must return a scan, but returned nothing/],
    [{ before: (s) => withVoltages(s, () => NaN) }, /"bad" spoiled the scan. The v1 value at sample 1 is NaN/],
    [{ before: (s) => s.v3.re }, /"bad" failed: Cannot read/],
    [{ after: () => Promise.reject(new Error("no licence")) }, /"bad" failed: no licence/],
    [{ after: (result) => result.scan }, /"bad" must return a result/],
    [{ after: (result) => ({ ...result, farField: { ...result.farField } }) }, /changed farField but not pattern/],
    [{ before: (s, { warn }) => (warn("Too warm."), s) }, /"bad" failed: A warning is { code, message }/],
    [{}, /Step 1 \("bad"\) has no function/]
  ])("that are broken are named (%#)", async (parts, message) => {
    expect((await refusal(scan, { transform: fft, steps: [{ name: "bad", ...parts }] })).message).toMatch(message)
  })

  test("fail with errors of their own", async () => {
    class NoTable extends Data.TaggedError("NoTable") {}
    const steps = [{ name: "table", before: () => Effect.fail(new NoTable()) }]
    expect(await refusal(scan, { steps })).toBeInstanceOf(NoTable)
  })

  test("are not needed by a program that provides only a transform and a probe", () => {
    const layers = [Layer.provide(Transform.sources(), SourceModel.spheroid()), Probe.ideal()]
    const result = Effect.runSync(Effect.provide(nearToFar(scan, upTo(40)), layers))
    expect(errorDb(result, antenna)).toBeLessThan(-60)
    expect(result.steps).toEqual([])
  })
})

describe("arguments", () => {
  const failure = (effect) => Effect.runSync(Effect.flip(Effect.provide(effect, Pipeline.layer({ transform: fft }))))
  const plan = Effect.runSync(Effect.provide(planNearToFar(scan), Pipeline.layer({ transform: fft })))

  test("plain arrays of angles give the same far field", () => {
    const [plain, typed] = [
      { theta: [0, deg(10)], phi: [0, deg(90)] },
      { theta: degrees(0, 10, 10), phi: degrees(0, 90, 90) }
    ].map((wanted) => Effect.runSync(plan.apply(scan, wanted)).farField)
    expect(plain).toEqual(typed)
  })

  test("a scan may be given plain arrays, and a plan's model no voltages", () => {
    const plain = { ...scan, v1: { re: [...scan.v1.re], im: [...scan.v1.im] } }
    const planning = planNearToFar({ ...scan, v1: undefined, v2: undefined })
    const empty = Effect.runSync(Effect.provide(planning, Pipeline.layer({ transform: fft })))
    const expected = Effect.runSync(plan.apply(scan, upTo(10)))
    expect(expected.scan).toBe(scan)
    expect(Effect.runSync(empty.apply(plain, upTo(10))).farField).toEqual(expected.farField)
  })

  test.each([
    [undefined, "theta"],
    [{ theta: [0] }, "phi"],
    [{ theta: 0, phi: 0 }, "theta"],
    [{ theta: ["0"], phi: [0] }, "theta"],
    [{ theta: [0, 30], phi: [0] }, "theta"],
    [{ theta: [0, 1], phi: [0, 90] }, "phi"]
  ])("the directions %j are refused", (wanted, setting) => {
    expect(failure(nearToFar(scan, wanted))).toMatchObject({ _tag: "InvalidSetting", setting })
    expect(failure(plan.apply(scan, wanted))).toMatchObject({ _tag: "InvalidSetting", setting })
  })

  test.each([[undefined], ["scan.csv"], [[scan]], [Effect.succeed(scan)], [{ ...scan, coordinates: { kind: "x" } }]])(
    "what is no scan is refused (%#)",
    (wrong) => {
      for (const door of [nearToFar(wrong, upTo(10)), planNearToFar(wrong), plan.apply(wrong, upTo(10))]) {
        expect(failure(door)).toMatchObject({ _tag: "InvalidScan", message: expect.stringMatching(/One scan/) })
      }
      expect(plan.fits(wrong)).toBe(false)
    }
  )
})
