import { type Angle, type GainAndPhase, InvalidSetting, type Length, deg } from "@nearfar/geometry"
import type { ErrorSources } from "@nearfar/transform"

/** What the engineer knows of the range. Each is a limit that holds, either way, with 95% confidence. */
export interface Tolerances extends ErrorSources {
  /** The error of the probe's pattern 45° off its axis, in dB, in each principal plane. It grows as sin²θ. */
  readonly probePatternTolerance?: number | undefined
  /** The cross-polar response of the probe that its model lacks, as a level in dB, such as −40. */
  readonly probeCrossPolarTolerance?: number | undefined
  /** The gain and phase of `v2` over `v1`. */
  readonly channelTolerance?: GainAndPhase | undefined
  /** The gain of the standard, or of the probe in a direct measurement, in dB. */
  readonly gainTolerance?: number | undefined
  /** The probe's turn about its own axis. */
  readonly probeRollTolerance?: Angle | undefined
  /** The probe's axis, from the normal of the scan plane, about x and about y. */
  readonly probeTiltTolerance?: Angle | undefined
  /** The through reading, or the repeatability of the level between two scans, in dB. */
  readonly normalisationTolerance?: number | undefined
  /** The mismatch that is not corrected, in dB. */
  readonly mismatchTolerance?: number | undefined
  /** The antenna's own axis, from the scanner's z axis, about x and about y. */
  readonly autPointingTolerance?: Angle | undefined
  /** The antenna's turn about the z axis. */
  readonly autRollTolerance?: Angle | undefined
  readonly armLengthTolerance?: Length | undefined
  /** Smooth errors of x and of y across the scan. */
  readonly xyTolerance?: Length | undefined
  readonly distanceTolerance?: Length | undefined
  /** Smooth departures of the probe from the scan plane. */
  readonly flatnessTolerance?: Length | undefined
  /** The wave that has been from the probe to the antenna and back, over the direct one, in dB. */
  readonly echoTolerance?: number | undefined
  /** The receiver's compression at the largest reading, in dB. */
  readonly linearityTolerance?: number | undefined
  /** The change of gain and phase from the first reading to the last. */
  readonly driftTolerance?: GainAndPhase | undefined
  /** Smooth changes of phase across the scan, from cables and rotary joints. */
  readonly cableTolerance?: Angle | undefined
  /** The room's stray signal in the far field, over the beam's peak, in dB. */
  readonly scatteringTolerance?: number | undefined
  /** The constant in each channel, over the largest reading, in dB. */
  readonly leakageTolerance?: number | undefined
}

export type ToleranceName = keyof Tolerances
export type ToleranceUnit = "dB" | "level" | "angle" | "length" | "gain-and-phase"

export const TOLERANCE_UNITS: Readonly<Record<ToleranceName, ToleranceUnit>> = {
  positionUncertainty: "length",
  probePatternTolerance: "dB",
  probeCrossPolarTolerance: "level",
  channelTolerance: "gain-and-phase",
  gainTolerance: "dB",
  probeRollTolerance: "angle",
  probeTiltTolerance: "angle",
  normalisationTolerance: "dB",
  mismatchTolerance: "dB",
  autPointingTolerance: "angle",
  autRollTolerance: "angle",
  armLengthTolerance: "length",
  xyTolerance: "length",
  distanceTolerance: "length",
  flatnessTolerance: "length",
  echoTolerance: "level",
  linearityTolerance: "dB",
  driftTolerance: "gain-and-phase",
  cableTolerance: "angle",
  scatteringTolerance: "level",
  leakageTolerance: "level"
}

export const flagOf = (name: ToleranceName): string =>
  `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`

/** A budget is of first order in each error, which is a third out at about these sizes. */
const [MOST_DB, MOST_DEGREES, HIGHEST_LEVEL_DB] = [6, 45, -6]

const isWithin = (value: unknown, low: number, high: number): boolean =>
  typeof value === "number" && Number.isFinite(value) && value >= low && value <= high

const RULES: Readonly<Record<ToleranceUnit, readonly [expected: string, holds: (value: unknown) => boolean]>> = {
  dB: [`from 0 to ${MOST_DB} dB`, (value) => isWithin(value, 0, MOST_DB)],
  level: [
    `a level of ${HIGHEST_LEVEL_DB} dB or less, such as -40`,
    (value) => isWithin(value, -Infinity, HIGHEST_LEVEL_DB)
  ],
  angle: [`an angle from 0 to ${MOST_DEGREES}°`, (value) => isWithin(value, 0, deg(MOST_DEGREES))],
  length: ["a length of zero or more", (value) => isWithin(value, 0, Infinity)],
  "gain-and-phase": [
    `a gain from 0 to ${MOST_DB} dB and a phase from 0 to ${MOST_DEGREES}°`,
    (value) => {
      const { gainDb, phase } = Object(value) as Partial<GainAndPhase>
      return isWithin(gainDb, 0, MOST_DB) && isWithin(phase, 0, deg(MOST_DEGREES))
    }
  ]
}

/** The refusal of the first tolerance that is out of range, if any is. */
export function toleranceError(tolerances: Tolerances): InvalidSetting | undefined {
  for (const name of Object.keys(TOLERANCE_UNITS) as ToleranceName[]) {
    const [expected, holds] = RULES[TOLERANCE_UNITS[name]]
    if (tolerances[name] === undefined || holds(tolerances[name])) continue
    return new InvalidSetting({ setting: flagOf(name).slice(2), message: `${flagOf(name)} must be ${expected}.` })
  }
  return undefined
}
