import type { Step } from "@nearfar/pipeline"
import { splitProbeText } from "@nearfar/probe"
import * as Layer from "effect/Layer"
import { wrongCall } from "../problems.ts"
import { stepsNamedIn } from "../settings/groups/steps.ts"
import { unknownName } from "../settings/suggest.ts"
import { type Given, type SettingTable, decode, pickGiven, refuseAny } from "../settings/table.ts"
import {
  type AnyLayer,
  BUILT_IN,
  type Catalogue,
  type LayerStage,
  type Named,
  STAGE_FLAGS,
  type Stage
} from "./catalogue.ts"

export interface Chosen<Made = AnyLayer> {
  readonly name: string
  readonly made: Made
  /** The flags that it reads. */
  readonly takes: ReadonlyArray<string>
  readonly wraps?: string | undefined
}

/** Reads text such as "banded" or "mine gain=2". `further` gives the options that it takes beside its own. */
function lookUp<Made>(
  known: ReadonlyMap<string, Named<Made>>,
  stage: Stage,
  text: string,
  further: (named: Named<Made>) => SettingTable = () => ({})
): { name: string; named: Named<Made>; inline: Given; place: string } {
  const { name: written, argument, options } = splitProbeText(text)
  const [name, flag] = [written.toLowerCase(), `--${STAGE_FLAGS[stage]}`]
  const named = known.get(name)
  if (named === undefined) {
    const names = [...known.keys()]
    const otherwise =
      names.length > 0 ? `Use one of ${names.join(", ")}, or load it with --plugin.` : "Load it with --plugin."
    throw wrongCall(unknownName(`${flag} "${written}" is not known`, name, names, otherwise), STAGE_FLAGS[stage])
  }
  const place = `${flag} ${name}${named.plugin === undefined ? "" : ` (plugin ${named.plugin})`}`
  if (argument !== "") throw wrongCall(`${place} has a stray "${argument}". Options are written as key=value.`)
  const keys = Object.keys({ ...named.options, ...further(named) })
  const inline = options.map(([key, value]) => {
    const found = keys.find((each) => [key, `${stage}-${key}`].includes(each.toLowerCase()))
    if (found !== undefined) return [found, value]
    throw wrongCall(
      unknownName(`${place} has no option "${key}"`, key, keys, keys.length > 0 ? undefined : "It has none.")
    )
  })
  return { name, named, inline: Object.fromEntries(inline), place }
}

/** A built-in layer or step takes its options from flags too. */
function makeFrom<Made>(named: Named<Made>, inline: Given, flags: Given, place: string): Omit<Chosen<Made>, "name"> {
  const takes = named.plugin === undefined ? Object.keys(named.options) : []
  const given = { ...(takes.length > 0 && pickGiven(flags, named.options)), ...inline }
  if (takes.includes("taper") && !given.taper) refuseAny(given, ["taper-width"], "needs --taper")
  return { takes, made: named.make(decode(named.options, given, `${place}: `)) }
}

export function chooseLayer(catalogue: Catalogue, stage: LayerStage, text: string, flags: Given): Chosen {
  const wrapped = ({ wraps = "" }: Named): Named | undefined => BUILT_IN[stage].get(wraps)
  const { name, named, inline, place } = lookUp(catalogue[stage], stage, text, (each) => wrapped(each)?.options ?? {})
  const [own, inner] = [makeFrom(named, inline, flags, place), wrapped(named)]
  if (inner === undefined) return { name, ...own }
  const passedOn = Object.fromEntries(Object.entries(inline).filter(([key]) => !Object.hasOwn(named.options, key)))
  const { takes, made } = makeFrom(inner, passedOn, flags, place)
  return { name, takes, wraps: named.wraps, made: Layer.provide(own.made, made) }
}

/** The steps that the settings ask for, in the order in which they run. */
export const chooseSteps = (catalogue: Catalogue, given: Given): Step[] =>
  stepsNamedIn(given).map((text) => {
    const { named, inline, place } = lookUp(catalogue.step, "step", text)
    return makeFrom(named, inline, given, place).made
  })
