import { counted, fixed, formatFrequency } from "@nearfar/geometry"
import type { FeedsEntry } from "@nearfar/job/elements"
import { factLines, phrase, tableLines } from "./text.ts"

const MOST_NAMED = 8

const listed = (names: ReadonlyArray<string>): string =>
  names.length === 0
    ? "none"
    : `${names.length}: ${names.slice(0, MOST_NAMED).join(", ")}${names.length > MOST_NAMED ? ", ..." : ""}`

export function feedLines(entry: FeedsEntry): string[] {
  const { flagged, mounting, mountingUncertainty: uncertainty, highestSidelobeDb: sidelobes } = entry
  const sidelobe = (stage: keyof typeof sidelobes, words: string): string | false =>
    sidelobes[stage] !== undefined && `${fixed(sidelobes[stage], 1, " dB")} ${words}`
  return [
    `${entry.file}: ${formatFrequency(entry.frequencyHz)}, ${counted(entry.elements, "element")}, with ${entry.element}`,
    ...factLines([
      ["Dead", listed(flagged.dead)],
      ["Reversed", listed(flagged.reversed)],
      ["Out of tolerance", listed(flagged["out-of-tolerance"])],
      ["Undetermined", flagged.undetermined.length > 0 && listed(flagged.undetermined)],
      ["Errors, rms", `${fixed(entry.rmsLevelDb, 2, " dB")} and ${fixed(entry.rmsPhaseDeg, 1, "°")}`],
      [
        "Uncertainty, 95%",
        `±${fixed(entry.levelUncertaintyDb, 2, " dB")} and ±${fixed(entry.phaseUncertaintyDeg, 1, "°")} for a typical element`
      ],
      [
        "Mounting found",
        uncertainty &&
          `--array-offset ${[mounting.xMm, mounting.yMm, mounting.zMm].map((value) => fixed(value, 3, "mm")).join(",")} --array-rotation ${fixed(mounting.rotationDeg, 3)}, to ±${fixed(Math.max(uncertainty.xMm, uncertainty.yMm), 3, "mm")} and ±${fixed(uncertainty.rotationDeg, 3, "°")}`
      ],
      ["Residual", fixed(entry.residualDb, 1, " dB")],
      [
        "Highest sidelobe",
        phrase(
          sidelobe("measured", "as found"),
          sidelobe("corrected", "after correction"),
          sidelobe("commanded", "as commanded")
        )
      ],
      ["Correction costs", `${fixed(entry.correctionLossDb, 1, " dB")} of the mean feed`]
    ])
  ]
}

export const feedTable = (entries: ReadonlyArray<FeedsEntry>): string[] =>
  tableLines(
    ["scan", "frequency", "dead", "reversed", "out of tolerance", "level rms", "phase rms", "sidelobe", "corrected"],
    entries.map(({ file, frequencyHz, flagged, rmsLevelDb, rmsPhaseDeg, highestSidelobeDb }) => [
      file,
      formatFrequency(frequencyHz),
      ...[flagged.dead, flagged.reversed, flagged["out-of-tolerance"]].map(({ length }) => String(length)),
      fixed(rmsLevelDb, 2, " dB"),
      fixed(rmsPhaseDeg, 1, "°"),
      fixed(highestSidelobeDb.measured, 1, " dB"),
      fixed(highestSidelobeDb.corrected, 1, " dB")
    ])
  )
