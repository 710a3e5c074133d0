import { counted, formatFrequency } from "@nearfar/geometry"
import { type Cell, writeTable } from "@nearfar/io"
import { type Given, WarningDigest, type Work, outputTo, warningFields, warningsIn } from "@nearfar/job"
import { type Entry, type FailedFrequency, verdictOver } from "@nearfar/job/transform"
import * as Effect from "effect/Effect"
import { statusOf } from "../strict.ts"
import { printFailures } from "../terminal/failures.ts"
import { print, printJsonResults, printWarnings } from "../terminal/streams.ts"
import { verdictLines } from "../terminal/budget.ts"
import { FIGURE_HEADINGS, figureCells, verdictCell } from "../terminal/summary.ts"
import { phrase, tableLines, wroteLine } from "../terminal/text.ts"
import { type Outcome, SUMMARY_KEY } from "./ledger.ts"

const COLUMNS: Readonly<Record<string, (entry: Entry) => Cell>> = {
  frequency_hz: (entry) => entry.frequencyHz,
  method: (entry) => entry.method,
  samples: (entry) => entry.samples,
  valid_angle_deg: (entry) => entry.validAngleDeg,
  beam_theta_deg: (entry) => entry.peak?.thetaDeg,
  beam_phi_deg: (entry) => entry.peak?.phiDeg,
  peak_field: (entry) => entry.peak?.field,
  directivity_dbi: (entry) => entry.directivityDbi,
  gain_dbi: (entry) => entry.gainDbi,
  width_1_deg: (entry) => entry.planes[0]?.widthDeg,
  width_2_deg: (entry) => entry.planes[1]?.widthDeg,
  first_sidelobe_db: (entry) => entry.firstSidelobe?.levelDb,
  highest_sidelobe_db: (entry) => entry.highestSidelobe?.levelDb,
  highest_cross_polar_db: (entry) => entry.highestCrossPolar?.levelDb,
  axial_ratio_db: (entry) => entry.polarisation?.axialRatioDb,
  sense: (entry) => entry.polarisation?.sense,
  edge_level_db: (entry) => entry.diagnostics.edgeLevelDb,
  residual_db: (entry) => entry.diagnostics.residualDb,
  noise_db: (entry) => entry.diagnostics.noiseDb,
  error_bound_db: (entry) => entry.errorBoundDb,
  warnings: (entry) => entry.warningCodes.join(" ")
}

/** These come last, so that the earlier columns keep their places. */
const GAIN_COLUMNS: typeof COLUMNS = {
  realised_gain_dbi: (entry) => entry.gain?.realisedGainDbi,
  efficiency: (entry) => entry.gain?.efficiency,
  eirp_dbm: (entry) => entry.gain?.eirpDbm
}

/** Gives the outcomes anew on every call, in the order of the inputs, so that they need not be held together. */
export type Outcomes = () => Iterable<Outcome>

function* rowsOf(outcomes: Outcomes): Iterable<ReadonlyArray<Cell>> {
  const [values, gains] = [Object.values(COLUMNS), Object.values(GAIN_COLUMNS)]
  const failedRow = (file: string, error: string, frequencyHz?: number): Cell[] => [
    file,
    "failed",
    frequencyHz,
    ...values.slice(1).map(() => undefined),
    undefined,
    error,
    undefined,
    ...gains.map(() => undefined)
  ]
  for (const { file, entries, failures = [], warnings, outputs, problem } of outcomes()) {
    if (problem) yield failedRow(file, problem.message)
    // As in the report, the warnings of a file count towards its only frequency, and not towards each of a sweep's.
    const ofFile = entries.length + failures.length === 1 ? warnings : []
    // JSON has made null of what was not finite.
    const rows = entries.map((entry): Cell[] => [
      file,
      "ok",
      ...values.map((value) => value(entry) ?? undefined),
      outputs[0],
      undefined,
      verdictOver([entry], [...warningsIn(entry), ...ofFile]).grade,
      ...gains.map((value) => value(entry) ?? undefined)
    ])
    for (const { error, frequencyHz } of failures) rows.push(failedRow(file, error, frequencyHz))
    const frequencyOf = ([, , frequencyHz]: ReadonlyArray<Cell>): number => Number(frequencyHz)
    yield* rows.sort((a, b) => frequencyOf(a) - frequencyOf(b))
  }
}

