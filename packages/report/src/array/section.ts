import { type ArrayFeeds, COUPLING_NOTE, type ElementFeed, type FeedSummary, summaryOf } from "@nearfar/array"
import {
  type Warning,
  counted,
  formatAngle,
  formatFrequency,
  formatLength,
  toDegrees,
  verdictOn,
  wavelengthOf
} from "@nearfar/geometry"
import { element, fixed } from "../plot/markup.ts"
import { type Grade, type Row, block, plotsOf, tableOf, words } from "../view.ts"
import { layoutPanels, predictionPanels } from "./panels.ts"

/** One scan's part of a report of feeds. Its parts are not an API. */
export interface FeedsSection {
  readonly label: string
  readonly grade: Grade
  /** Its row of the table of all scans. */
  readonly overview: ReadonlyArray<string>
  readonly html: string
}

export interface FeedsSectionOptions {
  /** The default is the frequency. */
  readonly label?: string | undefined
  /** Those of the scan and of its files, to show with the fit's own. */
  readonly warnings?: ReadonlyArray<Warning> | undefined
  /** False leaves out all but the overview's row, to keep a long report small. */
  readonly inFull?: boolean | undefined
}

export const OVERVIEW_HEADINGS = [
  "Scan",
  "Dead",
  "Reversed",
  "Out of tolerance",
  "Level rms (dB)",
  "Phase rms (°)",
  "Sidelobe (dB)",
  "After correction (dB)",
  "Warnings"
]

const MOST_LISTED = 100
const GRAVITY: ReadonlyArray<ElementFeed["status"]> = ["dead", "reversed", "undetermined", "out-of-tolerance"]

const shown = (value: number | undefined, decimals: number): string =>
  value === undefined || !Number.isFinite(value) ? "–" : fixed(value, decimals)

export const gridOf = (headings: ReadonlyArray<string>, rows: ReadonlyArray<ReadonlyArray<string>>): string =>
  element(
    "div",
    { class: "scrolls" },
    element(
      "table",
      { class: "sweep" },
      element("tr", {}, ...headings.map((heading) => words("th", heading))),
      ...rows.map((row) => element("tr", {}, ...row.map((cell) => words("td", cell))))
    )
  )

function flaggedElements({ elements }: ArrayFeeds): string {
  const size = ({ levelDb = 0, phase }: ElementFeed): number => Math.hypot(levelDb * (Math.LN10 / 20), phase ?? 0)
  const flagged = elements
    .filter(({ status }) => GRAVITY.includes(status))
    .sort((a, b) => GRAVITY.indexOf(a.status) - GRAVITY.indexOf(b.status) || size(b) - size(a))
  if (flagged.length === 0) return ""
  const inDegrees = (angle: number | undefined): string => shown(angle === undefined ? angle : toDegrees(angle), 1)
  const rows = flagged
    .slice(0, MOST_LISTED)
    .map(({ name, x, y, status, correction, ...found }) => [
      name,
      shown(1000 * x, 1),
      shown(1000 * y, 1),
      status === "dead"
        ? shown(found.levelDb, 0)
        : `${shown(found.levelDb, 2)} ± ${shown(found.levelUncertaintyDb, 2)}`,
      status === "dead" ? "–" : `${inDegrees(found.phase)} ± ${inDegrees(found.phaseUncertainty)}`,
      shown(correction?.levelDb, 2),
      inDegrees(correction?.phase),
      status.replaceAll("-", " ")
    ])
  const rest =
    flagged.length > MOST_LISTED
      ? ` The worst ${MOST_LISTED} of ${flagged.length} are listed; the CSV has every element.`
      : ""
  const headings = [
    "Element",
    "x (mm)",
    "y (mm)",
    "Level (dB)",
    "Phase (°)",
    "Correction (dB)",
    "Correction (°)",
    "Flag"
  ]
  return block("Flagged elements", `Against the command, with 95% uncertainties.${rest}`, gridOf(headings, rows))
}

