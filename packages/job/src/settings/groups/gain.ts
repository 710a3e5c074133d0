import { type Frequency, parseFrequency } from "@nearfar/geometry"
import { length, parseDecibels, parseList } from "../kinds.ts"
import { type Kind, type SettingTable, inputFile, kind } from "../table.ts"

/** One gain, or gains by rising frequency. */
export type StandardGain = number | ReadonlyArray<readonly [Frequency, number]>

function gainAtFrequency(item: string): readonly [Frequency, number] | undefined {
  const parts = item.split("=")
  const [frequency, gain] = [parseFrequency(parts[0]), parseDecibels(parts[1] ?? "")]
  return frequency === undefined || gain === undefined || parts.length > 2 ? undefined : [frequency, gain]
}

const standardGain: Kind<StandardGain, number | string | ReadonlyArray<string>> = kind(
  "DBI",
  "a gain such as 16.5, or a list such as 8GHz=15.1,12GHz=17.6",
  (text) => parseDecibels(text) ?? parseList(text, gainAtFrequency)?.sort(([a], [b]) => a - b)
)

export const GAIN_SETTINGS = {
  standard: [inputFile("SCAN"), "a scan of a gain standard, with the same probe, drive and receiver settings"],
  "standard-gain": [standardGain, "its peak gain, or a list to interpolate, as in 8GHz=15.1,12GHz=17.6"],
  "standard-radius": [length, "its --aut-radius; the antenna's is not used for it"],
  "standard-distance": [length, "its --distance, if that differs from the flag's"],
  "standard-second-channel": [inputFile("FILE"), "its --second-channel"]
} satisfies SettingTable
