import {
  type Frequency,
  InvalidScan,
  MissingSetting,
  type Scan,
  type ScanInput,
  hertz,
  makeScan
} from "@nearfar/geometry"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { lister, openDirectly, opener } from "../files/open.ts"
import { chooseFormat } from "../format.ts"
import { type InputFile, openInput } from "../input/input-file.ts"
import type { Source } from "../input/source.ts"
import { readingAs } from "../kind.ts"
import { type ReadError, loading, missingSetting, reading } from "../problems.ts"
import { chooseFrequencies, listFrequencies } from "../settings/frequencies.ts"
import type { ReadOptions } from "../settings/options.ts"
import { assemble, mergeSettings, normalComponentOf } from "./assemble.ts"
import { SCAN_FORMATS } from "./formats/index.ts"
import { normalComponentWarnings } from "./normal-component.ts"
import { inPlane } from "./plane.ts"
import { withTrueValues } from "./receiver.ts"
import { type NearbyFiles, type Recording, type Samples, type ScanFormat, frequencyFacts } from "./recording.ts"
import { withSecondChannel } from "./second-channel.ts"

/** The formats that are tried, and where the bytes come from. */
export interface ScanReader {
  /** Tried in order. */
  readonly formats: ReadonlyArray<ScanFormat>
  /** Gives a path's bytes, or throws FileAccess. Unless it is replaced, files come from Effect's FileSystem. */
  readonly open: (path: string) => Source
}

/** Where scans come from: by default, files in the built-in formats. */
export const ScanReader: Context.Reference<ScanReader> = Context.Reference<ScanReader>("nearfar/ScanReader", {
  defaultValue: () => ({ formats: SCAN_FORMATS, open: openDirectly })
})

/** Adds formats, to be tried before those that are there. */
export const scanFormatLayer = (...formats: ReadonlyArray<ScanFormat>): Layer.Layer<never> =>
  Layer.effect(
    ScanReader,
    Effect.map(ScanReader, (reader) => ({ open: reader.open, formats: [...formats, ...reader.formats] }))
  )

/** The scans of one file, read as they are asked for. */
export interface Sweep {
  readonly format: string
  /** Rising. */
  readonly frequencies: ReadonlyArray<Frequency>
  /** The file's own remarks, a line each. `writeSweep` keeps them. */
  readonly remarks?: ReadonlyArray<string> | undefined
  /** Fails for a frequency whose rows are damaged, and still gives the others. It is fastest in rising order. */
  readonly scanAt: (index: number) => Effect.Effect<Scan, ReadError>
}

/** The files that the program's scans come from. */
export const nearbyFiles: Effect.Effect<NearbyFiles> = Effect.all({
  open: Effect.flatMap(ScanReader, opener),
  list: lister
})

/** The name of a file's format, and what that format makes of it. */
export async function record(
  reader: ScanReader,
  file: InputFile,
  options: ReadOptions,
  nearby: NearbyFiles
): Promise<[string, Recording]> {
  return readingAs("scan", file, options, async () => {
    const format = chooseFormat(reader.formats, file, options.format)
    const autRadius = options.autRadius === "auto" ? undefined : options.autRadius
    const recording = await format.read(file, { ...options, autRadius }, nearby)
    const samplesAt = (index: number): Samples =>
      withTrueValues(inPlane(file, recording.samplesAt(index), options.planeZ), options)
    // A plugin's recording may be an instance of a class, whose getters a spread would not copy.
    const { frequencies, sets, settings } = recording
    return [format.name, { ...recording, frequencies, sets, settings, samplesAt }]
  })
}

async function openSweep(reader: ScanReader, nearby: NearbyFiles, path: string, options: ReadOptions): Promise<Sweep> {
  const open = async (each: string): Promise<[string, Recording]> =>
    record(reader, await openInput(await nearby.open(each), options.encoding), options, nearby)
  const [format, recording] = await open(path)
  const chosen = chooseFrequencies({ path }, frequencyFacts(recording), options)
  const otherPath = options.secondChannel
  const other = otherPath === undefined ? undefined : { path: otherPath, recording: (await open(otherPath))[1] }
  const stated = recording.sizeFromData ? { ...recording.settings, autRadius: "auto" as const } : recording.settings
  const inputAt = (at: number): ScanInput => {
    if (chosen[at] === undefined) throw new RangeError(`The sweep has no frequency at index ${at}.`)
    const own = recording.samplesAt(chosen[at].index)
    const samples = other === undefined ? own : withSecondChannel({ path, recording }, own, other, chosen[at], options)
    const input = {
      ...assemble({ path }, samples, stated, options),
      frequency: hertz(chosen[at].frequency)
    }
    const ez = normalComponentOf(samples, mergeSettings(recording.settings, options))
    const turned = ez === undefined ? [] : normalComponentWarnings(input, ez)
    return { ...input, warnings: [...(recording.warnings ?? []), ...input.warnings, ...turned] }
  }
  return {
    format,
    remarks: recording.remarks,
    frequencies: chosen.map(({ frequency }) => hertz(frequency)),
    scanAt: (index) =>
      Effect.flatMap(
        reading(() => inputAt(index)),
        (input) => Effect.mapError(makeScan(input), inFile(path))
      )
  }
}

const inFile =
  (path: string) =>
  (error: InvalidScan | MissingSetting): ReadError =>
    error instanceof MissingSetting
      ? missingSetting({ path }, error.setting, error.message)
      : new InvalidScan({ message: `${path}: ${error.message}` })

/** Opens a scan file of one frequency or many, in any format that its content shows. */
export const readSweep = (path: string, options: ReadOptions = {}): Effect.Effect<Sweep, ReadError> =>
  Effect.gen(function* () {
    const reader = yield* ScanReader
    const nearby = yield* nearbyFiles
    return yield* loading(() => openSweep(reader, nearby, path, options))
  })

/** Reads one frequency. From a file that has several, `options.frequency` picks it. */
export const readScan = (path: string, options: ReadOptions = {}): Effect.Effect<Scan, ReadError> =>
  Effect.flatMap(readSweep(path, options), ({ frequencies, scanAt }) =>
    frequencies.length === 1
      ? scanAt(0)
      : Effect.fail(
          missingSetting(
            { path },
            "frequency",
            `The file holds ${listFrequencies(frequencies)}. Pick one with --frequency.`
          )
        )
  )
