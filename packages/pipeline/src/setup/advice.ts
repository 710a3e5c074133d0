import { type Scan, type Warning, deg } from "@nearfar/geometry"
import { type Change, toggled } from "./changes.ts"

export type Remedy = NonNullable<Warning["remedy"]>

const rounded = (value: number): string => String(Number(value.toPrecision(9)))

/** The settings for phases that are truly in `unit`, and were read in the other. */
export function phaseRemedy({ reading = {} }: Scan, unit: "deg" | "rad"): Remedy {
  const { phaseUnit = unit, phaseFactor = 1 } = reading
  if (phaseUnit !== unit && phaseFactor === 1) return { "phase-unit": unit }
  const factor = unit === "deg" ? phaseFactor * deg(1) : phaseFactor / deg(1)
  // A factor that was given to a few digits is undone by 1 itself.
  return { "phase-factor": Math.abs(factor - 1) < 0.01 ? "1" : rounded(factor) }
}

/** The settings that make a change. Each replaces the one that the scan was read with. */
export function remedyOf(scan: Scan, change: Change): Remedy {
  const { reverse = [], swapChannels, timeConvention, amplitudeExponent = 1 } = scan.reading ?? {}
  return {
    ...(change.probeFrame && { "probe-frame": change.probeFrame }),
    ...(change.swapChannels && { "swap-channels": swapChannels !== true }),
    ...(change.reverse?.[0] !== undefined && { reverse: toggled(reverse, change.reverse).join(",") || "none" }),
    ...(change.conjugate && { "time-convention": timeConvention === "-jwt" ? "plus" : "minus" }),
    ...(change.amplitudeExponent !== undefined && {
      "amplitude-exponent": rounded(amplitudeExponent * change.amplitudeExponent)
    }),
    ...(change.radians && phaseRemedy(scan, "rad"))
  }
}

/** A remedy as it is typed. */
export const describeFlags = (remedy: Remedy): string =>
  Object.entries(remedy)
    .map(([name, value]) => (value === true ? `--${name}` : value === false ? `no --${name}` : `--${name} ${value}`))
    .join(" and ")

/** A remedy as a sentence. */
export function adviceOf(remedy: Remedy): string {
  if (remedy["swap-channels"] === false && Object.keys(remedy).length === 1) return "Leave out --swap-channels."
  return `Give ${describeFlags(remedy)}${remedy.reverse === "none" ? ", or leave --reverse out" : ""}.`
}
