import { toDegrees } from "@nearfar/geometry"
import { median } from "@nearfar/numerics"
import { type FiguresOfMerit, figuresOfMerit } from "@nearfar/pattern"
import type { ArrayFeeds, ElementStatus } from "./types.ts"

type Stage = keyof ArrayFeeds["patterns"]

/** The figures that the terminal and the report both give. */
export interface FeedSummary {
  /** The names of the elements of each status. */
  readonly names: Readonly<Record<ElementStatus, ReadonlyArray<string>>>
  /** Over the elements that are neither dead nor reversed. */
  readonly rmsLevelDb: number
  readonly rmsPhaseDeg: number
  /** The medians of the 95% half-widths. */
  readonly levelUncertaintyDb: number
  readonly phaseUncertaintyDeg: number
  readonly figures: Readonly<Record<Stage, FiguresOfMerit>>
}

const known = new WeakMap<object, FeedSummary>()

const rms = (values: ReadonlyArray<number>): number => Math.hypot(...values) / Math.sqrt(values.length)

/** The patterns' figures take some finding, so a summary is kept for as long as its feeds are. */
export function summaryOf({ elements, patterns }: ArrayFeeds): FeedSummary {
  const kept = known.get(elements)
  if (kept !== undefined) return kept
  const named = (wanted: ElementStatus): string[] =>
    elements.flatMap(({ status, name }) => (status === wanted ? name : []))
  const working = elements.filter(
    ({ status, levelDb }) => levelDb !== undefined && status !== "dead" && status !== "reversed"
  )
  const commanded = figuresOfMerit(patterns.commanded)
  const { basis } = commanded
  const summary = {
    names: {
      ok: named("ok"),
      "out-of-tolerance": named("out-of-tolerance"),
      dead: named("dead"),
      reversed: named("reversed"),
      off: named("off"),
      undetermined: named("undetermined")
    },
    rmsLevelDb: rms(working.map(({ levelDb }) => levelDb ?? 0)),
    rmsPhaseDeg: toDegrees(rms(working.map(({ phase }) => phase ?? 0))),
    levelUncertaintyDb: median(working.map(({ levelUncertaintyDb }) => levelUncertaintyDb ?? 0)),
    phaseUncertaintyDeg: toDegrees(median(working.map(({ phaseUncertainty }) => phaseUncertainty ?? 0))),
    figures: {
      commanded,
      measured: figuresOfMerit(patterns.measured, { basis }),
      corrected: figuresOfMerit(patterns.corrected, { basis })
    }
  }
  known.set(elements, summary)
  return summary
}
