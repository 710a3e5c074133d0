import { type ArrayFeeds, COUPLING_NOTE, elementFeeds } from "@nearfar/array"
import { type Scan, TooLarge, type Verdict, type Warning, formatFrequency, verdictOn } from "@nearfar/geometry"
import { type Cell, readSweep, writeFileAtomically, writeTable } from "@nearfar/io"
import type { Services } from "@nearfar/pipeline"
import type { FeedsSection, Figure } from "@nearfar/report"
import * as Effect from "effect/Effect"
import { onAxis } from "../directions.ts"
import { elementFinder } from "../elements/element.ts"
import { beamStatesOf } from "../elements/options.ts"
import { COLUMNS, type FeedsEntry, feedsEntry, rowsOf } from "../elements/table.ts"
import { Host } from "../host.ts"
import type { Call, Job, Work } from "../job.ts"
import { idleFlagWarnings } from "../layers/choose.ts"
import { withProbeFound } from "../layers/probe.ts"
import { openSession } from "../layers/session.ts"
import { checkOutputs, inputsOf, loadReport, outputTo, plotFileAt, writePlot } from "../outputs.ts"
import { naming } from "../problems.ts"
import { ARRAY_SETTINGS, ELEMENT_SETTINGS, JUDGING_SETTINGS, LAYOUT_SETTINGS } from "../settings/groups/array.ts"
import { CORRECTION_SETTINGS } from "../settings/groups/corrections.ts"
import { LAYER_SETTINGS } from "../settings/groups/method.ts"
import { OUTPUT_SETTINGS, plotFile, tableFile } from "../settings/groups/outputs.ts"
import { SCAN_GROUPS, readOptionsOf } from "../settings/groups/reading.ts"
import { STEP_SETTINGS } from "../settings/groups/steps.ts"
import { probeFileOf } from "../settings/probe-text.ts"
import { type SettingTable, decode, pickGiven, recorded } from "../settings/table.ts"
import { findingsOf } from "../transform/entry.ts"
import { reusingPlanner } from "../transform/plans.ts"
import { provenance } from "../transform/provenance.ts"
import { VERSION } from "../version.ts"
import { WarningDigest, warningsIn } from "../warnings.ts"

export type { FeedsEntry }

const OUTPUTS = {
  out: [tableFile, "write each element's feed, flag and correction as CSV; - for standard output"],
  plot: [plotFile, "draw the feeds and the corrected pattern as .svg or .png, one for each scan and frequency"],
  report: OUTPUT_SETTINGS.report
} satisfies SettingTable

/** A scan in full takes about 200 kB of the report. */
const MOST_IN_FULL = 32
/** Every row is held until the end, so that a failure leaves no file half made. This many take about 1 GB. */
const MOST_ROWS = 2_000_000

export interface FoundFeeds {
  readonly entries: ReadonlyArray<FeedsEntry>
  readonly verdict: Verdict
  /** The warnings, with each kind told once. */
  readonly digest: ReadonlyArray<Warning>
  readonly note: string
  readonly written: ReadonlyArray<string>
}

/** What is kept of one frequency of one scan. */
interface Kept extends Pick<ArrayFeeds, "elements" | "frequency"> {
  readonly label: string
  readonly entry: FeedsEntry
  readonly settings: Record<string, string>
  readonly probe: Scan["probe"]
  readonly picture: readonly [file: string, figure: Figure] | undefined
  readonly section: FeedsSection | undefined
}

