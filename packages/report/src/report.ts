import { counted, formatFrequency } from "@nearfar/geometry"
import { sum } from "@nearfar/numerics"
import { PAGE_SCRIPT } from "./page.generated.ts"
import { element, escaped } from "./plot/markup.ts"
import { pack } from "./plot/packing.ts"
import { type ReportSection, isAmongSpread } from "./section.ts"
import { STYLE } from "./style.ts"
import { rangeOf, sweepTable, trendsOf } from "./trends.ts"
import { type PageData, type View, block, detailsHtml, plotsOf, summaryHtml, tableOf, words } from "./view.ts"
import { type WholeRun, sweepHtml, withWarnings } from "./whole-run.ts"

export interface ReportOptions extends WholeRun {
  readonly title?: string | undefined
  /** Settings and header text of the run, listed as they are given. */
  readonly settings?: Readonly<Record<string, string>> | undefined
  /** The version of nearfar, for the footer. */
  readonly version?: string | undefined
  /** Left out by default, so that the same results give the same file. */
  readonly date?: Date | undefined
}

/** Characters allowed to all the maps of a sweep, and to all its cuts. */
const ROOM = { maps: 8_000_000, cuts: 6_000_000 }
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'"

const LIMITS = [
  "The error band holds every term of the uncertainty budget that is assessed, but for those that move only the gain. It " +
    "holds nothing of a term that is not assessed, and claims nothing beyond the valid angle. Faults that were found and " +
    "not corrected count at their full size.",
  "A planar scan sees only the forward half of space. The directivity takes it that nothing radiates backward, and " +
    "includes directions beyond the valid angle, where the pattern is not reliable."
]

/** Keeps one part in as many evenly spread views as there is room for. */
function thinned(views: ReadonlyArray<View>, part: keyof typeof ROOM): View[] {
  const holders = views.flatMap((view, index) => (view[part] === undefined ? [] : [index]))
  const members = part === "maps" ? (["faults", "maps"] as const) : [part]
  const size = sum(holders.map((index) => JSON.stringify(members.map((member) => views[index][member])).length))
  const room = Math.max(2, Math.floor((holders.length * ROOM[part]) / size))
  const kept = new Set(holders.filter((_, place) => isAmongSpread(place, holders.length, room)))
  const leftOut = Object.fromEntries(members.map((member) => [member, undefined]))
  return views.map((view, index) => (kept.has(index) ? view : { ...view, ...leftOut }))
}

function selectorOf(
  sections: ReadonlyArray<ReportSection>,
  views: ReadonlyArray<View>,
  nameOf: (section: ReportSection) => string
): string {
  const someLack = views.some(({ maps }) => maps === undefined)
  const choices = sections.map((section, i) => {
    const notes = [section.grade !== "sound" && "warnings", someLack && views[i].maps && "with maps"].filter(Boolean)
    return words("option", nameOf(section) + (notes.length > 0 ? ` (${notes.join("; ")})` : ""))
  })
  const doubted = sections.filter(({ grade }) => grade !== "sound").length
  const worst = (["unsound", "doubtful"] as const).find((grade) => sections.some((section) => section.grade === grade))
  const overall =
    doubted === 0
      ? `No doubts at these ${sections.length} frequencies`
      : `Warnings at ${doubted} of ${sections.length} frequencies`
  return element(
    "nav",
    {},
    element("label", {}, "Frequency", element("select", {}, choices.join(""))),
    words("span", overall, worst ?? "sound")
  )
}

/** One HTML page that needs no network, for one frequency or a sweep. Throws a RangeError when given no section. */
export function renderReport(given: ReadonlyArray<ReportSection>, options: ReportOptions = {}): string {
  if (given.length === 0) throw new RangeError("A report needs at least one section.")
  const isWhole = given.length === 1 && !options.failures?.length
  const sections = isWhole
    ? [withWarnings(given[0], options.warnings ?? [])]
    : given.toSorted((a, b) => a.frequency - b.frequency)
  const views = thinned(
    thinned(
      sections.map(({ view }) => view),
      "maps"
    ),
    "cuts"
  )
  const isSweep = sections.length > 1
  const sources = [...new Set(sections.flatMap(({ source }) => source ?? []))]
  const nameOf = ({ frequency, source }: ReportSection): string =>
    formatFrequency(frequency) + (sources.length > 1 && source ? `, ${source}` : "")
  const title = options.title ?? "Far-field report"
  const origin = sources.length > 1 ? [counted(sources.length, "file")] : sources
  const subtitle = [
    ...origin,
    rangeOf(sections),
    ...(options.date ? [options.date.toISOString().slice(0, 10)] : [])
  ].join(" · ")
  const trends = trendsOf(sections)
  const data: PageData = { views, trends: pack(trends) }
  const settings = Object.entries(options.settings ?? {})
  const signatures = ["Measured by", "Approved by", "Date"].map((role) => words("div", role))
  const body = [
    element("header", {}, words("h1", title), words("p", subtitle)),
    isWhole ? "" : element("div", { id: "sweep" }, sweepHtml(sections, options)),
    isSweep ? selectorOf(sections, views, nameOf) : "",
    element("div", { id: "summary" }, summaryHtml(views[0])),
    isSweep ? block("Trends over frequency", "", element("div", { id: "trends" }, plotsOf(trends, []))) : "",
    element("div", { id: "details" }, detailsHtml(views[0], [])),
    settings.length > 0 ? element("div", { class: "run" }, tableOf("This run", settings)) : "",
    isSweep ? block("All frequencies", "", element("div", { class: "scrolls" }, sweepTable(sections, nameOf))) : "",
    element(
      "div",
      { class: "closing" },
      block("What this report leaves out", "", ...LIMITS.map((limit) => words("p", limit))),
      element("div", { class: "signatures" }, ...signatures),
      words(
        "footer",
        `Made by ${["nearfar", options.version].join(" ").trim()}. Time goes as exp(+jωt), and phase is referred to the origin.`
      )
    ),
    element("div", { id: "tip", hidden: "" }),
    element("script", { id: "data", type: "application/json" }, JSON.stringify(data).replaceAll("<", "\\u003c")),
    element("script", {}, PAGE_SCRIPT)
  ]
  const head = [
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    '<link rel="icon" href="data:,">',
    element("title", {}, escaped(`${title}: ${subtitle}`)),
    element("style", {}, STYLE)
  ]
  const page = element(
    "html",
    { lang: "en" },
    element("head", {}, head.join("\n")),
    element("body", {}, body.join("\n"))
  )
  return `<!doctype html>\n${page}\n`
}
