import { writeTable } from "@nearfar/io"
import type { Figure } from "@nearfar/report"
import type { Chart, StudyReport } from "@nearfar/synthetic"
import * as Effect from "effect/Effect"
import { join } from "pathe"
import type { Work } from "../job.ts"
import { writePlot } from "../outputs.ts"
import { type Given, recorded } from "../settings/table.ts"
import { VERSION } from "../version.ts"

export { STUDY_OUTPUT_SETTINGS, STUDY_SETTINGS, STUDY_SUBJECT_GROUPS } from "../settings/groups/study.ts"
export { checkStudy, studyOf, subjectOf, trialHandler } from "../study/trials.ts"

const MOST_MARKED = 30

const figureOf = ({ title, xLabel, yLabel, series }: Chart): Figure => ({
  title,
  panels: [
    {
      x: { label: xLabel },
      y: { label: yLabel },
      series: series.map((each) => ({
        ...each,
        markers: each.x.length <= MOST_MARKED,
        line: each.label === "recovered" ? "dashed" : "solid"
      }))
    }
  ],
  size: { width: 760, height: 420 }
})

export interface StudyFiles {
  readonly folder: string
  readonly plots: "svg" | "png"
  /** What was studied, for the record in each table. */
  readonly subject: Given
  readonly inputs: ReadonlyArray<string>
}

/** Writes each table and chart of a study, and gives the files' names. */
export const writeStudy = (report: StudyReport, { folder, plots, subject, inputs }: StudyFiles): Work<string[]> =>
  Effect.gen(function* () {
    const settings = { "made-by": `nearfar ${VERSION}`, ...recorded(subject) }
    const written: string[] = []
    const named = (name: string): string => written[written.push(join(folder, name)) - 1]
    for (const { id, title, columns, rows } of report.tables) {
      const cells = rows.map((row) => row.map((cell) => cell ?? undefined))
      yield* writeTable(named(`${id}.csv`), { columns, rows: cells, settings: { title, ...settings } }, { inputs })
    }
    for (const chart of report.charts) {
      const { id, title, xLabel, yLabel, series } = chart
      const rows = series.flatMap(({ label, x, y }) => x.map((value, i) => [label, value, y[i]]))
      const table = { columns: ["series", xLabel, yLabel], rows, settings: { title, ...settings } }
      yield* writeTable(named(`${id}.csv`), table, { inputs })
      if (rows.length > 0) yield* writePlot(named(`${id}.${plots}`), figureOf(chart), inputs)
    }
    return written
  })
