import type { Frequency, Length, RangeFaults } from "@nearfar/geometry"
import type { ReadOptions } from "@nearfar/io"
import type { Step } from "@nearfar/pipeline"
import * as Effect from "effect/Effect"
import { isObject } from "effect/Predicate"
import type { FrontEnd } from "../host.ts"
import { decodeSettings, settingsSchema } from "../jobs/schema.ts"
import { wrongCall } from "../problems.ts"
import { RESULT_GROUPS, TRANSFORM_GROUPS } from "../settings/groups/index.ts"
import { optionName } from "../settings/option-names.ts"
import { type Given, type SettingTable, withoutOff } from "../settings/table.ts"
import { addedScansIn } from "./added-scans.ts"
import type { ScanSource } from "./input.ts"

type CamelCase<Name> = Name extends `${infer First}-${infer Rest}`
  ? `${First}${Capitalize<CamelCase<Rest> & string>}`
  : Name

type OptionsOf<Table> = Table extends SettingTable
  ? { readonly [Name in keyof Table as CamelCase<Name> & string]?: Table[Name][0]["written"] }
  : never

type AllOf<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never

/** Lengths and frequencies are text with a unit, as in "510mm", because a unit is never guessed. */
type WithUnits<Value> = Value extends Length | Frequency
  ? string
  : Value extends ReadonlyArray<unknown>
    ? { readonly [Index in keyof Value]: WithUnits<Value[Index]> } | string
    : Value

type Reading = Omit<ReadOptions, "keptValues" | "onlyFrequencies" | keyof RangeFaults>
type ReadingSettings = { readonly [Name in keyof Reading]: WithUnits<Reading[Name]> } & {
  readonly [Name in keyof RangeFaults]: string | undefined
}

/** A scan, or one with settings of its own: `{ scan: "far.csv", distance: "157.5mm" }`. */
type AddedScan = ScanSource | ({ readonly scan: ScanSource } & ReadingSettings)

/**
 * The settings of a job file for `transform`, in camel case: `autRadius` for `aut-radius`. Lengths and frequencies are
 * text with a unit, such as "510mm", and angles are in degrees.
 */
export type Settings = Omit<
  AllOf<OptionsOf<(typeof RESULT_GROUPS)[keyof typeof RESULT_GROUPS]>>,
  "plugin" | "step" | "addScan"
> &
  ReadingSettings & {
    /** Further scans of the same antenna, to join with the first. */
    readonly addScan?: AddedScan | ReadonlyArray<AddedScan> | undefined
    /** The file to write the far field to, in the format of its extension. */
    readonly out?: string | undefined
    /** An .svg or .png file to draw. */
    readonly plot?: string | undefined
    /** An .html file to write, or `true` to get the report as text alone. */
    readonly report?: string | boolean | undefined
    /** The default exports of plugins' modules. */
    readonly plugin?: Plugin | ReadonlyArray<Plugin> | undefined
    /** Steps of your own, or the names of a plugin's, in order. */
    readonly step?: Step | string | ReadonlyArray<Step | string> | undefined
  }

/** A value as a job file would hold it. */
function written(value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array)
  const isPairs =
    isObject(value) && Object.keys(value).length > 0 && Object.values(value).every((each) => typeof each === "string")
  return isPairs ? Object.entries(value).map((pair) => pair.join("=")) : value
}

const allWritten = (values: object): Record<string, unknown> =>
  Object.fromEntries(
    Object.entries(values).flatMap(([key, value]) => (value === undefined ? [] : [[key, written(value)]]))
  )

const listIn = (value: unknown): unknown[] => (value === undefined ? [] : [value].flat())

/** Text cannot hold a program's own plugins, steps and scans, so they get names, and the host looks those up. */
export function decodeOptions(settings: unknown): {
  given: Given
  own: Pick<FrontEnd, "loadPlugin" | "steps" | "scans">
} {
  if (!isObject(settings)) throw wrongCall('The settings must be an object, such as { autRadius: "510mm" }.')
  const plugins = listIn(settings.plugin)
  if (plugins.some((plugin) => typeof plugin === "string")) {
    throw wrongCall("--plugin takes a module's default export here, and not its name. Import it first.", "plugin")
  }
  const pluginNames = plugins.map((_, i) => `number ${i + 1}`)
  const steps: Record<string, Step> = {}
  const stepNames = listIn(settings.step).map((step, i) => {
    if (typeof step === "string") return step
    steps[`own-${i + 1}`] = step as Step
    return `own-${i + 1}`
  })
  const { texts, scans } = addedScansIn(listIn(settings.addScan), allWritten)
  const values = {
    ...settings,
    addScan: texts.length > 0 ? texts : undefined,
    report: typeof settings.report === "boolean" ? undefined : settings.report,
    plugin: plugins.length > 0 ? pluginNames : undefined,
    step: stepNames.length > 0 ? stepNames : undefined
  }
  const refusal = {
    job: "transform",
    otherwise: "The settings are the flags of nearfar transform --help all, in camel case."
  }
  return {
    given: withoutOff(decodeSettings(settingsSchema(TRANSFORM_GROUPS), allWritten(values), refusal, optionName)),
    own: {
      steps,
      scans,
      loadPlugin: (module) => Effect.succeed({ module, exported: plugins[pluginNames.indexOf(module)] })
    }
  }
}
