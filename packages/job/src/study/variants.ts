import type { Stages } from "@nearfar/pipeline"
import { Probe, splitProbeText } from "@nearfar/probe"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type { Catalogue } from "../layers/catalogue.ts"
import { type Choice, chooseStages } from "../layers/choose.ts"
import { statedProbe } from "../layers/probe.ts"
import { wrongCall } from "../problems.ts"
import { LAYER_SETTINGS } from "../settings/groups/method.ts"
import { SIMULATION_SETTINGS } from "../settings/groups/simulation.ts"
import { STEP_SETTINGS, stepsNamedIn, withSpacingAlone } from "../settings/groups/steps.ts"
import { VARIANT_SETTINGS, type Variation } from "../settings/groups/study.ts"
import { unknownName } from "../settings/suggest.ts"
import { type Given, decode, pickGiven } from "../settings/table.ts"

/** The text of each layer and of the steps of one variant, by their flags. */
export type Variant = Readonly<Record<string, string | ReadonlyArray<string>>>

const LAYERS = ["method", "recovery", "source-model", "interpolator", "compensate"] as const

const nameIn = (text: string): string => splitProbeText(text).name.toLowerCase()

/** Every combination of the layers named, by its label. */
export function variantsOf(given: Given, varied: string | undefined): Record<string, Variant> {
  const flags = decode(VARIANT_SETTINGS, given)
  const [methods, recoveries, ...others] = LAYERS.map((flag) =>
    (flags[flag] ?? []).flatMap((text) => (text.includes("=") ? [text] : text.split(",")).map((each) => each.trim()))
  )
  const recovers = (method: string): boolean => !["sources", "auto"].includes(nameIn(method))
  const isChosen = methods.length + recoveries.length > 0 || varied === "method" || varied === "recovery"
  const withRecoveries = (base: Variant): Variant[] => recoveries.map((recovery) => ({ ...base, recovery }))
  let variants: Variant[] = [
    ...(methods.some(recovers) ? [] : withRecoveries({})),
    ...(isChosen ? methods : ["fft", "sources"]).flatMap((method) =>
      recovers(method) && recoveries.length > 0 ? withRecoveries({ method }) : [{ method }]
    )
  ]
  if (variants.length === 0) variants = [{}]
  others.forEach((texts, i) => {
    if (texts.length > 0)
      variants = variants.flatMap((variant) => texts.map((text) => ({ ...variant, [LAYERS[i + 2]]: text })))
  })
  // None, each step alone, and all in their order.
  const steps = stepsNamedIn(given)
  const lists = [[], ...steps.map((step) => [step]), ...(steps.length > 1 ? [steps] : [])]
  const labelled = variants.flatMap((layers) =>
    lists.map((step) => [[Object.values(layers).join(", ") || "as varied", ...step].join(" + "), { ...layers, step }])
  )
  return Object.fromEntries(labelled)
}

export function checkVariation({ name }: Variation, given: Given, variants: ReadonlyArray<Variant>): void {
  if (name.includes(".")) {
    const layer = name.split(".")[0].toLowerCase()
    if (
      variants.some((variant) =>
        Object.values(variant)
          .flat()
          .some((text) => nameIn(text) === layer)
      )
    )
      return
    throw wrongCall(
      `--vary ${name} names the layer ${layer}, which this study does not use. Choose it, as with --recovery.`
    )
  }
  const fixed = ["seed", "plugin", "paper", "dead", "reversed"]
  const known = Object.keys({ ...SIMULATION_SETTINGS, ...LAYER_SETTINGS }).filter((flag) => !fixed.includes(flag))
  if (!known.includes(name))
    throw wrongCall(unknownName(`--vary cannot vary "${name}"`, name, known, "See nearfar study --help all."))
  if (withSpacingAlone(given)[name] !== undefined)
    throw wrongCall(`--${name} is both given and varied. Leave the flag out.`)
}

/** The flags of one variant at one value of the variation. */
export function flagsAt(
  given: Given,
  variant: Variant,
  variation: Variation | undefined,
  value: number | string
): Given {
  const plain = Object.entries(given).filter(([flag]) => !LAYERS.some((each) => each === flag))
  const text = `${value}${variation?.unit}`
  const [layer, option] = variation?.name.split(".") ?? []
  const withOption = (each: string): string =>
    option !== undefined && nameIn(each) === layer.toLowerCase() ? `${each} ${option}=${text}` : each
  const layers = Object.entries(variant).map(([flag, each]) => [
    flag,
    typeof each === "string" ? withOption(each) : each.map(withOption)
  ])
  const varied = layer !== undefined && option === undefined ? { [layer]: text } : {}
  // A varied `step` is a grid's spacing, and must not take the place of the variant's steps.
  if (variant.step !== undefined) delete varied.step
  return { ...Object.fromEntries([...plain, ...layers]), ...varied }
}

/** A probe that stands in for whichever the scan states. */
const probeNamed = (catalogue: Catalogue, stated: string): Layer.Layer<Probe> =>
  Layer.effect(
    Probe,
    Effect.map(Probe, (probe) => Probe.of({ at: ({ frequency }) => probe.at({ frequency, stated }) }))
  ).pipe(Layer.provide(statedProbe(catalogue)))

export function choiceOf(catalogue: Catalogue, flags: Given): Choice {
  const choice = chooseStages(catalogue, pickGiven(flags, LAYER_SETTINGS, STEP_SETTINGS))
  const probe: Stages<unknown>["probe"] =
    typeof flags.compensate === "string" ? probeNamed(catalogue, flags.compensate) : undefined
  return { ...choice, stages: { ...choice.stages, probe } }
}
