import { type LegendEntry, reading } from "./axes.ts"
import type { LinePanel, PolarPanel, Series } from "./figure.ts"
import { circlePath, element, point, significant, stroke, withUnit } from "./markup.ts"

/** After Okabe and Ito, so that they stay apart for colour-blind readers. */
const COLOURS = ["#0b5fa5", "#d55e00", "#009e73", "#59626e", "#b8559b", "#e0a000", "#3fa9dd", "#000000"]
const DASHES = { solid: undefined, dashed: "6 3", dotted: "1.5 2.5", none: undefined }
export const SHADE = { fill: "#8a93a0", "fill-opacity": "0.2" }
const BAND_OPACITY = "0.25"

const MARKERS: ReadonlyArray<(x: number, y: number) => string> = [
  (x, y) => circlePath(x, y, 3),
  (x, y) => `M${point(x - 2.7, y - 2.7)}h5.4v5.4h-5.4z`,
  (x, y) => `M${point(x, y - 4)}l3.7 6.5h-7.4z`,
  (x, y) => `M${point(x, y - 4)}l4 4l-4 4l-4-4z`
]

/** From a series' x and y to pixels. */
export type Projection = (x: number, y: number) => readonly [number, number]

/** Unbroken runs of points. */
function runsOf(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  project: Projection
): Array<Array<readonly [number, number]>> {
  const runs: Array<Array<readonly [number, number]>> = [[]]
  for (let i = 0; i < x.length; i++) {
    const place = project(x[i], y[i] ?? NaN)
    if (Number.isFinite(place[0] + place[1])) runs[runs.length - 1].push(place)
    else runs.push([])
  }
  return runs.filter((run) => run.length > 0)
}

const through = (run: ReadonlyArray<readonly [number, number]>): string =>
  `M${run.map((place) => point(place[0], place[1])).join(" ")}`

function drawRuns(
  series: Series,
  index: number,
  runs: ReadonlyArray<ReadonlyArray<readonly [number, number]>>,
  marked = runs
): string {
  const place = series.colour ?? index
  const colour = COLOURS[place % COLOURS.length]
  const line = series.line ?? "solid"
  const style = { "stroke-width": 1.4, "stroke-linejoin": "round", "stroke-dasharray": DASHES[line] }
  // A point with no neighbour would not show without a marker.
  const dots = marked.filter((run) => series.markers || line === "none" || run.length === 1).flat()
  const markers = dots.map(([x, y]) => MARKERS[place % MARKERS.length](x, y)).join("")
  return (
    (line === "none" ? "" : stroke(runs.map(through).join(""), colour, style)) +
    (markers && element("path", { d: markers, fill: colour }))
  )
}

const bandStyle = (series: Series, index: number): Record<string, string> => ({
  fill: COLOURS[(series.colour ?? index) % COLOURS.length],
  "fill-opacity": BAND_OPACITY
})

/** Bands lie under all the lines, and the first series lies on top. */
export function drawSeries(all: ReadonlyArray<Series>, project: Projection): string {
  const bands = all.map((series, index) => {
    if (series.band === undefined) return ""
    const [low, high] = [series.band.low, series.band.high].map((y) => runsOf(series.x, y, project).flat())
    return low.length === 0
      ? ""
      : element("path", { d: `${through([...high, ...low.reverse()])}Z`, ...bandStyle(series, index) })
  })
  const lines = all.map((series, index) => drawRuns(series, index, runsOf(series.x, series.y, project)))
  return [...bands, ...lines.reverse()].join("")
}

export function legendOf({ series: all, shaded }: LinePanel | PolarPanel): LegendEntry[] {
  const patch = (label: string, style: Record<string, string>): LegendEntry => ({
    label,
    sample: (x, y) => element("rect", { x, y: y - 6, width: 22, height: 12, ...style })
  })
  const entries = all.flatMap((series, index): LegendEntry[] => {
    const marked = series.markers || series.line === "none"
    const sample = (x: number, y: number): string =>
      drawRuns(
        series,
        index,
        [
          [
            [x, y],
            [x + 22, y]
          ]
        ],
        marked ? [[[x + 11, y]]] : []
      )
    const band = series.band ? [patch(series.band.label, bandStyle(series, index))] : []
    return series.label === "" ? band : [{ label: series.label, sample }, ...band]
  })
  return shaded?.ranges.length ? [...entries, patch(shaded.label, SHADE)] : entries
}

/** The x of the sample nearest to `x`, and each series' value there. */
export function readSeries(panel: LinePanel | PolarPanel, x: number): { x: number; lines: string[] } | undefined {
  const nearest = panel.series.map((series) => {
    let best = 0
    for (let i = 1; i < series.x.length; i++) if (Math.abs(series.x[i] - x) < Math.abs(series.x[best] - x)) best = i
    return best
  })
  const places = panel.series.map((series, i) => series.x[nearest[i]]).filter(Number.isFinite)
  if (places.length === 0) return undefined
  const at = places.reduce((a, b) => (Math.abs(b - x) < Math.abs(a - x) ? b : a))
  const values = panel.series.flatMap(({ label, x: along, y, band }, index) => {
    const i = nearest[index]
    if (along[i] !== at || !Number.isFinite(y[i])) return []
    const ends = band && [band.low[i], band.high[i]].map((end) => significant(end, 4).replace("Infinity", "∞"))
    const range = band && ends ? [`${band.label}: ${withUnit(ends.join(" to "), panel.y.unit)}`] : []
    return [reading(label || panel.y.label, y[i], panel.y, 4), ...range]
  })
  const note = panel.shaded?.ranges.some(([from, to]) => at >= from && at <= to) ? [panel.shaded.label] : []
  return { x: at, lines: [reading(panel.x.label, at, panel.x), ...values, ...note] }
}
