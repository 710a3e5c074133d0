import { forwardAngle, oneOf, parseNumber, parseRange, wholeNumber } from "../kinds.ts"
import { probeText } from "../probe-text.ts"
import { type Kind, type SettingGroups, type SettingTable, anyText, kind, path, repeated } from "../table.ts"
import { LAYER_SETTINGS } from "./method.ts"
import { SIMULATION_GROUPS, SIMULATION_SETTINGS } from "./simulation.ts"
import { spacingOrStep } from "./steps.ts"

export interface Variation {
  /** A flag, or "layer.option". */
  readonly name: string
  readonly values: ReadonlyArray<number | string>
  /** What follows each number, such as "mm". */
  readonly unit: string
}

const MOST_VALUES = 1000

function parseVariation(text: string): Variation | undefined {
  const [, name, list] = /^\s*(?:--)?([\w.-]+)\s*=(.+)$/.exec(text) ?? []
  if (name === undefined) return undefined
  const unit = /\d\s*([a-zλµ°]*)\s*$/i.exec(list)?.[1] ?? ""
  const numbers = parseRange(list, (item) =>
    parseNumber(unit && item.endsWith(unit) ? item.slice(0, -unit.length) : item)
  )
  const words = list.includes(":") ? [] : list.split(",").map((word) => word.trim())
  const values = numbers ?? words
  return values.length > 0 && values.length <= MOST_VALUES ? { name, values, unit: numbers ? unit : "" } : undefined
}

const variation: Kind<Variation> = kind(
  "FLAG=VALUES",
  `such as noise=-80:-40:10 or distance=3,5,8lambda, with at most ${MOST_VALUES} values`,
  parseVariation
)

export const STUDY_SETTINGS = {
  vary: [
    variation,
    "a flag of the simulation or the method, or a layer's option as LAYER.OPTION, with a list or a range"
  ],
  trials: [wholeNumber(1, 10_000), "seeded trials at each value; 3 by default, and 1 for the paper's study"],
  within: [forwardAngle, "the largest θ at which the far field is compared; 50 by default"]
} satisfies SettingTable

export const STUDY_OUTPUT_SETTINGS = {
  "out-dir": [path("FOLDER"), "write each table as CSV here, and draw each chart"],
  plots: [oneOf("svg", "png"), "the charts' format; svg by default"]
} satisfies SettingTable

const names = repeated(anyText("NAME"))

/** Each name, given by a comma or by repeating the flag, is a variant to set against the others. */
export const VARIANT_SETTINGS = {
  ...LAYER_SETTINGS,
  method: [names, "methods to compare; fft and sources by default"],
  recovery: [names, "recoveries to compare, each under the FFT"],
  "source-model": [names, "source models to compare"],
  interpolator: [names, "interpolators to compare"],
  compensate: [repeated(probeText), "probes to compensate for; the simulated one by default"],
  step: [
    spacingOrStep(SIMULATION_SETTINGS.step[0]),
    "a step to compare with and without; or a grid's spacing, 0.5lambda by default"
  ]
} satisfies SettingTable

const withoutStep = (table: SettingTable): SettingTable =>
  Object.fromEntries(Object.entries(table).filter(([name]) => name !== "step"))

export const STUDY_SUBJECT_GROUPS: SettingGroups = {
  "Layers (several names, with commas or by repeating the flag, are compared)": VARIANT_SETTINGS,
  ...Object.fromEntries(Object.entries(SIMULATION_GROUPS).map(([title, table]) => [title, withoutStep(table)]))
}
