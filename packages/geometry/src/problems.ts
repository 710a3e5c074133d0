import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import { counted } from "./quantities.ts"

/** A doubt about a result. `code` is stable, for programs; `message` gives the cause and the remedy, for people. */
export interface Warning {
  readonly code: string
  readonly message: string
  /** The key figures may be those of another pattern, so the verdict is "do not rely". */
  readonly grave?: boolean | undefined
  /** The settings that the message advises, as a job file writes them: `{ "aut-radius": "120mm" }`. */
  readonly remedy?: Readonly<Record<string, string | boolean>> | undefined
}

/** Our own warnings all say whether they are `grave`. Plugins from before that field raise these codes without it. */
const GRAVE_BY_CODE = new Set([
  "no-field",
  "no-valid-angle",
  "stronger-outside",
  "conjugated",
  "antenna-too-small",
  "poor-fit"
])

export const isGrave = ({ code, grave }: Pick<Warning, "code" | "grave">): boolean =>
  grave === true || GRAVE_BY_CODE.has(code)

/** Warnings which only tell how the scan was taken, and leave no doubt about the result. */
const INFORMING = /^(standard-|good-unit-)?(two-passes|in-motion)$/

/** What the report, the summary and `--strict` all go by. */
export interface Verdict {
  /** "unsound" means "do not rely". */
  readonly grade: "sound" | "doubtful" | "unsound"
  readonly headline: string
}

export function verdictOn(warnings: ReadonlyArray<Warning>): Verdict {
  if (warnings.some(isGrave)) return { grade: "unsound", headline: "Do not rely on these figures: see the warnings" }
  if (warnings.length === 0) return { grade: "sound", headline: "No warnings" }
  const which = warnings.length === 1 ? "warning" : counted(warnings.length, "warning")
  if (warnings.every(({ code }) => INFORMING.test(code)))
    return { grade: "sound", headline: `No doubts: the ${which} only ${warnings.length === 1 ? "informs" : "inform"}` }
  return { grade: "doubtful", headline: `Read the ${which} before signing` }
}

/** A setting is out of range or contradicts another. The command exits with status 2. */
export class InvalidSetting extends Data.TaggedError("InvalidSetting")<{
  /** The flag's name, without dashes in front. */
  readonly setting: string
  readonly message: string
}> {}

/** The scan lacks a fact that cannot be guessed, such as its frequency or its probe frame. */
export class MissingSetting extends Data.TaggedError("MissingSetting")<{
  readonly setting: string
  readonly message: string
}> {}

/** The samples cannot be a scan: none at all, not finite, or on a plane that cuts the antenna. */
export class InvalidScan extends Data.TaggedError("InvalidScan")<{ readonly message: string }> {}

/** A job is past a stated limit of size. It is raised before the memory is asked for. */
export class TooLarge extends Data.TaggedError("TooLarge")<{
  readonly size: number
  readonly limit: number
  readonly message: string
}> {}

/** Passes a setting's value on if it lies from `low` to `high`. */
export const within = (
  setting: string,
  value: number,
  low: number,
  high: number
): Effect.Effect<number, InvalidSetting> =>
  value >= low && value <= high
    ? Effect.succeed(value)
    : Effect.fail(
        new InvalidSetting({ setting, message: `--${setting} must be from ${low} to ${high}, not ${value}.` })
      )
