import type { Warning } from "@nearfar/geometry"
import type { NearToFarResult, Stages } from "@nearfar/pipeline"
import { splitProbeText } from "@nearfar/probe"
import { wrongCall } from "../problems.ts"
import { unknownName } from "../settings/suggest.ts"
import { type Given, decode, pickGiven, refuseAny } from "../settings/table.ts"
import {
  type AnyLayer,
  BUILT_IN,
  type Catalogue,
  FIT_OPTIONS,
  STAGE_FLAGS,
  type Stage,
  WINDOW_OPTIONS
} from "./catalogue.ts"

export interface Chosen {
  readonly name: string
  readonly layer: AnyLayer
  /** The flags that it reads. */
  readonly takes: ReadonlyArray<string>
}

/** The layer that text such as "banded" or "mine gain=2" names. A built-in one also takes its options from flags. */
export function chooseLayer(catalogue: Catalogue, stage: Stage, text: string, flags: Given): Chosen {
  const { name: written, argument, options } = splitProbeText(text)
  const [name, flag] = [written.toLowerCase(), `--${STAGE_FLAGS[stage]}`]
  const named = catalogue[stage].get(name)
  if (named === undefined) {
    const names = [...catalogue[stage].keys()]
    const otherwise = `Use one of ${names.join(", ")}, or load it with --plugin.`
    throw wrongCall(unknownName(`${flag} "${written}" is not known`, name, names, otherwise))
  }
  const place = `${flag} ${name}${named.plugin === undefined ? "" : ` (plugin ${named.plugin})`}`
  if (argument !== "") throw wrongCall(`${place} has a stray "${argument}". Options are written as key=value.`)
  const keys = Object.keys(named.options)
  const inline = options.map(([key, value]) => {
    const known = keys.find((each) => [key, `${stage}-${key}`].includes(each.toLowerCase()))
    if (known !== undefined) return [known, value]
    throw wrongCall(
      unknownName(`${place} has no option "${key}"`, key, keys, keys.length > 0 ? undefined : "It has none.")
    )
  })
  const takes = named.plugin === undefined ? keys : []
  const given = { ...(takes.length > 0 && pickGiven(flags, named.options)), ...Object.fromEntries(inline) }
  if (takes.includes("taper") && !given.taper) refuseAny(given, ["taper-width"], "needs --taper")
  return { name, takes, layer: named.layer(decode(named.options, given, `${place}: `)) }
}

export interface Choice {
  /** As it was asked for: "auto" when the data decide. */
  readonly method: string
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
  const choose = (stage: Stage, otherwise: string): Chosen =>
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
    stages: Object.fromEntries(Object.entries(chosen).map(([stage, { layer }]) => [stage, layer])),
    idle: Object.keys(given).filter((flag) => ownersOf(flag).length > 0 && !taken.includes(flag))
  }
}

export function refuseIdle(idle: ReadonlyArray<string>): void {
  if (idle.length === 0) return
  const owners = ownersOf(idle[0]).join(" or ")
  throw wrongCall(`--${idle[0]} would do nothing here: it is an option of ${owners}. Choose that, or leave it out.`)
}

/** Throws for a flag that cannot apply to the chosen layers, whatever the data. */
export function checkChoice({ method, idle }: Choice, given: Given): void {
  if (method === "sources") refuseAny(given, OF_THE_RECOVERY, "is for --method fft, and does nothing in the source fit")
  refuseIdle(idle)
}

/** Warns of the flags that the data left with nothing to do. */
export function idleFlagWarnings(asked: string, given: Given, { method, diagnostics }: NearToFarResult): Warning[] {
  const warn = (flags: ReadonlyArray<string>, cause: string): Warning[] => {
    const idle = flags.filter((flag) => given[flag] !== undefined).map((flag) => `--${flag}`)
    return idle.length === 0 ? [] : [{ code: "flag-unused", message: `${idle.join(", ")} had no effect: ${cause}.` }]
  }
  if (!BUILT_IN.transform.has(asked)) return []
  if (method === "sources") return warn(OF_THE_RECOVERY, "the source fit was chosen. Give --method fft to use it")
  const isGrid = diagnostics.solver === undefined
  return [
    ...warn(asked === "auto" ? FIT_OPTIONS : [], "the FFT was chosen. The source fit needs --aut-radius"),
    ...warn(isGrid ? [...OF_THE_RECOVERY, "source-model"] : [], "a regular grid goes straight to the FFT")
  ]
}
