import { FAULT_FLAGS } from "@nearfar/geometry"
import {
  type Flag,
  type FlagValues,
  PATTERN_FLAGS,
  type PatternOptions,
  type ReadOptions,
  SCAN_FLAGS,
  decodePatternOptions,
  decodeReadOptions
} from "@nearfar/io"
import type { Work } from "../../job.ts"
import { probeText } from "../probe-text.ts"
import {
  type Given,
  type Kind,
  type Label,
  type SettingGroups,
  type SettingTable,
  anyText,
  inputFile,
  toggle
} from "../table.ts"

const UNITS: Readonly<Record<string, Kind<unknown>["unit"]>> = { LENGTH: "length", FREQUENCY: "frequency" }

function kindOf({ name, placeholder, choices }: Flag): Kind<unknown> {
  if (placeholder === undefined) return toggle
  if (name === "probe") return probeText
  if (placeholder === "FILE") return inputFile(placeholder)
  const listed = /^[a-z\d]+(\|[a-z\d]+)+$/.test(placeholder) ? placeholder.split("|") : undefined
  return { ...anyText(placeholder), choices: choices ?? listed, unit: UNITS[placeholder.split("|")[0]] }
}

const LABELS: Readonly<Record<string, Label | undefined>> = {
  frequency: { common: true },
  distance: { common: true },
  "aut-radius": { title: "Antenna's radius", common: true },
  "aut-half-height": { title: "Antenna's half-height" },
  "arm-length": { common: true },
  probe: { common: true },
  "probe-frame": { common: true },
  "time-convention": { common: true }
}

/** The values stay text here, and io decodes them. */
const tableOf = (flags: ReadonlyArray<Flag>): SettingTable =>
  Object.fromEntries(flags.map((flag) => [flag.name, [kindOf(flag), flag.help, LABELS[flag.name]]]))

const OF_THE_RANGE = ["frequency", "distance", "aut-radius", "aut-half-height", "arm-length", "probe", "probe-frame"]

/** The flags that are also keys of the scan file's header. */
export const RANGE_SETTINGS: SettingTable = tableOf(SCAN_FLAGS.filter(({ name }) => OF_THE_RANGE.includes(name)))
export const FILE_SETTINGS: SettingTable = tableOf(
  SCAN_FLAGS.filter(({ name }) => ![...OF_THE_RANGE, ...FAULT_FLAGS].includes(name))
)
export const KNOWN_FAULT_SETTINGS: SettingTable = tableOf(SCAN_FLAGS.filter(({ name }) => FAULT_FLAGS.includes(name)))
export const PATTERN_FILE_SETTINGS: SettingTable = tableOf(PATTERN_FLAGS)

export const SCAN_GROUPS: SettingGroups = {
  "The measurement (each wins over the file's header)": RANGE_SETTINGS,
  "Known faults of the range, which are taken out (header keys too)": KNOWN_FAULT_SETTINGS,
  "Reading other files": FILE_SETTINGS
}

export const readOptionsOf = (given: Given): Work<ReadOptions> => decodeReadOptions(given as FlagValues)
export const patternOptionsOf = (given: Given): Work<PatternOptions> => decodePatternOptions(given as FlagValues)
