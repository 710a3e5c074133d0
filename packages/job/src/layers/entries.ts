import type { Step } from "@nearfar/pipeline"
import * as Layer from "effect/Layer"
import { firstLine, suspectPlugin } from "../problems.ts"
import { number } from "../settings/kinds.ts"
import { type Kind, type SettingTable, anyText, toggle } from "../settings/table.ts"
import { BUILT_IN, type LayerStage, type Named } from "./catalogue.ts"
import { type Members, type Origin, guarded, guardedLayer, isRecord } from "./guard.ts"

const OPTION_KINDS: Readonly<Record<string, Kind<unknown> | undefined>> = {
  number: number(),
  string: anyText("TEXT"),
  boolean: { ...toggle, placeholder: "true|false" }
}

const descriptionOf = ({ description }: Members): string => (typeof description === "string" ? description : "")

/** Each option's default sets the text that it takes. */
function optionsFrom(defaults: Members, origin: Origin): SettingTable {
  const options = Object.entries(defaults).map(([key, value]) => {
    const kind = OPTION_KINDS[typeof value]
    if (kind !== undefined && /^[a-z][\w-]*$/i.test(key)) return [key, [kind, `${JSON.stringify(value)} by default`]]
    throw origin.blame(`needs a plain name, and a number, text or boolean as the default, for its option "${key}"`)
  })
  return Object.fromEntries(options)
}

export function adoptLayer(stage: LayerStage, entry: unknown, origin: Origin): Named {
  const described: unknown = Layer.isLayer(entry) ? { layer: () => entry } : entry
  const defaults = isRecord(described) && (described.options ?? {})
  if (!isRecord(described) || typeof described.layer !== "function" || !isRecord(defaults)) {
    throw origin.blame("is neither a Layer nor { description, options, layer(options) }")
  }
  const builtIn = [...BUILT_IN[stage].keys()]
  const wraps = builtIn.find((name) => name === described.wraps)
  if (wraps !== described.wraps)
    throw origin.blame(`can wrap ${builtIn.length > 0 ? `only ${builtIn.join(", ")}` : "nothing"}`)
  const make = described.layer.bind(described) as (values: Members) => unknown
  return {
    description: descriptionOf(described),
    plugin: origin.plugin,
    options: optionsFrom(defaults, origin),
    wraps,
    make: (values) => guardedLayer(stage, origin, () => make({ ...defaults, ...values }))
  }
}

const STEP_PARTS = ["before", "after"] as const

const isStep = (value: unknown): value is Members =>
  isRecord(value) &&
  STEP_PARTS.some((part) => value[part] !== undefined) &&
  STEP_PARTS.every((part) => value[part] === undefined || typeof value[part] === "function")

export function adoptStep(entry: unknown, origin: Origin): Named<Step> {
  // A finished step's own `options` are a record of how it was made, and cannot be set.
  const described: unknown = isStep(entry) ? { description: entry.description, step: () => entry } : entry
  const defaults = isRecord(described) && (described.options ?? {})
  if (!isRecord(described) || typeof described.step !== "function" || !isRecord(defaults)) {
    throw origin.blame("is neither { before, after } nor { description, options, step(options) }")
  }
  const build = described.step.bind(described) as (values: Members) => unknown
  function make(values: Members): Step {
    const options = { ...(defaults as Members), ...values }
    let step: unknown
    try {
      step = build(options)
    } catch (error) {
      throw origin.blame(`cannot be made: ${firstLine(error)}`)
    }
    if (!isStep(step)) throw origin.blame("does not give { before, after }, with one function or both")
    suspectPlugin(origin.plugin)
    const parts = STEP_PARTS.map((part) => [part, guarded(origin, step, part, false)])
    return {
      ...Object.fromEntries(parts),
      name: origin.name,
      options: Object.keys(options).length > 0 ? options : step.options
    }
  }
  return { description: descriptionOf(described), plugin: origin.plugin, options: optionsFrom(defaults, origin), make }
}

export function adoptFormat(key: "scanReader" | "patternWriter", entry: unknown, origin: Origin): Members {
  const functions = key === "scanReader" ? ["recognises", "read"] : ["start"]
  if (!isRecord(entry) || functions.some((member) => typeof entry[member] !== "function")) {
    throw origin.blame(`must be an object with ${functions.map((member) => `${member}()`).join(" and ")}`)
  }
  const { extensions } = entry
  const hasExtensions = Array.isArray(extensions) && /^(\.[a-z\d]+ )+$/.test(`${extensions.join(" ")} `)
  if (key === "patternWriter" && !hasExtensions) throw origin.blame('needs extensions in lower case, such as [".pat"]')
  suspectPlugin(origin.plugin)
  const own = Object.fromEntries(functions.map((member) => [member, guarded(origin, entry, member, false)]))
  return { ...own, extensions, name: origin.name, plugin: origin.plugin, description: descriptionOf(entry) }
}
