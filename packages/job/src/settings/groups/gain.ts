import { type Frequency, type Length, parseFrequency } from "@nearfar/geometry"
import { checkGainOptions } from "@nearfar/pipeline"
import { length, listOf, parseList, parseNumber, signedLength, where } from "../kinds.ts"
import { optionName } from "../option-names.ts"
import {
  type Given,
  type Kind,
  type SettingTable,
  decode,
  inputFile,
  kind,
  pathFrom,
  refuseAny,
  required,
  toggle
} from "../table.ts"

/** One level, or levels by rising frequency. */
type Levels = number | ReadonlyArray<readonly [Frequency, number]>
type Written = number | string | ReadonlyArray<string>

/** A Touchstone file, and the port that is meant if it has several. */
export interface NetworkFile {
  readonly file: string
  readonly port?: number | undefined
}

/** Each number may end with `unit`. */
function parseLevels(text: string, unit: RegExp): Levels | undefined {
  const parseLevel = (item: string): number | undefined => parseNumber(item.trim().replace(unit, ""))
  const atFrequency = (item: string): readonly [Frequency, number] | undefined => {
    const parts = item.split("=")
    const [frequency, level] = [parseFrequency(parts[0]), parseLevel(parts[1] ?? "")]
    return frequency === undefined || level === undefined || parts.length > 2 ? undefined : [frequency, level]
  }
  const list = parseList(text, atFrequency)?.sort(([a], [b]) => a - b)
  // An item that is given twice does no harm. Two levels for one frequency are refused later.
  return parseLevel(text) ?? list?.filter((item, i) => String(item) !== String(list[i - 1]))
}

const gains: Kind<Levels, Written> = kind(
  "DBI",
  "a gain such as 16.5, or a list such as 8GHz=15.1,12GHz=17.6",
  (text) => parseLevels(text, /dbi?$/i)
)

const probeGains: Kind<Levels | "pattern", Written> = kind(
  "DBI",
  "a gain such as 6.2, a list such as 8GHz=5.6,12GHz=7.4, or the word pattern",
  (text) => (text.trim().toLowerCase() === "pattern" ? "pattern" : gains.parse(text))
)

const powers: Kind<Levels, Written> = kind(
  "DBM",
  "a power in dBm such as -12.5, or a list such as 8GHz=-12,12GHz=-14",
  (text) => parseLevels(text, /dbm$/i)
)

const isTouchstone = (text: string): boolean => /\.(s\d+p|ts)$/i.test(text)

const transmission: Kind<Levels | NetworkFile, Written> = {
  ...kind<Levels | NetworkFile, Written>(
    "DB|FILE",
    "decibels, a list such as 8GHz=1.2,12GHz=1.6, or a .s2p file",
    (text) => (isTouchstone(text) ? { file: text } : parseLevels(text, /db$/i))
  ),
  reads: (text) => (isTouchstone(text) ? text : undefined),
  rebase: (text, folder) => (isTouchstone(text) ? pathFrom(text, folder) : text)
}

const PORT = /\s+port=(\d+)$/
const fileIn = (text: string): string => text.replace(PORT, "")

const reflection: Kind<NetworkFile, string> = {
  ...kind<NetworkFile>("FILE", 'a Touchstone file, such as horn.s1p or "pair.s2p port=2"', (text) => {
    const port = PORT.exec(text)?.[1]
    return text.trim() === "" ? undefined : { file: fileIn(text), port: port === undefined ? undefined : Number(port) }
  }),
  reads: fileIn,
  rebase: (text, folder) => pathFrom(fileIn(text), folder) + text.slice(fileIn(text).length)
}

const place: Kind<Length[], string | ReadonlyArray<string>> = {
  ...where(listOf(signedLength), "x and y with units, as in 0,15mm", (parts) => parts.length === 2),
  placeholder: "X,Y"
}

/** These say how the standard's scan is read. */
export const STANDARD_READING = {
  "standard-radius": [length, "the standard's --aut-radius; the antenna's is not used for it"],
  "standard-distance": [length, "the standard's --distance, if it differs from the antenna's"],
  "standard-second-channel": [inputFile("FILE"), "the standard's --second-channel"]
} satisfies SettingTable

export const GAIN_SETTINGS = {
  "probe-gain": [
    probeGains,
    "the probe's gain, a list to interpolate, or pattern for a tabulated probe's; gives the gain from S21"
  ],
  standard: [inputFile("SCAN"), "a scan of a gain standard, with the same probe, drive and receiver settings"],
  "standard-gain": [gains, "the standard's peak gain, or a list to interpolate, as in 8GHz=15.1,12GHz=17.6"],
  ...STANDARD_READING,
  "standard-through": [transmission, "the standard's --through"],
  "standard-insertion-loss": [transmission, "the standard's --insertion-loss"],
  "standard-reflection": [reflection, "the standard's S11"],
  through: [transmission, "the reading with the two cables joined, if the scan is not a calibrated S21"],
  "insertion-loss": [transmission, "the loss of cables, pads or adapters that the calibration or through left out"],
  "aut-reflection": [
    reflection,
    "the antenna's S11; without it the gain is the realised gain",
    { title: "Antenna's reflection" }
  ],
  "probe-reflection": [reflection, "the probe's S11"],
  "generator-reflection": [reflection, "the reflection looking into the antenna's cable"],
  "load-reflection": [reflection, "the reflection looking into the probe's cable"],
  "stated-realised": [toggle, "the probe's or standard's gain is a realised gain, although its S11 is given"],
  "input-power": [powers, "the power available at the antenna's port; gives the EIRP"],
  "probe-power": [powers, "the power read at the probe's port at one sample; gives the EIRP"],
  "probe-power-at": [place, "the sample at which --probe-power was read; by default the strongest"]
} satisfies SettingTable

export const asksForGain = (given: Given): boolean => given.standard !== undefined || given["probe-gain"] !== undefined

/** Throws for settings of gain that contradict each other or would do nothing. */
export function checkGainSettings(given: Given): void {
  const flags = decode(GAIN_SETTINGS, given)
  if (flags.standard === undefined) refuseAny(given, Object.keys(STANDARD_READING), "needs --standard")
  else required(flags["standard-gain"], "--standard-gain 16.5")
  checkGainOptions(Object.fromEntries(Object.entries(flags).map(([name, value]) => [optionName(name), value])))
}
