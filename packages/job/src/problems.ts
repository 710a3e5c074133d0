import * as Cause from "effect/Cause"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"

/** What the user is told of a failure. It is plain data, so it can come from a worker. */
export interface Problem {
  readonly message: string
  /** 1 for bad data or a failed solve, 2 for a wrong call. */
  readonly status: 1 | 2
  /** The library's tag for the failure, such as "MissingSetting". */
  readonly tag?: string | undefined
  /** The setting that is missing or wrong, as a job file names it. */
  readonly setting?: string | undefined
}

export class Refusal extends Data.TaggedError("Refusal")<Problem> {}

export const wrongCall = (message: string, setting?: string): Refusal => new Refusal({ message, status: 2, setting })
export const badData = (message: string): Refusal => new Refusal({ message, status: 1 })

export const brokenPlugin = (plugin: string, fault: string): Refusal => wrongCall(`The plugin ${plugin} ${fault}`)

const pluginsInUse = new Set<string>()

/** From now on an unexpected error may be this plugin's, and its message will say so. */
export const suspectPlugin = (plugin: string): void => void pluginsInUse.add(plugin)

/** The first line of what was thrown, whatever it is. */
export function firstLine(error: unknown): string {
  const { message, _tag } = Object(error) as Readonly<Record<string, unknown>>
  const text = [message, _tag, error].find((each): each is string => typeof each === "string" && each !== "")
  return (text ?? "no reason was given").split("\n")[0].replace(/\.$/, "")
}

/** Goes by tags, not classes: a plugin's errors come from its own copy of the library. */
export function problemOf(error: unknown): Problem {
  const { _tag, message, status = 1, tag, setting } = Object(error) as Partial<Problem> & { readonly _tag?: unknown }
  if (typeof _tag === "string" && typeof message === "string" && message !== "") {
    if (_tag === "Refusal") return { message, status, tag, setting }
    return {
      message,
      status: _tag === "InvalidSetting" ? 2 : 1,
      tag: _tag,
      setting: typeof setting === "string" ? setting : undefined
    }
  }
  const cause = firstLine(error)
  if (/allocation failed|invalid (typed )?array length|out of memory/i.test(cause)) {
    return { message: `There is not enough memory (${cause}). Try fewer --jobs, or fewer directions.`, status: 1 }
  }
  const blame =
    pluginsInUse.size > 0
      ? `It may come from the plugin ${[...pluginsInUse].join(" or ")}.`
      : "That is a fault in nearfar: please report it."
  return { message: `Unexpected error: ${cause}. ${blame}`, status: 1 }
}

/** Turns every failure and defect into another, and lets an interruption pass. */
export const rewording =
  (reword: (error: unknown) => Refusal) =>
  <Value, Services>(work: Effect.Effect<Value, unknown, Services>): Effect.Effect<Value, Refusal, Services> =>
    Effect.catchCause(work, (cause) =>
      Cause.hasInterruptsOnly(cause) ? Effect.interrupt : Effect.fail(reword(Cause.squash(cause)))
    )

/** Puts a place, such as a file's name, before the message of any failure that does not start with the file's. */
export const naming = (file: string, place: string = file): ReturnType<typeof rewording> =>
  rewording((error) => {
    const { message, ...rest } = problemOf(error)
    const isNamed = [": ", ", ", " cannot ", " at "].some((next) => message.startsWith(file + next))
    return new Refusal({ message: isNamed ? message : `${place}: ${message}`, ...rest })
  })

/** The library's constructors refuse their arguments with a RangeError, which here means a wrong call. */
export function constructing<Value>(construct: () => Value): Value {
  try {
    return construct()
  } catch (error) {
    throw error instanceof RangeError ? wrongCall(error.message) : error
  }
}
