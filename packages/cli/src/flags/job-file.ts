import {
  type Call,
  type Given,
  type Kind,
  type SettingGroups,
  anyText,
  firstLine,
  naming,
  path,
  repeated,
  tableOfGroups,
  wrongCall
} from "@nearfar/job"
import { decodeSettings, settingsSchema } from "@nearfar/job/schema"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import { readFileSync, statSync } from "node:fs"
import { dirname } from "node:path"
import { parseDocument } from "yaml"
import type { Command } from "../command.ts"
import { pluginFrom } from "../plugin-modules.ts"

const MOST_BYTES = 2 ** 24

const Settings = Schema.Record(Schema.String, Schema.Unknown)

function parsed(file: string): unknown {
  try {
    if (statSync(file).size > MOST_BYTES) throw new Error("it is too large for a job file")
    const bytes = readFileSync(file)
    // JSON is YAML. Windows PowerShell writes either as UTF-16.
    const document = parseDocument(new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes))
    if (document.errors.length > 0) throw document.errors[0]
    return document.toJS()
  } catch (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === "ENOENT"
    throw wrongCall(
      `${file} cannot be read: ${isAbsent ? "there is no such file" : firstLine(error).replace(/:$/, "")}.`
    )
  }
}

/** Counts the paths in a setting from the job file's folder. */
function rebased(name: string, value: Given[string], kind: Kind<unknown>, folder: string): Given[string] {
  const rebase = name === "plugin" ? pluginFrom : kind.rebase
  if (rebase === undefined || value === undefined || typeof value === "boolean") return value
  return typeof value === "string" ? rebase(value, folder) : value.map((text) => rebase(text, folder))
}

/** A job file's keys are the command's flags, with `inputs` for its arguments and `command` for its name. */
export const readJob = (file: string, name: string, command: Command): Effect.Effect<Call, unknown> =>
  Effect.sync((): Call => {
    const settings = Option.getOrUndefined(Schema.decodeUnknownOption(Settings)(parsed(file)))
    if (settings === undefined) throw wrongCall("A job file holds keys and values, such as recovery: svd.")
    const { command: meant = name, ...values } = settings
    if (meant !== name) throw wrongCall(`This job is for the command ${JSON.stringify(meant)}, not for ${name}.`)
    const argument = repeated(command.inputsArePaths === false ? anyText("NAME") : path("FILE"))
    const groups: SettingGroups = { Arguments: { inputs: [argument, command.usage] }, ...command.flags }
    const otherwise = `The keys are inputs, and the flags in nearfar ${name} --help all.`
    const decoded = decodeSettings(settingsSchema(groups), values, { job: name, otherwise })
    const table = tableOfGroups(groups)
    const { inputs = [], ...given } = Object.fromEntries(
      Object.entries(decoded).map(([key, value]) => [key, rebased(key, value, table[key][0], dirname(file))])
    )
    return { inputs: inputs as ReadonlyArray<string>, given }
  }).pipe(naming(file))
