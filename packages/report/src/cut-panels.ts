import type { LinePanel, PolarPanel, Series } from "./plot/figure.ts"

/** A cut at even steps of angle, in degrees. Levels are in dB over the beam's peak. */
export interface Cut {
  readonly title: string
  readonly angleLabel: string
  readonly from: number
  readonly to: number
  readonly co: ReadonlyArray<number>
  readonly cross?: ReadonlyArray<number> | undefined
  /** The 95% bound on the error of the field. */
  readonly bound?: ReadonlyArray<number> | undefined
  /** The angles up to this far from 0 are inside the valid angle. */
  readonly valid: number
  /** The lowest level shown. */
  readonly floor: number
  /** The names of the two polarisations. */
  readonly labels: readonly [string, string]
}

const amplitudeOf = (level: number): number => 10 ** (level / 20)

export function cutPanel(cut: Cut): LinePanel {
  const { co, cross, from, to, valid, labels } = cut
  const x = co.map((_, i) => Math.round(1e4 * (from + ((to - from) * i) / (co.length - 1))) / 1e4)
  const edge = (errors: ReadonlyArray<number>, sign: number): number[] =>
    co.map((level, i) => 20 * Math.log10(Math.max(0, amplitudeOf(level) + sign * amplitudeOf(errors[i]))))
  // The bound claims nothing beyond the valid angle.
  const bound = cut.bound?.map((level, i) => (Math.abs(x[i]) <= valid ? level : NaN))
  const band = bound && { label: "95% band", low: edge(bound, -1), high: edge(bound, 1) }
  const series: Series[] = [{ label: labels[0], x, y: co, band }]
  if (cross) series.push({ label: labels[1], x, y: cross })
  if (bound) series.push({ label: "Error bound", x, y: bound, line: "dotted", colour: 3 })
  const highest = [...co, ...(cross ?? [])].reduce((top, level) => Math.max(top, level), 0)
  const outside: Array<[number, number]> = [
    [from, Math.min(to, -valid)],
    [Math.max(from, valid), to]
  ]
  return {
    title: cut.title,
    x: { label: cut.angleLabel, unit: "°", min: from, max: to },
    y: { label: "Level", unit: "dB", min: cut.floor, max: Math.min(20, highest) + 2 },
    series,
    shaded: { label: "Beyond the valid angle", ranges: outside.filter(([start, end]) => end > start) }
  }
}

export function polarPanel(cut: Cut): PolarPanel {
  const panel = cutPanel(cut)
  const max = 10 * Math.max(0, Math.ceil(((panel.y.max ?? 0) - 2.5) / 10))
  const series = panel.series.filter(({ line }) => line !== "dotted")
  return { ...panel, kind: "polar", y: { ...panel.y, max }, series }
}
