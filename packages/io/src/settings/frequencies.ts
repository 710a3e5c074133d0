import { formatFrequency, isSameFrequency } from "@nearfar/geometry"
import { type Place, invalidSetting, missingSetting } from "../problems.ts"
import type { PatternOptions } from "./options.ts"

/** Frequencies for a message, cut short if they are many. */
export function listFrequencies(frequencies: ReadonlyArray<number>): string {
  const names = frequencies.map(formatFrequency)
  return names.length <= 8
    ? names.join(", ")
    : `${names.slice(0, 3).join(", ")} ... ${names.at(-1)} (${names.length} in all)`
}

/** One of a file's sets of data, and its frequency. */
export interface Tuned {
  readonly index: number
  readonly frequency: number
}

/** What a file says of its frequencies. */
export interface FrequencyFacts {
  /** How many sets of data the file holds. */
  readonly sets: number
  /** The frequency of each, if the file names them. */
  readonly own: ReadonlyArray<number>
  readonly header?: number | undefined
}

/** The frequency of each set, or undefined when nothing gives it. */
export function knownFrequencies(
  { sets, own, header }: FrequencyFacts,
  options: PatternOptions
): ReadonlyArray<number> | undefined {
  if (own.length > 0) return own
  const single = options.frequency ?? header
  return options.frequencies ?? (sets === 1 && single !== undefined ? [single] : undefined)
}

/** The sets to use, by rising frequency: all of them, or those that the options pick. */
export function chooseFrequencies(place: Place, facts: FrequencyFacts, options: PatternOptions): Array<Tuned> {
  const known = knownFrequencies(facts, options)
  if (known === undefined) {
    if (facts.sets === 1)
      throw missingSetting(place, "frequency", "The frequency is not stated. Give --frequency, as in 10GHz.")
    const cause = `The file holds ${facts.sets} sets of data and does not name their frequencies.`
    throw missingSetting(place, "frequencies", `${cause} Give --frequencies, as in 9GHz,10GHz.`)
  }
  if (known.length !== facts.sets) {
    throw invalidSetting(place, "frequencies", `--frequencies gives ${known.length}, but the file holds ${facts.sets}.`)
  }
  const given = options.frequencies
  if (
    given !== undefined &&
    (given.length !== known.length || given.some((each, i) => !isSameFrequency(each, known[i])))
  ) {
    const cause = `The file names its own frequencies, ${listFrequencies(known)}.`
    throw invalidSetting(place, "frequencies", `${cause} Leave out --frequencies, or pick one with --frequency.`)
  }
  const all = known.map((frequency, index) => ({ frequency, index })).sort((a, b) => a.frequency - b.frequency)
  const picks = options.frequency === undefined ? options.onlyFrequencies : [options.frequency]
  if (picks === undefined) return all
  const picked = new Set(picks.flatMap((pick) => pickFrom(place, all, pick)))
  if (picked.size === 0) throw invalidSetting(place, "frequency", "--frequency picks no frequency.")
  return all.filter((each) => picked.has(each))
}

/** The set at a frequency, or those within a band. There must be one. */
function pickFrom(place: Place, all: ReadonlyArray<Tuned>, pick: number | readonly [number, number]): Array<Tuned> {
  const [from, to] = typeof pick === "number" ? [pick, pick] : pick
  const nearest = all.reduce((a, b) => (Math.abs(a.frequency - from) <= Math.abs(b.frequency - from) ? a : b))
  const found = (from === to ? [nearest] : all).filter(
    ({ frequency }) =>
      (frequency > from || isSameFrequency(frequency, from)) && (frequency < to || isSameFrequency(frequency, to))
  )
  if (found.length > 0) return found
  const wanted = from === to ? formatFrequency(from) : `${formatFrequency(from)} to ${formatFrequency(to)}`
  const held = listFrequencies(all.map(({ frequency }) => frequency))
  const hint = all.length > 8 ? `; the nearest is ${formatFrequency(nearest.frequency)}` : ""
  throw invalidSetting(place, "frequency", `There is nothing at --frequency ${wanted}. The file holds ${held}${hint}.`)
}
