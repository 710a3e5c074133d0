import { InvalidScan, type Scan, type Warning } from "@nearfar/geometry"
import type { Directions } from "@nearfar/pattern"
import { Probe, frameWarnings } from "@nearfar/probe"
import { Transform, type TransformMethod } from "@nearfar/transform"
import * as Effect from "effect/Effect"
import { checkScan, checkSteps, checkWarning, isScan } from "./arguments.ts"
import { alike } from "./bare-transform.ts"
import { CHECKS, EXPLANATIONS } from "./built-in.ts"
import { boundedPattern } from "./error-bound.ts"
import { type Planner, makePlanner } from "./planner.ts"
import { type Prepared, makePrepare } from "./prepare.ts"
import type { NearToFarError, NearToFarResult, StepRecord, Transformed } from "./result.ts"
import { isFinite, runAfter, runBefore } from "./run-step.ts"
import { type Step, type StepContext, Steps } from "./step.ts"
import { type WantedDirections, checkDirections, directionWarnings } from "./wanted.ts"

/** All the work that depends on a scan's positions, frequency and probe, done once. */
export interface NearToFarPlan {
  /** Whether a scan has the positions, frequency, antenna size and probe that this plan was made for. */
  fits(scan: Scan): boolean
  apply(scan: Scan, directions: WantedDirections): Effect.Effect<NearToFarResult, NearToFarError>
}

const trialsOf =
  (planner: Planner): StepContext["transform"] =>
  (trial: Scan, method?: TransformMethod) =>
    Effect.flatMap(checkScan(trial), (scan) =>
      Effect.flatMap(planner.forTrial(scan, method), (plan) => plan.apply(scan))
    )

const explained = (planner: Planner, scan: Scan): ((refusal: NearToFarError) => Effect.Effect<never, NearToFarError>) =>
  Effect.fnUntraced(function* (first: NearToFarError) {
    const context = { probe: yield* planner.probeOf(scan), transform: trialsOf(planner) }
    let refusal = first
    for (const explain of EXPLANATIONS) refusal = yield* explain(refusal, scan, context)
    return yield* Effect.fail(refusal)
  })

function convergenceWarnings({ method, diagnostics }: Transformed): Warning[] {
  if (diagnostics.converged !== false) return []
  const message = `The ${diagnostics.solver ?? method} solver stopped before it converged, so the pattern may be off by more than its noise. Allow it more steps, or damp it more.`
  return [{ code: "not-converged", message }]
}

function resultOf(transformed: Transformed, directions: Directions): Omit<NearToFarResult, "measured" | "steps"> {
  const { drawError, drawErrorOf: _, response, ...rest } = transformed
  const { scan, pattern } = rest
  const farField = pattern.at(directions)
  return {
    ...rest,
    probe: response.description,
    farField,
    warnings: [
      ...scan.warnings,
      ...response.warnings,
      ...frameWarnings(scan, response),
      ...transformed.warnings,
      ...convergenceWarnings(transformed),
      ...directionWarnings(farField)
    ],
    withErrorBound: drawError && ((sources = {}) => boundedPattern(transformed, sources))
  }
}

/** The steps' first parts, the transform, the checks, and the steps' second parts. */
const run = Effect.fnUntraced(function* (
  planner: Planner,
  steps: ReadonlyArray<Step>,
  { measured, scan: prepared, outliers }: Prepared,
  directions: Directions
): Effect.fn.Return<NearToFarResult, NearToFarError> {
  const records: StepRecord[] = steps.map(({ name, options }) => ({
    name,
    ...(options && { options }),
    diagnostics: {}
  }))
  const raised: Warning[] = []
  const withRaised = <Holder extends Scan | NearToFarResult>(holder: Holder): Holder =>
    raised.length === 0 ? holder : { ...holder, warnings: [...holder.warnings, ...raised.splice(0)] }
  const lend = (index: number): Omit<StepContext, "probe"> => ({
    earlier: records.slice(0, index),
    transform: trialsOf(planner),
    warn: (warning) => void raised.push(checkWarning(warning)),
    record: (found) => void Object.assign(records[index].diagnostics, found)
  })

  let scan = prepared
  for (const [index, step] of steps.entries()) {
    scan = withRaised(yield* runBefore(step, scan, { ...lend(index), probe: yield* planner.probeOf(scan) }))
  }

  const transformed = yield* planner.forResult(scan).pipe(
    Effect.flatMap((plan) => plan.apply(scan)),
    Effect.catch(explained(planner, scan))
  )
  const sensitivity = { transformed, transform: trialsOf(planner), faults: [], sound: transformed }
  let result: NearToFarResult = { ...resultOf(transformed, directions), measured, steps: records, sensitivity }
  if (outliers.length > 0) {
    const { diagnostics } = result
    result = { ...result, diagnostics: { ...diagnostics, outliers: [...outliers, ...(diagnostics.outliers ?? [])] } }
  }
  if (!isFinite(result.farField)) {
    const message = `The ${result.method} method gave values that are not finite, so there is no result.`
    return yield* new InvalidScan({ message })
  }

  const after = { probe: transformed.response, transformed }
  for (const check of CHECKS) result = withRaised(yield* check(result, { ...lend(steps.length), ...after }))
  for (const [index, step] of steps.entries()) {
    result = withRaised(yield* runAfter(step, result, { ...lend(index), ...after }))
  }
  return { ...result, steps: records }
})

const start = Effect.fnUntraced(function* (model: Scan) {
  const steps = yield* checkSteps(yield* Steps)
  const prepare = yield* makePrepare
  const prepared = yield* prepare(model)
  const planner = yield* makePlanner(prepared.scan, yield* Transform, yield* Probe)
  return { steps, prepare, prepared, planner }
})

/**
 * Plans for scans like this one: other beam states, or other antennas of the same size.
 * A step before the transform may move the samples, so with such steps the planning waits for the first `apply`.
 */
export const planNearToFar = Effect.fnUntraced(function* (
  given: Scan
): Effect.fn.Return<NearToFarPlan, NearToFarError, Transform | Probe> {
  // A model may come with no voltages.
  const model = isScan(given) && !given.v1 && !given.v2 ? given : yield* checkScan(given)
  const { steps, prepare, prepared, planner } = yield* start(model)
  if (steps.every(({ before }) => before === undefined)) {
    yield* Effect.catch(planner.forResult(prepared.scan), explained(planner, prepared.scan))
  }
  const fits = (scan: Scan): boolean => isScan(scan) && alike(model, scan)

  const apply = Effect.fnUntraced(function* (
    data: Scan,
    wanted: WantedDirections
  ): Effect.fn.Return<NearToFarResult, NearToFarError> {
    const scan = yield* checkScan(data)
    const directions = yield* checkDirections(wanted)
    if (!fits(scan)) {
      const message =
        "This scan's positions, frequency, antenna size or probe differ from those of the plan. Make a plan for it."
      return yield* new InvalidScan({ message })
    }
    const running = run(planner, steps, yield* prepare(scan), directions)
    return yield* Effect.ensuring(running, Effect.sync(planner.endTrials))
  })
  return { fits, apply }
})

/** From a scan to its probe-compensated far field. */
export const nearToFar = Effect.fnUntraced(function* (
  scan: Scan,
  wanted: WantedDirections
): Effect.fn.Return<NearToFarResult, NearToFarError, Transform | Probe> {
  const checked = yield* checkScan(scan)
  const directions = yield* checkDirections(wanted)
  const { steps, prepared, planner } = yield* start(checked)
  return yield* run(planner, steps, prepared, directions)
})
