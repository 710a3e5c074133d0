import type { Verdict } from "@nearfar/geometry"
import { type Cut, cutPanel, polarPanel } from "./cut-panels.ts"
import type { Drawing, Figure, MapPanel, Panel } from "./plot/figure.ts"
import { element, escaped } from "./plot/markup.ts"
import { type Packed, unpack } from "./plot/packing.ts"
import { columnsOf, draw, panelSizeOf, svgElement } from "./plot/svg.ts"

export type Grade = Verdict["grade"]

/** A name, its value, and perhaps a remark. */
export type Row = readonly [name: string, value: string, note?: string | undefined]

/** One term of the budget. A single cell stands across all the columns of figures. */
export interface BudgetRow extends Readonly<Record<"label" | "status" | "basis" | "missing", string>> {
  readonly cells: ReadonlyArray<string>
}

/** The words of one frequency. */
export interface Summary {
  readonly label: string
  readonly grade: Grade
  readonly verdict: readonly [headline: string, detail: string]
  readonly figures: ReadonlyArray<Row>
  readonly warnings: ReadonlyArray<{ readonly code: string; readonly message: string }>
  readonly budget?:
    | { readonly rows: ReadonlyArray<BudgetRow>; readonly total: ReadonlyArray<string>; readonly closing: string }
    | undefined
  readonly cutsNote: string
  readonly tables: ReadonlyArray<{ readonly title: string; readonly rows: ReadonlyArray<Row> }>
}

export interface PanelGroup<Kind extends Panel = Panel> {
  readonly title: string
  readonly note: string
  readonly panels: ReadonlyArray<Kind>
}

export type MapGroup = PanelGroup<MapPanel>

/** One frequency as the page holds it. A long sweep keeps the cuts and maps of only some. */
export interface View {
  readonly summary: Packed<Summary>
  readonly cuts?: Packed<{ readonly whole: ReadonlyArray<Cut>; readonly close: ReadonlyArray<Cut> }> | undefined
  /** The plots of the range's faults, which are kept or left out together with the maps. */
  readonly faults?: ReadonlyArray<PanelGroup> | undefined
  readonly maps?: ReadonlyArray<MapGroup> | undefined
}

/** What the page's script is given. */
export interface PageData {
  readonly views: ReadonlyArray<View>
  readonly trends: Packed<Figure>
}

/** An element that holds only text. */
export const words = (name: string, text: string, className?: string): string =>
  element(name, { class: className }, escaped(text))

/** Draws figures, and keeps each drawing in the order of its `<figure>`, for the pointer to read. */
export function plotsOf(figure: Figure, drawings: Drawing[]): string {
  const size = panelSizeOf(figure)
  const plots = figure.panels.map((panel) => {
    const drawing = draw(panel, size)
    drawings.push(drawing)
    return element("figure", {}, svgElement(size, panel.title, drawing.markup))
  })
  return element("div", { class: size.width > 600 && columnsOf(figure) === 1 ? "plots" : "plots paired" }, ...plots)
}

export const block = (title: string, note: string, ...content: ReadonlyArray<string>): string =>
  element("section", {}, words("h2", title), note && words("p", note, "note"), ...content)

export function tableOf(title: string, rows: ReadonlyArray<Row>): string {
  const lines = rows.map(([name, value, note]) =>
    element("tr", {}, words("th", name), element("td", {}, escaped(value), note ? words("small", note) : ""))
  )
  return element("table", { class: "facts" }, words("caption", title), ...lines)
}

export function warningList(warnings: Summary["warnings"]): string {
  const items = warnings.map(({ code, message }) => element("li", {}, escaped(message), " ", words("code", code)))
  return element("ol", { class: "warnings" }, ...items)
}

/** The verdict, key figures and warnings. */
export function summaryHtml(view: View): string {
  const { label, grade, verdict, figures, warnings } = unpack(view.summary)
  const tiles = figures.map(([name, value, note]) =>
    element("div", {}, words("dt", name), element("dd", {}, words("b", value), words("small", note ?? "")))
  )
  return [
    element("div", { class: `verdict ${grade}` }, words("strong", verdict[0]), words("span", verdict[1])),
    block(`Key figures at ${label}`, "", element("dl", { class: "tiles" }, ...tiles)),
    warnings.length > 0 ? block("Warnings", "", warningList(warnings)) : ""
  ].join("")
}

const BUDGET_HEADINGS = ["Term", "Status", "Gain", "Beam direction", "Highest sidelobe", "Cross-polar", "Pattern"]
const BUDGET_NOTE =
  "Newell's 18 terms, at 95% confidence. Cross-polar is the false signal in the beam, and Pattern the largest error inside " +
  "the valid angle, both over the peak. A term that is not assessed is not in the total, and is not zero."

function budgetHtml(label: string, { rows, total, closing }: NonNullable<Summary["budget"]>): string {
  const figuresOf = (cells: ReadonlyArray<string>): string[] =>
    cells.map((cell) => element("td", { colspan: cells.length === 1 ? 5 : undefined }, escaped(cell)))
  const lines = rows.map(({ label: name, status, cells, basis, missing }) =>
    element(
      "tr",
      {},
      element(
        "th",
        {},
        escaped(name),
        basis && words("small", basis),
        missing && words("small", `To assess the ${missing}`, "lacking")
      ),
      words("td", status, missing ? "lacking" : undefined),
      ...figuresOf(cells[0] === status ? [""] : cells)
    )
  )
  const table = element(
    "table",
    { class: "budget" },
    element("thead", {}, element("tr", {}, ...BUDGET_HEADINGS.map((heading) => words("th", heading)))),
    element(
      "tbody",
      {},
      ...lines,
      element(
        "tr",
        { class: "total" },
        words("th", "Root-sum-square total"),
        words("td", rows.some(({ missing }) => missing) ? "so far" : "complete"),
        ...figuresOf(total)
      )
    )
  )
  return block(
    `Uncertainty budget at ${label}`,
    BUDGET_NOTE,
    element("div", { class: "scrolls" }, table),
    words("p", closing)
  )
}

/** The plots and tables. */
export function detailsHtml(view: View, drawings: Drawing[]): string {
  const { label, cutsNote, tables, budget } = unpack(view.summary)
  const parts: string[] = []
  if (view.cuts !== undefined) {
    const { whole, close } = unpack(view.cuts)
    const wide = plotsOf({ panels: whole.map(cutPanel), columns: 1, size: { width: 1000, height: 290 } }, drawings)
    const near = plotsOf({ panels: close.map(cutPanel), size: { width: 500, height: 320 } }, drawings)
    const polar = plotsOf({ panels: whole.slice(0, 2).map(polarPanel) }, drawings)
    parts.push(block(`Pattern cuts at ${label}`, cutsNote, wide, near, polar))
  }
  if (budget !== undefined) parts.push(budgetHtml(label, budget))
  const groups = [...(view.faults ?? []), ...(view.maps ?? [])]
  parts.push(...groups.map(({ title, note, panels }) => block(title, note, plotsOf({ panels }, drawings))))
  if (view.maps === undefined) {
    const missing = view.cuts === undefined ? "cuts and maps" : "maps"
    const note = `To keep this file small, the ${missing} of this frequency are left out. Transform it alone to see them.`
    parts.push(words("p", note, "note omitted"))
  }
  const facts = tables.map(({ title, rows }) => tableOf(title, rows))
  return parts.join("") + block("Figures and settings", "", element("div", { class: "tables" }, ...facts))
}
