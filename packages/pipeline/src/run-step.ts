import { InvalidScan, type Scan } from "@nearfar/geometry"
import { pairPower } from "@nearfar/numerics"
import type { FarField } from "@nearfar/pattern"
import * as Effect from "effect/Effect"
import { hasProperty, isPromiseLike } from "effect/Predicate"
import { checkScan, described, isScan } from "./arguments.ts"
import type { NearToFarError, NearToFarResult } from "./result.ts"
import type { AfterContext, Step, StepContext, StepOutput } from "./step.ts"

export const isFinite = ({ eTheta, ePhi }: FarField): boolean => pairPower(eTheta, ePhi).every(Number.isFinite)

const blame = ({ name }: Step, fault: string): InvalidScan =>
  new InvalidScan({ message: `The step "${name}" ${fault}` })

/** A tagged error is the step's own refusal, and goes to the caller as it is. Anything else is a fault in the step. */
function refusalOf(step: Step, cause: unknown): NearToFarError {
  if (hasProperty(cause, "_tag")) return cause as NearToFarError
  return Object.assign(blame(step, `failed: ${cause instanceof Error ? cause.message : String(cause)}`), { cause })
}

const call = <Value>(step: Step, part: () => StepOutput<Value>): Effect.Effect<Value, NearToFarError> =>
  Effect.suspend((): Effect.Effect<Value, unknown> => {
    const output = part()
    if (Effect.isEffect(output)) return output as Effect.Effect<Value, unknown>
    return isPromiseLike(output) ? Effect.promise(() => output as Promise<Value>) : Effect.succeed(output)
  }).pipe(
    Effect.catchDefect(Effect.fail),
    Effect.mapError((cause) => refusalOf(step, cause))
  )

export const runBefore = Effect.fnUntraced(function* (
  step: Step,
  scan: Scan,
  context: StepContext
): Effect.fn.Return<Scan, NearToFarError> {
  const changed = yield* call(step, () => (step.before === undefined ? scan : step.before(scan, context)))
  if (changed === scan) return scan
  if (!isScan(changed)) return yield* blame(step, `must return a scan, but returned ${described(changed)}.`)
  return yield* Effect.mapError(checkScan(changed), ({ message }) => blame(step, `spoiled the scan. ${message}`))
})

const isResult = (value: unknown): boolean =>
  ["scan", "pattern", "farField", "diagnostics", "warnings"].every((field) => hasProperty(value, field))

/** Keeps `pattern`, `farField` and the error bars in step, because figures come from one and files from another. */
export const runAfter = Effect.fnUntraced(function* (
  step: Step,
  result: NearToFarResult,
  context: AfterContext
): Effect.fn.Return<NearToFarResult, NearToFarError> {
  const changed = yield* call(step, () => (step.after === undefined ? result : step.after(result, context)))
  if (!isResult(changed)) return yield* blame(step, `must return a result, but returned ${described(changed)}.`)
  if (changed.pattern === result.pattern) {
    if (changed.farField === result.farField) return changed
    return yield* blame(step, "changed farField but not pattern, from which the figures come. Replace pattern instead.")
  }
  const farField = yield* call(step, () => changed.pattern.at(result.farField.directions))
  if (!(yield* call(step, () => isFinite(farField)))) return yield* blame(step, "gave values that are not finite.")
  const withErrorBound = changed.withErrorBound === result.withErrorBound ? undefined : changed.withErrorBound
  return { ...changed, farField, withErrorBound }
})
