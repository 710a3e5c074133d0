import { PatternWriter, ScanReader } from "@nearfar/io"
import { Pipeline, type Services } from "@nearfar/pipeline"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { Host } from "../host.ts"
import type { Work } from "../job.ts"
import { PLUGIN_SETTINGS } from "../settings/groups/method.ts"
import { type Given, decode } from "../settings/table.ts"
import { BUILT_IN, type Catalogue } from "./catalogue.ts"
import { checkChoice, chooseStages } from "./choose.ts"
import { correctionSteps } from "./corrections.ts"
import { checkProbeFlag, statedProbe } from "./probe.ts"

export const catalogueOf = (given: Given): Work<Catalogue> =>
  Effect.gen(function* () {
    const { plugin = [] } = decode(PLUGIN_SETTINGS, given)
    const loaded =
      plugin.length === 0 ? BUILT_IN : yield* (yield* Effect.promise(() => import("./adopt.ts"))).loadPlugins(plugin)
    const own = Object.entries((yield* Host).steps ?? {}).map(
      ([name, step]) => [name, { description: "", options: {}, make: () => step }] as const
    )
    return { ...loaded, step: new Map([...loaded.step, ...own]) }
  })

/** The layers that the flags chose, built once. */
export interface Session {
  readonly catalogue: Catalogue
  /** As it was asked for: "auto" when the data decide. */
  readonly method: string
  /** Provides every stage, and the plugins' file formats. */
  readonly use: <Value, Failure, Needs>(
    work: Effect.Effect<Value, Failure, Needs>
  ) => Effect.Effect<Value, Failure, Exclude<Needs, Services>>
}

export const openSession = (given: Given): Work<Session> =>
  Effect.gen(function* () {
    const catalogue = yield* catalogueOf(given)
    const choice = chooseStages(catalogue, given)
    checkChoice(choice, given)
    if (typeof given.probe === "string") yield* checkProbeFlag(catalogue, given.probe)
    const [reader, writer] = [yield* ScanReader, yield* PatternWriter]
    const steps = [...(choice.stages.steps ?? []), ...(yield* correctionSteps(given))]
    const context = (yield* Layer.build(
      Pipeline.layer({ ...choice.stages, steps, probe: statedProbe(catalogue) })
    )).pipe(
      Context.add(ScanReader, { open: reader.open, formats: [...catalogue.scanReader, ...reader.formats] }),
      Context.add(PatternWriter, { formats: [...catalogue.patternWriter, ...writer.formats] })
    )
    return { catalogue, method: choice.method, use: (work) => Effect.provideContext(work, context) }
  })
