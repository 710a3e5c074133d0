// The packages trust their types, and word their messages for the command. A program in plain JavaScript can pass
// anything and has no flags, so the public functions check their arguments and name options instead.
import * as Effect from "effect/Effect"
import { hasProperty, isObject } from "effect/Predicate"
import { InvalidSetting, type Warning } from "../../packages/geometry/src/index.ts"
import { optionName, withOptionNames } from "../../packages/job/src/settings/option-names.ts"

/** Gives what is wrong with an argument, as words that follow the function's name, or nothing. */
export type Check = (value: unknown) => string | undefined

/** The options that a layer does not call by their flags' names. */
const OWN_NAMES: Readonly<Record<string, string | undefined>> = {
  correct: "faults",
  damping: "dampingDb",
  method: "transform",
  "recovery-damping": "damping",
  "recovery-tolerance": "tolerance",
  "taper-width": "taper.width"
}

/** In a program a method or a recovery is a layer and a correction is a step, where the command takes names. */
const reworded = (message: string): string =>
  withOptionNames(
    message
      .replaceAll("--correct auto", "`correctFaults()`")
      .replace(/--method (fft|sources)\b/g, "`Transform.$1()`")
      .replace(/--recovery (svd|banded|iterative)\b/g, "`Recovery.$1()`"),
    (setting) => OWN_NAMES[setting] ?? optionName(setting)
  )

/** In place, so that the error keeps its class. */
export function rewordError(error: unknown): void {
  if (!(error instanceof Error)) return
  const message = reworded(error.message)
  Reflect.set(
    error,
    "stack",
    error.stack?.replace(error.message, () => message)
  )
  Reflect.set(error, "message", message)
}

const isWarning = (value: unknown): value is Warning => hasProperty(value, "code") && hasProperty(value, "message")

/** The members through which a result leads to further warnings or errors. */
const LEADING_ON = ["warnings", "scan", "scans", "measured", "scanAt", "apply", "write", "finish"]

/** Copies only what it has to change. */
function rewordResult(value: unknown): unknown {
  if (Effect.isEffect(value)) return rewording(value)
  if (typeof value === "function") return (...parameters: unknown[]): unknown => rewordResult(value(...parameters))
  if (Array.isArray(value)) {
    const items = value.map(rewordResult)
    return items.every((item, i) => item === value[i]) ? value : items
  }
  if (isWarning(value)) return value.message.includes("--") ? { ...value, message: reworded(value.message) } : value
  if (!isObject(value)) return value
  const changed = LEADING_ON.map((key) => [key, rewordResult(value[key])] as const).filter(
    ([key, member]) => member !== value[key]
  )
  return changed.length === 0 ? value : { ...value, ...Object.fromEntries(changed) }
}

const rewording = <Failure, Needs>(
  work: Effect.Effect<unknown, Failure, Needs>
): Effect.Effect<unknown, Failure, Needs> =>
  Effect.tapError(Effect.map(work, rewordResult), (error) => Effect.sync(() => rewordError(error)))

function refusalOf(
  name: string,
  checks: ReadonlyArray<Check>,
  parameters: ReadonlyArray<unknown>
): InvalidSetting | undefined {
  const faults = checks.map((check, i) => check(parameters[i]))
  const at = faults.findIndex((fault) => fault !== undefined)
  if (at < 0) return undefined
  return new InvalidSetting({ setting: `argument ${at + 1}`, message: `Argument ${at + 1} of ${name} ${faults[at]}.` })
}

type Work = (...parameters: never[]) => unknown

/** For a function that gives an Effect: a wrong argument is its failure. */
export const door = <Inner extends Work>(name: string, inner: Inner, ...checks: ReadonlyArray<Check>): Inner =>
  ((...parameters: never[]) => {
    const refusal = refusalOf(name, checks, parameters)
    return refusal ? Effect.fail(refusal) : rewordResult(inner(...parameters))
  }) as Inner

/** For a function that gives its result at once: a wrong argument is thrown. */
export const plainDoor = <Inner extends Work>(name: string, inner: Inner, ...checks: ReadonlyArray<Check>): Inner =>
  ((...parameters: never[]) => {
    const refusal = refusalOf(name, checks, parameters)
    if (refusal) throw refusal
    return rewordResult(inner(...parameters))
  }) as Inner
