import {
  type Angle,
  type Frequency,
  type Length,
  metres,
  parseAngle,
  parseFrequency,
  parseLength
} from "@nearfar/geometry"
import { toDigits } from "@nearfar/numerics"
import { type Kind, kind } from "./table.ts"

export function parseNumber(text: string): number | undefined {
  const plain = text.trim().replace("−", "-")
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) && Number.isFinite(+plain) ? +plain : undefined
}

/** Reads each item of a list; undefined if any is refused. */
export function parseList<Item>(text: string, parse: (item: string) => Item | undefined): Item[] | undefined {
  const items = text.split(",").map((item) => parse(item.trim()))
  return items.every((item) => item !== undefined) ? items : undefined
}

export const number = (placeholder = "NUMBER"): Kind<number, number> => kind(placeholder, "a number", parseNumber)

export const parseDecibels = (text: string): number | undefined => parseNumber(text.replace(/dbi?\s*$/i, ""))
export const decibels: Kind<number, number> = { ...kind("DB", "a number of decibels", parseDecibels), unit: "dB" }

/** Narrows a kind to the values that pass a test. */
export const where = <Value, Written>(
  base: Kind<Value, Written>,
  expected: string,
  test: (value: Value) => boolean
): Kind<Value, Written> => ({
  ...base,
  expected,
  parse(text) {
    const value = base.parse(text)
    return value !== undefined && test(value) ? value : undefined
  }
})

export const wholeNumber = (least: number, most: number): Kind<number, number> =>
  where(number("N"), `a whole number from ${least} to ${most}`, (n) => Number.isInteger(n) && n >= least && n <= most)

export const angle: Kind<Angle, number> = { ...kind("DEGREES", "an angle in degrees", parseAngle), unit: "degrees" }

export const forwardAngle: Kind<Angle, number> = where(
  angle,
  "above 0 and at most 90 degrees",
  (value) => value > 0 && value <= Math.PI / 2 + 1e-12
)

export const signedLength: Kind<Length, string> = {
  ...kind("LENGTH", "a length with a unit, as in 20mm", (text) =>
    text.trim() === "0" ? metres(0) : parseLength(text)
  ),
  unit: "length"
}

export const length: Kind<Length, string> = where(
  signedLength,
  "above zero, with a unit, as in 600mm",
  (value) => value > 0
)

export const oneOf = <const Choice extends string>(...choices: ReadonlyArray<Choice>): Kind<Choice, Choice> => ({
  ...kind(choices.join("|"), `one of ${choices.join(", ")}`, (text) =>
    choices.find((choice) => choice === text.trim().toLowerCase())
  ),
  choices
})

export const listOf = <Item, Written>(item: Kind<Item, Written>): Kind<Item[], Written | ReadonlyArray<Written>> =>
  kind("LIST", `a list with commas, each ${item.expected}`, (text) => parseList(text, (each) => item.parse(each)))

const MOST_IN_A_RANGE = 1_000_000

/** A:B:STEP with both ends, a list, or one value. */
export function parseRange(text: string, parse: (item: string) => number | undefined): number[] | undefined {
  if (!text.includes(":")) return parseList(text, parse)
  const parts = text.includes(",") ? undefined : parseList(text.replaceAll(":", ","), parse)
  if (parts?.length !== 3) return undefined
  const [start, stop, step] = parts
  const steps = start === stop ? 0 : Math.floor((stop - start) / step + 1e-9)
  if (!(steps >= 0 && steps < MOST_IN_A_RANGE)) return undefined
  return Array.from({ length: steps + 1 }, (_, i) => {
    const value = start + i * step
    return Math.abs(value) < 1e-9 * Math.abs(step) ? 0 : toDigits(value, 13)
  })
}

export const range = (example: string, limit: number): Kind<number[], string | number | ArrayLike<number>> =>
  where(
    kind("A:B:STEP", "", (text) => parseRange(text, parseNumber)),
    `a range such as ${example} or a list, from -${limit} to ${limit} and of at most a million values`,
    (values) => values.every((value) => Math.abs(value) <= limit)
  )

export const frequency: Kind<Frequency, string> = where(
  { ...kind("FREQUENCY", "", parseFrequency), unit: "frequency" },
  "above zero, with a unit, as in 10GHz",
  (value) => value > 0
)

export const angleRange = (example: string, limit: number): ReturnType<typeof range> => ({
  ...range(example, limit),
  unit: "degrees"
})
