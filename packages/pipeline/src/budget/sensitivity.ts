import type { Transformed } from "../result.ts"
import type { FaultCode } from "../range/values.ts"
import type { StepContext } from "../step.ts"

/** What `uncertaintyBudget` needs to put an error through the transform. Its parts are not an API. */
export interface Sensitivity {
  readonly transformed: Transformed
  readonly transform: StepContext["transform"]
  /** The faults that the result's error bars already hold. */
  readonly faults: ReadonlyArray<FaultCode>
  /** The same scan with those faults taken out, whose noise the error bars hold. */
  readonly sound: Transformed
}
