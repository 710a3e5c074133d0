import type { Scan } from "@nearfar/geometry"
import type { FarField, Pattern } from "@nearfar/pattern"
import type { ProbeError, ProbeResponse } from "@nearfar/probe"
import type { Diagnostics, ErrorSources, TransformError, TransformResult } from "@nearfar/transform"
import type { Sensitivity } from "./budget/sensitivity.ts"
import type { RangeAssessment } from "./range/assessment.ts"
import type { FaultFinding } from "./range/findings.ts"

/**
 * Why a scan gave no far field. An error of your own layer or step passes through as it is, though this type cannot
 * name it: take the error as `unknown`, and test it with `instanceof`.
 */
export type NearToFarError = TransformError | ProbeError

/** A step's findings by name. They go into the JSON, so they are plain values; end a name with its unit: `driftDb`. */
export interface StepDiagnostics {
  readonly [name: string]: Finding | undefined
}
type Finding = number | string | boolean | ReadonlyArray<Finding> | StepDiagnostics

/** A step that ran, and what it found. */
export interface StepRecord {
  readonly name: string
  readonly options?: Readonly<Record<string, number | string | boolean>> | undefined
  readonly diagnostics: StepDiagnostics
}

/** One scan through the transform and the probe compensation alone, with no steps and no checks. */
export interface Transformed extends TransformResult {
  readonly scan: Scan
  /** The transform that ran. */
  readonly method: string
  /** Why that method, in a sentence. */
  readonly reason: string
  /** The probe that `pattern` is compensated for. */
  readonly response: ProbeResponse
  readonly pattern: Pattern
}

/** All that is known of one scan after `nearToFar`. */
export interface NearToFarResult extends Omit<TransformResult, "drawError" | "drawErrorOf"> {
  /** The scan that was transformed, as the steps left it. `residual` has a value for each of its samples. */
  readonly scan: Scan
  /** The scan as it was given. Only a result that a program has put together itself may lack it, or `steps`. */
  readonly measured?: Scan
  /** What the transform found, and the faults of the range that were found or taken out, if there are any. */
  readonly diagnostics: Diagnostics & { readonly faults?: ReadonlyArray<FaultFinding> | undefined }
  /** The errors that the range's faults give. Left out if the set-up is wrong, or the channels were read apart. */
  readonly range?: RangeAssessment | undefined
  /**
   * For `uncertaintyBudget`.
   * @internal
   */
  readonly sensitivity?: Sensitivity | undefined
  /** The steps that ran, in order. */
  readonly steps?: ReadonlyArray<StepRecord>
  /** The transform that ran: "fft", "sources", or a name of your own. */
  readonly method: string
  /** Why that method, in a sentence. */
  readonly reason: string
  /** The probe that was compensated for, in words. */
  readonly probe: string
  /** The far field in the directions asked for. */
  readonly farField: FarField
  /** The far field in any other direction. */
  readonly pattern: Pattern
  /**
   * The same pattern with an `errorBound` in every far field that it gives. It costs some further solves, once.
   * Left out when the method cannot find the noise in these data.
   */
  readonly withErrorBound?: ((sources?: ErrorSources) => Pattern) | undefined
}
