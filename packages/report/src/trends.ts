import { formatFrequency } from "@nearfar/geometry"
import type { Figure, LinePanel, Series } from "./plot/figure.ts"
import { element, fixed } from "./plot/markup.ts"
import type { ReportSection, Trend } from "./section.ts"
import { words } from "./view.ts"

type Line = readonly [key: keyof Trend, label: string, decimals?: number]

/** A line with a number of decimals is also a column of the table. */
const TRENDS: ReadonlyArray<{ title: string; label: string; unit: string; lines: ReadonlyArray<Line> }> = [
  {
    title: "Directivity",
    label: "Level",
    unit: "dBi",
    lines: [
      ["directivity", "Directivity", 2],
      ["gain", "Gain", 2],
      ["realisedGain", "Realised gain", 2]
    ]
  },
  { title: "Efficiency", label: "Efficiency", unit: "%", lines: [["efficiency", "Efficiency", 1]] },
  { title: "EIRP", label: "Level", unit: "dBm", lines: [["eirp", "EIRP", 2]] },
  {
    title: "Half-power width",
    label: "Width",
    unit: "°",
    lines: [
      ["width", "First plane", 3],
      ["otherWidth", "Second plane", 3]
    ]
  },
  {
    title: "Sidelobes",
    label: "Level",
    unit: "dB",
    lines: [
      ["firstSidelobe", "First sidelobe", 2],
      ["highestSidelobe", "Highest sidelobe", 2]
    ]
  },
  { title: "Beam direction", label: "θ", unit: "°", lines: [["theta", "Beam θ", 2]] },
  { title: "Cross-polar level", label: "Level", unit: "dB", lines: [["crossPolar", "Highest cross-polar", 1]] },
  { title: "Axial ratio in the beam", label: "Ratio", unit: "dB", lines: [["axialRatio", "Axial ratio", 2]] },
  {
    title: "Quality of the scan",
    label: "Level",
    unit: "dB",
    lines: [
      ["edge", "Edge level"],
      ["residual", "Residual"],
      ["bound", "Error bound"]
    ]
  }
]

const MOST_MARKED = 60

const isKnown = (sections: ReadonlyArray<ReportSection>, [key]: Line): boolean =>
  sections.some(({ trend }) => Number.isFinite(trend[key]))

export function trendsOf(sections: ReadonlyArray<ReportSection>): Figure {
  const x = sections.map(({ frequency }) => frequency / 1e9)
  // Several files at one frequency are not a curve.
  const line = new Set(x).size < x.length ? "none" : "solid"
  const panels = TRENDS.flatMap(({ title, label, unit, lines }): LinePanel[] => {
    const series = lines
      .filter((each) => isKnown(sections, each))
      .map(([key, name]): Series => {
        const y = sections.map(({ trend }) => Math.round(1000 * (trend[key] ?? NaN)) / 1000)
        return { label: name, x, y, line, markers: x.length <= MOST_MARKED }
      })
    return series.length === 0 ? [] : [{ title, x: { label: "Frequency", unit: "GHz" }, y: { label, unit }, series }]
  })
  return { panels, size: { width: 500, height: 240 } }
}

export function sweepTable(sections: ReadonlyArray<ReportSection>, nameOf: (section: ReportSection) => string): string {
  const columns = TRENDS.flatMap(({ lines, unit, label }) =>
    lines
      .filter((line) => line[2] !== undefined && isKnown(sections, line))
      .map(([key, name, decimals = 0]) => ({
        key,
        decimals,
        heading: `${label === "Width" ? `Width, ${name.toLowerCase()}` : name} (${unit})`
      }))
  )
  const headings = ["Frequency", ...columns.map(({ heading }) => heading), "Warnings"].map((heading) =>
    words("th", heading)
  )
  const rows = sections.map((section) => {
    const values = columns.map(({ key, decimals }) => {
      const value = section.trend[key] ?? NaN
      return Number.isFinite(value) ? fixed(value, decimals) : "—"
    })
    const cells = [nameOf(section), ...values, section.warningCodes.join(", ") || "none"]
    return element("tr", {}, ...cells.map((cell) => words("td", cell)))
  })
  return element("table", { class: "sweep" }, element("thead", {}, element("tr", {}, ...headings)), rows.join(""))
}

export const rangeOf = (sections: ReadonlyArray<ReportSection>): string =>
  [...new Set([sections[0], sections[sections.length - 1]].map(({ frequency }) => formatFrequency(frequency)))].join(
    " to "
  )
