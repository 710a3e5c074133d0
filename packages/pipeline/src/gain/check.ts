import { InvalidSetting, flagName } from "@nearfar/geometry"
import type { GainOptions } from "./options.ts"

type Name = keyof GainOptions

export const flagOf = (name: Name): string => `--${flagName(name)}`

/** `fault` completes a sentence that starts with the setting. */
export const refusal = (name: Name, fault: string): InvalidSetting =>
  new InvalidSetting({ setting: flagOf(name).slice(2), message: `${flagOf(name)} ${fault}.` })

/** Each of the settings on the left means nothing without one of those on the right. */
const NEEDS: ReadonlyArray<readonly [ReadonlyArray<Name>, ReadonlyArray<Name>]> = [
  [["standardGain", "standardThrough", "standardInsertionLoss", "standardReflection"], ["standard"]],
  [["standard"], ["standardGain"]],
  [["probeReflection", "loadReflection", "probePower"], ["probeGain"]],
  [
    ["through", "insertionLoss", "autReflection", "generatorReflection", "inputPower"],
    ["probeGain", "standard"]
  ],
  [["probePowerAt"], ["probePower"]],
  [["standardThrough"], ["through"]],
  [["generatorReflection"], ["autReflection"]],
  [["loadReflection"], ["probeReflection"]],
  [["statedRealised"], ["probeReflection", "standardReflection"]]
]

/** Throws for settings that contradict each other or would do nothing. It looks only at which are given. */
export function checkGainOptions(options: Readonly<Partial<Record<Name, unknown>>>): void {
  const has = (name: Name): boolean => options[name] !== undefined && options[name] !== false
  const refuse = (names: ReadonlyArray<Name>, fault: string): void => {
    const stray = names.find(has)
    if (stray !== undefined) throw refusal(stray, fault)
  }
  if (has("standard")) refuse(["probeGain"], "and --standard are two ways to the gain. Give one")
  if (has("probePower")) refuse(["inputPower"], "and --probe-power are two ways to the EIRP. Give one")
  for (const [names, needed] of NEEDS) if (!needed.some(has)) refuse(names, `needs ${needed.map(flagOf).join(" or ")}`)
  if (has("standard") && !has("standardThrough"))
    refuse(["through"], "needs --standard-through too. A through that is the same for both scans cancels")
  if (has("standard") && !has("standardReflection")) refuse(["generatorReflection"], "needs --standard-reflection")
  if (has("probePower") && !has("through")) {
    const fault = "bears on the gain, which with --probe-power needs --through (0 for a calibrated S21)"
    refuse(["insertionLoss", "autReflection"], fault)
  }
}
