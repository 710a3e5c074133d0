import { Pipeline } from "@nearfar/pipeline"
import { type Study, type TrialResult, paperStudy, sweepStudy } from "@nearfar/synthetic"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type { Handler } from "../host.ts"
import type { Call, Work } from "../job.ts"
import type { Catalogue } from "../layers/catalogue.ts"
import { refuseIdle } from "../layers/choose.ts"
import { checkProbeFlag } from "../layers/probe.ts"
import { catalogueOf } from "../layers/session.ts"
import { wrongCall } from "../problems.ts"
import { SIMULATION_SETTINGS } from "../settings/groups/simulation.ts"
import { withSpacingAlone } from "../settings/groups/steps.ts"
import { STUDY_SETTINGS, VARIANT_SETTINGS } from "../settings/groups/study.ts"
import { type Given, decode, pickGiven, refuseAny } from "../settings/table.ts"
import { simulationOf } from "../simulation/build.ts"
import { checkVariation, choiceOf, flagsAt, variantsOf } from "./variants.ts"

/** The flags that say what is studied, as opposed to where the results go. */
export const subjectOf = (given: Given): Given =>
  pickGiven(given, STUDY_SETTINGS, SIMULATION_SETTINGS, VARIANT_SETTINGS)

const UNVARIED = "-"
/** In milliseconds. Beside a longer trial, warming up is nothing. */
const WARM_UP = 10_000

/** The study that a call describes. It uses the catalogue only when a trial runs. */
export function studyOf({ inputs, given }: Call, catalogue: Catalogue): Work<Study> {
  const { vary, trials, within, seed } = decode({ ...STUDY_SETTINGS, seed: SIMULATION_SETTINGS.seed }, given)
  if (inputs.length > 0) {
    if (inputs[0] !== "paper") throw wrongCall(`There is no study "${inputs[0]}". Use nearfar study paper, or --vary.`)
    const fixed = Object.keys(subjectOf(given)).filter((flag) => flag !== "trials" && flag !== "seed")
    refuseAny(given, fixed, "is not for the paper's study. To vary the paper's case, use nearfar study --paper --vary")
    return paperStudy({ trials, seed })
  }
  const variants = variantsOf(given, vary?.name)
  if (vary) checkVariation(vary, given, Object.values(variants))
  const stagesOf = Object.entries(variants).map(([label, variant]) => [
    label,
    (value: number | string) => choiceOf(catalogue, flagsAt(given, variant, vary, value)).stages
  ])
  return sweepStudy<number | string>({
    setting: vary ? `${vary.name}${vary.unit && ` (${vary.unit})`}` : "nothing",
    values: vary?.values ?? [UNVARIED],
    simulation: (value) => simulationOf(withSpacingAlone(flagsAt(given, {}, vary, value))),
    variants: Object.fromEntries(stagesOf),
    trials,
    seed,
    within
  })
}

/** Builds every layer once, so that a wrong call is not tabulated as a failure of each trial. */
export const checkStudy = ({ inputs, given }: Call, catalogue: Catalogue): Work<void> =>
  Effect.gen(function* () {
    if (inputs.length > 0) return
    const { vary } = decode(STUDY_SETTINGS, given)
    const variants = Object.values(variantsOf(given, vary?.name))
    const idle: Array<ReadonlyArray<string>> = []
    for (const value of vary?.values ?? [UNVARIED]) {
      simulationOf(withSpacingAlone(flagsAt(given, {}, vary, value)))
      for (const flags of variants.map((variant) => flagsAt(given, variant, vary, value))) {
        const choice = choiceOf(catalogue, flags)
        if (typeof flags.compensate === "string") yield* checkProbeFlag(catalogue, flags.compensate)
        yield* Effect.scoped(Layer.build(Pipeline.layer(choice.stages)))
        idle.push(choice.idle)
      }
    }
    refuseIdle(idle[0].filter((flag) => idle.every((each) => each.includes(flag))))
  })

/** For a worker thread that runs trials by their place in the study. */
export const trialHandler = (call: Call): Work<Handler<number, TrialResult>> =>
  Effect.gen(function* () {
    const { identity, trials } = yield* studyOf(call, yield* catalogueOf(call.given))
    let isWarm = false
    return Effect.fnUntraced(function* (place: number) {
      const { key, run } = trials[place]
      const started = performance.now()
      const outcomes = yield* run
      // A thread's first trial would time the compiler more than the layers.
      const isRepeated = !isWarm && performance.now() - started < WARM_UP
      isWarm = true
      return { study: identity, key, outcomes: isRepeated ? yield* run : outcomes }
    })
  })