const fitAll = ({ inputs: files, given }: Call, asked: string): Work<Kept[], Services> =>
  Effect.gen(function* () {
    const host = yield* Host
    const { plot, report } = decode(OUTPUTS, given)
    const states = yield* beamStatesOf(given, files.length)
    const elementAt = yield* elementFinder(given, states[0].options)
    const drawing = (plot ?? report) === undefined ? undefined : yield* loadReport
    const planFor = reusingPlanner()
    const kept: Kept[] = []
    for (const [place, file] of files.entries()) {
      const { frequencies, scanAt } = yield* readSweep(file, yield* readOptionsOf(given))
      const { options, warnings: ofLayout } = states[place]
      const total = files.length * frequencies.length
      const size = total * options.layout.x.length
      if (size > MOST_ROWS) {
        const message = `These scans would give ${size} feeds, past the limit of ${MOST_ROWS}. Give fewer scans, or pick with --frequency.`
        return yield* new TooLarge({ size, limit: MOST_ROWS, message })
      }
      for (const [index, frequency] of frequencies.entries()) {
        const label = `${file} at ${formatFrequency(frequency)}`
        const named = naming(file, frequencies.length > 1 ? label : file)
        const scan = withProbeFound(yield* scanAt(index), given)
        const result = yield* named(Effect.flatMap(planFor(scan, index), (plan) => plan.apply(scan, onAxis())))
        const { element, warnings: ofElement } = yield* elementAt(frequency)
        const feeds = yield* named(elementFeeds(result, { ...options, element }))
        const warnings = [
          ...result.warnings,
          ...idleFlagWarnings(asked, given, result),
          ...ofLayout,
          ...ofElement,
          ...feeds.warnings
        ]
        const findings = findingsOf(result)
        const plotName = plot && (files.length > 1 ? `${plot.slice(0, -4)}-${place + 1}${plot.slice(-4)}` : plot)
        kept.push({
          label,
          frequency,
          elements: feeds.elements,
          entry: feedsEntry(file, feeds, findings.steps, warnings),
          settings: provenance(scan, { method: result.method, ...findings }, given),
          probe: scan.probe,
          picture:
            plotName && drawing
              ? [plotFileAt(plotName, frequency, frequencies.length), drawing.feedsFigure(feeds, { title: label })]
              : undefined,
          section:
            report === undefined
              ? undefined
              : drawing?.feedsSection(feeds, {
                  label,
                  warnings,
                  inFull: kept.length % Math.ceil(total / MOST_IN_FULL) === 0
                })
        })
        yield* host.breathe
      }
    }
    return kept
  })

function* allRows(kept: ReadonlyArray<Kept>): Iterable<Cell[]> {
  for (const each of kept) yield* rowsOf(each.entry.file, each)
}

const findFeeds = (call: Call, asked: string): Work<FoundFeeds, Services> =>
  Effect.gen(function* () {
    const { given } = call
    const { out, plot, report } = decode(OUTPUTS, given)
    const { array = [], "element-pattern": table, "good-unit": unit } = decode(ARRAY_SETTINGS, given)
    const named = [...inputsOf(call), ...array, ...[table, unit].flatMap((file) => file ?? [])]
    yield* checkOutputs([out, plot, report], named)
    const kept = yield* fitAll(call, asked)

    const inputs = [...named, ...kept.flatMap(({ probe }) => probeFileOf(probe) ?? [])]
    const settings = {
      ...kept[0].settings,
      scan: call.inputs.join(", "),
      ...recorded(pickGiven(given, ARRAY_SETTINGS))
    }
    const pictures = kept.flatMap(({ picture }) => (picture ? [picture] : []))
    yield* checkOutputs([out, report, ...pictures.map(([file]) => file)], inputs)
    yield* (yield* Host).whileWriting
    if (out !== undefined) {
      const content = {
        columns: COLUMNS,
        rows: allRows(kept),
        settings: { "nearfar-elements": "1", ...settings, note: COUPLING_NOTE }
      }
      yield* writeTable(out, content, yield* outputTo(out, inputs))
    }
    for (const [file, figure] of pictures) yield* writePlot(file, figure, inputs)
    if (report !== undefined) {
      const page = (yield* loadReport).renderFeedsReport(
        kept.flatMap(({ section }) => section ?? []),
        { settings, version: VERSION }
      )
      yield* writeFileAtomically(report, page, { inputs })
    }

    const entries = kept.map(({ entry }) => entry)
    const gathered = new WarningDigest()
    for (const { label, entry } of kept) gathered.add(label, entry)
    const digest = kept.length === 1 ? warningsIn(entries[0]) : gathered.merged("scans")
    const verdict = entries.find((entry) => entry.verdict.grade === "unsound")?.verdict ?? verdictOn(digest)
    const written = [out, ...pictures.map(([file]) => file), report].filter((file) => file !== undefined)
    return { entries, verdict, digest, note: COUPLING_NOTE, written }
  })

/** From scans of a phased array, at any frequencies and beam states, to each element's feed and correction. */
export const elementsJob: Job<FoundFeeds> = {
  settings: {
    Outputs: OUTPUTS,
    "The array": LAYOUT_SETTINGS,
    "The element's pattern": ELEMENT_SETTINGS,
    "Flags and corrections": JUDGING_SETTINGS,
    Method: LAYER_SETTINGS,
    Steps: STEP_SETTINGS,
    "Faults of the range": CORRECTION_SETTINGS,
    ...SCAN_GROUPS
  },
  run: (call) => Effect.flatMap(openSession(call.given), ({ use, method }) => use(findFeeds(call, method)))
}
