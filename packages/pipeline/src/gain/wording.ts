import { fixed } from "@nearfar/geometry"
import type { AbsoluteGain } from "./absolute-gain.ts"

/** A gain's findings, without its warnings. */
export type GainFindings = Omit<AbsoluteGain, "warnings">

export type GainFact = readonly [name: string, value: string, note?: string | undefined]

/** Past ten times the directivity, a percentage is a row of digits that says nothing more. */
const percent = (share: number): string => (share < 10 ? fixed(100 * share, 1, "%") : "over 1000%")

/** How a gain was found, in words that follow its value. */
export const gainMethodText = ({ method }: GainFindings): string =>
  method === "direct" ? "from the probe's gain" : "by comparison"

/** What the summary and the report say of a gain, after its value. */
export function gainFacts(gain: GainFindings): GainFact[] {
  const { powerReading: at } = gain
  const fact = (name: string, value: number | undefined, unit: string, note?: string): GainFact[] =>
    value === undefined ? [] : [[name, fixed(value, 2, ` ${unit}`), note]]
  const reflecting = Object.keys(gain.reflections)
  const mismatch: GainFact =
    reflecting.length === 0
      ? ["Mismatch", "not corrected"]
      : [
          "Mismatch",
          fixed(gain.mismatchDb, 2, " dB"),
          `added for the ${reflecting.join(", ").replace(/, (?=\w+$)/, " and ")}`
        ]
  const efficiency = `${gain.mismatchCorrected ? "gain" : "realised gain"} over directivity`
  return [
    ...fact("Realised gain", gain.mismatchCorrected ? gain.realisedGainDbi : undefined, "dBi"),
    ...(gain.efficiency === undefined ? [] : [["Efficiency", percent(gain.efficiency), efficiency] as const]),
    ...fact(
      "EIRP",
      gain.eirpDbm,
      "dBm",
      at
        ? `from the power in ${at.channel} at x = ${fixed(at.xMm, 1)}, y = ${fixed(at.yMm, 1)} mm`
        : "from the input power"
    ),
    ...fact(
      gain.method === "direct" ? "Probe gain" : "Standard gain",
      gain.referenceGainDbi,
      "dBi",
      gain.referenceFrom === "pattern" ? "the directivity of its pattern" : "as stated"
    ),
    ...fact("Through", gain.throughDb, "dB"),
    ...fact("Insertion loss", gain.insertionLossDb, "dB"),
    ...fact("Standard through", gain.standardThroughDb, "dB"),
    ...fact("Standard loss", gain.standardInsertionLossDb, "dB"),
    ...(gain.gainDbi === undefined ? [] : [mismatch])
  ]
}
