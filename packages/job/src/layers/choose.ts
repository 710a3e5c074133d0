import type { Warning } from "@nearfar/geometry"
import type { NearToFarResult, Stages } from "@nearfar/pipeline"
import { wrongCall } from "../problems.ts"
import { type Given, refuseAny } from "../settings/table.ts"
import { type Chosen, chooseLayer, chooseSteps } from "./by-name.ts"
import { BUILT_IN, type Catalogue, FIT_OPTIONS, type LayerStage, STAGE_FLAGS, WINDOW_OPTIONS } from "./catalogue.ts"

export interface Choice {
  /** As it was asked for: "auto" when the data decide. */
  readonly method: string
  /** The built-in method that a plugin's is wrapped round. */
  readonly wraps: string | undefined
  readonly stages: Stages<unknown>
  /** The flags that none of the chosen layers reads. */
  readonly idle: ReadonlyArray<string>
}

const OF_THE_RECOVERY = ["recovery", "interpolator", ...WINDOW_OPTIONS]
const OPTION_STAGES = ["transform", "recovery", "interpolator"] as const

/** The built-in layers that read a flag, as "--recovery svd". */
const ownersOf = (flag: string): string[] =>
  OPTION_STAGES.flatMap((stage) =>
    [...BUILT_IN[stage]]
      .filter(([name, { options }]) => name !== "auto" && Object.hasOwn(options, flag))
      .map(([name]) => `--${STAGE_FLAGS[stage]} ${name}`)
  )

export function chooseStages(catalogue: Catalogue, given: Given): Choice {
  const choose = (stage: LayerStage, otherwise: string): Chosen =>
    chooseLayer(catalogue, stage, String(given[STAGE_FLAGS[stage]] ?? otherwise), given)
  const chosen = {
    transform: choose("transform", (given.recovery ?? given.taper ?? given["taper-width"]) ? "fft" : "auto"),
    recovery: choose("recovery", "auto"),
    sourceModel: choose("sourceModel", "spheroid"),
    interpolator: choose("interpolator", "chebyshev")
  }
  const taken = Object.values(chosen).flatMap(({ takes }) => takes)
  return {
    method: chosen.transform.name,
    wraps: chosen.transform.wraps,
    stages: {
      ...Object.fromEntries(Object.entries(chosen).map(([stage, { made }]) => [stage, made])),
      steps: chooseSteps(catalogue, given)
    },
    idle: Object.keys(given).filter((flag) => ownersOf(flag).length > 0 && !taken.includes(flag))
  }
}

export function refuseIdle(idle: ReadonlyArray<string>): void {
  if (idle.length === 0) return
  const owners = ownersOf(idle[0]).join(" or ")
  throw wrongCall(`--${idle[0]} would do nothing here: it is an option of ${owners}. Choose that, or leave it out.`)
}

/** Throws for a flag that cannot apply to the chosen layers, whatever the data. */
export function checkChoice({ method, wraps, idle }: Choice, given: Given): void {
  if ((wraps ?? method) === "sources")
    refuseAny(given, OF_THE_RECOVERY, "is for --method fft, and does nothing in the source fit")
  refuseIdle(idle)
}

/** Warns of the flags that the data left with nothing to do. */
export function idleFlagWarnings(
  asked: string,
  given: Given,
  { method, scan, diagnostics }: NearToFarResult
): Warning[] {
  const warn = (flags: ReadonlyArray<string>, cause: string): Warning[] => {
    const idle = flags.filter((flag) => given[flag] !== undefined).map((flag) => `--${flag}`)
    return idle.length === 0 ? [] : [{ code: "flag-unused", message: `${idle.join(", ")} had no effect: ${cause}.` }]
  }
  if (!BUILT_IN.transform.has(asked)) return []
  if (method === "sources") return warn(OF_THE_RECOVERY, "the source fit was chosen. Give --method fft to use it")
  // With a size the automatic choice weighs the source fit too, so that fit's flags have had their effect.
  const isFitUntried = asked === "auto" && scan.antenna === undefined
  const ofTheBody = asked === "auto" && !isFitUntried ? [] : ["source-model"]
  const isGrid = diagnostics.solver === undefined
  return [
    ...warn(isFitUntried ? FIT_OPTIONS : [], "the FFT was chosen. The source fit needs --aut-radius"),
    ...warn(isGrid ? [...OF_THE_RECOVERY, ...ofTheBody] : [], "a regular grid goes straight to the FFT")
  ]
}
