// A refusal names another method only after that method has taken the scan, so that advice never goes in a circle.
import type { ScanLayout } from "@nearfar/geometry"
import * as Effect from "effect/Effect"
import type { TransformError, TransformMethod, TransformPlan } from "./contract.ts"

/** Another way to transform a scan. */
export interface Alternative {
  /** How the user asks for it, such as "--method fft". */
  readonly flag: string
  readonly method: TransformMethod
  /** The tags of the refusals that it might avoid. */
  readonly avoids: ReadonlyArray<TransformError["_tag"]>
}

/** A copy of the same class. */
function saying(refusal: TransformError, advice: string): TransformError {
  const SameKind = refusal.constructor as new (fields: object) => TransformError
  return new SameKind(Object.assign({}, refusal, { message: `${refusal.message} ${advice}` }))
}

const advise = Effect.fnUntraced(function* (
  refusal: TransformError,
  alternatives: ReadonlyArray<Alternative>,
  layout: ScanLayout,
  attempt: (plan: TransformPlan) => Effect.Effect<unknown, TransformError>
): Effect.fn.Return<never, TransformError> {
  let last: { readonly flag: string; readonly cause: TransformError } | undefined
  for (const { flag, method } of alternatives.filter(({ avoids }) => avoids.includes(refusal._tag))) {
    const trial = Effect.flatMap(method.plan(layout), attempt)
    const cause = yield* Effect.match(trial, { onSuccess: () => undefined, onFailure: (error) => error })
    if (cause === undefined) return yield* Effect.fail(saying(refusal, `Use ${flag}, which takes this scan.`))
    last = { flag, cause }
  }
  if (last === undefined) return yield* Effect.fail(refusal)
  if (last.cause._tag === "MissingSetting")
    return yield* Effect.fail(saying(refusal, `With --aut-radius, ${last.flag} may take this scan.`))
  const why = last.cause._tag === "SamplingGap" && refusal._tag !== "SamplingGap" ? ` ${last.cause.message}` : ""
  return yield* Effect.fail(saying(refusal, `No other method takes this scan either.${why}`))
})

/** The same method, whose refusals say which of the alternatives takes the scan, or that none does. */
export const withAdvice = (method: TransformMethod, alternatives: ReadonlyArray<Alternative>): TransformMethod => ({
  name: method.name,
  plan: (layout) =>
    method.plan(layout).pipe(
      Effect.catch((refusal) => advise(refusal, alternatives, layout, () => Effect.void)),
      Effect.map((plan): TransformPlan => ({
        ...plan,
        apply: (voltages) =>
          Effect.catch(plan.apply(voltages), (refusal) =>
            advise(refusal, alternatives, layout, (other) => other.apply(voltages))
          )
      }))
    )
})
