import type { Column } from "@nearfar/io"

/** A name that `--columns` takes, and what it means in words. */
export type ColumnChoice = readonly [name: string, meaning: string]

const valueChoices = (channel: string): ColumnChoice[] => [
  [`${channel}_re`, `${channel} real`],
  [`${channel}_im`, `${channel} imaginary`],
  [`${channel}_db`, `${channel} level, dB`],
  [`${channel}_linear`, `${channel} level, linear`],
  [`${channel}_deg`, `${channel} phase, deg`],
  [`${channel}_rad`, `${channel} phase, rad`],
  [channel, `${channel} complex`]
]

/** What a column of a scan can hold, by kind. A position's unit is a setting of its own. */
export const COLUMN_CHOICES: Readonly<Record<string, ReadonlyArray<ColumnChoice>>> = {
  Position: [
    ["x", "x"],
    ["y", "y"],
    ["z", "z from antenna"],
    ["rho", "ρ, plane-polar"],
    ["phi", "φ, plane-polar"],
    ["alpha", "α, bi-polar"],
    ["delta", "δ, bi-polar"]
  ],
  "First channel": valueChoices("v1"),
  "Second channel": valueChoices("v2"),
  Other: [
    ["frequency", "frequency"],
    ["time", "time"],
    ["channel", "the row's channel"]
  ]
}

const NAMES = new Set(Object.values(COLUMN_CHOICES).flatMap((choices) => choices.map(([name]) => name)))

/** The name in `--columns` that says what the file's own header does, with its unit. */
export function columnNameOf({ role = "", unit }: Column): string {
  const named = role.replace(/^v_/, "v1_")
  const withUnit = (stem: string): string => (unit === undefined ? stem : `${stem}_${unit}`)
  if (/^v\d_(amplitude|phase)$/.test(named)) return unit === undefined ? named : withUnit(named.slice(0, 2))
  const stem = named.replace("_complex", "")
  return NAMES.has(stem) ? withUnit(stem) : "skip"
}
