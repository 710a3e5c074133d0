import { isAbsolute, relative, resolve } from "pathe"
import { Refusal, wrongCall } from "../problems.ts"

/** The text that a setting takes. `Written` is its type in a program. */
export interface Kind<Value, Written = unknown> {
  /** Undefined for a switch. */
  readonly placeholder: string | undefined
  /** Completes "must be ...". */
  readonly expected: string
  /** Gives undefined for text that it refuses. */
  parse(text: string): Value | undefined
  /** Whether the setting may be given several times. */
  readonly repeats?: boolean
  /** What a form offers. */
  readonly choices?: ReadonlyArray<string> | undefined
  /** A length or a frequency is written with its unit, and the others are bare numbers. */
  readonly unit?: "length" | "frequency" | "degrees" | "dB" | undefined
  /** Makes the paths in a job file's value start from that file's folder. */
  readonly rebase?: (text: string, folder: string) => string
  /** The files that the value names to be read. They are never overwritten, and a batch notices when one changes. */
  readonly reads?: (text: string) => string | string[] | undefined
  /** Never set: it only carries the type. */
  readonly written?: Written
}

/** How a form shows a setting. */
export interface Label {
  /** By default the setting's name in words. */
  readonly title?: string
  /** One of the dozen that come first. */
  readonly common?: boolean
}

export type Setting<Of = Kind<unknown>> = readonly [kind: Of, help: string, label?: Label | undefined]

/** Settings by their names in a job file. One table drives flags, help, job files, options and forms. */
export type SettingTable = Readonly<Record<string, Setting>>

/** Tables by the heading under which they are shown. */
export type SettingGroups = Readonly<Record<string, SettingTable>>

export const tableOfGroups = (groups: SettingGroups): SettingTable => Object.assign({}, ...Object.values(groups))

/** Settings as text, the way that flags give them. */
export type Given = Readonly<Record<string, string | boolean | ReadonlyArray<string> | undefined>>

/** A switch that is off is the same as one that is not given. */
export const withoutOff = (given: Given): Given =>
  Object.fromEntries(Object.entries(given).filter(([, value]) => value !== false && value !== undefined))

type ValueOf<Of> =
  Of extends Kind<infer Value> ? (Of extends { readonly repeats: true } ? ReadonlyArray<Value> : Value) : never

export type Values<Table extends SettingTable> = { readonly [Name in keyof Table]?: ValueOf<Table[Name][0]> }

export const kind = <Value, Written = string>(
  placeholder: string,
  expected: string,
  parse: Kind<Value>["parse"]
): Kind<Value, Written> => ({
  placeholder,
  expected,
  parse
})

export const toggle: Kind<boolean, boolean> = {
  placeholder: undefined,
  expected: "true or false",
  parse: (text) => (text === "true" || text === "false" ? text === "true" : undefined)
}

export const anyText = (placeholder: string): Kind<string, string> =>
  kind(placeholder, "given", (text) => (text.trim() === "" ? undefined : text))

/** In place of an output file's name. */
export const STANDARD_OUTPUT = "-"

/** As the user would write it: from the working directory, unless it was absolute. */
export const pathFrom = (file: string, folder: string): string =>
  isAbsolute(file) || file === STANDARD_OUTPUT
    ? file
    : isAbsolute(folder)
      ? resolve(folder, file)
      : relative(".", resolve(folder, file)) || "."

export const path = (placeholder: string): Kind<string, string> => ({ ...anyText(placeholder), rebase: pathFrom })

export const inputFile = (placeholder: string): Kind<string, string> => ({
  ...path(placeholder),
  reads: (file) => file
})

export const repeated = <Value, Written>(
  one: Kind<Value, Written>
): Kind<Value, Written | ReadonlyArray<Written>> & { readonly repeats: true } => ({
  ...one,
  repeats: true
})

export const mustBe = ({ expected }: Kind<unknown>, text: unknown): string =>
  `must be ${expected}; it is "${String(text)}".`

/** Reads the flags that a table knows, and passes over the rest. Throws for a bad value. */
export function decode<Table extends SettingTable>(table: Table, given: Given, lead = "--"): Values<Table> {
  const values: Record<string, unknown> = {}
  for (const [name, [each]] of Object.entries(table)) {
    if (given[name] === undefined) continue
    const parsed = [given[name]].flat().map((text) => {
      const value = each.parse(String(text))
      if (value === undefined) throw wrongCall(`${lead}${name} ${mustBe(each, text)}`, name)
      return value
    })
    values[name] = each.repeats ? parsed : parsed.at(-1)
  }
  return values as Values<Table>
}

/** The given flags that the tables know. */
export const pickGiven = (given: Given, ...tables: ReadonlyArray<SettingTable>): Given =>
  Object.fromEntries(Object.entries(given).filter(([name]) => tables.some((table) => Object.hasOwn(table, name))))

/** Flags as text, in the order of their names, for a file to record. */
export const recorded = (given: Given): Record<string, string> =>
  Object.fromEntries(
    Object.keys(given)
      .sort()
      .map((name) => [name, [given[name]].flat().join(", ")])
  )

/** Throws if any of the named flags is given. `cause` completes "--flag ...". */
export function refuseAny(given: Given, names: ReadonlyArray<string>, cause: string): void {
  const stray = names.find((name) => given[name] !== undefined)
  if (stray !== undefined) throw wrongCall(`--${stray} ${cause}.`, stray)
}

/** `example` is the flag with a value, as in "--distance 600mm". */
export function required<Value>(value: Value | undefined, example: string): Value {
  if (value !== undefined) return value
  const [flag] = example.split(" ")
  throw new Refusal({
    message: `${flag} is needed, as in ${example}.`,
    status: 2,
    tag: "MissingSetting",
    setting: flag.slice(2)
  })
}
