import { type ArrayFeeds, type ElementFeed, summaryOf } from "@nearfar/array"
import { formatFrequency, toDegrees, wavelengthOf } from "@nearfar/geometry"
import { clamp, largest, smallest } from "@nearfar/numerics"
import { cutPanel } from "../cut-panels.ts"
import { cutsOf, principalCuts } from "../cuts.ts"
import type { Figure, FixedAxis, LinePanel, MapPanel } from "../plot/figure.ts"
import { rasterOf, shadesOf } from "../plot/raster.ts"

/** About one cell to a pixel of the map. */
const CELLS = 700
/** An element is drawn as a disc whose radius is this share of the pitch. */
const DISC = 0.47
/** The colours span three times the rms error, so that a fault does not wash the others out. */
const SPAN = 3

function layoutMap(
  feeds: ArrayFeeds,
  title: string,
  scale: FixedAxis,
  valueOf: (element: ElementFeed) => number
): MapPanel {
  const { elements, frequency } = feeds
  const pitch = 1000 * (feeds.pitch || wavelengthOf(frequency))
  const [xs, ys] = (["x", "y"] as const).map((axis) => elements.map((element) => 1000 * element[axis]))
  const extent = Math.max(...[xs, ys].map((at) => largest(at) - smallest(at))) + 1.4 * pitch
  // A line of elements still gets a frame that has room for its axis.
  const [x, y] = [xs, ys].map((at, axis): FixedAxis => {
    const [middle, span] = [
      (largest(at) + smallest(at)) / 2,
      Math.max(extent / 4, largest(at) - smallest(at) + 1.4 * pitch)
    ]
    return { label: axis === 0 ? "x" : "y", unit: "mm", min: middle - span / 2, max: middle + span / 2 }
  })
  const [columns, rows] = [x, y].map(({ min, max }) => Math.round((CELLS * (max - min)) / extent))
  const radius = Math.max(1.5, (DISC * pitch * CELLS) / extent)
  const cells = new Float64Array(columns * rows).fill(NaN)
  elements.forEach((element, n) => {
    const [across, up] = [
      ((xs[n] - x.min) * columns) / (x.max - x.min) - 0.5,
      ((ys[n] - y.min) * rows) / (y.max - y.min) - 0.5
    ]
    for (let row = Math.max(0, Math.ceil(up - radius)); row <= Math.min(rows - 1, up + radius); row++) {
      const half = Math.sqrt(Math.max(0, radius ** 2 - (row - up) ** 2))
      const [from, to] = [Math.ceil(across - half), Math.floor(across + half) + 1].map(
        (column) => row * columns + clamp(column, 0, columns)
      )
      cells.fill(valueOf(element), from, to)
    }
  })
  const raster = rasterOf(columns, shadesOf(cells, scale))
  return { kind: "map", title, x, y, raster, palette: "level", diverging: true, scale }
}

function marksOf({ elements }: ArrayFeeds, label: string, status: ElementFeed["status"]): MapPanel["marks"] {
  const marked = elements.filter((element) => element.status === status)
  return { label, x: marked.map(({ x }) => 1000 * x), y: marked.map(({ y }) => 1000 * y) }
}

/** Level and phase against the command, in the array's own frame. A dead element has neither, and is left blank. */
export function layoutPanels(feeds: ArrayFeeds): MapPanel[] {
  const { rmsLevelDb, rmsPhaseDeg } = summaryOf(feeds)
  const about = (label: string, unit: string, reach: number): FixedAxis => ({ label, unit, min: -reach, max: reach })
  const level = about("Level error", "dB", Math.max(0.5, Math.ceil(2 * SPAN * (rmsLevelDb || 0)) / 2))
  const phase = about("Phase error", "°", clamp(5 * Math.ceil((SPAN * (rmsPhaseDeg || 0)) / 5), 5, 180))
  const ifLive = (element: ElementFeed, value: number | undefined): number =>
    element.status === "dead" ? NaN : (value ?? NaN)
  return [
    {
      ...layoutMap(feeds, "Level against the command", level, (element) => ifLive(element, element.levelDb)),
      marks: marksOf(feeds, "Dead", "dead")
    },
    {
      ...layoutMap(feeds, "Phase against the command", phase, (element) => toDegrees(ifLive(element, element.phase))),
      marks: marksOf(feeds, "Reversed", "reversed")
    }
  ]
}

/** The principal cuts through the commanded beam, each pattern over its own peak. */
export function predictionPanels(feeds: ArrayFeeds): LinePanel[] {
  const { figures } = summaryOf(feeds)
  const plans = principalCuts(figures.commanded).slice(0, 2)
  const [corrected, measured, commanded] = (["corrected", "measured", "commanded"] as const).map(
    (stage) => cutsOf({ pattern: feeds.patterns[stage], figures: figures[stage], crossPolar: false }, plans).cuts
  )
  return commanded.map((cut, i) => {
    const panel = cutPanel(cut)
    const { x } = panel.series[0]
    return {
      ...panel,
      series: [
        { label: "After correction", x, y: corrected[i].co, colour: 0 },
        { label: "As found", x, y: measured[i].co, colour: 1 },
        { label: "Ideal", x, y: cut.co, line: "dotted", colour: 7 }
      ]
    }
  })
}

/** Each element's level and phase on the layout, and the pattern predicted after correction, for `toSvg` or `toPng`. */
export const feedsFigure = (feeds: ArrayFeeds, options: { readonly title?: string | undefined } = {}): Figure => ({
  title: options.title ?? formatFrequency(feeds.frequency),
  panels: [...layoutPanels(feeds), ...predictionPanels(feeds)]
})
