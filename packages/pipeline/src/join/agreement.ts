import { sampleCount, toDegrees } from "@nearfar/geometry"
import { type Quads, amplitudeDb, difference, largest, quadPowers } from "@nearfar/numerics"
import type { Bands } from "./bands.ts"
import type { Cone } from "./cone.ts"
import { nameOf } from "./refusals.ts"
import type { Registration } from "./register.ts"
import { BAR_OVER_VARIANCE, type View } from "./views.ts"

/** How one of several scans stands to the first. */
export interface ScanAgreement {
  /** Its file, or "scan 2". */
  readonly name: string
  readonly distanceMm: number
  readonly samples: number
  readonly method: string
  readonly validAngleDeg: number
  /** Its level over the first scan's, and the phase by which it leads. Both were taken out. */
  readonly gainDb: number
  readonly phaseDeg: number
  /** How far the antenna seems moved along x and y, when the data bear that out. It was taken out. */
  readonly shiftMm?: readonly [x: number, y: number] | undefined
  /** What is then left: its largest difference from the first scan where both are valid, over the peak. */
  readonly differenceDb?: number | undefined
  /** Its share of the result, at the beam's θ. */
  readonly weight: number
}

/** How well several scans of one antenna agree, as plain data. */
export interface Agreement {
  readonly scans: ReadonlyArray<ScanAgreement>
  /** The largest of the scans' differences. */
  readonly differenceDb: number
  /**
   * The largest error that the echo between probe and antenna gives in one scan, over the peak. It takes planes about λ/4
   * apart, and holds whatever else differs between them.
   */
  readonly echoDb?: number | undefined
  /** The standard error of the result's level, from the scans' gains. The error bars leave it out. */
  readonly levelUncertaintyDb?: number | undefined
}

/** A scan against the first, with amplitudes over the peak. */
export interface Comparison {
  readonly view: View
  readonly fit: Registration
  readonly largest: number
  /** The most by which the difference passes the two scans' own error bars. */
  readonly unexplained: number
}

/** The size of a field at each of the cone's directions, and 0 past a limit of θ. */
export function sizesWithin(field: Quads, limit: number, { directions }: Cone): Float64Array {
  return quadPowers(field).map((power, i) => (directions.theta[i] <= limit + 1e-9 ? Math.sqrt(power) : 0))
}

/** `fields` are in register with the first, and have a peak of 1. */
export const compareWithFirst = (
  views: ReadonlyArray<View>,
  fits: ReadonlyArray<Registration>,
  fields: ReadonlyArray<Quads>,
  cone: Cone,
  bands: Bands
): Comparison[] =>
  views.map((view, i) => {
    const limit = Math.min(views[0].result.pattern.validAngle, view.result.pattern.validAngle)
    const gaps = sizesWithin(difference(fields[i], fields[0]), limit, cone)
    const bars = view.claimed.map((own, band) => Math.sqrt(BAR_OVER_VARIANCE * (own + views[0].claimed[band])))
    const unexplained = largest(gaps.map((gap, at) => gap - bands.at(bars, cone.directions.theta[at])))
    return { view, fit: fits[i], largest: largest(gaps), unexplained }
  })

/** JSON has no −∞, and nothing below this is more than rounding. */
export const levelDb = (amplitude: number): number => Math.max(-300, amplitudeDb(amplitude))

export function scanAgreement({ view, fit, largest: gap }: Comparison, index: number, weight: number): ScanAgreement {
  const { scan, measured = scan, method, pattern } = view.result
  return {
    name: nameOf(scan, index),
    distanceMm: 1000 * scan.distance,
    samples: sampleCount(measured),
    method,
    validAngleDeg: toDegrees(pattern.validAngle),
    gainDb: amplitudeDb(Math.exp(fit.level)),
    phaseDeg: toDegrees(fit.phase),
    shiftMm: fit.shift && [1000 * fit.shift[0], 1000 * fit.shift[1]],
    differenceDb: index === 0 ? undefined : levelDb(gap),
    weight
  }
}
