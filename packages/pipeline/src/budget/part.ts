import { type GainAndPhase, formatLength, toDegrees } from "@nearfar/geometry"
import type { Sampled } from "./covariance.ts"
import type { Gauge } from "./gauge.ts"
import { type Mode, type Subject, TrialFailed } from "./modes.ts"
import { TOLERANCE_UNITS, type ToleranceName, type Tolerances, flagOf } from "./tolerances.ts"

/** One cause within a term, such as the probe's roll within its alignment. */
export interface Part {
  readonly status: "measured" | "stated" | "not-assessed"
  /** How it was assessed, or what would assess it. It starts with the cause. */
  readonly words: string
  readonly errors?: ReadonlyArray<Sampled> | undefined
  /** What the total bar must add, because the result's own error bars lack it. */
  readonly addsToBars?: ReadonlyArray<Mode> | undefined
  /** For a cause that moves the gain and leaves the pattern as it is. */
  readonly gainDb?: number | undefined
  /** The term that holds it, when the data cannot tell the two apart. */
  readonly includedIn?: number | undefined
}

/** All that the parts of one budget are worked out from. */
export interface Inquiry {
  readonly subject: Subject
  readonly gauge: Gauge
  readonly tolerances: Tolerances
}

export const notAssessed = (cause: string, remedy: string): Part => ({
  status: "not-assessed",
  words: `${cause}: ${remedy}`
})

/** A cause that the result's error bars already hold. */
export const inBars = ({ gauge }: Inquiry, words: string, modes: ReadonlyArray<Mode>): Part => ({
  status: "measured",
  words,
  errors: modes.map(gauge.sample)
})

/** A cause that they do not. No range knows the phase of its beam, so such an error's share in that is left out. */
export const besideBars = ({ gauge }: Inquiry, words: string, modes: ReadonlyArray<Mode>): Part => ({
  status: "measured",
  words,
  errors: modes.map((mode) => ({ ...gauge.sample(mode), isReferred: true })),
  addsToBars: modes
})

export const includedIn = (term: number, words: string): Part => ({ status: "measured", words, includedIn: term })

const short = (value: number): number => Number(value.toPrecision(3))

function describeTolerance(name: ToleranceName, value: number | GainAndPhase): string {
  if (typeof value !== "number") return `±${short(value.gainDb)} dB and ±${short(toDegrees(value.phase))}°`
  const unit = TOLERANCE_UNITS[name]
  if (unit === "level") return `up to ${short(value)} dB`
  return unit === "length"
    ? `±${formatLength(value)}`
    : unit === "angle"
      ? `±${short(toDegrees(value))}°`
      : `±${short(value)} dB`
}

/** A cause that rests on a tolerance. `otherwise` is a measurement that would do in its place. */
export function fromTolerance<Name extends ToleranceName>(
  inquiry: Inquiry,
  name: Name,
  cause: string,
  modesOf: (value: NonNullable<Tolerances[Name]>) => ReadonlyArray<Mode>,
  otherwise?: string
): Part {
  const value = inquiry.tolerances[name]
  if (value === undefined) return notAssessed(cause, `${otherwise ? `${otherwise}, or ` : ""}state ${flagOf(name)}`)
  try {
    return { ...besideBars(inquiry, `${cause}: ${describeTolerance(name, value)}`, modesOf(value)), status: "stated" }
  } catch (error) {
    if (!(error instanceof TrialFailed)) throw error
    return notAssessed(
      cause,
      `the method gave no pattern at once for the scan with this error in it; try a smaller ${flagOf(name)}, or another --method`
    )
  }
}

/** The same for a cause that moves only the gain. */
export const ofGain = (
  inquiry: Inquiry,
  name: "gainTolerance" | "normalisationTolerance" | "mismatchTolerance",
  cause: string
): Part => ({
  ...fromTolerance(inquiry, name, cause, () => []),
  gainDb: inquiry.tolerances[name]
})
