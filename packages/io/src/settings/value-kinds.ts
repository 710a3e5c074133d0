import { type Frequency, type Length, hertz, metres, parseFrequency, parseLength } from "@nearfar/geometry"
import { toDigits } from "@nearfar/numerics"
import { LIMITS } from "../limits.ts"
import type { PatternOptions } from "./options.ts"

/** The text that a setting takes. */
export interface ValueKind<Value> {
  readonly placeholder: string | undefined
  /** Every value, where there are few. */
  readonly choices?: ReadonlyArray<string> | undefined
  /** Completes "must be ...". */
  readonly expected: string
  /** Undefined for a value that is refused. */
  readonly parse: (value: string | boolean) => Value | undefined
}

/** A kind whose text is read by a function that gives undefined for what it refuses. */
export function parsedBy<Value>(
  placeholder: string,
  expected: string,
  parse: (text: string) => Value | undefined
): ValueKind<Value> {
  return { placeholder, expected, parse: (value) => (typeof value === "string" ? parse(value.trim()) : undefined) }
}

/** One of a few words, in any case. */
export const oneOf = <const Choice extends string>(...choices: Array<Choice>): ValueKind<Choice> => ({
  choices,
  ...parsedBy(choices.join("|"), `one of ${choices.join(", ")}`, (text) =>
    choices.find((choice) => choice.toLowerCase() === text.toLowerCase())
  )
})

/** Any text that is not empty. */
export const anyText = (placeholder: string): ValueKind<string> =>
  parsedBy(placeholder, "given", (text) => (text === "" ? undefined : text))

/** A flag that takes no value. */
export const SWITCH: ValueKind<boolean> = {
  placeholder: undefined,
  expected: "given with no value",
  parse: (value) => (typeof value === "boolean" ? value : undefined)
}

const positive = <Value extends number>(value: Value | undefined): Value | undefined =>
  value !== undefined && value > 0 ? value : undefined

/** Reads each item of a list; undefined if any is refused. */
export function listOf<Item>(text: string, parse: (item: string) => Item | undefined): Array<Item> | undefined {
  const items = text.split(",").map((item) => parse(item.trim()))
  return items.every((item) => item !== undefined) ? items : undefined
}

/** Start, stop and step, ends included; undefined unless the steps arrive at the stop. */
export function evenSteps([start, stop, step]: ReadonlyArray<number>, most: number): Array<number> | undefined {
  const steps = Math.round((stop - start) / step)
  if (!(steps >= 0 && steps < most && Math.abs((stop - start) / step - steps) < 1e-3)) return undefined
  return Array.from({ length: steps + 1 }, (_, i) => toDigits(start + (i && (i * (stop - start)) / steps), 15))
}

const frequencyOf = (text: string): Frequency | undefined => {
  const value = positive(parseFrequency(text))
  return value && hertz(toDigits(value, 15))
}

function frequenciesOf(text: string): Array<Frequency> | undefined {
  const list = listOf(text.replaceAll(":", ","), frequencyOf)
  if (!text.includes(":")) return list
  return list?.length === 3 ? evenSteps(list, LIMITS.frequencies)?.map(hertz) : undefined
}

/** One frequency, with its unit. */
export const FREQUENCY: ValueKind<Frequency> = parsedBy(
  "FREQUENCY",
  "above zero, with a unit, as in 10GHz",
  frequencyOf
)

/** A list of frequencies, or a range A:B:STEP. */
export const FREQUENCIES: ValueKind<ReadonlyArray<Frequency>> = parsedBy(
  "A:B:STEP",
  "a list such as 9GHz,10GHz, or a range with whole steps such as 8GHz:12GHz:100MHz",
  frequenciesOf
)

type FrequencyChoice = NonNullable<PatternOptions["onlyFrequencies"]>

function pickedBy(item: string): FrequencyChoice | undefined {
  const ends = listOf(item.replace(/:|\.\./g, ","), frequencyOf)
  if (ends?.length === 2) return ends[0] <= ends[1] ? [[ends[0], ends[1]]] : undefined
  return ends?.length === 1 ? ends : frequenciesOf(item)
}

/** A list of frequencies, bands A:B and ranges A:B:STEP. */
export const FREQUENCY_CHOICE: ValueKind<FrequencyChoice> = parsedBy(
  "FREQUENCY",
  "above zero, with a unit, as in 10GHz, or a list such as 9GHz,11GHz, or a rising band such as 9GHz:11GHz",
  (text) => listOf(text, pickedBy)?.flat()
)

/** A finite number above zero. */
export const POSITIVE_NUMBER: ValueKind<number> = parsedBy("NUMBER", "a number above zero", (text) =>
  Number(text) < Infinity ? positive(Number(text)) : undefined
)

/** A length above zero. */
export const LENGTH: ValueKind<Length> = parsedBy("LENGTH", "above zero, with a unit, as in 600mm", (text) =>
  positive(parseLength(text))
)

/** A length above zero, or the word that leaves it to be found. */
export const LENGTH_OR_AUTO: ValueKind<Length | "auto"> = parsedBy(
  "LENGTH",
  "above zero, with a unit, as in 600mm, or auto",
  (text) => (text.toLowerCase() === "auto" ? "auto" : positive(parseLength(text)))
)

/** A length of either sign. Zero needs no unit. */
export const signedLength = (text: string): Length | undefined => parseLength(text === "0" ? "0m" : text)

function lengthsOf(text: string): Array<Length> | undefined {
  const list = listOf(text.replaceAll(":", ","), signedLength)
  if (!text.includes(":")) return list
  if (list?.length !== 3) return undefined
  const [start, stop, step] = list
  return evenSteps([start, stop, stop < start ? -Math.abs(step) : step], LIMITS.columns)?.map(metres)
}

/** The points of an axis: a range A:B:STEP, rising or falling, or a list. */
export const LENGTHS: ValueKind<ReadonlyArray<Length>> = parsedBy(
  "A:B:STEP",
  "a range with whole steps, such as -30mm:30mm:15mm, or a list of lengths",
  lengthsOf
)

/** A length that is not negative. Zero needs no unit. */
export const LENGTH_OR_ZERO: ValueKind<Length> = parsedBy("LENGTH", "zero or more, with a unit, as in 60mm", (text) => {
  const length = signedLength(text)
  return length !== undefined && length >= 0 ? length : undefined
})
