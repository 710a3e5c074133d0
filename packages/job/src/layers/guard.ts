import { SourceModel } from "@nearfar/geometry"
import { Probe } from "@nearfar/probe"
import { Recovery } from "@nearfar/recovery"
import { Interpolator } from "@nearfar/sampling"
import { Transform } from "@nearfar/transform"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { Refusal, firstLine, rewording, suspectPlugin } from "../problems.ts"
import type { AnyLayer, LayerStage } from "./catalogue.ts"

/* A plugin has its own copy of Effect and of the library, so all that it gives is known by keys and tags alone. */

export type Members = Readonly<Record<string, unknown>>

export interface Origin {
  readonly plugin: string
  readonly name: string
  /** `fault` completes "The plugin has a layer that ...". */
  blame(fault: string): Refusal
}

export const isRecord = (value: unknown): value is Members =>
  typeof value === "object" && value !== null && !Array.isArray(value)

const SHAPES: Readonly<Record<LayerStage, readonly [key: string, members: Readonly<Record<string, string>>]>> = {
  transform: [Transform.key, { plan: "function" }],
  recovery: [Recovery.key, { plan: "function" }],
  sourceModel: [SourceModel.key, { enclose: "function" }],
  interpolator: [Interpolator.key, { settings: "object", window: "function" }],
  probe: [Probe.key, { at: "function" }]
}

/** Typed errors pass as they are, as the pipeline may catch them. Anything else is the plugin's to answer for. */
export const blamed = (origin: Origin, error: unknown): unknown =>
  isRecord(error) && typeof error._tag === "string" && error.message
    ? error
    : new Refusal({ message: origin.blame(`failed: ${firstLine(error)}`).message, status: 1 })

/** Calls a member on its owner, and names the plugin in whatever it throws, rejects with or fails with. */
export function guarded(origin: Origin, owner: Members, member: string, isEffect: boolean): unknown {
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

export function guardedLayer(stage: LayerStage, origin: Origin, make: () => unknown): AnyLayer {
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
