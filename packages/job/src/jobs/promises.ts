import { Progress, type Verdict, type Warning, isGrave, toDegrees } from "@nearfar/geometry"
import type { FarField } from "@nearfar/pattern"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { FileSystem } from "effect/FileSystem"
import { Host, SILENT_HOST } from "../host.ts"
import type { Work } from "../job.ts"
import { type ScanSource, openSource } from "../plain/input.ts"
import { type Settings, decodeOptions } from "../plain/settings.ts"
import { problemOf } from "../problems.ts"
import { optionName, withOptionNames } from "../settings/option-names.ts"
import type { Entry } from "../transform/entry.ts"
import type { FailedFrequency } from "../transform/failures.ts"
import type { FileOptions } from "../transform/one-file.ts"
import type { ScanResult } from "../transform/one-scan.ts"
import type { Warned } from "../warnings.ts"
import { runTransform } from "./transform.ts"

export type { ScanColumns, ScanSource } from "../plain/input.ts"
export type { FailedFrequency } from "../transform/failures.ts"
export type { Settings } from "../plain/settings.ts"

/** The figures of one frequency, as an entry of the command's `--json` holds them. Angles are in degrees. */
export type Figures = Omit<Entry, keyof Warned | "verdict">

/** A doubt about a result. To follow its advice, run again with `{ ...settings, ...remedy }`. */
export interface SettingWarning extends Omit<Warning, "remedy"> {
  readonly remedy?: Settings | undefined
}

/** One frequency of a scan, transformed. */
export interface FrequencyResult {
  /** Eθ and Eφ in each direction. `directions` is in radians, and `thetaDeg` and `phiDeg` are the same in degrees. */
  readonly farField: FarField & { readonly thetaDeg: Float64Array; readonly phiDeg: Float64Array }
  readonly figures: Figures
  readonly warnings: ReadonlyArray<SettingWarning>
  /** The grade "unsound" means that the figures must not be relied on. */
  readonly verdict: Verdict
}

/** Every frequency of a scan, transformed. */
export interface SweepResult {
  /** By rising frequency. */
  readonly results: ReadonlyArray<FrequencyResult>
  /** The frequencies that gave no result, each with its cause. If none gave one, the run rejects. */
  readonly failures: ReadonlyArray<FailedFrequency>
  /** Each kind once, with those of writing the files. */
  readonly warnings: ReadonlyArray<SettingWarning>
  readonly verdict: Verdict
  /** The HTML report, if the setting `report` asks for one. */
  readonly report: string | undefined
  /** The files that were written. */
  readonly written: ReadonlyArray<string>
}

/** How a program follows a run. */
export interface RunControl {
  /** Stops the run between frequencies, and leaves no half-written file. */
  readonly signal?: AbortSignal | undefined
  /** Is called from inside long loops, so it must be quick. */
  readonly onProgress?: ((stage: string, done: number, total: number) => void) | undefined
}

/** Why a run gave no result. The message gives the cause and the remedy. */
export class NearfarError extends Error {
  override readonly name = "NearfarError"
  /** The kind of failure, such as "MissingSetting", "InvalidSetting", "InvalidFile" or "InvalidScan". */
  readonly _tag: string
  /** The setting that is missing or wrong, where one is. */
  readonly setting: string | undefined

  constructor(cause: unknown) {
    const { message, status, tag, setting } = problemOf(cause)
    super(withOptionNames(message), { cause })
    this._tag = tag ?? (status === 2 ? "InvalidSetting" : "Failure")
    this.setting = setting && optionName(setting)
  }
}

const forProgram = ({ code, message, grave, remedy }: Warning): SettingWarning => ({
  code,
  message: withOptionNames(message),
  ...(isGrave({ code, grave }) && { grave: true }),
  ...(remedy && {
    remedy: Object.fromEntries(Object.entries(remedy).map(([name, value]) => [optionName(name), value]))
  })
})

/** Drops the last bits that radians leave: 30, not 29.999999999999996. */
const inDegrees = (angles: Float64Array): Float64Array =>
  angles.map((angle) => Math.round(toDegrees(angle) * 1e11) / 1e11)

function resultOf({ entry, warnings, field }: ScanResult): FrequencyResult {
  const { verdict, warnings: _messages, warningCodes: _codes, warningRemedies: _remedies, ...figures } = entry
  const farField = field as FarField
  const { theta, phi } = farField.directions
  return {
    farField: { ...farField, thetaDeg: inDegrees(theta), phiDeg: inDegrees(phi) },
    figures,
    warnings: warnings.map(forProgram),
    verdict
  }
}

const sweepOf = (source: ScanSource, settings: Settings, isSingle: boolean): Work<SweepResult> =>
  Effect.gen(function* () {
    const { given, own } = decodeOptions(settings)
    const { name, files, sweep } = yield* openSource(source, given)
    const results: FrequencyResult[] = []
    let report: string | undefined
    const options: FileOptions = {
      sweep,
      isSingle,
      onResult: (result) => void results.push(resultOf(result)),
      onReport: settings.report ? (html) => void (report = html) : undefined
    }
    const { verdict, warnings, digest, failures, written } = yield* runTransform(
      { inputs: [name], given },
      options
    ).pipe(Effect.provideService(Host, { ...SILENT_HOST, ...own }), Effect.provideService(FileSystem, files))
    const told = results.length === 1 ? [...results[0].warnings, ...warnings.map(forProgram)] : digest.map(forProgram)
    const failed = failures.map((failure) => ({ ...failure, error: withOptionNames(failure.error) }))
    return { results, failures: failed, warnings: told, verdict, report, written }
  })

async function run<Value>(work: Work<Value>, control: RunControl | undefined): Promise<Value> {
  const { signal, onProgress = Progress.defaultValue() } = control ?? {}
  signal?.throwIfAborted()
  const exit = await Effect.runPromiseExit(Effect.provideService(Effect.scoped(work), Progress, onProgress), { signal })
  if (Exit.isSuccess(exit)) return exit.value
  signal?.throwIfAborted()
  throw new NearfarError(Cause.squash(exit.cause))
}

/** Transforms every frequency of a scan, as `nearfar transform` does. It rejects with a `NearfarError`. */
export const transformSweep = (
  source: ScanSource,
  settings: Settings = {},
  control?: RunControl
): Promise<SweepResult> => run(sweepOf(source, settings, false), control)

/**
 * Transforms a scan of one frequency, as `nearfar transform` does. From a sweep, `frequency` picks one. It rejects with
 * a `NearfarError`.
 */
export async function transform(
  source: ScanSource,
  settings: Settings = {},
  control?: RunControl
): Promise<FrequencyResult & Pick<SweepResult, "report" | "written">> {
  const { results, failures: _none, ...whole } = await run(sweepOf(source, settings, true), control)
  return { ...results[0], ...whole }
}
