import { type Scan, SourceModel } from "@nearfar/geometry"
import type { Outlier } from "@nearfar/transform"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { PREPARATIONS } from "./built-in.ts"
import type { NearToFarError } from "./result.ts"

/** A scan that is ready for the steps. */
export interface Prepared {
  readonly measured: Scan
  readonly scan: Scan
  /** The samples of `measured` that were moved or dropped on the way. */
  readonly outliers: ReadonlyArray<Outlier>
}

export type Prepare = (measured: Scan) => Effect.Effect<Prepared, NearToFarError>

/** Takes the source model now, because a plan may be applied outside its layers. A program need not provide one. */
export const makePrepare: Effect.Effect<Prepare> = Effect.map(Effect.serviceOption(SourceModel), (provided) => {
  const withModel = <Value, Failure>(work: Effect.Effect<Value, Failure, SourceModel>): Effect.Effect<Value, Failure> =>
    Option.isSome(provided)
      ? Effect.provideService(work, SourceModel, provided.value)
      : Effect.provide(work, SourceModel.spheroid())
  return Effect.fnUntraced(function* (measured: Scan) {
    let prepared: Prepared = { measured, scan: measured, outliers: [] }
    for (const preparation of PREPARATIONS) {
      const next = yield* withModel(preparation(prepared.scan))
      prepared =
        "coordinates" in next
          ? { ...prepared, scan: next }
          : { measured, scan: next.scan, outliers: [...prepared.outliers, ...next.outliers] }
    }
    return prepared
  })
})
