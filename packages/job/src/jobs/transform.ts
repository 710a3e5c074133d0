import * as Effect from "effect/Effect"
import { gridOf } from "../directions.ts"
import type { Call, Job, Work } from "../job.ts"
import { openSession } from "../layers/session.ts"
import { checkOutputs, inputsOf, patternExtension } from "../outputs.ts"
import { checkGainSettings } from "../settings/groups/gain.ts"
import { TRANSFORM_GROUPS } from "../settings/groups/index.ts"
import { OUTPUT_SETTINGS } from "../settings/groups/outputs.ts"
import { PHASE_SETTINGS } from "../settings/groups/phase.ts"
import { readOptionsOf } from "../settings/groups/reading.ts"
import { RESULT_SETTINGS } from "../settings/groups/results.ts"
import { tolerancesOf } from "../settings/groups/tolerances.ts"
import { type Given, decode, refuseAny } from "../settings/table.ts"
import { type FileOptions, type FileResult, transformFile } from "../transform/one-file.ts"
import { makeScanHandler } from "../transform/one-scan.ts"

export { type Entry, type LobeEntry, verdictOver } from "../transform/entry.ts"
export { type FailedFrequency, failureText } from "../transform/failures.ts"
export { type FileResult, type Targets, transformFile } from "../transform/one-file.ts"
export { type ScanHandler, makeScanHandler, scanHandler } from "../transform/one-scan.ts"
export { reusingPlanner } from "../transform/plans.ts"

/** Which outputs are asked for: `out` is the far field's file, or a name like those of a batch's. */
export interface Asked {
  readonly out: string | undefined
  readonly plot: boolean
}

/** Refuses what is wrong whatever the data. Gives the far field's extension, if one is written. */
export const checkTransform = (given: Given, { out, plot }: Asked): Work<string | undefined> =>
  Effect.gen(function* () {
    const flags = decode(RESULT_SETTINGS, given)
    yield* readOptionsOf(given)
    gridOf(given)
    checkGainSettings(given)
    decode(PHASE_SETTINGS, given)
    tolerancesOf(given)
    if (!plot) refuseAny(given, ["plot-kind", "plot-cuts"], "needs --plot, or --plots in a batch")
    if (flags["plot-kind"] === "uv") refuseAny(given, ["plot-cuts"], "is not for --plot-kind uv")
    if (out === undefined) {
      refuseAny(given, ["out-format", "add-columns"], "needs --out, or --out-dir in a batch")
      return undefined
    }
    const extension = yield* patternExtension(out, flags["out-format"])
    if (/^\.(cut|grd|ff[esd])$/.test(extension))
      refuseAny(given, ["add-columns"], `is for a CSV, not a ${extension} file`)
    return extension
  })

export const runTransform = (call: Call, options?: FileOptions): Work<FileResult> =>
  Effect.gen(function* () {
    const { inputs, given } = call
    const session = yield* openSession(given)
    const targets = decode(OUTPUT_SETTINGS, given)
    yield* session.use(checkTransform(given, { out: targets.out, plot: targets.plot !== undefined }))
    yield* checkOutputs(Object.values(targets), inputsOf(call))
    const handle = yield* makeScanHandler(session, given)
    return yield* session.use(transformFile(inputs[0], targets, given, handle, options))
  })

/** From one scan file, of one frequency or many, to its figures, far field, plots and report. */
export const transformJob: Job<FileResult> = { settings: TRANSFORM_GROUPS, run: runTransform }
