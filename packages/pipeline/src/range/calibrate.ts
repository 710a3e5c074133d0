import { type RangeFaults, type Scan, deg, degreesOf, mm } from "@nearfar/geometry"
import { sum } from "@nearfar/numerics"
import type { Probe } from "@nearfar/probe"
import type { Transform } from "@nearfar/transform"
import * as Effect from "effect/Effect"
import { nearToFar } from "../near-to-far.ts"
import type { NearToFarError, NearToFarResult } from "../result.ts"
import { Steps } from "../step.ts"
import type { FaultFinding, FaultQuantity } from "./findings.ts"
import { correctFaults } from "./step.ts"

/** A scanner's geometry, as its own scans give it. */
export interface ScannerCalibration {
  /** Its zero, its miss of the axis and its lag, where they stand out. State them with later scans. */
  readonly faults: RangeFaults
  /** The same, with their uncertainties. */
  readonly findings: ReadonlyArray<FaultFinding>
  /** What was found in each scan, the receiver's faults included, and the doubts about it. */
  readonly scans: ReadonlyArray<Pick<NearToFarResult, "diagnostics" | "warnings">>
}

/**
 * The mean by weight. The scans of a sweep share their misfit in part, so the mean is taken as no surer than the best
 * of them, and as less sure if they disagree.
 */
function pooled(estimates: ReadonlyArray<FaultQuantity>): FaultQuantity {
  const weights = estimates.map(({ uncertainty = 1 }) => 1 / uncertainty ** 2)
  const mean = (values: number[]): number => sum(values.map((value, i) => value * weights[i])) / sum(weights)
  const value = mean(estimates.map((each) => each.value))
  const scatter = Math.sqrt(mean(estimates.map((each) => (each.value - value) ** 2)))
  return { ...estimates[0], value, uncertainty: Math.max(1 / Math.sqrt(Math.max(...weights)), scatter) }
}

const AS_FAULT: Readonly<Record<string, (value: number) => RangeFaults>> = {
  "arm zero": (value) => ({ armZero: deg(value) }),
  "radial zero": (value) => ({ radialZero: mm(value) }),
  "axis miss": (value) => ({ axisMiss: mm(value) }),
  lag: (value) => ({ positionLag: mm(value) })
}

const ON_AXIS = { theta: degreesOf([0]), phi: degreesOf([0]) }

/** Finds one geometry from scans that a scanner took: one scan, or several frequencies of a sweep. */
export const calibrateScanner = Effect.fnUntraced(function* (
  scans: ReadonlyArray<Scan>
): Effect.fn.Return<ScannerCalibration, NearToFarError, Transform | Probe> {
  const given = yield* Steps
  const steps = given.some(({ name }) => name === "correct") ? given : [...given, correctFaults()]
  const each = yield* Effect.forEach(scans, (scan) =>
    nearToFar(scan, ON_AXIS).pipe(
      Effect.map(({ diagnostics, warnings }) => ({ diagnostics, warnings })),
      Effect.provideService(Steps, steps)
    )
  )
  const findings = (["misaligned", "lag"] as const).flatMap((code): FaultFinding[] => {
    const all = each.flatMap(({ diagnostics }) => diagnostics.faults ?? [])
    const own = all.filter((finding) => finding.code === code && finding.status === "corrected")
    if (own.length === 0) return []
    return [
      {
        code,
        status: "found",
        quantities: own[0].quantities.map((_, k) => pooled(own.map(({ quantities }) => quantities[k])))
      }
    ]
  })
  const stated = findings.flatMap(({ quantities }) => quantities.map(({ name, value }) => AS_FAULT[name](value)))
  return { faults: Object.assign({}, ...stated), findings, scans: each }
})
