import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as inner from "../packages/pipeline/src/index.ts"
import { door, rewordError } from "./doors/door.ts"

export {
  type AfterContext,
  type CorrectionOptions,
  type DriftRecord,
  type DriftTrace,
  type FaultCode,
  type FaultError,
  type FaultFinding,
  type FaultQuantity,
  type NearToFarError,
  type NearToFarPlan,
  type NearToFarResult,
  type RangeAssessment,
  type ScannerCalibration,
  type Stages,
  type Step,
  type StepContext,
  type StepDiagnostics,
  type StepOutput,
  type StepRecord,
  type Transformed,
  type WantedDirections,
  calibrateScanner,
  correctFaults
} from "../packages/pipeline/src/index.ts"

/** From a scan to its probe-compensated far field. */
export const nearToFar: typeof inner.nearToFar = door("nearToFar", inner.nearToFar)

/**
 * Plans for scans like this one: other beam states, or other antennas of the same size.
 * A step before the transform may move the samples, so with such steps the planning waits for the first `apply`.
 */
export const planNearToFar: typeof inner.planNearToFar = door("planNearToFar", inner.planNearToFar)

/** `layer` wires the stages and steps together; `automatic` is the transform that chooses its method from the scan. */
export const Pipeline: typeof inner.Pipeline = {
  ...inner.Pipeline,
  layer: (stages) => Layer.tapError(inner.Pipeline.layer(stages), (error) => Effect.sync(() => rewordError(error)))
}
