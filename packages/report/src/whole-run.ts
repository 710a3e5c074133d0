import { type Verdict, type Warning, verdictOn } from "@nearfar/geometry"
import { element } from "./plot/markup.ts"
import { pack, unpack } from "./plot/packing.ts"
import type { ReportSection } from "./section.ts"
import { block, warningList, words } from "./view.ts"

/** What a report says of the run as a whole, and of no one frequency. */
export interface WholeRun {
  /** Such as those of writing the far field's file. They count towards the verdict. */
  readonly warnings?: ReadonlyArray<Warning> | undefined
  /** A line for each frequency of a sweep that gave no result, with its cause. */
  readonly failures?: ReadonlyArray<string> | undefined
  /** On a whole sweep. By default it is that on one warning of each kind. */
  readonly verdict?: Verdict | undefined
}

/** A lone frequency is the whole run, so it takes the run's warnings as its own. */
export function withWarnings(section: ReportSection, further: ReadonlyArray<Warning>): ReportSection {
  if (further.length === 0) return section
  const summary = unpack(section.view.summary)
  const warnings = [...summary.warnings, ...further]
  const { grade, headline } = verdictOn(warnings)
  const judged = pack({ ...summary, grade, verdict: [headline, summary.verdict[1]] as const, warnings })
  return { ...section, grade, view: { ...section.view, summary: judged } }
}

function verdictOnSweep(sections: ReadonlyArray<ReportSection>, further: ReadonlyArray<Warning>): Verdict {
  const all: Warning[] = [...sections.flatMap(({ view }) => unpack(view.summary).warnings), ...further]
  return verdictOn([...new Map(all.map((warning) => [`${warning.code} ${warning.grave}`, warning])).values()])
}

/** What opens the report of a sweep: its verdict, its own warnings, and the frequencies that it lacks. */
export function sweepHtml(sections: ReadonlyArray<ReportSection>, run: WholeRun): string {
  const { warnings = [], failures = [] } = run
  const { grade, headline } = run.verdict ?? verdictOnSweep(sections, warnings)
  const scope = "This is the verdict on the whole sweep. Each frequency has its own below."
  const causes = element("ul", { class: "warnings" }, ...failures.map((failure) => words("li", failure)))
  return [
    element("div", { class: `verdict ${grade}` }, words("strong", headline), words("span", scope)),
    warnings.length > 0 ? block("Warnings of the whole sweep", "", warningList(warnings)) : "",
    failures.length > 0 ? block("Frequencies that failed", "", causes) : ""
  ].join("")
}
