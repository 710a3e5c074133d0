import { type Scan, degrees, nameSample, sampleCount } from "@nearfar/geometry"
import { type FarField, thetaPhiGrid } from "@nearfar/pattern"
import { type NearToFarResult, Pipeline, type Stages, type Step, nearToFar, planNearToFar } from "@nearfar/pipeline"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { hasProperty } from "effect/Predicate"
import { farFieldError } from "../errors.ts"
import { exactPattern } from "../exact-fields.ts"
import { type Contract, demand, demandClose, inDirections } from "./contract.ts"
import { type ScanContractOptions, amplified, mapChannels, scanChecks } from "./scan-checks.ts"

/** The options of `stepContract`. */
export interface StepContractOptions extends ScanContractOptions {
  /** Puts the fault that the step mends into a sound scan. Without it, the step is given sound scans. */
  readonly fault?: ((scan: Scan) => Scan) | undefined
  /** The other stages of the pipeline. */
  readonly stages?: Omit<Stages<unknown>, "steps"> | undefined
}

const DIRECTIONS = thetaPhiGrid(degrees(0, 40, 2.5), degrees(0, 345, 15))
/** Two runs on the same data may differ by rounding alone. */
const SAME_DB = -200
/** A step may cost this much, where the pipeline without it already misses the tolerance. */
const ALLOWED_LOSS_DB = 1

function demandField(what: string, found: FarField, expected: FarField, limitDb: number): void {
  const places = inDirections(DIRECTIONS, ["Eθ", "Eφ"])
  demandClose(what, [found.eTheta, found.ePhi], [expected.eTheta, expected.ePhi], limitDb, places)
}

/** The path of the first place where two plain values differ. */
function firstDifference(first: unknown, second: unknown, path: string): string | undefined {
  if (typeof first !== "object" || typeof second !== "object" || first === null || second === null) {
    return Object.is(first, second) ? undefined : `${path} went from ${String(first)} to ${String(second)}`
  }
  for (const key of new Set([...Object.keys(first), ...Object.keys(second)])) {
    const [before, after] = [first, second].map((value) => (hasProperty(value, key) ? value[key] : undefined))
    const found = firstDifference(before, after, `${path}.${key}`)
    if (found !== undefined) return found
  }
  return undefined
}

const dataOf = ({ scan, farField, diagnostics, warnings, residual }: NearToFarResult): object => ({
  scan,
  farField,
  diagnostics,
  warnings,
  residual
})

/** A step that notes what it is given, and a demand that this is still as it was. */
function witness(): { step: Step; demandUnchanged: () => void } {
  const seen: Array<[name: string, copy: unknown, now: () => unknown]> = []
  const note = (name: string, now: () => unknown): number => seen.push([name, structuredClone(now()), now])
  return {
    step: {
      name: "witness",
      before: (scan) => (note("scan", () => scan), scan),
      after: (result) => (note("result", () => dataOf(result)), result)
    },
    demandUnchanged() {
      for (const [name, copy, now] of seen) {
        const change = firstDifference(copy, now(), name)
        demand(change === undefined, `It wrote into what it was given: ${change}. Return a changed copy instead.`)
      }
    }
  }
}

function demandColumns(scan: Scan): void {
  const count = sampleCount(scan)
  for (const [name, values] of Object.entries({
    lines: scan.lines,
    time: scan.time,
    "columns.row": scan.columns?.row
  })) {
    const got = values === undefined ? "is gone" : `has ${values.length} values`
    demand(values?.length === count, `The scan that it returns has ${count} samples, but its ${name} ${got}.`)
  }
  const stray = scan.time?.findIndex((time, i) => time !== scan.lines?.[i] || time !== scan.columns?.row[i]) ?? -1
  demand(stray < 0, `The line, time and columns of ${nameSample(undefined, stray)} come from different rows.`)
}

/**
 * What every step must do. The default tolerance is −50 dB at θ ≤ 40°; it is eased to 1 dB above the error of the same
 * pipeline on the sound scan without the step, where that is larger. A step that is meant to change the pattern, such
 * as a calibration, is given its inverse as `fault`.
 */
export function stepContract(step: Step, options: StepContractOptions = {}): Contract {
  const { fault = (scan) => scan, stages, toleranceDb = -50 } = options
  const small = { ...options, cases: { radius: [2, 3] as const, validAngleDeg: [60, 65] as const, ...options.cases } }
  const pipeline = (steps: ReadonlyArray<Step>): ReturnType<typeof Pipeline.layer<unknown>> =>
    Pipeline.layer({ ...stages, steps })
  const run = (scan: Scan, steps: ReadonlyArray<Step> = [step]): Effect.Effect<NearToFarResult, unknown> =>
    Effect.provide(nearToFar(scan, DIRECTIONS), pipeline(steps))
  const briefly = scanChecks(Layer.empty, small, 1)
  return [
    scanChecks(
      Layer.empty,
      small,
      3
    )("gives the exact far field, in amplitude and phase", (scan, { antenna }) =>
      Effect.gen(function* () {
        const exact = exactPattern(antenna).at(DIRECTIONS)
        const withoutDb = farFieldError((yield* run(scan, [])).farField, exact).largestDb
        const limitDb = Math.max(toleranceDb, withoutDb + ALLOWED_LOSS_DB)
        demandField("The far field", (yield* run(fault(scan))).farField, exact, limitDb)
      })
    ),
    briefly("leaves what it is given as it was", (scan) => {
      const watching = witness()
      return Effect.map(run(fault(scan), [watching.step, step]), watching.demandUnchanged)
    }),
    briefly("carries nothing from one scan to the next", (scan) =>
      Effect.gen(function* () {
        const plan = yield* Effect.provide(planNearToFar(fault(scan)), pipeline([step]))
        const first = yield* plan.apply(fault(structuredClone(scan)), DIRECTIONS)
        const kept = structuredClone(first.scan)
        yield* plan.apply(fault(mapChannels(scan, amplified)), DIRECTIONS)
        const change = firstDifference(kept, first.scan, "scan")
        demand(change === undefined, `A later scan overwrote an earlier result: ${change}.`)
        const again = yield* plan.apply(fault(structuredClone(scan)), DIRECTIONS)
        demandField("After another scan, the far field of the first", again.farField, first.farField, SAME_DB)
      })
    ),
    briefly("keeps each sample's line, time and columns, and the warnings of others", (scan) => {
      const faulty = fault(scan)
      const row = Float64Array.from({ length: sampleCount(faulty) }, (_, i) => i + 1)
      const earlier = { code: "earlier", message: "A warning from before the step." }
      const marked = { ...faulty, lines: Uint32Array.from(row), time: row, columns: { row }, warnings: [earlier] }
      return Effect.map(run(marked), (result) => {
        demandColumns(result.scan)
        demand(
          result.warnings.some(({ code }) => code === earlier.code),
          "It dropped a warning that the scan came with."
        )
      })
    }),
    briefly("reports in plain JSON", (scan) =>
      Effect.map(run(fault(scan)), ({ steps = [], warnings }) => {
        const change = firstDifference(steps[0], JSON.parse(JSON.stringify(steps[0])), "its record")
        demand(change === undefined, `Through JSON, ${change}. Record finite numbers, text, flags and lists of them.`)
        for (const { code, message } of warnings) {
          demand(
            /^[a-z][a-z\d-]*$/.test(code) && typeof message === "string" && message !== "",
            `A warning has the code "${code}" and the message "${message}". It needs a code of lower-case words and hyphens, and a message.`
          )
        }
      })
    )
  ]
}
