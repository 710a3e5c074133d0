import { InvalidSetting, type Warning, formatFrequency, rad } from "@nearfar/geometry"
import type { ComplexArray } from "@nearfar/numerics"
import { type Basis, type FiguresOfMerit, type Pattern, describeBasis, ludwig3 } from "@nearfar/pattern"
import { TABLE_OFFSET } from "@nearfar/probe"
import * as Effect from "effect/Effect"
import type { Sites } from "../layout.ts"
import type { BeamCommand, ElementSource } from "../types.ts"
import { elementOfGoodUnit } from "./good-unit.ts"
import { ELEMENT_MODELS, modelPattern } from "./models.ts"
import { tabulatedElement } from "./table.ts"

export interface ChosenElement {
  readonly pattern: Pattern
  readonly description: string
  readonly warnings: ReadonlyArray<Warning>
}

export interface ElementContext {
  readonly measured: Pattern
  readonly sites: Sites
  /** The measured beam, which takes some finding. */
  readonly beam: () => FiguresOfMerit
  /** What an array with this beam was commanded. */
  readonly weightsFor: (pattern: Pattern, command?: BeamCommand) => ComplexArray
}

const ASSUMED: Warning = {
  code: "element-assumed",
  message:
    "No element is stated, so its power pattern is taken as cos θ. A different pattern shows as errors in the feeds. " +
    "Give --element-pattern, --good-unit or --element."
}

/** The polarisation of an element that is not turned, which the beam shows if all are turned alike. */
function polarisationFromBeam({ sites: { rotation }, beam }: ElementContext): Effect.Effect<Basis, InvalidSetting> {
  if (rotation.some((angle) => Math.abs(Math.sin(angle - rotation[0])) > 1e-6)) {
    const message =
      "The elements are turned differently, so the beam does not show their polarisation. Give --element-polarisation."
    return Effect.fail(new InvalidSetting({ setting: "element-polarisation", message }))
  }
  const { basis } = beam()
  return Effect.succeed(basis.kind === "ludwig3" ? ludwig3(rad(basis.tilt - rotation[0])) : basis)
}

export const chooseElement = Effect.fnUntraced(function* (
  source: ElementSource | undefined,
  context: ElementContext
): Effect.fn.Return<ChosenElement, InvalidSetting> {
  const { frequency } = context.measured
  if (source !== undefined && "tables" in source)
    return { ...(yield* tabulatedElement(source.tables, frequency)), description: "a tabulated pattern" }
  if (source !== undefined && "goodUnit" in source) {
    const { goodUnit } = source
    if (Math.abs(goodUnit.frequency / frequency - 1) > TABLE_OFFSET.same || !(goodUnit.validAngle > 0)) {
      const message = `The good unit's pattern must be at the scan's frequency, ${formatFrequency(frequency)}, and have a valid angle. Check --good-unit.`
      return yield* new InvalidSetting({ setting: "good-unit", message })
    }
    if ((source.commanded?.weights?.re.length ?? context.sites.x.length) !== context.sites.x.length) {
      const message = "The good unit's weights are for another number of elements. Check --good-unit."
      return yield* new InvalidSetting({ setting: "good-unit", message })
    }
    const pattern = elementOfGoodUnit(goodUnit, context.sites, context.weightsFor(goodUnit, source.commanded))
    return { pattern, description: "the pattern found from a good unit", warnings: [] }
  }
  const model = source === undefined ? "cosine" : source.model
  if (!ELEMENT_MODELS.includes(model)) {
    const message = `--element must be one of ${ELEMENT_MODELS.join(", ")}, not "${model}".`
    return yield* new InvalidSetting({ setting: "element", message })
  }
  const polarisation = source?.polarisation ?? (yield* polarisationFromBeam(context))
  return {
    pattern: modelPattern(model, polarisation, frequency),
    description: `the ${model} model, ${describeBasis(polarisation)}`,
    warnings: source === undefined ? [ASSUMED] : []
  }
})
