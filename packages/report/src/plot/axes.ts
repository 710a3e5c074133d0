import { ticks, tickStep } from "d3-array"
import type { Axis, Size } from "./figure.ts"
import {
  FONT_SIZE,
  GRID,
  INK,
  MUTED,
  element,
  point,
  significant,
  stroke,
  text,
  uprightText,
  withUnit
} from "./markup.ts"

export interface Box extends Size {
  readonly x: number
  readonly y: number
}

/** An axis laid over pixels. */
export interface Scale {
  readonly axis: Axis
  readonly min: number
  readonly max: number
  readonly ticks: ReadonlyArray<number>
  readonly pixelOf: (value: number) => number
  readonly valueAt: (pixel: number) => number
}

const PIXELS_A_TICK = { across: 65, upright: 36 }
const ANGLE_STEPS = [10, 15, 30, 45, 90]

function extentOf(data: ReadonlyArray<ArrayLike<number>>, warp: (value: number) => number): [number, number] {
  let [low, high] = [Infinity, -Infinity]
  for (const values of data) {
    for (let i = 0; i < values.length; i++) {
      const value = warp(values[i] ?? NaN)
      if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)]
    }
  }
  if (low > high) return [0, 1]
  // Rounding error is not worth an axis of its own.
  const margin = high - low > 1e-5 * Math.abs(high) ? 0 : Math.abs(high) / 20 || 1
  return [low - margin, high + margin]
}

export function scaleOf(axis: Axis, from: number, to: number, data: ReadonlyArray<ArrayLike<number>> = []): Scale {
  const warp = axis.log ? Math.log10 : (value: number): number => value
  const unwarp = (value: number): number => (axis.log ? 10 ** value : value)
  const count = Math.max(3, Math.abs(to - from) / PIXELS_A_TICK[to < from ? "upright" : "across"])
  const [givenLow, givenHigh] = [axis.min, axis.max].map((end) =>
    Number.isFinite(warp(end ?? NaN)) ? warp(end ?? NaN) : undefined
  )
  const [least, most] = extentOf(givenLow === undefined || givenHigh === undefined ? data : [], warp)
  const span = (givenHigh ?? most) - (givenLow ?? least)
  let step = span > 0 ? tickStep(0, span, count) : 1
  if (axis.log) step = Math.max(1, step)
  if (axis.unit === "°" && span >= 120) step = ANGLE_STEPS.find((angle) => span / angle <= 1.3 * count) ?? step
  const low = givenLow ?? Math.min(step * Math.floor(least / step + 1e-9), (givenHigh ?? Infinity) - step)
  const wantedHigh = givenHigh ?? step * Math.ceil(most / step - 1e-9)
  const high = wantedHigh > low ? wantedHigh : low + step
  const first = Math.ceil(low / step - 1e-9)
  const even = Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => unwarp((first + i) * step))
  return {
    axis,
    min: unwarp(low),
    max: unwarp(high),
    ticks: even.length > 1 ? even : ticks(unwarp(low), unwarp(high), 3),
    pixelOf: (value) => from + ((warp(value) - low) / (high - low)) * (to - from),
    valueAt: (pixel) => unwarp(low + ((pixel - from) / (to - from)) * (high - low))
  }
}

export const axisTitle = ({ label, unit }: Axis): string => (unit === undefined ? label : `${label} (${unit})`)

export const tickLabel = (value: number): string => significant(value, 10)

export const reading = (label: string, value: number, axis: Axis, digits = 5): string =>
  `${label}: ${withUnit(significant(value, digits), axis.unit)}`

export const isInside = ({ x, y, width, height }: Box, atX: number, atY: number): boolean =>
  atX >= x && atX <= x + width && atY >= y && atY <= y + height

/** Draws `content`, in the panel's own coordinates, only where it falls in the box. */
export const clipped = (box: Box, ...content: ReadonlyArray<string>): string =>
  element("svg", { ...box, viewBox: `${point(box.x, box.y)} ${point(box.width, box.height)}` }, ...content)

export function gridLines(box: Box, x: Scale, y: Scale): string {
  const upright = x.ticks.map((tick) => `M${point(x.pixelOf(tick), box.y)}v${box.height}`)
  return stroke([...upright, ...y.ticks.map((tick) => `M${point(box.x, y.pixelOf(tick))}h${box.width}`)].join(""), GRID)
}

/** The frame, ticks, numbers and titles of two axes. The y title stands `margin` to the left of the box. */
export function frame(box: Box, x: Scale, y: Scale, margin: number): string {
  const bottom = box.y + box.height
  const marks = [
    ...x.ticks.map((tick) => `M${point(x.pixelOf(tick), bottom)}v4`),
    ...y.ticks.map((tick) => `M${point(box.x, y.pixelOf(tick))}h-4`)
  ]
  return [
    element("rect", { ...box, fill: "none", stroke: MUTED }),
    stroke(marks.join(""), MUTED),
    ...x.ticks.map((tick) => text(tickLabel(tick), x.pixelOf(tick), bottom + 14)),
    ...y.ticks.map((tick) => text(tickLabel(tick), box.x - 7, y.pixelOf(tick), "end")),
    text(axisTitle(x.axis), box.x + box.width / 2, bottom + 33),
    uprightText(axisTitle(y.axis), box.x - margin + 11, box.y + box.height / 2)
  ].join("")
}

/** No font is at hand to measure text with, so this allows for a wide one. */
const widthOfText = (words: string): number => 0.53 * FONT_SIZE * words.length

/** Room for the y axis's numbers and title. */
export const marginFor = (y: Scale): number =>
  34 + Math.max(26, ...y.ticks.map((tick) => 1.1 * widthOfText(tickLabel(tick))))

export interface LegendEntry {
  readonly label: string
  /** A sample 22 pixels wide, from (x, y). */
  readonly sample: (x: number, y: number) => string
}

const shortened = (words: string, room: number): string =>
  widthOfText(words) <= room ? words : `…${words.slice(-Math.floor(room / widthOfText("x")) + 1)}`

/** A panel's title and legend, and the y at which they end. */
export function heading(
  title: string | undefined,
  entries: ReadonlyArray<LegendEntry>,
  left: number,
  right: number
): { markup: string; bottom: number } {
  const parts = title
    ? [text(shortened(title, right - left), left, 13, "start", { "font-weight": "bold", fill: INK })]
    : []
  let [x, y] = [left, title ? 33 : 13]
  for (const entry of entries) {
    const label = shortened(entry.label, right - left - 28)
    if (x > left && x + 28 + widthOfText(label) > right) [x, y] = [left, y + 18]
    parts.push(entry.sample(x, y), text(label, x + 27, y, "start"))
    x += 42 + widthOfText(label)
  }
  return { markup: parts.join(""), bottom: y + (entries.length > 0 ? 14 : -5) }
}
