import { type Scan, type Warning, formatFrequency } from "@nearfar/geometry"
import { type FileDescription, describeFile, readFarFields, readSweep, writeFarField, writeSweep } from "@nearfar/io"
import * as Effect from "effect/Effect"
import { dirname, isAbsolute, relative } from "pathe"
import { Host } from "../host.ts"
import type { Call, Job, Work } from "../job.ts"
import { withProbeFound } from "../layers/probe.ts"
import { openSession } from "../layers/session.ts"
import { checkOutputs, formatFor, inputsOf, outputTo, patternExtension } from "../outputs.ts"
import { wrongCall } from "../problems.ts"
import { PLUGIN_SETTINGS } from "../settings/groups/method.ts"
import { FORMAT_SETTING, tableFile } from "../settings/groups/outputs.ts"
import {
  FILE_SETTINGS,
  KNOWN_FAULT_SETTINGS,
  PATTERN_FILE_SETTINGS,
  RANGE_SETTINGS,
  SCAN_GROUPS,
  readOptionsOf
} from "../settings/groups/reading.ts"
import { withProbeFile } from "../settings/probe-text.ts"
import { decode, pickGiven, recorded, refuseAny } from "../settings/table.ts"
import { type FailedFrequency, SweepFailures, leftOutWarnings } from "../transform/failures.ts"
import { VERSION } from "../version.ts"

const OF_SCANS_ALONE = Object.keys({ ...RANGE_SETTINGS, ...KNOWN_FAULT_SETTINGS, ...FILE_SETTINGS }).filter(
  (name) => !(name in PATTERN_FILE_SETTINGS)
)

export interface Converted extends Pick<FileDescription, "kind" | "format" | "warnings"> {
  /** How many were written. */
  readonly frequencies: number
  readonly failures: ReadonlyArray<FailedFrequency>
}

const convert = (call: Call): Work<Converted> =>
  Effect.gen(function* () {
    const host = yield* Host
    const { given } = call
    const [from, to] = call.inputs
    const inputs = inputsOf({ given, inputs: [from] })
    const options = yield* readOptionsOf(given)
    const { "out-format": format } = decode(FORMAT_SETTING, given)
    yield* checkOutputs([to], inputs)
    const output = yield* outputTo(to, inputs)
    const found: FileDescription = yield* describeFile(from, options)
    // Under their own names they would be applied again when the new file is read.
    const flags = Object.entries(recorded(pickGiven(given, FILE_SETTINGS))).map(([name, value]) => [
      `source-${name}`,
      value
    ])
    const settings = {
      "made-by": `nearfar ${VERSION}`,
      source: from,
      "source-format": found.format,
      ...Object.fromEntries(flags)
    }
    const read = { kind: found.kind, format: found.format }

    if (found.kind === "pattern") {
      refuseAny(given, OF_SCANS_ALONE, `is for a scan, and ${from} holds a pattern`)
      yield* patternExtension(to, format)
      const fields = yield* readFarFields(from, options)
      yield* host.whileWriting
      const writing = { ...output, settings, frequencies: fields.length, format: formatFor(to, format) }
      const ofWriting = yield* writeFarField(to, fields, writing)
      return { ...read, frequencies: fields.length, failures: [], warnings: [...found.warnings, ...ofWriting] }
    }
    if (tableFile.parse(to) === undefined || (format ?? "csv") !== "csv") {
      return yield* wrongCall(
        `${from} holds a scan, which is written only as .csv. For its far field, use nearfar transform.`
      )
    }
    const sweep = yield* readSweep(from, options)
    // The header names what is left out, so that must be known before the first row is written.
    const attempts = new SweepFailures(from, sweep.frequencies.length)
    const sound: number[] = []
    for (const [index, frequency] of sweep.frequencies.entries())
      if (sweep.frequencies.length === 1 || (yield* attempts.attempt(frequency, sweep.scanAt(index)))) sound.push(index)
    const failures = yield* attempts.list()
    const leftOut = failures.map(({ frequencyHz }) => formatFrequency(frequencyHz)).join(", ")
    const warnings = new Map<string, Warning>()
    const moved = (scan: Scan): Scan => {
      for (const warning of scan.warnings) warnings.set(warning.message, warning)
      const { probe } = withProbeFound(scan, given)
      return {
        ...scan,
        probe: probe && withProbeFile(probe, (file) => (isAbsolute(file) ? file : relative(dirname(to), file)))
      }
    }
    const scanAt = (index: number): Effect.Effect<Scan, unknown> =>
      Effect.andThen(host.breathe, Effect.map(sweep.scanAt(sound[index]), moved))
    yield* host.whileWriting
    const series = { frequencies: sound.map((index) => sweep.frequencies[index]), remarks: sweep.remarks, scanAt }
    yield* writeSweep(to, series, {
      ...output,
      settings: { ...settings, ...(leftOut && { "source-left-out": leftOut }) }
    })
    const told = [...warnings.values(), ...leftOutWarnings(failures, sweep.frequencies.length)]
    return { ...read, frequencies: sound.length, failures, warnings: told }
  })

/** Writes the first input, a scan or a pattern, in the format of the second. */
export const convertJob: Job<Converted> = {
  settings: { Output: { ...FORMAT_SETTING, ...PLUGIN_SETTINGS }, ...SCAN_GROUPS },
  run: (call) => Effect.flatMap(openSession(call.given), ({ use }) => use(convert(call)))
}
