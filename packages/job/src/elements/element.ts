import type { ElementSource, FeedOptions } from "@nearfar/array"
import { type Frequency, type Warning, formatFrequency, isGrave, isSameFrequency } from "@nearfar/geometry"
import { readFarFields, readSweep } from "@nearfar/io"
import { type Services, nearToFar } from "@nearfar/pipeline"
import * as Effect from "effect/Effect"
import { onAxis } from "../directions.ts"
import type { Work } from "../job.ts"
import { withProbeFound } from "../layers/probe.ts"
import { badData, naming, problemOf, wrongCall } from "../problems.ts"
import { ELEMENT_SETTINGS } from "../settings/groups/array.ts"
import { readOptionsOf } from "../settings/groups/reading.ts"
import { type Given, decode, refuseAny } from "../settings/table.ts"

interface Found {
  readonly element: ElementSource | undefined
  readonly warnings: ReadonlyArray<Warning>
}

export type ElementFinder = (frequency: Frequency) => Work<Found, Services>

const fromTable = (file: string): Work<ElementFinder> =>
  Effect.gen(function* () {
    const dated = yield* readFarFields(file).pipe(
      Effect.catchIf(
        (error) => error._tag === "MissingSetting" && error.setting === "frequency",
        () => Effect.succeed(undefined)
      ),
      Effect.mapError((error) =>
        error._tag === "MissingSetting"
          ? badData(`${problemOf(error).message} That flag goes to nearfar convert, to rewrite this file first.`)
          : error
      )
    )
    if (dated !== undefined) return () => Effect.succeed({ element: { tables: dated }, warnings: [] })
    const message = `${file} states no frequency, and is taken as the element's pattern at the scan's. To record one, use nearfar convert with --frequency.`
    return (frequency: Frequency) =>
      Effect.map(readFarFields(file, { frequency }), (tables) => ({
        element: { tables },
        warnings: [{ code: "element-frequency", message }]
      }))
  })

/** The good unit is read with the same flags as the scans, and is transformed once at each frequency. */
const fromGoodUnit = (file: string, given: Given, { layout, steer }: FeedOptions): Work<ElementFinder> =>
  Effect.gen(function* () {
    refuseAny(
      given,
      ["second-channel"],
      "would serve the good unit too. Join each pair of files with nearfar convert first"
    )
    const sweep = yield* readSweep(file, yield* readOptionsOf(given))
    const known = new Map<number, Found>()
    const transform = Effect.fnUntraced(function* (index: number) {
      const { pattern, warnings } = yield* nearToFar(withProbeFound(yield* sweep.scanAt(index), given), onAxis())
      const ofUnit = warnings.map(({ code, message, grave }) => ({
        code: `good-unit-${code}`,
        grave: isGrave({ code, grave }),
        message: `Of the good unit: ${message}`
      }))
      return { element: { goodUnit: pattern, commanded: { weights: layout.weights, steer } }, warnings: ofUnit }
    })
    return Effect.fnUntraced(function* (frequency: Frequency) {
      const index = sweep.frequencies.findIndex((each) => isSameFrequency(frequency, each))
      if (index < 0) return yield* badData(`The good unit, ${file}, has no scan at ${formatFrequency(frequency)}.`)
      const found = known.get(index) ?? (yield* naming(file, `The good unit, ${file}`)(transform(index)))
      known.set(index, found)
      return found
    })
  })

/** `first` is the state of the first scan, which a good unit shares. */
export const elementFinder = (given: Given, first: FeedOptions): Work<ElementFinder> =>
  Effect.gen(function* () {
    const {
      "element-pattern": table,
      "good-unit": unit,
      element,
      "element-polarisation": polarisation
    } = decode(ELEMENT_SETTINGS, given)
    if ([table, unit, element].filter((source) => source !== undefined).length > 1)
      return yield* wrongCall("Give only one of --element-pattern, --good-unit and --element.", "element")
    if (element === undefined) refuseAny(given, ["element-polarisation"], "needs --element")
    if (table !== undefined) return yield* fromTable(table)
    if (unit !== undefined) return yield* fromGoodUnit(unit, given, first)
    return () => Effect.succeed({ element: element && { model: element, polarisation }, warnings: [] })
  })
