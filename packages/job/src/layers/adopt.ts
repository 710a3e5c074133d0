import { PatternWriter, ScanReader } from "@nearfar/io"
import * as Effect from "effect/Effect"
import * as Scope from "effect/Scope"
import { Host } from "../host.ts"
import { type Refusal, brokenPlugin } from "../problems.ts"
import { unknownName } from "../settings/suggest.ts"
import { BUILT_IN, BUILT_IN_PROBES, type Catalogue, type LayerStage, STAGE_FLAGS, type Stage } from "./catalogue.ts"
import { adoptFormat, adoptLayer, adoptStep } from "./entries.ts"
import { isRecord } from "./guard.ts"

const FORMAT_KEYS = ["scanReader", "patternWriter"] as const
const KEYS: ReadonlyArray<string> = [...Object.keys(STAGE_FLAGS), ...FORMAT_KEYS]

/** Who has each name already. */
function ownersIn(catalogue: Catalogue, key: string): Map<string, string | undefined> {
  const pairs = (named: ReadonlyArray<{ name: string; plugin?: string }>): Map<string, string | undefined> =>
    new Map(named.map(({ name, plugin }) => [name, plugin]))
  if (key === "scanReader") return pairs([...ScanReader.defaultValue().formats, ...catalogue.scanReader])
  if (key === "patternWriter") return pairs([...PatternWriter.defaultValue().formats, ...catalogue.patternWriter])
  const probes = key === "probe" ? BUILT_IN_PROBES.map(([name]) => ({ name })) : []
  return pairs([...probes, ...[...catalogue[key as Stage]].map(([name, layer]) => ({ ...layer, name }))])
}

function extended(start: Catalogue, plugin: string, exported: unknown): Catalogue {
  if (!isRecord(exported) || Object.keys(exported).length === 0) {
    throw brokenPlugin(plugin, "must have a default export such as { recovery: { mine: layer } }.")
  }
  let catalogue = start
  for (const [key, entries] of Object.entries(exported)) {
    if (!KEYS.includes(key))
      throw brokenPlugin(plugin, unknownName(`exports "${key}", which is not a service`, key, KEYS))
    if (!isRecord(entries) || "pipe" in entries)
      throw brokenPlugin(plugin, `must name each ${key}, as in ${key}: { mine: … }.`)
    for (const [name, entry] of Object.entries(entries)) {
      const blame = (fault: string): Refusal => brokenPlugin(plugin, `has a ${key} "${name}" that ${fault}.`)
      if (!/^[a-z][a-z\d-]*$/.test(name)) throw blame("needs a name of lower-case letters, digits and hyphens")
      const owners = ownersIn(catalogue, key)
      if (owners.has(name)) throw blame(`clashes with that of ${owners.get(name) ?? "nearfar itself"}. Rename it`)
      const format = FORMAT_KEYS.find((each) => each === key)
      const origin = { plugin, name, blame }
      const adopted = (): unknown =>
        key === "step" ? adoptStep(entry, origin) : adoptLayer(key as LayerStage, entry, origin)
      const added = format
        ? [...catalogue[format], adoptFormat(format, entry, origin)]
        : new Map<string, unknown>([...catalogue[key as Stage], [name, adopted()]])
      catalogue = { ...catalogue, [key]: added }
    }
  }
  return catalogue
}

/** The built-in layers, and those that the plugins add. */
export const loadPlugins = Effect.fnUntraced(function* (
  plugins: ReadonlyArray<string>
): Effect.fn.Return<Catalogue, unknown, Scope.Scope> {
  const host = yield* Host
  let catalogue = BUILT_IN
  for (const plugin of plugins) {
    const { module, exported } = yield* host.loadPlugin(plugin)
    if (!catalogue.files.includes(module))
      catalogue = { ...extended(catalogue, plugin, exported), files: [...catalogue.files, module] }
  }
  return catalogue
})
