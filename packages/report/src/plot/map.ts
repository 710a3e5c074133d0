import {
  type Box,
  type LegendEntry,
  axisTitle,
  clipped,
  frame,
  heading,
  isInside,
  marginFor,
  reading,
  scaleOf,
  tickLabel
} from "./axes.ts"
import type { Drawing, FixedAxis, MapPanel, Raster, Size } from "./figure.ts"
import { INK, MUTED, circlePath, element, fixed, point, stroke, text, uprightText, withUnit } from "./markup.ts"
import { type ColourMap, imageOf, readerOf, scaleRaster } from "./raster.ts"

const BAR_ROOM = 98
const MARK = "#e8112d"

const picture = (box: Box, raster: Raster, palette: ColourMap): string =>
  element("image", { ...box, preserveAspectRatio: "none", href: imageOf(raster, palette) })

/** Dark dashes on white, which show on any colour. */
const dashed = (d: string): string => stroke(d, "#ffffff") + stroke(d, INK, { "stroke-dasharray": "5 4" })

const ring = (x: number, y: number): string => stroke(circlePath(x, y, 5), MARK, { "stroke-width": 1.6 })

function colourBar(beside: Box, axis: FixedAxis, palette: ColourMap): string {
  const box = { ...beside, x: beside.x + beside.width + 14, width: 13 }
  const scale = scaleOf(axis, box.y + box.height, box.y)
  const edge = box.x + box.width
  return [
    picture(box, scaleRaster(), palette),
    element("rect", { ...box, fill: "none", stroke: MUTED }),
    stroke(scale.ticks.map((tick) => `M${point(edge, scale.pixelOf(tick))}h3`).join(""), MUTED),
    ...scale.ticks.map((tick) => text(tickLabel(tick), edge + 6, scale.pixelOf(tick), "start")),
    uprightText(axisTitle(axis), edge + 49, box.y + box.height / 2)
  ].join("")
}

export function drawMap(panel: MapPanel, { width, height }: Size): Drawing {
  const { circle, marks, scale } = panel
  const palette = panel.diverging ? "diverging" : panel.palette
  const legend: LegendEntry[] = [
    ...(circle ? [{ label: circle.label, sample: (x: number, y: number) => dashed(`M${point(x, y)}h22`) }] : []),
    ...(marks?.x.length ? [{ label: marks.label, sample: (x: number, y: number) => ring(x + 11, y) }] : [])
  ]
  const left = marginFor(scaleOf(panel.y, height - 46, 47))
  const top = heading(panel.title, legend, left, width - 10)
  const [spanX, spanY] = [panel.x.max - panel.x.min, panel.y.max - panel.y.min]
  // Maps side by side line up whether or not they have a legend.
  const start = Math.max(top.bottom, 47)
  const zoom = Math.min((width - left - BAR_ROOM) / spanX, (height - start - 46) / spanY)
  const box: Box = { x: left, y: start, width: zoom * spanX, height: zoom * spanY }
  const x = scaleOf(panel.x, left, left + box.width)
  const y = scaleOf(panel.y, start + box.height, start)
  const outline = circle && circlePath(x.pixelOf(0), y.pixelOf(0), zoom * circle.radius)
  const veil = { fill: "#ffffff", "fill-opacity": "0.55", "fill-rule": "evenodd" }
  const shareAt = readerOf(panel.raster)
  return {
    markup: [
      top.markup,
      picture(box, panel.raster, palette),
      clipped(
        box,
        circle?.veil ? element("path", { d: `M0 0H${width}V${height}H0Z${outline}`, ...veil }) : "",
        outline ? dashed(outline) : "",
        ...Array.from(marks?.x ?? [], (atX, i) => ring(x.pixelOf(atX), y.pixelOf(marks?.y[i] ?? NaN)))
      ),
      frame(box, x, y, left),
      scale ? colourBar({ ...box, height: Math.max(box.height, Math.min(120, height - start)) }, scale, palette) : ""
    ].join(""),
    readAt(atX, atY) {
      if (!isInside(box, atX, atY)) return undefined
      const lines = [
        reading(panel.x.label, x.valueAt(atX), panel.x, 3),
        reading(panel.y.label, y.valueAt(atY), panel.y, 3)
      ]
      const share = shareAt((atX - box.x) / box.width, (atY - box.y) / box.height)
      if (scale && share >= 0) lines.push(scaleReading(scale, share, palette))
      return { lines, cursor: circlePath(atX, atY, 4) }
    }
  }
}

function scaleReading({ label, unit, min, max }: FixedAxis, share: number, palette: ColourMap): string {
  const decimals = Math.max(0, Math.ceil(Math.log10(254 / (max - min))))
  const atFloor = palette === "level" && share === 0 ? "≤ " : ""
  return `${label}: ${atFloor}${withUnit(fixed(min + share * (max - min), Math.min(12, decimals)), unit)}`
}