function* entriesOf(outcomes: Outcomes): Iterable<Entry> {
  for (const { entries } of outcomes()) yield* entries
}

export interface SummaryOptions {
  /** Where the table goes, if anywhere. */
  readonly table: string | undefined
  /** Another file that was written. */
  readonly written?: string | undefined
  readonly settings: Readonly<Record<string, string>>
  readonly inputs: ReadonlyArray<string>
  /** For `json` and `strict`. */
  readonly given: Given
  readonly upToDate?: number
}

/** Writes and prints a batch's summary, and gives its exit status: 2 only if the flags were wrong for every file. */
export const summariseBatch = (outcomes: Outcomes, options: SummaryOptions): Work<number> =>
  Effect.gen(function* () {
    const { table, inputs, upToDate = 0 } = options
    if (table !== undefined) {
      const columns = [
        "file",
        "status",
        ...Object.keys(COLUMNS),
        "output",
        "error",
        "verdict",
        ...Object.keys(GAIN_COLUMNS)
      ]
      const settings = { [SUMMARY_KEY]: "1", ...options.settings }
      yield* writeTable(table, { columns, rows: rowsOf(outcomes), settings }, yield* outputTo(table, inputs))
    }
    const digest = new WarningDigest()
    const rows: string[][] = []
    let wrongCalls = 0
    const failures: Array<{ file: string; error: string }> = []
    const leftOut: FailedFrequency[] = []
    for (const { file, entries, failures: failed = [], warnings, problem } of outcomes()) {
      for (const failure of failed) leftOut.push(failure)
      const all = [...entries, warningFields(warnings)]
      const kinds = new Map(
        all.toReversed().flatMap((each) => each.warningCodes.map((code, i) => [code, each.warnings[i]]))
      )
      digest.add(file, { warningCodes: [...kinds.keys()], warnings: [...kinds.values()] })
      if (problem?.status === 2) wrongCalls++
      if (problem) failures.push({ file, error: problem.message })
      const frequencies =
        entries.length === 1
          ? formatFrequency(entries[0].frequencyHz)
          : `${entries.length} ${failed.length > 0 ? "done" : "in all"}`
      const methods = [...new Set(entries.map(({ method }) => method))].join(", ")
      rows.push([
        file,
        problem ? "" : phrase(frequencies, failed.length > 0 && `${failed.length} FAILED`),
        problem ? "FAILED" : methods,
        ...figureCells(entries),
        String(kinds.size || ""),
        verdictCell(entries)
      ])
    }
    const written = [table, options.written].filter((file) => file !== undefined)
    const told = digest.merged("files")
    // With no result there is nothing to judge, and "No warnings" would mislead.
    const verdict = failures.length < rows.length ? verdictOver(entriesOf(outcomes), told) : undefined
    const lead = verdict
      ? verdictLines(
          verdict,
          entriesOf(outcomes),
          failures.length > 0 ? ` (leaves out ${counted(failures.length, "file")} that failed)` : ""
        )
      : []
    const tally = phrase(
      `${rows.length - failures.length - upToDate} transformed`,
      upToDate > 0 && `${upToDate} up to date`,
      failures.length > 0 && `${failures.length} failed`,
      leftOut.length > 0 && `${counted(leftOut.length, "frequency", "frequencies")} left out`
    )
    if (options.given.json)
      printJsonResults(entriesOf(outcomes), { verdict, failures: [...failures, ...leftOut], written })
    else {
      const lines =
        rows.length > 0
          ? tableLines(["File", "Frequency", "Method", ...FIGURE_HEADINGS, "Warnings", "Verdict"], rows)
          : []
      print([...lead, `${counted(rows.length, "file")}: ${tally}`, ...lines, ...wroteLine(written)])
    }
    printFailures(leftOut)
    printWarnings(told)
    if (failures.length > 0) return wrongCalls === rows.length ? 2 : 1
    if (leftOut.length > 0) return 1
    return verdict ? statusOf(verdict, options.given) : 0
  })
