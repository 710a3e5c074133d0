import type { Scan, SourceModel } from "@nearfar/geometry"
import type { Outlier, TransformError } from "@nearfar/transform"
import * as Effect from "effect/Effect"
import { mergePasses } from "./logs/two-passes.ts"
import { mendPositions } from "./logs/wild-positions.ts"
import { checkRange } from "./range/check.ts"
import { correctStated } from "./range/correction.ts"
import type { NearToFarError, NearToFarResult } from "./result.ts"
import { explainByWrongSetUp, nameWrongSetUp, refuseAbsurdSetUp } from "./setup/index.ts"
import { checkSize } from "./size/check-size.ts"
import { findSize } from "./size/find-size.ts"
import type { AfterContext, StepContext } from "./step.ts"

/** Readies a scan for planning, or refuses it. Samples that it names join the result's `diagnostics.outliers`. */
export type Preparation = (
  scan: Scan
) => Effect.Effect<
  Scan | { readonly scan: Scan; readonly outliers: ReadonlyArray<Outlier> },
  TransformError,
  SourceModel
>

/** Looks at a finished transform, and adds to or replaces its warnings, diagnostics and error bars. */
export type Check = (
  result: NearToFarResult,
  context: Omit<AfterContext, "record">
) => Effect.Effect<NearToFarResult, NearToFarError>

/** Gives a refusal that names its cause, or the same refusal. */
export type Explanation = (
  refusal: NearToFarError,
  scan: Scan,
  context: Pick<StepContext, "probe" | "transform">
) => Effect.Effect<NearToFarError>

/** These run in order on every scan, ahead of the user's steps. */
export const PREPARATIONS: ReadonlyArray<Preparation> = [
  (scan) => Effect.sync(() => mendPositions(scan)),
  refuseAbsurdSetUp,
  mergePasses,
  findSize,
  correctStated
]

/** These run in order after every transform, ahead of the user's steps. A proved cause replaces the symptoms before it. */
export const CHECKS: ReadonlyArray<Check> = [checkSize, nameWrongSetUp, checkRange]

/** These run in order when planning or transforming fails. */
export const EXPLANATIONS: ReadonlyArray<Explanation> = [explainByWrongSetUp]
