import { type SettingTable, oneOf, path, tableFile, toggle } from "@nearfar/job"
import { SHARING_FLAGS } from "../workers/jobs.ts"

export const BATCH_FLAGS = {
  "out-dir": [path("FOLDER"), "write each far field and summary.csv here; a second run resumes"],
  reports: [toggle, "also write a report for each file"],
  budgets: [toggle, "also write an uncertainty budget for each file"],
  plots: [oneOf("svg", "png"), "also draw a plot for each file"],
  summary: [tableFile, "write the summary table, a row for each file and frequency, to this file"],
  fresh: [toggle, "do every file again, even if it is up to date"],
  ...SHARING_FLAGS
} satisfies SettingTable
