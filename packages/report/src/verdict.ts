import { type Warning, formatAngle, verdictOn } from "@nearfar/geometry"
import { type BudgetTable, headlineWith, termsThatAre } from "@nearfar/pipeline"
import type { Cut } from "./cut-panels.ts"
import { fixed } from "./plot/markup.ts"
import type { Summary } from "./view.ts"

/** The highest error bound on the cuts, inside the valid angle. */
export function worstBoundOf(cuts: ReadonlyArray<Cut>): number | undefined {
  const inside = cuts.flatMap(({ bound = [], from, to, valid }) =>
    bound.filter((_, i) => Math.abs(from + ((to - from) * i) / (bound.length - 1)) <= valid)
  )
  return inside.length === 0 ? undefined : inside.reduce((top, level) => Math.max(top, level))
}

export function verdictOf(
  warnings: ReadonlyArray<Warning>,
  validAngle: number,
  budget: BudgetTable | undefined,
  worstBound: number | undefined
): Summary["verdict"] {
  const [none, some] = (["not-assessed", "partial"] as const).map((status) => budget && termsThatAre(budget, status))
  const sentences = [
    `The scan covers directions out to θ = ${formatAngle(validAngle)}.`,
    none && `Not assessed: ${none}.`,
    some && `Assessed in part: ${some}.`,
    !budget && "This pattern has no uncertainty budget.",
    worstBound === undefined
      ? "No error bar could be found from these data."
      : !budget &&
        `On the cuts, its own error bars are at most ${fixed(Math.ceil(worstBound), 0)} dB relative to the peak.`
  ]
  const headline = headlineWith(verdictOn(warnings), budget?.headline).replace(/-(?=\d)/g, "−")
  return [headline, sentences.filter(Boolean).join(" ")]
}
