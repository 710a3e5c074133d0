import type { Warning } from "@nearfar/geometry"
import type { Cell, TableContent } from "@nearfar/io"
import { toDigits } from "@nearfar/numerics"
import type { Uncertainty } from "@nearfar/pipeline"
import type { Entry } from "./entry.ts"

export const NO_BUDGET: Warning = {
  code: "no-budget",
  message:
    "There is no uncertainty budget, and no tolerance is counted: a step replaced the pattern, so its errors are not known. Run without that step."
}

const FIGURES = {
  gain_db: "gainDb",
  beam_deg: "beamDeg",
  sidelobe_db: "sidelobeDb",
  cross_polar_db: "crossPolarDb",
  pattern_db: "patternDb"
} as const

/** No uncertainty is known to more digits than this. */
const figureCells = (uncertainty: Uncertainty): Cell[] =>
  Object.values(FIGURES).map((key) => (uncertainty[key] === undefined ? undefined : toDigits(uncertainty[key], 4)))

/** A row for each term and one for the total, at each frequency. A term that is not assessed has empty cells. */
export const budgetTable = (entries: ReadonlyArray<Entry>, settings: TableContent["settings"]): TableContent => ({
  settings,
  columns: [
    "frequency_hz",
    "term",
    "code",
    "name",
    "status",
    ...Object.keys(FIGURES),
    "included_in",
    "basis",
    "missing"
  ],
  rows: entries.flatMap(({ frequencyHz, budget }): Cell[][] => {
    if (budget === undefined) return []
    const open = budget.terms.filter(({ missing }) => missing.length > 0).map(({ code }) => code)
    return [
      ...budget.terms.map((term) => [
        frequencyHz,
        term.number,
        term.code,
        term.name,
        term.status,
        ...figureCells(term),
        term.includedIn,
        term.basis.join("; "),
        term.missing.join("; ")
      ]),
      [
        frequencyHz,
        undefined,
        "total",
        "Total",
        open.length > 0 ? "partial" : "complete",
        ...figureCells(budget.total),
        undefined,
        budget.headline,
        open.join("; ")
      ]
    ]
  })
})
