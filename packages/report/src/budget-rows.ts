import { type BudgetTable, type BudgetTerm, figuresInWords, uncertaintyCells } from "@nearfar/pipeline"
import type { BudgetRow, Summary } from "./view.ts"

const STATUS: Readonly<Record<BudgetTerm["status"], string>> = {
  measured: "measured",
  stated: "stated",
  partial: "in part",
  "not-assessed": "not assessed"
}

const shown = (cells: ReadonlyArray<string | undefined>): string[] =>
  cells.map((cell) => cell?.replace("-", "−") ?? "—")

function rowOf(term: BudgetTerm): BudgetRow {
  const { number, name, status, includedIn, basis, missing } = term
  const whole = includedIn !== undefined ? `counted in term ${includedIn}` : status === "not-assessed" && "not assessed"
  return {
    label: `${number}. ${name}`,
    status: STATUS[status],
    cells: whole ? [whole] : shown(uncertaintyCells(term)),
    basis: basis.join("; "),
    missing: missing.join("; ")
  }
}

/** The budget as the page shows it. */
export function budgetOf(table: BudgetTable): NonNullable<Summary["budget"]> {
  const { sidelobe, crossPolar } = figuresInWords(table)
  const ranges = [
    sidelobe && `The highest sidelobe is ${sidelobe}.`,
    crossPolar && `The cross-polar level in the beam is ${crossPolar}.`
  ]
  return {
    rows: table.terms.map(rowOf),
    total: shown(uncertaintyCells(table.total)),
    closing: ranges
      .filter(Boolean)
      .join(" ")
      .replace(/-(?=\d)/g, "−")
  }
}
