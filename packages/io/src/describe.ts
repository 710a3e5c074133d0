import { type Frequency, MissingSetting, type Warning, hertz } from "@nearfar/geometry"
import * as Effect from "effect/Effect"
import { type FileFacts, chooseFormat } from "./format.ts"
import { type InputFile, openInput } from "./input/input-file.ts"
import { type FileKind, kindOfFile } from "./kind.ts"
import { PatternReader, patternFrequencyFacts, recordPattern } from "./pattern/reader.ts"
import { type ReadError, loading } from "./problems.ts"
import { distanceOf, mergeSettings } from "./scan/assemble.ts"
import { type BadFrequency, surveySets } from "./scan/bad-frequencies.ts"
import { ScanReader, nearbyFiles, record } from "./scan/reader.ts"
import { type NearbyFiles, frequencyFacts } from "./scan/recording.ts"
import { type FrequencyFacts, knownFrequencies } from "./settings/frequencies.ts"
import type { ReadOptions } from "./settings/options.ts"
import { understandName } from "./table/column-names.ts"

/** What was understood of a file. Facts that depend on a missing setting are left out. */
export interface FileDescription extends FileFacts {
  readonly kind: FileKind
  readonly format: string
  readonly bytes: number
  /** Undefined for a binary file. */
  readonly encoding: string | undefined
  /** Rising; empty when they are not known. */
  readonly frequencies: ReadonlyArray<Frequency>
  /** The flags, without their dashes, that must be given before the file can be used. */
  readonly missing: ReadonlyArray<string>
  /** The frequencies of a sweep of scans that cannot be used, rising. They are also in `frequencies`. */
  readonly badFrequencies?: ReadonlyArray<BadFrequency> | undefined
  readonly warnings: ReadonlyArray<Warning>
}

type Findings = FileFacts & Pick<FileDescription, "frequencies" | "missing" | "badFrequencies">

function findings(
  facts: FileFacts,
  frequencies: FrequencyFacts,
  options: ReadOptions,
  missing: Array<string>
): Findings {
  const known = knownFrequencies(frequencies, options)
  const { rows, separator, decimal, columns, header, warnings } = facts
  return {
    rows,
    separator,
    decimal,
    columns,
    header,
    warnings,
    frequencies: (known ?? []).map(hertz).sort((a, b) => a - b),
    missing: [...(known === undefined ? [frequencies.sets > 1 ? "frequencies" : "frequency"] : []), ...missing]
  }
}

async function describeScan(
  reader: ScanReader,
  file: InputFile,
  options: ReadOptions,
  nearby: NearbyFiles
): Promise<Findings> {
  const [, recording] = await record(reader, file, options, nearby)
  const { samples, bad } = surveySets(recording, knownFrequencies(frequencyFacts(recording), options) ?? [])
  const { armLength, probeFrame } = mergeSettings(recording.settings, options)
  const lacking = {
    distance: distanceOf(samples, recording.settings, options) === undefined,
    "arm-length": armLength === undefined && (samples.kind === "bipolar" || probeFrame === "arm"),
    "probe-frame": probeFrame === undefined && samples.kind !== "cartesian"
  }
  const missing = Object.entries(lacking).flatMap(([name, lacks]) => (lacks ? [name] : []))
  const found = findings(recording, frequencyFacts(recording), options, missing)
  return bad.length === 0 ? found : { ...found, badFrequencies: bad }
}

async function describePattern(reader: PatternReader, file: InputFile, options: ReadOptions): Promise<Findings> {
  const [, recording] = await recordPattern(reader, file, options)
  const rows = recording.rows ?? recording.sets.reduce((total, set) => total + set.directions.theta.length, 0)
  return findings({ ...recording, rows }, patternFrequencyFacts(recording), options, [])
}

/** Stand-ins that let reading go on past a missing unit, to find what else is missing. */
const STAND_INS: Readonly<Record<string, ReadOptions>> = {
  "length-unit": { lengthUnit: "m" },
  "angle-unit": { angleUnit: "deg" },
  "phase-unit": { phaseUnit: "deg" },
  "amplitude-unit": { amplitudeUnit: "db" },
  "frequency-unit": { frequencyUnit: "Hz" }
}

async function despiteMissing(
  describe: (options: ReadOptions) => Promise<Findings>,
  options: ReadOptions
): Promise<Findings> {
  try {
    return await describe(options)
  } catch (error) {
    if (!(error instanceof MissingSetting)) throw error
    const { setting, message } = error
    const standIn: ReadOptions | undefined = STAND_INS[setting]
    const tried =
      standIn === undefined || Object.keys(standIn).some((key) => options[key as keyof ReadOptions] !== undefined)
    const nothing: Findings = { frequencies: [], missing: [] }
    const rest = tried ? nothing : await despiteMissing(describe, { ...options, ...standIn }).catch(() => nothing)
    return {
      ...rest,
      // What rests on a stand-in is not reported.
      columns: rest.columns?.map((column) => ({ ...column, unit: understandName(column.name).unit })),
      frequencies: setting === "frequency-unit" ? [] : rest.frequencies,
      ...(setting === "frequency-unit" && { badFrequencies: undefined }),
      missing: [setting, ...rest.missing],
      warnings: [{ code: "missing-setting", message }, ...(rest.warnings ?? [])]
    }
  }
}

/** Says what a scan or pattern file is, and what it lacks. Only a file that cannot be read at all makes it fail. */
export const describeFile = (path: string, options: ReadOptions = {}): Effect.Effect<FileDescription, ReadError> =>
  Effect.flatMap(Effect.all([ScanReader, PatternReader, nearbyFiles]), ([scans, patterns, nearby]) =>
    loading(async () => {
      const file = await openInput(await nearby.open(path), options.encoding)
      const isPatternFormat = (name: string | undefined): boolean =>
        patterns.formats.some((each) => each.name === name) && !scans.formats.some((each) => each.name === name)
      const kind = (await kindOfFile(file, options)) ?? (isPatternFormat(options.format) ? "pattern" : "scan")
      const { name: format } =
        kind === "scan"
          ? chooseFormat(scans.formats, file, options.format)
          : chooseFormat(patterns.formats, file, options.format)
      const found = await despiteMissing(
        (given) =>
          kind === "scan" ? describeScan(scans, file, given, nearby) : describePattern(patterns, file, given),
        options
      )
      return { kind, format, bytes: file.size, encoding: file.encoding, ...found, warnings: found.warnings ?? [] }
    })
  )
