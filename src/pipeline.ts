import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as inner from "../packages/pipeline/src/index.ts"
import { aResult, aScan, anObject, listOf, someOptions } from "./doors/checks.ts"
import { door, plainDoor, rewordError } from "./doors/door.ts"

export {
  type AbsoluteGain,
  type AfterContext,
  type BudgetOptions,
  type BudgetTable,
  type BudgetTerm,
  type CorrectionOptions,
  type FaultCode,
  type FaultFinding,
  type JoinedResult,
  type GainOptions,
  type NearToFarError,
  type NearToFarPlan,
  type NearToFarResult,
  type ScannerCalibration,
  type Stages,
  type Step,
  type StepContext,
  type StepRecord,
  type Tolerances,
  type UncertaintyBudget
} from "../packages/pipeline/src/index.ts"

/** Gain, efficiency and EIRP: from the probe's gain and an S21 or a power reading, or by comparison with a standard. */
export const absoluteGain: typeof inner.absoluteGain = door("absoluteGain", inner.absoluteGain, aResult, anObject)

/** Finds one geometry from scans that a scanner took: one scan, or several frequencies of a sweep. */
export const calibrateScanner: typeof inner.calibrateScanner = door(
  "calibrateScanner",
  inner.calibrateScanner,
  listOf(aScan)
)

/**
 * A step that finds the range's faults from the scan itself, and takes them out before the transform. Only a fault
 * that stands out is taken out, and a value that the scan states is kept. `diagnostics.faults` says what was done.
 */
export const correctFaults: typeof inner.correctFaults = plainDoor("correctFaults", inner.correctFaults, someOptions)

/** From a scan to its probe-compensated far field. */
export const nearToFar: typeof inner.nearToFar = door("nearToFar", inner.nearToFar)

/**
 * Plans for scans like this one: other beam states, or other antennas of the same size.
 * A step before the transform may move the samples, so with such steps the planning waits for the first `apply`.
 */
export const planNearToFar: typeof inner.planNearToFar = door("planNearToFar", inner.planNearToFar)

/**
 * Joins the results of several scans of one antenna: at other distances, repeated, or on other layouts. Planes about λ/4
 * apart cancel the echo between probe and antenna. The far field has the first result's directions.
 */
export const joinResults: typeof inner.joinResults = door("joinResults", inner.joinResults, listOf(aResult))

/**
 * Newell's 18-term uncertainty budget for a result, at 95% confidence. Each term is measured from the data, worked out
 * from a tolerance in the options, or marked as not assessed. It is undefined for a pattern that holds no field, or that
 * a step has replaced.
 */
export const uncertaintyBudget: typeof inner.uncertaintyBudget = door(
  "uncertaintyBudget",
  inner.uncertaintyBudget,
  aResult,
  someOptions
)

/** `layer` wires the stages and steps together; `automatic` is the transform that chooses its method from the scan. */
export const Pipeline: typeof inner.Pipeline = {
  ...inner.Pipeline,
  layer: (stages) => Layer.tapError(inner.Pipeline.layer(stages), (error) => Effect.sync(() => rewordError(error)))
}
