import { counted } from "@nearfar/geometry"
import { element } from "../plot/markup.ts"
import type { ReportOptions } from "../report.ts"
import { STYLE } from "../style.ts"
import { block, tableOf, words } from "../view.ts"
import { type FeedsSection, OVERVIEW_HEADINGS, gridOf } from "./section.ts"

/** The page has no script. */
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
const OWN_STYLE = `summary { margin-top: 1em; font-weight: bold; cursor: pointer } summary span { color: var(--tone) }`

function bodyOf(sections: ReadonlyArray<FeedsSection>): string[] {
  if (sections.length === 1) return [sections[0].html]
  const inFull = sections.filter(({ html }) => html !== "")
  const note =
    inFull.length < sections.length ? `To keep this file small, only ${inFull.length} are shown in full below.` : ""
  return [
    block(
      "All scans",
      note,
      gridOf(
        OVERVIEW_HEADINGS,
        sections.map(({ overview }) => overview)
      )
    ),
    ...inFull.map(({ label, grade, html }, i) =>
      element("details", { open: i === 0 ? "" : undefined }, element("summary", {}, words("span", label, grade)), html)
    )
  ]
}

/** An offline HTML page of an array's feeds, for one scan or many. Throws a RangeError when given no section. */
export function renderFeedsReport(sections: ReadonlyArray<FeedsSection>, options: ReportOptions = {}): string {
  if (sections.length === 0) throw new RangeError("A report needs at least one section.")
  const { title = "Array calibration report", date, version } = options
  const subtitle = [
    sections.length === 1 ? sections[0].label : counted(sections.length, "scan"),
    date?.toISOString().slice(0, 10)
  ]
    .filter(Boolean)
    .join(" · ")
  const settings = Object.entries(options.settings ?? {})
  const head = [
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    words("title", `${title}: ${subtitle}`),
    element("style", {}, STYLE, OWN_STYLE)
  ]
  const body = [
    element("header", {}, words("h1", title), words("p", subtitle)),
    ...bodyOf(sections),
    settings.length > 0 ? element("div", { class: "run" }, tableOf("This run", settings)) : "",
    words(
      "footer",
      `Made by ${["nearfar", version].join(" ").trim()}. Time goes as exp(+jωt), so a positive phase leads.`
    )
  ]
  return `<!doctype html>\n${element("html", { lang: "en" }, element("head", {}, ...head), element("body", {}, body.join("\n")))}\n`
}
