import { type Angle, type Frequency, rad } from "@nearfar/geometry"
import { type PatternOptions, readFarFields } from "@nearfar/io"
import { largest } from "@nearfar/numerics"
import type { FarField } from "@nearfar/pattern"
import * as Effect from "effect/Effect"
import type { Work } from "../job.ts"

/** Undefined for a file that does not state its frequency, as a TICRA cut does not. */
const readIfDated = (file: string, options: PatternOptions): Work<FarField[] | undefined> =>
  Effect.catchIf(
    readFarFields(file, options),
    (error) => error._tag === "MissingSetting" && error.setting === "frequency",
    () => Effect.succeed(undefined)
  )

export const readBoth = (
  [first, second]: ReadonlyArray<string>,
  options: PatternOptions
): Work<[FarField[], FarField[]]> =>
  Effect.gen(function* () {
    const ofFirst = { ...options, timeConvention: undefined, format: undefined, columns: undefined }
    const [a, b] = [yield* readIfDated(first, ofFirst), yield* readIfDated(second, options)]
    const only = (fields: FarField[] | undefined): Frequency | undefined =>
      fields?.length === 1 ? fields[0].frequency : undefined
    return [
      a ?? (yield* readFarFields(first, { ...ofFirst, frequency: only(b) })),
      b ?? (yield* readFarFields(second, { ...options, frequency: only(a) }))
    ] as [FarField[], FarField[]]
  })

export function partnerOf({ frequency }: FarField, others: ReadonlyArray<FarField>): FarField | undefined {
  const offset = (other: FarField): number => Math.abs(other.frequency / frequency - 1)
  // Some formats round a frequency to a few digits.
  return others.filter((other) => offset(other) <= 1e-5).sort((x, y) => offset(x) - offset(y))[0]
}

/** The θ up to which both patterns have directions that are valid. */
export function sharedReach(...fields: ReadonlyArray<FarField>): Angle | undefined {
  const reaches = fields.flatMap(({ directions, validAngle }) => [
    largest(directions.theta.map(Math.abs)),
    validAngle ?? Math.PI
  ])
  return reaches.includes(0) ? undefined : rad(Math.min(...reaches))
}
