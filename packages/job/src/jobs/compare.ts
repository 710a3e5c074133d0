import { type Warning, counted, formatFrequency, toDegrees } from "@nearfar/geometry"
import { type Comparison, type FarField, comparePatterns } from "@nearfar/pattern"
import * as Effect from "effect/Effect"
import { basename } from "pathe"
import { partnerOf, readBoth, sharedReach } from "../compare/pairs.ts"
import type { Call, Job, Work } from "../job.ts"
import { checkOutputs, inputsOf, loadReport, plotFileAt, writePlot } from "../outputs.ts"
import { badData, naming } from "../problems.ts"
import { plotFile } from "../settings/groups/outputs.ts"
import { PATTERN_FILE_SETTINGS, patternOptionsOf } from "../settings/groups/reading.ts"
import { decibels, forwardAngle, oneOf, where } from "../settings/kinds.ts"
import { type SettingTable, decode } from "../settings/table.ts"
import { bearingOf } from "../transform/entry.ts"
import { WarningDigest, warningFields } from "../warnings.ts"

const SETTINGS = {
  limit: [
    where(decibels, "a level of at most 0 dB, as in -40", (level) => level <= 0),
    "exit with status 1 if the error level is above this, or B lacks a frequency of A"
  ],
  align: [
    oneOf("none", "phase", "scale", "origin", "amplitude"),
    "what is fitted away first: by default scale, which is one level and one phase; origin also fits a displacement; amplitude compares levels alone"
  ],
  within: [forwardAngle, "the largest θ to compare; by default the smaller valid angle"],
  plot: [plotFile, "draw the overlay as .svg or .png; a sweep gets one for each frequency"]
} satisfies SettingTable

const entryOf = (
  { a, worst, within, phaseDifference, displacement: moved, ...found }: Comparison,
  limit: number | undefined
) => ({
  frequencyHz: a.frequency,
  errorLevelDb: found.errorLevelDb,
  rmsErrorLevelDb: found.rmsErrorLevelDb,
  passed: limit === undefined ? undefined : found.errorLevelDb <= limit,
  worst: bearingOf(worst),
  withinDeg: toDegrees(within),
  align: found.align,
  levelDifferenceDb: found.levelDifferenceDb,
  phaseDifferenceDeg: phaseDifference && toDegrees(phaseDifference),
  displacement: moved && { xMm: 1000 * moved.x, yMm: 1000 * moved.y, zMm: 1000 * moved.z },
  interpolated: found.interpolated,
  ...warningFields(found.warnings)
})

export type ComparisonEntry = ReturnType<typeof entryOf>

export interface Compared {
  /** One for each frequency that both patterns have. */
  readonly results: ReadonlyArray<ComparisonEntry>
  readonly limitDb: number | undefined
  readonly passed: boolean | undefined
  readonly written: ReadonlyArray<string>
  /** Of the files as wholes. */
  readonly warnings: ReadonlyArray<Warning>
  /** Those and the entries' own, with each kind told once. */
  readonly digest: ReadonlyArray<Warning>
}

/** What reading a file found. A sweep would tell it once for each frequency. */
const firstOfEachKind = (fields: ReadonlyArray<FarField>): Warning[] => [
  ...new Map(
    fields
      .toReversed()
      .flatMap(({ warnings = [] }) => warnings)
      .map((each) => [each.code, each])
  ).values()
]

const run = (call: Call): Work<Compared> =>
  Effect.gen(function* () {
    const { limit, align, within, plot } = decode(SETTINGS, call.given)
    const [first, second] = call.inputs
    const inputs = inputsOf(call)
    yield* checkOutputs([plot], inputs)
    const [as, bs] = yield* readBoth(call.inputs, yield* patternOptionsOf(call.given))
    const unmatched = as
      .filter((a) => partnerOf(a, bs) === undefined)
      .map(({ frequency }) => formatFrequency(frequency))
    if (unmatched.length === as.length) {
      return yield* badData(
        `${first} and ${second} have no frequency in common: they start at ${unmatched[0]} and ${formatFrequency(bs[0].frequency)}.`
      )
    }
    const names =
      basename(first) === basename(second) ? ([first, second] as const) : ([basename(first), basename(second)] as const)
    const [results, written, digest] = [[] as ComparisonEntry[], [] as string[], new WarningDigest()]
    for (const a of as) {
      const b = partnerOf(a, bs)
      if (b === undefined) continue
      const comparison = yield* naming(`${first} and ${second}`)(
        comparePatterns(a, b, { align, within: within ?? sharedReach(a, b) })
      )
      results.push(entryOf(comparison, limit))
      digest.add(formatFrequency(a.frequency), results[results.length - 1])
      if (plot === undefined) continue
      written.push(plotFileAt(plot, a.frequency, as.length))
      yield* writePlot(
        written[written.length - 1],
        (yield* loadReport).comparisonFigure(comparison, { names, limitDb: limit }),
        inputs
      )
    }
    const lacking: Warning[] = unmatched.slice(0, 1).map((lowest) => ({
      code: "frequency-lacking",
      message: `${second} lacks ${counted(unmatched.length, "frequency", "frequencies")} of ${first}, from ${lowest} on. Pick one that both have with --frequency.`
    }))
    const passed = limit === undefined ? undefined : lacking.length === 0 && results.every((entry) => entry.passed)
    const ofFiles = [...[as, bs].flatMap(firstOfEachKind), ...lacking]
    return {
      results,
      limitDb: limit,
      passed,
      written,
      warnings: ofFiles,
      digest: [...digest.merged("frequencies"), ...ofFiles]
    }
  })

/** The equivalent error level of the second input against the first. */
export const compareJob: Job<Compared> = {
  settings: {
    Comparison: SETTINGS,
    "Reading the files (--time-convention, --format and --columns apply to B alone)": PATTERN_FILE_SETTINGS
  },
  run
}
