import { FAULT_SYNTAX, type GainAndPhase } from "@nearfar/geometry"
import { type Tolerances, toleranceError } from "@nearfar/pipeline"
import { wrongCall } from "../../problems.ts"
import { angle, decibels, signedLength } from "../kinds.ts"
import { optionName } from "../option-names.ts"
import { type Given, type Kind, type SettingTable, decode, kind } from "../table.ts"
import { RESULT_SETTINGS } from "./results.ts"

const { placeholder, parse } = FAULT_SYNTAX.linearDrift
const gainAndPhase: Kind<GainAndPhase, string> = kind(
  placeholder,
  "a gain and a phase with their units, as in 0.1dB,2deg",
  parse
)

export const TOLERANCE_SETTINGS = {
  "probe-pattern-tolerance": [decibels, "± of the probe's pattern, 45° off its axis"],
  "probe-cross-polar-tolerance": [decibels, "the probe's cross-polar response that its model lacks, as in -40"],
  "channel-tolerance": [gainAndPhase, "± of the gain and phase of v2 over v1"],
  "gain-tolerance": [decibels, "± of the standard's gain, or of the probe's"],
  "probe-roll-tolerance": [angle, "± of the probe's turn about its axis"],
  "probe-tilt-tolerance": [angle, "± of the probe's pointing"],
  "normalisation-tolerance": [decibels, "± of the through reading, or of the level between antenna and standard"],
  "mismatch-tolerance": [decibels, "± of the mismatch that is not corrected"],
  "aut-pointing-tolerance": [angle, "± of the antenna's pointing on its mount"],
  "aut-roll-tolerance": [angle, "± of the antenna's turn about the z axis"],
  "arm-length-tolerance": [signedLength, "± of a bi-polar scanner's arm"],
  "xy-tolerance": [signedLength, "± of smooth errors in x and y across the scan"],
  "distance-tolerance": [signedLength, "± of --distance"],
  "flatness-tolerance": [signedLength, "± of the probe's smooth departure from the plane"],
  "echo-tolerance": [decibels, "the echo between probe and antenna, over the direct wave, as in -35"],
  "linearity-tolerance": [decibels, "± of the receiver's compression at the largest reading"],
  "drift-tolerance": [gainAndPhase, "± of the drift from the first reading to the last"],
  "cable-tolerance": [angle, "± of the phase of cables and joints across the scan"],
  "scattering-tolerance": [decibels, "the room's stray signal in the far field, over the peak, as in -55"],
  "leakage-tolerance": [decibels, "the leakage in each channel, over the largest reading, as in -70"]
} satisfies SettingTable

/** The tolerances that are stated, with `--position-uncertainty`. Throws for one that is out of range. */
export function tolerancesOf(given: Given): Tolerances {
  const values = decode(
    { ...TOLERANCE_SETTINGS, "position-uncertainty": RESULT_SETTINGS["position-uncertainty"] },
    given
  )
  const tolerances: Tolerances = Object.fromEntries(
    Object.entries(values).map(([name, value]) => [optionName(name), value])
  )
  const refusal = toleranceError(tolerances)
  if (refusal !== undefined) throw wrongCall(refusal.message, refusal.setting)
  return tolerances
}
