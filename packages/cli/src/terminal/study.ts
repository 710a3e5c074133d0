import { type Given, type Work, decode } from "@nearfar/job"
import { STUDY_OUTPUT_SETTINGS, writeStudy } from "@nearfar/job/study"
import { type Study, type Table, type TrialResult, mergeTrials } from "@nearfar/synthetic"
import * as Effect from "effect/Effect"
import { JSON_FLAG } from "../command.ts"
import { makeFolder } from "../files.ts"
import { print, printError, printJson, printWarnings } from "./streams.ts"
import { tableLines, wroteLine } from "./text.ts"

const FAILURE_COLUMN = "first failure"

/** Numbers share their column's decimals. A failure's words are too long for a cell, and go to the warnings. */
function linesOf({ title, columns, rows }: Table): string[] {
  const decimals = columns.map((_, at) =>
    Math.max(
      ...rows.map((row) => (typeof row[at] === "number" ? (/\.(\d+)$/.exec(String(row[at]))?.[1].length ?? 0) : 0))
    )
  )
  const cells = rows.map((row) =>
    row.map((cell, at) => {
      if (cell === null || columns[at] === FAILURE_COLUMN) return "-"
      return typeof cell === "number" && !String(cell).includes("e") ? cell.toFixed(decimals[at]) : String(cell)
    })
  )
  return [title, ...tableLines(columns, cells), ""]
}

function failuresIn({ columns, rows }: Table): Array<{ message: string }> {
  const at = columns.indexOf(FAILURE_COLUMN)
  return rows.flatMap((row) =>
    row[at] ? [{ message: `${row[1]} failed at ${columns[0]} ${row[0]}: ${row[at]}` }] : []
  )
}

export interface Telling {
  /** What was studied. */
  readonly subject: Given
  /** Where the results go. */
  readonly given: Given
  readonly inputs: ReadonlyArray<string>
}

/** Prints a study's tables, writes them and its charts, and gives the exit status. */
export const tellStudy = (study: Study, results: ReadonlyArray<TrialResult>, telling: Telling): Work<number> =>
  Effect.gen(function* () {
    const { "out-dir": folder, plots = "svg", json } = decode({ ...STUDY_OUTPUT_SETTINGS, ...JSON_FLAG }, telling.given)
    const { inputs } = telling
    const report = yield* mergeTrials(study, results)
    // The tables come first, so that hours of trials are not lost to a chart that cannot be drawn.
    if (!json) print(report.tables.flatMap(linesOf))
    if (folder !== undefined) makeFolder(folder)
    const written =
      folder === undefined ? [] : yield* writeStudy(report, { folder, plots, subject: telling.subject, inputs })
    if (json) printJson({ ...report, written })
    else if (folder !== undefined) print(wroteLine(written))
    else if (report.charts.length > 0) print("Give --out-dir FOLDER for the tables as CSV, and the charts.")
    printWarnings(report.tables.flatMap(failuresIn))
    if (results.some(({ outcomes }) => outcomes.some(({ failure }) => failure === undefined))) return 0
    printError("Every trial failed.")
    return 1
  })
