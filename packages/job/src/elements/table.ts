import { type ArrayFeeds, type ElementStatus, type Mounting, summaryOf } from "@nearfar/array"
import { type Verdict, type Warning, toDegrees, verdictOn } from "@nearfar/geometry"
import type { Cell } from "@nearfar/io"
import type { Entry } from "../transform/entry.ts"
import { type Warned, distinctWarnings, warningFields } from "../warnings.ts"

export const COLUMNS = [
  "x_mm",
  "y_mm",
  "re",
  "im",
  "uncertainty_95",
  "level_db",
  "phase_deg",
  "level_95_db",
  "phase_95_deg",
  "flag",
  "correction_db",
  "correction_deg",
  "name",
  "frequency_hz",
  "scan"
]

/** Drops the last bits that a change of unit leaves. */
const tidy = (value: number | undefined, decimals: number): number | undefined =>
  value === undefined || !Number.isFinite(value) ? undefined : Number(value.toFixed(decimals))
const inDegrees = (angle: number | undefined): number | undefined =>
  tidy(angle === undefined ? angle : toDegrees(angle), 8)

export function* rowsOf(
  file: string,
  { elements, frequency }: Pick<ArrayFeeds, "elements" | "frequency">
): Iterable<Cell[]> {
  for (const { x, y, re, im, uncertainty, status, correction, name, ...found } of elements) {
    yield [
      tidy(1000 * x, 9),
      tidy(1000 * y, 9),
      re,
      im,
      uncertainty,
      tidy(found.levelDb, 8),
      inDegrees(found.phase),
      tidy(found.levelUncertaintyDb, 8),
      inDegrees(found.phaseUncertainty),
      status,
      tidy(correction?.levelDb, 8),
      inDegrees(correction?.phase),
      name,
      frequency,
      file
    ]
  }
}

/** One frequency of one scan, as `--json` prints it. */
export interface FeedsEntry extends Warned, Pick<Entry, "steps"> {
  readonly file: string
  readonly frequencyHz: number
  readonly elements: number
  readonly element: string
  /** The names of the elements that have each flag. */
  readonly flagged: Readonly<Record<Exclude<ElementStatus, "ok">, ReadonlyArray<string>>>
  readonly rmsLevelDb: number
  readonly rmsPhaseDeg: number
  readonly levelUncertaintyDb: number
  readonly phaseUncertaintyDeg: number
  readonly mounting: Readonly<Record<"xMm" | "yMm" | "zMm" | "rotationDeg", number>>
  /** 95% half-widths, if the mounting was fitted. */
  readonly mountingUncertainty?: FeedsEntry["mounting"] | undefined
  readonly residualDb: number
  readonly undeterminedShare: number
  readonly correctionLossDb: number
  readonly highestSidelobeDb: Readonly<Record<keyof ArrayFeeds["patterns"], number | undefined>>
  readonly verdict: Verdict
}

const printed = ({ x, y, z, rotation }: Mounting): FeedsEntry["mounting"] => ({
  xMm: 1000 * (x ?? 0),
  yMm: 1000 * (y ?? 0),
  zMm: 1000 * (z ?? 0),
  rotationDeg: toDegrees(rotation ?? 0)
})

export function feedsEntry(
  file: string,
  feeds: ArrayFeeds,
  steps: Entry["steps"],
  warnings: ReadonlyArray<Warning>
): FeedsEntry {
  const { names, figures, ...errors } = summaryOf(feeds)
  const { ok: _, ...flagged } = names
  return {
    file,
    frequencyHz: feeds.frequency,
    elements: feeds.elements.length,
    element: feeds.element,
    flagged,
    ...errors,
    mounting: printed(feeds.mounting),
    mountingUncertainty: feeds.mountingUncertainty && printed(feeds.mountingUncertainty),
    residualDb: feeds.residualDb,
    undeterminedShare: feeds.undeterminedShare,
    correctionLossDb: feeds.correctionLossDb,
    highestSidelobeDb: {
      commanded: figures.commanded.highestSidelobe?.levelDb,
      measured: figures.measured.highestSidelobe?.levelDb,
      corrected: figures.corrected.highestSidelobe?.levelDb
    },
    steps,
    verdict: verdictOn(distinctWarnings(warnings)),
    ...warningFields(warnings)
  }
}
