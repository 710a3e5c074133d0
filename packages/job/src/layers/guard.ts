import { SourceModel } from "@nearfar/geometry"
import { Probe } from "@nearfar/probe"
import { Recovery } from "@nearfar/recovery"
import { Interpolator } from "@nearfar/sampling"
import { Transform } from "@nearfar/transform"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { Refusal, firstLine, rewording, suspectPlugin } from "../problems.ts"
import { number } from "../settings/kinds.ts"
import { type Kind, anyText, toggle } from "../settings/table.ts"
import type { AnyLayer, NamedLayer, Stage } from "./catalogue.ts"

/* A plugin has its own copy of Effect and of the library, so all that it gives is known by keys and tags alone. */

type Members = Readonly<Record<string, unknown>>

export interface Origin {
  readonly plugin: string
  readonly name: string
  /** `fault` completes "The plugin has a layer that ...". */
  blame(fault: string): Refusal
}

export const isRecord = (value: unknown): value is Members =>
  typeof value === "object" && value !== null && !Array.isArray(value)

const SHAPES: Readonly<Record<Stage, readonly [key: string, members: Readonly<Record<string, string>>]>> = {
  transform: [Transform.key, { plan: "function" }],
  recovery: [Recovery.key, { plan: "function" }],
  sourceModel: [SourceModel.key, { enclose: "function" }],
  interpolator: [Interpolator.key, { settings: "object", window: "function" }],
  probe: [Probe.key, { at: "function" }]
}

/** Typed errors pass as they are, as the pipeline may catch them. Anything else is the plugin's to answer for. */
const blamed = (origin: Origin, error: unknown): unknown =>
  isRecord(error) && typeof error._tag === "string" && error.message
    ? error
    : new Refusal({ message: origin.blame(`failed: ${firstLine(error)}`).message, status: 1 })

/** Calls a member on its owner, and names the plugin in whatever it throws, rejects with or fails with. */
function guarded(origin: Origin, owner: Members, member: string, isEffect: boolean): unknown {
  const value = owner[member]
  if (typeof value !== "function") return value
  const rethrow = (error: unknown): never => {
    throw blamed(origin, error)
  }
  return (...parameters: ReadonlyArray<unknown>): unknown => {
    try {
      const result: unknown = value.apply(owner, parameters)
      if (!isEffect) return result instanceof Promise ? result.catch(rethrow) : result
      if (!Effect.isEffect(result)) throw new Error(`${member} must return an Effect`)
      return result.pipe(
        Effect.map((made) => (member === "plan" ? guardedPlan(origin, made) : made)),
        Effect.catchDefect(Effect.fail),
        Effect.mapError((error) => blamed(origin, error))
      )
    } catch (error) {
      return isEffect ? Effect.fail(blamed(origin, error)) : rethrow(error)
    }
  }
}

function guardedPlan(origin: Origin, plan: unknown): Members {
  if (!isRecord(plan) || typeof plan.apply !== "function") throw new Error("its plan has no apply function")
  return { ...plan, apply: guarded(origin, plan, "apply", true) }
}

function guardedLayer(stage: Stage, origin: Origin, make: () => unknown): AnyLayer {
  const [key, members] = SHAPES[stage]
  const tag = Context.Service<never, Members>(key)
  const build = Effect.suspend(() => {
    suspectPlugin(origin.plugin)
    const layer = make()
    if (!Layer.isLayer(layer)) throw new Error("its layer function must return a Layer")
    return Layer.build(layer as AnyLayer)
  }).pipe(rewording((error) => origin.blame(`cannot be built: ${firstLine(error)}`)))
  return Layer.effect(
    tag,
    Effect.flatMap(build, (context) => {
      const service = Context.getOrUndefined(context, tag)
      if (!isRecord(service)) return Effect.fail(origin.blame(`does not give the service ${key}`))
      const lacking = Object.keys(members).find((member) => typeof service[member] !== members[member])
      if (lacking !== undefined) return Effect.fail(origin.blame(`lacks its ${lacking}`))
      const own = Object.keys(members).map((each) => [each, guarded(origin, service, each, /^(plan|at)$/.test(each))])
      return Effect.succeed({ ...Object.fromEntries(own), name: origin.name })
    })
  )
}

const OPTION_KINDS: Readonly<Record<string, Kind<unknown> | undefined>> = {
  number: number(),
  string: anyText("TEXT"),
  boolean: { ...toggle, placeholder: "true|false" }
}

const descriptionOf = ({ description }: Members): string => (typeof description === "string" ? description : "")

export function adoptLayer(stage: Stage, entry: unknown, origin: Origin): NamedLayer {
  const described: unknown = Layer.isLayer(entry) ? { layer: () => entry } : entry
  const defaults = isRecord(described) && (described.options ?? {})
  if (!isRecord(described) || typeof described.layer !== "function" || !isRecord(defaults)) {
    throw origin.blame("is neither a Layer nor { description, options, layer(options) }")
  }
  const options = Object.entries(defaults).map(([key, value]) => {
    const kind = OPTION_KINDS[typeof value]
    if (kind !== undefined && /^[a-z][\w-]*$/i.test(key)) return [key, [kind, `${JSON.stringify(value)} by default`]]
    throw origin.blame(`needs a plain name, and a number, text or boolean as the default, for its option "${key}"`)
  })
  const make = described.layer.bind(described) as (values: Members) => unknown
  return {
    description: descriptionOf(described),
    plugin: origin.plugin,
    options: Object.fromEntries(options),
    layer: (values) => guardedLayer(stage, origin, () => make({ ...defaults, ...values }))
  }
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
