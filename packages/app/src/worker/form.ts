import { LIMITS, PatternWriter } from "@nearfar/io"
import { BUILT_IN, BUILT_IN_PROBES, STAGE_FLAGS, type Stage, VERSION, type Work } from "@nearfar/job"
import { COLUMN_CHOICES } from "@nearfar/job/preview"
import { type SettingAnnotations, settingsSchema } from "@nearfar/job/schema"
import { transformJob } from "@nearfar/job/transform"
import { hasSimdKernels } from "@nearfar/numerics"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import type { Field, Form } from "../messages.ts"

/** The save buttons stand in for the outputs, the report holds the plots, and a page can load no plugin. */
const isForTheCommand = ({ name, group }: Field): boolean =>
  group === "Outputs" || ["out-format", "plot-kind", "plot-cuts", "plugin"].includes(name)

function suggestionsFor(name: string, { placeholder = "" }: SettingAnnotations): string[] {
  if (placeholder === "PROBE") return BUILT_IN_PROBES.map(([probe, , options]) => `${probe} ${options}`.trim())
  const stage = (Object.keys(STAGE_FLAGS) as Stage[]).find((each) => STAGE_FLAGS[each] === name)
  // In a placeholder such as LENGTH|auto, a word in small letters is meant as it stands.
  return stage ? [...BUILT_IN[stage].keys()] : placeholder.split("|").filter((word) => /^[a-z]+$/.test(word))
}

function fieldOf(name: string, said: SettingAnnotations): Field {
  const { title, description, group, common, placeholder, choices, unit, repeats, isInputFile } = said
  const fileTemplate = isInputFile ? "FILE" : placeholder === "PROBE" ? 'tabulated file="FILE"' : undefined
  const suggestions = suggestionsFor(name, said)
  // The annotations also hold functions, which cannot be sent to the page.
  return {
    name,
    title,
    description,
    group,
    common,
    placeholder,
    choices,
    unit,
    repeats,
    isInputFile,
    fileTemplate,
    suggestions
  }
}

/** The form, from the Schema of the transform's settings. */
export const describeForm: Work<Form> = Effect.map(PatternWriter, ({ formats }) => ({
  version: VERSION,
  fields: Object.entries(settingsSchema(transformJob.settings).fields)
    .map(([name, field]) => fieldOf(name, Schema.resolveAnnotations(field) as unknown as SettingAnnotations))
    .filter((field) => !isForTheCommand(field)),
  columnChoices: COLUMN_CHOICES,
  patternFormats: formats.map(({ name, extensions }) => ({ name, extension: extensions[0] })),
  mostBytes: LIMITS.heldBytes,
  hasSimd: hasSimdKernels()
}))
