import { toDegrees } from "@nearfar/geometry"
import { dot, largest, once, pick, smallest, sum, tabulate } from "@nearfar/numerics"
import type { Pattern } from "@nearfar/pattern"
import * as Effect from "effect/Effect"
import type { NearToFarError } from "../result.ts"
import type { AfterContext } from "../step.ts"
import { type Correction, earlierCorrection } from "./correction.ts"
import type { DriftEstimate } from "./drift-estimate.ts"
import { driftCurve } from "./drift-curve.ts"
import { faultErrors } from "./errors.ts"
import { simplifiedFit } from "./fit.ts"
import { COVERAGE, driftErrorAt, tellingMoments, tellingRepeats } from "./findings.ts"
import type { Readings } from "./readings.ts"
import { type Examined, examine } from "./search.ts"
import { type FaultCode, NEPERS_PER_DB, addValues, negated } from "./values.ts"

/** What one fault does to the pattern. Each part is the computed far field less the true one. */
export interface FaultError {
  /** The best estimate of what is still in the pattern. */
  readonly remaining: Pattern
  /**
   * That estimate's own error, as a few independent patterns, each of one standard deviation when multiplied by its size.
   * @internal
   */
  readonly modes: ReadonlyArray<{ readonly size: number; readonly make: () => Pattern }>
}

/** Gain and phase at some moments of a scan. */
export interface DriftTrace {
  /** In seconds from the first reading if the scan has times, and otherwise the reading's number. */
  readonly moments: Float64Array
  readonly gainDb: Float64Array
  readonly phaseDeg: Float64Array
}

/** The drift against time. It is zero on average over the scan, with each sample weighted by its power. */
export interface DriftRecord {
  readonly timed: boolean
  /** The strong repeated readings, each position's own level taken out. */
  readonly readings: DriftTrace
  readonly curve: DriftTrace
  /** Three standard errors of `curve`. */
  readonly uncertainty: DriftTrace
}

/** What a scan tells of its range. The faults that were found or taken out are listed in `diagnostics.faults`. */
export interface RangeAssessment {
  /**
   * The error from one fault, whether or not it was found; for one that was not, this is a measured limit. The first
   * call may take a few solves. Undefined if this scan cannot show the fault, or no sources were fitted to it.
   */
  readonly errorOf: (code: FaultCode) => FaultError | undefined
  /** Undefined for a scan with no repeated readings. */
  readonly drift: () => DriftRecord | undefined
  /** Transforms the scan as it was measured. Left out if nothing was taken out of it. */
  readonly uncorrected?: Effect.Effect<Pattern, NearToFarError> | undefined
}

export function assessmentOf(
  applied: Correction,
  examined: () => Examined,
  context: Pick<AfterContext, "transformed" | "transform">
): RangeAssessment {
  const unscreened = once(() => {
    const { correction, fitted } = examined()
    return examine(correction, fitted, false, fitted && simplifiedFit(fitted))
  })
  const earlier = earlierCorrection(context.transformed.scan)
  return {
    errorOf(code) {
      const own =
        examined().survey.estimates[code] === undefined && examined().fit !== undefined ? unscreened() : examined()
      const estimate = own.survey.estimates[code]
      if (estimate === undefined) return undefined
      const { byFit, ifSmall, modesOf } = faultErrors(own, context)
      const left = addValues(addValues(own.correction.values, negated(applied.values)), { [code]: estimate.remaining })
      const isSmall = own.correction.values[code] === applied.values[code]
      const remaining = isSmall ? ifSmall(code, estimate.remaining) : byFit({ [code]: left[code] })
      return { remaining, modes: modesOf(code) }
    },
    drift() {
      const { drift } = examined().survey
      return drift && driftRecord(drift, applied.readings)
    },
    uncorrected:
      earlier && Effect.suspend(() => Effect.map(context.transform(earlier.readings.scan), ({ pattern }) => pattern))
  }
}

const CURVE_POINTS = 121

function driftRecord(drift: DriftEstimate, readings: Readings): DriftRecord {
  const { time } = readings.scan
  const duration = time === undefined ? 0 : largest(time) - smallest(time)
  const traceOf = (elapsed: Float64Array, gain: ArrayLike<number>, phase: ArrayLike<number>): DriftTrace => ({
    moments: elapsed.map((share) => (duration > 0 ? share * duration : 1 + share * (readings.count - 1))),
    gainDb: Float64Array.from(gain, (value) => value / NEPERS_PER_DB),
    phaseDeg: Float64Array.from(phase, toDegrees)
  })
  const moments = tabulate(CURVE_POINTS, (i) => i / (CURVE_POINTS - 1))
  const curve = driftCurve(drift.coefficients, moments)
  const errors = Array.from(moments, (moment) =>
    driftErrorAt(drift, moment).map((row) => COVERAGE * Math.sqrt(dot(row, row)))
  )
  const [gain, phase] = (["gain", "phase"] as const).map((part) =>
    tellingRepeats(drift).flatMap((repeat) => {
      const fitted = driftCurve(drift.coefficients, pick(readings.elapsed(), repeat.samples))[
        part === "gain" ? "re" : "im"
      ]
      const level = (sum(repeat[part]) - sum(fitted)) / fitted.length
      return Array.from(repeat[part], (value) => value - level)
    })
  )
  return {
    timed: duration > 0,
    readings: traceOf(tellingMoments(drift, readings), gain, phase),
    curve: traceOf(moments, curve.re, curve.im),
    uncertainty: traceOf(
      moments,
      errors.map(([ofGain]) => ofGain),
      errors.map(([, ofPhase]) => ofPhase)
    )
  }
}
