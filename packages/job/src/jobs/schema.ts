import * as Result from "effect/Result"
import * as Schema from "effect/Schema"
import * as SchemaGetter from "effect/SchemaGetter"
import { wrongCall } from "../problems.ts"
import { unknownName } from "../settings/suggest.ts"
import { type Given, type Kind, type Setting, type SettingGroups, mustBe } from "../settings/table.ts"

/** What the Schema says of each setting, for a form. `Schema.resolveAnnotations(field)` gives it. */
export interface SettingAnnotations extends Pick<Kind<unknown>, "placeholder" | "choices" | "unit"> {
  readonly title: string
  readonly description: string
  readonly group: string
  readonly common: boolean
  readonly repeats: boolean
  readonly isInputFile: boolean
}

type Field = Schema.optionalKey<Schema.Decoder<Given[string]>>

/** Decodes the keys and values of a job file to the text that flags would give. */
export type SettingsSchema = Schema.Struct<Readonly<Record<string, Field>>>

const isScalar = (value: unknown): value is string | number => typeof value === "string" || Number.isFinite(value)

function textSchema(kind: Kind<unknown>): Schema.Decoder<Given[string]> {
  if (kind.placeholder === undefined) return Schema.Boolean.annotate({ message: "must be true or false." })
  const Written = Schema.declare(
    (value): value is string | number | ReadonlyArray<string | number> => [value].flat().every(isScalar),
    { message: "must be text, a number or a list." }
  )
  const toText = (value: typeof Written.Type): string | ReadonlyArray<string> =>
    kind.repeats ? [value].flat().map(String) : [value].flat().join(",")
  const Text = Schema.Union([Schema.String, Schema.Array(Schema.String)]).check(
    Schema.makeFilter((value) => {
      const refused = [value].flat().find((text) => kind.parse(text) === undefined)
      return refused === undefined ? undefined : mustBe(kind, refused)
    })
  )
  return Written.pipe(
    Schema.decodeTo(Text, { decode: SchemaGetter.transform(toText), encode: SchemaGetter.transform((text) => text) })
  )
}

function fieldOf(group: string, name: string, [kind, help, label]: Setting): Field {
  const annotations: SettingAnnotations = {
    title: label?.title ?? name[0].toUpperCase() + name.slice(1).replaceAll("-", " "),
    description: help,
    group,
    common: label?.common === true,
    placeholder: kind.placeholder,
    choices: kind.choices,
    unit: kind.unit,
    repeats: kind.repeats === true,
    isInputFile: kind.reads?.("name") !== undefined
  }
  return Schema.optionalKey(textSchema(kind).annotate({ ...annotations }))
}

/** The one Schema of a job's settings: job files and `nearfar/promises` are decoded by it, and forms are built from it. */
export const settingsSchema = (groups: SettingGroups): SettingsSchema =>
  Schema.Struct(
    Object.fromEntries(
      Object.entries(groups).flatMap(([group, table]) =>
        Object.entries(table).map(([name, setting]) => [name, fieldOf(group, name, setting)])
      )
    )
  )

/** Throws for the first key that is unknown or wrong. `spell` gives a key as the caller writes it. */
export function decodeSettings(
  { fields }: SettingsSchema,
  values: Readonly<Record<string, unknown>>,
  refusal: { readonly job: string; readonly otherwise: string },
  spell: (name: string) => string = (name) => name
): Given {
  const names = new Map(Object.keys(fields).map((name) => [spell(name), name]))
  const pairs = Object.entries(values).map(([key, value]) => {
    const name = names.get(key)
    if (name === undefined) {
      throw wrongCall(
        unknownName(`"${key}" is not a setting of ${refusal.job}`, key, [...names.keys()], refusal.otherwise)
      )
    }
    const decoded = Schema.decodeUnknownResult(fields[name].schema)(value)
    if (Result.isFailure(decoded)) throw wrongCall(`${key} ${decoded.failure.message}`, name)
    return [name, decoded.success]
  })
  return Object.fromEntries(pairs)
}
