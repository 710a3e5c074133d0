import { MissingSetting, type Scan, type Verdict, type Warning, formatFrequency } from "@nearfar/geometry"
import { type FarFieldWriter, openFarFieldWriter, readSweep, writeFileAtomically, writeTable } from "@nearfar/io"
import type { FiguresOfMerit } from "@nearfar/pattern"
import type { Services } from "@nearfar/pipeline"
import type { ReportSection } from "@nearfar/report"
import * as Effect from "effect/Effect"
import { checkRows, gridOf } from "../directions.ts"
import { Host } from "../host.ts"
import type { Work } from "../job.ts"
import { sharingGeometry } from "../layers/corrections.ts"
import { checkOutputs, formatFor, loadReport, outputTo, plotFileAt, writePlot } from "../outputs.ts"
import { naming } from "../problems.ts"
import { filesNamedBy } from "../settings/groups/index.ts"
import { readOptionsOf } from "../settings/groups/reading.ts"
import { RESULT_SETTINGS } from "../settings/groups/results.ts"
import { probeFileOf } from "../settings/probe-text.ts"
import { type Given, decode } from "../settings/table.ts"
import { VERSION } from "../version.ts"
import { WarningDigest, warningsIn } from "../warnings.ts"
import { budgetTable } from "./budget.ts"
import { furtherColumns, radiatedPowerOf } from "./columns.ts"
import { type Entry, verdictOver } from "./entry.ts"
import { type FailedFrequency, failureText, leftOutWarnings } from "./failures.ts"
import type { ScanHandler, ScanResult } from "./one-scan.ts"
import { provenance } from "./provenance.ts"
import type { Scans } from "./scans.ts"
import { runSweep } from "./sweep.ts"

export type Targets = Readonly<Partial<Record<"out" | "report" | "plot" | "budget", string | undefined>>>

export interface FileResult {
  readonly entries: ReadonlyArray<Entry>
  /** The frequencies of a sweep that gave no entry. */
  readonly failures: ReadonlyArray<FailedFrequency>
  /** Of the sweep as a whole, and of writing the files. Those of the data are in the entries. */
  readonly warnings: ReadonlyArray<Warning>
  /** Those and the entries' together, with each kind in a sweep told once. */
  readonly digest: ReadonlyArray<Warning>
  readonly verdict: Verdict
  readonly written: ReadonlyArray<string>
}

export interface FileOptions {
  /** Is given each frequency's result, with its far field. A long sweep is never held whole unless this keeps it. */
  readonly onResult?: ((result: ScanResult) => void) | undefined
  /** Refuses a file with several frequencies, before any is transformed. */
  readonly isSingle?: boolean | undefined
  /** Is given the report, whether or not that is also written. */
  readonly onReport?: ((html: string) => void) | undefined
  /** The scans, when they do not come from a file. */
  readonly sweep?: Scans | undefined
}

function toldOnce(entries: ReadonlyArray<Entry>): Warning[] {
  const digest = new WarningDigest()
  for (const entry of entries) digest.add(formatFrequency(entry.frequencyHz), entry)
  return entries.length === 1 ? warningsIn(entries[0]) : digest.merged("frequencies")
}

/**
 * Transforms every frequency of a file, and writes what `targets` names from those that succeed. It needs the session's
 * file formats.
 */
export const transformFile = (
  file: string,
  targets: Targets,
  given: Given,
  handle: ScanHandler,
  options: FileOptions = {}
): Work<FileResult, Services> =>
  Effect.gen(function* () {
    const host = yield* Host
    const { out, report, plot, budget } = targets
    const flags = decode(RESULT_SETTINGS, given)
    const sets = flags["add-columns"] ?? (flags.basis ? ["co-cross"] : [])
    const sweep = options.sweep ?? (yield* naming(file)(readSweep(file, yield* readOptionsOf(given))))
    if (options.isSingle && sweep.frequencies.length > 1) {
      const message = `${file} holds ${sweep.frequencies.length} frequencies. Pick one with --frequency, or take them all with transformSweep.`
      return yield* new MissingSetting({ setting: "frequency", message })
    }
    const count = sweep.frequencies.length
    const wantsField = out !== undefined || options.onResult !== undefined
    if (wantsField) checkRows(gridOf(given).fixed, count)
    const wantsReport = (report ?? options.onReport) !== undefined
    const inputs = [file, ...filesNamedBy(given)]
    const entries: Entry[] = []
    const sections: ReportSection[] = []
    const plots: string[] = []
    let settings: Record<string, string> = {}
    let writer: FarFieldWriter | undefined
    let figures: FiguresOfMerit

    const start = Effect.fnUntraced(function* (scan: Scan, entry: Entry) {
      settings = provenance(scan, entry, given)
      const probeFile = probeFileOf(scan.probe)
      if (probeFile !== undefined) yield* checkOutputs([out, report, plot, budget], [probeFile])
      if (out === undefined) return
      yield* host.whileWriting
      writer = yield* openFarFieldWriter(out, {
        ...(yield* outputTo(out, inputs)),
        settings,
        frequencies: count,
        format: formatFor(out, flags["out-format"]),
        columns: (field) => furtherColumns(field, sets, figures),
        radiatedPower: () => radiatedPowerOf(figures)
      })
    })
    const take = Effect.fnUntraced(function* (result: ScanResult, scan: Scan) {
      const { entry, field, section, figure } = result
      figures = result.figures
      // A default grid is known only from the first result.
      checkRows(field?.directions, count)
      if (entries.push(entry) === 1) yield* start(scan, entry)
      if (writer && field) yield* writer.write(field)
      options.onResult?.(result)
      if (section) sections.push(section)
      if (plot === undefined || figure === undefined) return
      plots.push(plotFileAt(plot, scan.frequency, count))
      yield* writePlot(plots[plots.length - 1], figure, inputs)
    })
    const wants = {
      field: wantsField,
      section: wantsReport,
      figure: plot !== undefined,
      budget: budget !== undefined
    }
    const failures = yield* runSweep({ file, sweep: yield* sharingGeometry(sweep, given), given, wants, handle, take })

    const warnings = [...leftOutWarnings(failures, count), ...(writer ? yield* writer.finish : [])]
    const digest = [...toldOnce(entries), ...warnings]
    const verdict = verdictOver(entries, digest)
    if (wantsReport) {
      host.announce("Writing the report")
      const whole = { verdict, warnings, failures: failures.map(failureText) }
      const page = (yield* loadReport).renderReport(sections, { settings, version: VERSION, ...whole })
      options.onReport?.(page)
      if (report !== undefined) yield* writeFileAtomically(report, page, { inputs })
    }
    if (budget !== undefined) yield* writeTable(budget, budgetTable(entries, settings), yield* outputTo(budget, inputs))
    const written = [out, ...plots, report, budget].filter((each) => each !== undefined)
    return { entries, failures, warnings, digest, verdict, written }
  }).pipe(Effect.scoped)
