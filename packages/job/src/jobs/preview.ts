import { type Scan, layoutOf } from "@nearfar/geometry"
import { type TablePreview, previewTable } from "@nearfar/io"
import { largest, powerDb } from "@nearfar/numerics"
import * as Effect from "effect/Effect"
import { columnNameOf } from "../inspect/column-choices.ts"
import type { Call, Job, Work } from "../job.ts"
import { openSession } from "../layers/session.ts"
import { problemOf } from "../problems.ts"
import { readOptionsOf } from "../settings/groups/reading.ts"
import { type Finding, inspectFile, inspectJob } from "./inspect.ts"

export { COLUMN_CHOICES, type ColumnChoice } from "../inspect/column-choices.ts"

/** Where the samples lie, and how strong each is against the strongest. */
export type SampleMap = Readonly<Record<"xMm" | "yMm" | "levelDb", Float32Array>>

/** What `inspect` finds, with what a person needs in order to supply the rest. */
export interface Preview extends Finding {
  readonly samples?: SampleMap | undefined
  /** `proposed` has a name for `--columns` for each column shown, from the file's own header. */
  readonly table?: (TablePreview & { readonly proposed: ReadonlyArray<string> }) | undefined
}

function sampleMapOf(scan: Scan): SampleMap {
  const { x, y } = layoutOf(scan)
  const channels = [scan.v1, scan.v2].filter((channel) => channel !== undefined)
  const power = x.map((_, i) => channels.reduce((total, { re, im }) => total + (re[i] ** 2 + im[i] ** 2 || 0), 0))
  const peak = largest(power)
  const [xMm, yMm] = [x, y].map((axis) => Float32Array.from(axis, (value) => 1000 * value))
  return { xMm, yMm, levelDb: Float32Array.from(power, (value) => powerDb(value / peak)) }
}

/** Other formats say for themselves what their numbers are. */
const TABLE_FORMATS = ["csv", "xlsx"]

const preview = ({ inputs: [file], given }: Call): Work<Preview> =>
  Effect.gen(function* () {
    const { use } = yield* openSession(given)
    const options = yield* readOptionsOf(given)
    let samples: SampleMap | undefined
    const finding = yield* Effect.match(use(inspectFile(file, options, (scan) => (samples = sampleMapOf(scan)))), {
      onSuccess: (inspection): Finding => ({ inspection }),
      onFailure: (error): Finding => ({ problem: problemOf(error) })
    })
    const { format = "csv", kind = "scan" } = finding.inspection ?? {}
    if (kind !== "scan" || !TABLE_FORMATS.includes(format)) return { ...finding, samples }
    // The finding already tells why a file cannot be opened.
    const table = yield* Effect.orElseSucceed(previewTable(file, options), () => undefined)
    return { ...finding, samples, table: table && { ...table, proposed: table.columns.map(columnNameOf) } }
  })

/** Inspects one file for a front end that can draw its samples and show its first rows. */
export const previewJob: Job<Preview> = { settings: inspectJob.settings, run: preview }
