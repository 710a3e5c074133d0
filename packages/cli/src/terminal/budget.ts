import { type Verdict, formatFrequency } from "@nearfar/geometry"
import type { Entry } from "@nearfar/job/transform"
import { figuresInWords, headlineWith, termsThatAre, uncertaintyCells } from "@nearfar/pipeline"
import { type Fact, phrase } from "./text.ts"

/** The verdict, with the largest total of all the entries, or else with how to get one. `aside` ends the first line. */
export function verdictLines(verdict: Verdict, entries: Iterable<Entry>, aside = ""): string[] {
  let [worst, count]: [Entry | undefined, number] = [undefined, 0]
  const levelOf = (entry: Entry | undefined): number => entry?.budget?.total.patternDb ?? -Infinity
  for (const entry of entries) {
    count++
    if (entry.budget && (worst === undefined || levelOf(entry) > levelOf(worst))) worst = entry
  }
  const where =
    worst && count > 1 ? ` (the worst of ${count}: ${worst.file} at ${formatFrequency(worst.frequencyHz)})` : ""
  const line = `Verdict: ${headlineWith(verdict, worst?.budget && worst.budget.headline + where)}${aside}`
  return worst || verdict.grade === "unsound"
    ? [line]
    : [line, "The uncertainty is not worked out: --error-bars gives its total."]
}

export function budgetFacts({ budget }: Entry): Fact[] {
  if (budget === undefined) return []
  const [gain, beam] = uncertaintyCells(budget.total)
  const { sidelobe, crossPolar } = figuresInWords(budget)
  return [
    ["With 95%", phrase(gain && `gain ${gain}`, beam && `beam ${beam}`)],
    ["", sidelobe && `highest sidelobe ${sidelobe}`],
    ["", crossPolar && `cross-polar in the beam ${crossPolar}`],
    ["Not assessed", termsThatAre(budget, "not-assessed")],
    ["Only in part", termsThatAre(budget, "partial")]
  ]
}
