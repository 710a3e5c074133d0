import { type Warning, formatFrequency, hertz } from "@nearfar/geometry"
import { conjugate } from "@nearfar/numerics"
import { type FarField, soundnessWarnings } from "@nearfar/pattern"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import { chooseFormat } from "../format.ts"
import { type InputFile, openInput } from "../input/input-file.ts"
import type { Source } from "../input/source.ts"
import { readingAs } from "../kind.ts"
import { openDirectly, opener } from "../files/open.ts"
import { type ReadError, invalidFile, loading } from "../problems.ts"
import { type FrequencyFacts, chooseFrequencies } from "../settings/frequencies.ts"
import type { PatternOptions } from "../settings/options.ts"
import type { PatternInputFormat, PatternRecording } from "./format.ts"
import { PATTERN_INPUT_FORMATS } from "./formats/index.ts"

/** The formats that patterns are read in, and how their files are opened. */
export interface PatternReader {
  /** Tried in order. */
  readonly formats: ReadonlyArray<PatternInputFormat>
  /** Gives a path's bytes, or throws FileAccess. Unless it is replaced, files come from Effect's FileSystem. */
  readonly open: (path: string) => Source
}

/** Where patterns come from: by default, files in the built-in formats. */
export const PatternReader: Context.Reference<PatternReader> = Context.Reference<PatternReader>(
  "nearfar/PatternReader",
  {
    defaultValue: () => ({ formats: PATTERN_INPUT_FORMATS, open: openDirectly })
  }
)

export const patternFrequencyFacts = ({ sets, frequencies = [], settings }: PatternRecording): FrequencyFacts => ({
  sets: sets.length,
  own: frequencies,
  header: settings?.frequency
})

/** Gives each set the file's warnings and its own, and the file the first warning of each kind. */
function checked(path: string, recording: PatternRecording): PatternRecording {
  const { frequencies = [], warnings: general = [] } = recording
  const sets = recording.sets.map((set, i) => {
    const tuning = frequencies.length > 1 ? ` at ${formatFrequency(frequencies[i])}` : ""
    const warnings = [...general, ...soundnessWarnings(set, `The pattern in ${path}${tuning}`)]
    return warnings.length > 0 ? { ...set, warnings } : set
  })
  const firsts = new Map<string, Warning>()
  for (const warning of sets.flatMap((set) => set.warnings ?? []))
    firsts.set(warning.code, firsts.get(warning.code) ?? warning)
  return { ...recording, sets, warnings: [...firsts.values()] }
}

export async function recordPattern(
  reader: PatternReader,
  file: InputFile,
  options: PatternOptions
): Promise<[string, PatternRecording]> {
  const [name, recording] = await readingAs("pattern", file, options, async () => {
    const format = chooseFormat(reader.formats, file, options.format)
    return [format.name, await format.read(file, options)] as const
  })
  const arrays = recording.sets.flatMap(({ directions, eTheta, ePhi }) => [
    directions.theta,
    directions.phi,
    eTheta.re,
    eTheta.im,
    ePhi.re,
    ePhi.im
  ])
  if (arrays.length === 0 || arrays.some((values) => values.length === 0))
    throw invalidFile(file, "The file holds no pattern.")
  if (!arrays.every((values) => values.every(Number.isFinite)))
    throw invalidFile(file, "The pattern has values that are not numbers, or too large to hold.")
  return [name, checked(file.path, recording)]
}

/**
 * Reads a pattern file of any format as Eθ and Eφ, by rising frequency. `options.frequency` picks one.
 * A pattern that no antenna can have, such as one with several values at a pole, comes with `warnings`.
 */
export const readFarFields = (path: string, options: PatternOptions = {}): Effect.Effect<Array<FarField>, ReadError> =>
  Effect.gen(function* () {
    const reader = yield* PatternReader
    const open = yield* opener(reader)
    return yield* loading(async () => {
      const [, recording] = await recordPattern(reader, await openInput(await open(path), options.encoding), options)
      const conjugated = (options.timeConvention ?? recording.settings?.timeConvention) === "-jwt"
      return chooseFrequencies({ path }, patternFrequencyFacts(recording), options).map(
        ({ index, frequency }): FarField => {
          const set = recording.sets[index]
          const values = conjugated && { eTheta: conjugate(set.eTheta), ePhi: conjugate(set.ePhi) }
          return { _tag: "FarField", frequency: hertz(frequency), ...set, ...values }
        }
      )
    })
  })
