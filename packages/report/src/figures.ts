import { type Angle, formatAngle, formatFrequency } from "@nearfar/geometry"
import { type Comparison, type FiguresOfMerit, type Pattern, figuresOfMerit } from "@nearfar/pattern"
import type { Hologram } from "@nearfar/transform"
import { comparisonPanels } from "./comparison-panels.ts"
import { cutPanel, polarPanel } from "./cut-panels.ts"
import { type Subject, Z_AXIS, cutsOf, principalCuts, wholeCut } from "./cuts.ts"
import { type HologramMarkings, hologramPanels, uvPanels } from "./maps.ts"
import type { Figure } from "./plot/figure.ts"
import { fixed } from "./plot/markup.ts"

export interface PatternFigureOptions {
  /** They give the peak, the basis and the planes. They are worked out unless given. */
  readonly figures?: FiguresOfMerit | undefined
  /** False leaves the cross-polar part out, as for a scan of one channel. */
  readonly crossPolar?: boolean | undefined
  /** The default is the frequency. */
  readonly title?: string | undefined
}

export interface CutsFigureOptions extends PatternFigureOptions {
  readonly polar?: boolean | undefined
  /** Cuts through the z axis at these φ, in place of the two principal planes through the beam. */
  readonly phi?: ReadonlyArray<Angle> | undefined
}

const subjectOf = (pattern: Pattern, options: PatternFigureOptions): Subject => ({
  pattern,
  figures: options.figures ?? figuresOfMerit(pattern),
  crossPolar: options.crossPolar ?? true
})

/** Co- and cross-polar cuts, with the error band when the pattern has one. */
export function cutsFigure(pattern: Pattern, options: CutsFigureOptions = {}): Figure {
  const subject = subjectOf(pattern, options)
  const plans = options.phi?.map((phi) => wholeCut(Z_AXIS, phi)) ?? principalCuts(subject.figures).slice(0, 2)
  return {
    title: options.title ?? formatFrequency(pattern.frequency),
    panels: cutsOf(subject, plans).cuts.map((cut) => (options.polar ? polarPanel(cut) : cutPanel(cut))),
    columns: options.polar ? 2 : 1
  }
}

/** Maps of a pattern over u and v, for `toSvg` or `toPng`. */
export const uvFigure = (pattern: Pattern, options: PatternFigureOptions = {}): Figure => ({
  title: options.title ?? formatFrequency(pattern.frequency),
  panels: uvPanels(subjectOf(pattern, options))
})

/** Maps of an aperture field, for `toSvg` or `toPng`. */
export const hologramFigure = (
  hologram: Hologram,
  options: HologramMarkings & { readonly title?: string | undefined } = {}
): Figure => ({
  title: options.title ?? formatFrequency(hologram.frequency),
  panels: hologramPanels(hologram, options)
})

/** The two patterns' total levels laid over each other, with their difference. */
export function comparisonFigure(
  comparison: Comparison,
  options: { readonly names?: readonly [string, string] | undefined; readonly limitDb?: number | undefined } = {}
): Figure {
  const { a, errorLevelDb, within } = comparison
  return {
    title: `${formatFrequency(a.frequency)}: equivalent error level ${fixed(errorLevelDb, 1)} dB within θ = ${formatAngle(within)}`,
    panels: comparisonPanels(comparison, options.names ?? ["A", "B"], options.limitDb),
    columns: 1,
    size: { width: 800, height: 300 }
  }
}
