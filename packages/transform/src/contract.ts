import type { FixedVoltages, InvalidScan, MissingSetting, ScanLayout } from "@nearfar/geometry"
import type { RecoveryError } from "@nearfar/recovery"
import type * as Effect from "effect/Effect"
import type { TransformResult } from "./result.ts"

/** Why a transform gave no spectrum. */
export type TransformError = RecoveryError | MissingSetting | InvalidScan

/** The work that depends on the positions and the frequency alone, ready for any number of data sets. */
export interface TransformPlan {
  /** Replaces the layer's name in reports, for a layer that chooses between others. */
  readonly name?: string | undefined
  /** Why this way of solving, in a sentence. */
  readonly reason?: string | undefined
  apply(voltages: FixedVoltages): Effect.Effect<TransformResult, TransformError>
}

export interface TransformMethod {
  readonly name: string
  plan(layout: ScanLayout): Effect.Effect<TransformPlan, TransformError>
}