function keyFigures({ correctionLossDb }: ArrayFeeds, summary: FeedSummary): string {
  const { names, figures } = summary
  const [commanded, measured, corrected] = [figures.commanded, figures.measured, figures.corrected].map(
    ({ highestSidelobe }) => shown(highestSidelobe?.levelDb, 1)
  )
  const tiles: Row[] = [
    ["Dead", String(names.dead.length)],
    ["Reversed", String(names.reversed.length)],
    ["Out of tolerance", String(names["out-of-tolerance"].length)],
    ["Cost of the correction", `${shown(correctionLossDb, 1)} dB`, "in the mean feed"],
    [
      "Level error, rms",
      `${shown(summary.rmsLevelDb, 2)} dB`,
      `each known to ±${shown(summary.levelUncertaintyDb, 2)} dB`
    ],
    [
      "Phase error, rms",
      `${shown(summary.rmsPhaseDeg, 1)}°`,
      `each known to ±${shown(summary.phaseUncertaintyDeg, 1)}°`
    ],
    ["Highest sidelobe", `${measured} dB`, `${commanded} dB as commanded`],
    ["After correction", `${corrected} dB`, "predicted"]
  ]
  const tile = ([name, value, note]: Row): string =>
    element("div", {}, words("dt", name), element("dd", {}, words("b", value), words("small", note ?? "")))
  return element("dl", { class: "tiles" }, ...tiles.map(tile))
}

const fitFacts = ({
  element: model,
  pitch,
  frequency,
  mounting,
  residualDb,
  undeterminedShare,
  patterns
}: ArrayFeeds): Row[] => [
  ["Element", model],
  ["Pitch", `${formatLength(pitch)}, or ${fixed(pitch / wavelengthOf(frequency), 2)} λ`],
  [
    "Array's origin",
    [mounting.x, mounting.y, mounting.z].map((value) => `${fixed(1000 * (value ?? 0), 3)}mm`).join(", ")
  ],
  ["Array's rotation", `${fixed(toDegrees(mounting.rotation ?? 0), 2)}°`],
  ["Valid angle", formatAngle(patterns.measured.validAngle)],
  ["Residual", `${shown(residualDb, 1)} dB`, "what the feeds leave of the scan"],
  ["Undetermined", `${shown(100 * undeterminedShare, 0)}%`, "of all patterns of feeds"]
]

/** One result of `elementFeeds`, as plain data for `renderFeedsReport`. */
export function feedsSection(feeds: ArrayFeeds, options: FeedsSectionOptions = {}): FeedsSection {
  const { label = formatFrequency(feeds.frequency), inFull = true } = options
  const warnings = [
    ...new Map([...(options.warnings ?? []), ...feeds.warnings].map((each) => [each.message, each])).values()
  ]
  const { grade, headline } = verdictOn(warnings)
  const summary = summaryOf(feeds)
  const { names, figures } = summary
  const overview = [
    label,
    ...[names.dead, names.reversed, names["out-of-tolerance"]].map(({ length }) => String(length)),
    shown(summary.rmsLevelDb, 2),
    shown(summary.rmsPhaseDeg, 1),
    ...[figures.measured, figures.corrected].map(({ highestSidelobe }) => shown(highestSidelobe?.levelDb, 1)),
    [...new Set(warnings.map(({ code }) => code))].join(", ")
  ]
  if (!inFull) return { label, grade, overview, html: "" }
  const detail = `${names.ok.length + names.off.length} of ${counted(feeds.elements.length, "element")} are as commanded, within the tolerances.`
  const doubts = warnings.map(({ code, message }) =>
    element("li", {}, words("span", message), " ", words("code", code))
  )
  const html = [
    element("div", { class: `verdict ${grade}` }, words("strong", headline), words("span", detail)),
    block(`Key figures: ${label}`, "", keyFigures(feeds, summary)),
    doubts.length > 0 ? block("Warnings", "", element("ol", { class: "warnings" }, ...doubts)) : "",
    block("Feeds on the layout", `Seen from the probe. ${COUPLING_NOTE}`, plotsOf({ panels: layoutPanels(feeds) }, [])),
    block(
      "Pattern predicted after correction",
      "From the feeds and the element's pattern, with the corrections rounded as stated. Dead elements stay dead. The ideal is the pattern of the commanded weights.",
      plotsOf({ panels: predictionPanels(feeds), columns: 1, size: { width: 1000, height: 290 } }, [])
    ),
    flaggedElements(feeds),
    element("div", { class: "run" }, tableOf("The fit", fitFacts(feeds)))
  ].join("")
  return { label, grade, overview, html }
}
