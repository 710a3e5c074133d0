import { FAULT_SYNTAX, type FaultSyntax, type GainAndPhase } from "@nearfar/geometry"
import { angle, decibels, number, parseNumber, wholeNumber } from "../kinds.ts"
import { type Kind, type SettingTable, kind, toggle } from "../table.ts"
import { signedSize } from "./sizes.ts"

const written = <Value>({ placeholder, expected, parse }: FaultSyntax<Value>): Kind<Value, string> =>
  kind(placeholder, expected, parse)

const cyclic: Kind<GainAndPhase & { readonly cycles: number }, string> = kind(
  "DB,DEG,CYCLES",
  "a gain, a phase and a count, as in 0.1dB,3deg,2.5",
  (text) => {
    const comma = text.lastIndexOf(",")
    const [swing, cycles] = [FAULT_SYNTAX.linearDrift.parse(text.slice(0, comma)), parseNumber(text.slice(comma + 1))]
    return swing && cycles !== undefined ? { ...swing, cycles } : undefined
  }
)

export const ORDER_SETTINGS = {
  alternate: [toggle, "run every other row or ring backwards"],
  "return-every": [wholeNumber(1, 1e9), "read the centre first, after this many readings each time, and last"],
  tie: [toggle, "end by reading one sample of every row or ring again"],
  "seconds-per-reading": [number("SECONDS"), "give the scan a time column"]
} satisfies SettingTable

export const SIMULATED_FAULT_SETTINGS = {
  "linear-drift": [written(FAULT_SYNTAX.linearDrift), FAULT_SYNTAX.linearDrift.help],
  "cyclic-drift": [cyclic, "a gain and phase that swing this far either way, so many times in the scan"],
  leakage: [written(FAULT_SYNTAX.leakageOffset), "the constant in v1 and in v2, under the largest sample"],
  "channel-imbalance": [written(FAULT_SYNTAX.channelImbalance), FAULT_SYNTAX.channelImbalance.help],
  "receiver-compression": [written(FAULT_SYNTAX.receiverCompression), FAULT_SYNTAX.receiverCompression.help],
  "arm-zero": [angle, FAULT_SYNTAX.armZero.help],
  "radial-zero": [signedSize, FAULT_SYNTAX.radialZero.help],
  "axis-miss": [signedSize, FAULT_SYNTAX.axisMiss.help],
  "position-lag": [signedSize, FAULT_SYNTAX.positionLag.help],
  echo: [decibels, "the wave that has been to the antenna and back, under the direct one, as in -30"],
  "cable-flex": [angle, "the phase that the cable gains at the outermost sample; it grows with the radius squared"]
} satisfies SettingTable
