import type { Scan, Warning } from "@nearfar/geometry"
import type { ProbeResponse } from "@nearfar/probe"
import type { TransformMethod } from "@nearfar/transform"
import * as Context from "effect/Context"
import type * as Effect from "effect/Effect"
import type { NearToFarError, NearToFarResult, StepDiagnostics, StepRecord, Transformed } from "./result.ts"

/** What the pipeline lends to a step, for one scan. */
export interface StepContext {
  /** The probe of the scan that the step is given. */
  readonly probe: ProbeResponse
  /** What the steps before this one found. */
  readonly earlier: ReadonlyArray<StepRecord>
  /**
   * Transforms a trial scan, with no steps and no checks. It uses the pipeline's own plan if the trial has the same
   * positions, frequency, antenna size and probe, and plans afresh if not. `method` replaces the pipeline's transform.
   */
  readonly transform: (trial: Scan, method?: TransformMethod) => Effect.Effect<Transformed, NearToFarError>
  /** Adds a warning to the result. */
  readonly warn: (warning: Warning) => void
  /** Adds findings to this step's entry in `result.steps`. */
  readonly record: (diagnostics: StepDiagnostics) => void
}

/** What the pipeline lends to a step after the transform. */
export interface AfterContext extends StepContext {
  /** What the transform itself gave, before any check or step changed it. */
  readonly transformed: Transformed
}

/** A step gives its answer as it is, as a promise, or as an Effect that may fail with any error. */
export type StepOutput<Value> = Value | Promise<Value> | Effect.Effect<Value, unknown>

/** Work before the transform, after it, or both. A step returns new values, and never writes into those it is given. */
export interface Step {
  /** For the outputs and for messages. */
  readonly name: string
  /** The settings that the step was made with, for the outputs. */
  readonly options?: Readonly<Record<string, number | string | boolean>> | undefined
  /** Changes the scan: its voltages, its positions, or which samples it holds. */
  readonly before?: ((scan: Scan, context: StepContext) => StepOutput<Scan>) | undefined
  /**
   * Changes the result. To change the far field, replace `pattern`: `farField` then follows it, and the error bars are
   * left out unless `withErrorBound` is replaced too.
   */
  readonly after?: ((result: NearToFarResult, context: AfterContext) => StepOutput<NearToFarResult>) | undefined
}

/** The steps to run, in order. There are none unless `Pipeline.layer({ steps })` or this reference provides them. */
export const Steps: Context.Reference<ReadonlyArray<Step>> = Context.Reference<ReadonlyArray<Step>>("nearfar/Steps", {
  defaultValue: () => []
})
