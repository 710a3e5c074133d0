import { type Verdict, fixed } from "@nearfar/geometry"
import type { BudgetTable, BudgetTerm, LevelRange, Uncertainty } from "./table.ts"

/** To two digits, rounded up as an uncertainty should be. One too small to matter is shown as a limit, and never as zero. */
function plusOrMinus(value: number, unit: string): string {
  if (value < 0.001) return `< 0.001${unit}`
  const step = 10 ** Math.min(0, Math.floor(Math.log10(value)) - 1)
  return `±${(Math.ceil(value / step - 1e-3) * step).toFixed(Math.min(4, Math.round(-Math.log10(step))))}${unit}`
}

/** Below this a level is that of the arithmetic. */
const LEAST_SHOWN_DB = -120

const strayLevel = (levelDb: number): string =>
  levelDb < LEAST_SHOWN_DB ? `< ${LEAST_SHOWN_DB} dB` : `${Math.ceil(levelDb - 0.05)} dB`

/** The five figures in the order of a table's columns. One that does not exist is undefined. */
export const uncertaintyCells = ({
  gainDb,
  beamDeg,
  sidelobeDb,
  crossPolarDb,
  patternDb
}: Uncertainty): Array<string | undefined> => [
  gainDb === undefined ? undefined : plusOrMinus(gainDb, " dB"),
  beamDeg === undefined ? undefined : plusOrMinus(beamDeg, "°"),
  sidelobeDb === undefined ? undefined : plusOrMinus(sidelobeDb, " dB"),
  crossPolarDb === undefined ? undefined : strayLevel(crossPolarDb),
  patternDb === undefined ? undefined : strayLevel(patternDb)
]

export function headlineOf(total: Uncertainty, terms: ReadonlyArray<BudgetTerm>): string {
  const [none, some] = (["not-assessed", "partial"] as const).map(
    (status) => terms.filter((term) => term.status === status).length
  )
  if (none === terms.length) return `No term of the uncertainty could be assessed`
  const [gain, , , , pattern] = uncertaintyCells(total)
  const sizes = [gain && `${gain} at the peak`, pattern && `${pattern} in the pattern`].filter(Boolean).join(", ")
  const state =
    none + some === 0
      ? `all ${terms.length} terms assessed`
      : none === 0
        ? `${some} of ${terms.length} terms assessed only in part`
        : `${none} of ${terms.length} terms not assessed${some > 0 ? `, and ${some} only in part` : ""}`
  return `Uncertainty ${none + some > 0 ? "so far " : ""}${sizes} (95%); ${state}`
}

/** The names of the terms with a status, for a sentence. Empty if there are none. */
export const termsThatAre = ({ terms }: BudgetTable, status: BudgetTerm["status"]): string =>
  terms
    .filter((term) => term.status === status)
    .map(({ name }) => name[0].toLowerCase() + name.slice(1))
    .join(", ")

/** The verdict on the warnings, and then the budget's. Figures that are not to be relied on have no uncertainty to quote. */
export const headlineWith = ({ grade, headline }: Verdict, ofBudget: string | undefined): string =>
  grade === "unsound" || ofBudget === undefined ? headline : `${headline}. ${ofBudget}`

const rangeInWords = ({ lowestDb, highestDb }: LevelRange): string =>
  lowestDb === undefined ? `below ${fixed(highestDb, 1)} dB` : `from ${fixed(lowestDb, 2)} to ${fixed(highestDb, 2)} dB`

/** Where the total puts the two levels, such as "from -30.12 to -29.85 dB". */
export const figuresInWords = ({
  sidelobe,
  crossPolar
}: BudgetTable): Record<"sidelobe" | "crossPolar", string | undefined> => ({
  sidelobe: sidelobe && rangeInWords(sidelobe),
  crossPolar: crossPolar && rangeInWords(crossPolar)
})
