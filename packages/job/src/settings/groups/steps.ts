import { where } from "../kinds.ts"
import { type Given, type Kind, type SettingTable, anyText, kind, repeated } from "../table.ts"

const isName = (text: string): boolean => /^\s*[a-z]/i.test(text)

export const STEP_SETTINGS = {
  step: [
    repeated(where(anyText("NAME"), "a step's name, which starts with a letter", isName)),
    'work to do before or after the transform, as in "gate level=-60"; may be repeated, and runs in order'
  ]
} satisfies SettingTable

/* Where a job has a grid, `step` is also its spacing. A name starts with a letter, and a length never does. */

const textsIn = ({ step = [] }: Given): string[] => [step].flat().map(String)

/** The kind of `step` in a job that has a grid. */
export const spacingOrStep = (spacing: Kind<unknown>): Kind<unknown> =>
  repeated(
    kind("LENGTH|NAME", `${spacing.expected}, or a step's name`, (text) => (isName(text) ? text : spacing.parse(text)))
  )

export const stepsNamedIn = (given: Given): string[] => textsIn(given).filter(isName)

/** The settings with `step` as a grid's spacing alone. */
export const withSpacingAlone = (given: Given): Given => ({
  ...given,
  step: textsIn(given).findLast((text) => !isName(text))
})
