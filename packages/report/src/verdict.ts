import { type Warning, formatAngle, verdictOn } from "@nearfar/geometry"
import type { Cut } from "./cut-panels.ts"
import { fixed } from "./plot/markup.ts"
import type { Summary } from "./view.ts"

/** The highest error bound on the cuts, inside the valid angle. */
export function worstBoundOf(cuts: ReadonlyArray<Cut>): number | undefined {
  const inside = cuts.flatMap(({ bound = [], from, to, valid }) =>
    bound.filter((_, i) => Math.abs(from + ((to - from) * i) / (bound.length - 1)) <= valid)
  )
  return inside.length === 0 ? undefined : inside.reduce((top, level) => Math.max(top, level))
}

export function verdictOf(
  warnings: ReadonlyArray<Warning>,
  validAngle: number,
  worstBound: number | undefined,
  withPositions: boolean
): Summary["verdict"] {
  const { headline } = verdictOn(warnings)
  const reach = `The scan covers directions out to θ = ${formatAngle(validAngle)}.`
  if (worstBound === undefined) return [headline, `${reach} No error bar could be found from these data.`]
  const causes = withPositions ? "noise, position uncertainty and any faults found" : "noise and any faults found"
  return [
    headline,
    `${reach} On the cuts within that angle, the error from ${causes} is at most ${fixed(Math.ceil(worstBound), 0)} dB relative to the peak ` +
      "(95% for each direction). That leaves out the probe model, reflections, drift that no repeated reading shows, and the field outside the scan."
  ]
}
