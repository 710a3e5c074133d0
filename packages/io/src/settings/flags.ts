import { InvalidSetting, flagName } from "@nearfar/geometry"
import * as Effect from "effect/Effect"
import { quote } from "../problems.ts"
import { FOR_PATTERNS, FOR_SCANS } from "./definitions.ts"
import type { PatternOptions, ReadOptions } from "./options.ts"
import { FREQUENCY_CHOICE, type ValueKind } from "./value-kinds.ts"

/** A reading flag, for a command to offer. */
export interface Flag {
  /** Without the dashes in front. */
  readonly name: string
  /** Undefined for a switch, which takes no value. */
  readonly placeholder: string | undefined
  readonly help: string
  /** Every value that it takes, where there are few. */
  readonly choices?: ReadonlyArray<string> | undefined
}

type Table = Readonly<Record<string, readonly [ValueKind<unknown>, string]>>

const flagsOf = (table: Table): ReadonlyArray<Flag> =>
  Object.entries(table).map(([key, [{ placeholder, choices }, help]]) => ({
    name: flagName(key),
    placeholder,
    help,
    ...(choices && { choices })
  }))

/** The flags that say how to read a scan. */
export const SCAN_FLAGS: ReadonlyArray<Flag> = flagsOf(FOR_SCANS)
/** Each is also in SCAN_FLAGS, with the same meaning. */
export const PATTERN_FLAGS: ReadonlyArray<Flag> = flagsOf(FOR_PATTERNS)

/** Flags as they were typed, by their names without the dashes in front. */
export type FlagValues = Readonly<Record<string, string | boolean | undefined>>

/**
 * Decodes the values that the table knows and passes over the rest. `refuse` is told of the first bad one. With
 * `picking`, a band or a list given as the frequency becomes `onlyFrequencies`.
 */
export function decodeValues(
  values: FlagValues,
  refuse: (name: string, cause: string) => Error,
  table: Table = FOR_SCANS,
  picking = false
): ReadOptions {
  const decoded: Record<string, unknown> = {}
  for (const [key, [ownKind]] of Object.entries(table)) {
    const value = values[flagName(key)]
    if (value === undefined) continue
    const several = key === "frequency" && typeof value === "string" && /[,:]|\.\./.test(value)
    const kind = several && picking ? FREQUENCY_CHOICE : ownKind
    const result = kind.parse(value)
    if (result === undefined) throw refuse(flagName(key), `must be ${kind.expected}; it is ${quote(String(value))}.`)
    decoded[kind === ownKind ? key : "onlyFrequencies"] = result
  }
  return decoded
}

const decoderFor =
  (table: Table) =>
  (flags: FlagValues): Effect.Effect<ReadOptions, InvalidSetting> =>
    Effect.try({
      try: () =>
        decodeValues(
          flags,
          (setting, cause) => new InvalidSetting({ setting, message: `--${setting} ${cause}` }),
          table,
          true
        ),
      catch: (error) => error as InvalidSetting
    })

/** Reads a command's flags, by their names in SCAN_FLAGS. Other names are passed over. */
export const decodeReadOptions: (flags: FlagValues) => Effect.Effect<ReadOptions, InvalidSetting> =
  decoderFor(FOR_SCANS)

/** Reads a command's flags, by their names in PATTERN_FLAGS. Other names are passed over. */
export const decodePatternOptions: (flags: FlagValues) => Effect.Effect<PatternOptions, InvalidSetting> =
  decoderFor(FOR_PATTERNS)
