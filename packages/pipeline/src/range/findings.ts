import { toDegrees } from "@nearfar/geometry"
import { amplitudeDb, dot, largest, pick, quadPowers, smallest, difference } from "@nearfar/numerics"
import { driftCurve } from "./drift-curve.ts"
import type { DriftEstimate } from "./drift-estimate.ts"
import type { Readings } from "./readings.ts"
import type { Repeat } from "./repeats.ts"
import type { Survey } from "./survey.ts"
import type { Correction } from "./correction.ts"
import type { Rows } from "./small-matrix.ts"
import { type FaultCode, NEPERS_PER_DB, codesOf } from "./values.ts"

/** One number that describes a fault. */
export interface FaultQuantity {
  /** Such as "arm zero" or "v1 level". */
  readonly name: string
  readonly value: number
  /** Three standard errors. Left out for a value that was stated, and for an upper limit. */
  readonly uncertainty?: number | undefined
  readonly unit: "dB" | "deg" | "mm"
}

/** A fault of the range, as plain data. */
export interface FaultFinding {
  readonly code: FaultCode | "cable-phase"
  /** A fault that is "found" is still in the pattern. The others were taken out, as the data or the user gave them. */
  readonly status: "found" | "corrected" | "stated"
  readonly quantities: ReadonlyArray<FaultQuantity>
  /** The most that it moves the pattern inside the valid angle, over the peak, once one complex scale is fitted away. */
  readonly effectDb?: number | undefined
  /** That scale: how much it raises the pattern as a whole. */
  readonly levelDb?: number | undefined
}

/** Stated uncertainties are this many standard errors. */
export const COVERAGE = 3

const uncertaintyOf = (row: Float64Array | undefined): number | undefined => row && COVERAGE * Math.sqrt(dot(row, row))

const PER_UNIT = { dB: 1 / NEPERS_PER_DB, deg: toDegrees(1), mm: 1000 }

function quantity(name: string, unit: FaultQuantity["unit"], value: number, row?: Float64Array): FaultQuantity {
  const uncertainty = uncertaintyOf(row)
  return {
    name,
    value: value * PER_UNIT[unit],
    ...(uncertainty !== undefined && { uncertainty: uncertainty * PER_UNIT[unit] }),
    unit
  }
}

/** A leakage whose uncertainty is past this share of it has no level in dB, only an upper limit. */
const MOST_UNCERTAIN_LEAK = 0.9

function leakageQuantities(values: Float64Array, errorRoot: Rows | undefined, readings: Readings): FaultQuantity[] {
  const peak = Math.sqrt(largest(quadPowers(readings.raw())))
  return [0, 2].flatMap((at): FaultQuantity[] => {
    const size = Math.hypot(values[at], values[at + 1])
    const share = errorRoot && Math.max(...[at, at + 1].map((k) => uncertaintyOf(errorRoot[k]) ?? 0)) / size
    const channel = at === 0 ? "v1" : "v2"
    if (size === 0) return []
    if (share !== undefined && share > MOST_UNCERTAIN_LEAK) {
      return [{ name: `${channel} level below`, value: amplitudeDb((size * (1 + share)) / peak), unit: "dB" }]
    }
    const [level, phase] = [amplitudeDb(size / peak), toDegrees(Math.atan2(values[at + 1], values[at]))]
    return [
      { name: `${channel} level`, value: level, ...(share && { uncertainty: -amplitudeDb(1 - share) }), unit: "dB" },
      {
        name: `${channel} phase`,
        value: phase,
        ...(share && { uncertainty: toDegrees(Math.asin(share)) }),
        unit: "deg"
      }
    ]
  })
}

/** Repeats more than this far below the strongest, in power, say little of the drift at their moments. */
const TELLING = 1e-2

export function tellingRepeats({ repeats }: DriftEstimate): Repeat[] {
  const strongest = largest(repeats.map(({ power }) => power))
  return repeats.filter(({ power }) => power >= TELLING * strongest)
}

/** The moments between which the drift is known well. */
export const tellingMoments = (drift: DriftEstimate, readings: Readings): Float64Array =>
  pick(
    readings.elapsed(),
    tellingRepeats(drift).flatMap(({ samples }) => samples)
  )

/** For the gain and for the phase: what turns unit normal numbers into the drift's error at this moment. */
export function driftErrorAt({ errorRoot }: DriftEstimate, moment: number): [Float64Array, Float64Array] {
  const instances = Array.from(errorRoot[0], (_, column) =>
    driftCurve(
      Float64Array.from(errorRoot, (row) => row[column]),
      Float64Array.of(moment)
    )
  )
  return [Float64Array.from(instances, ({ re }) => re[0]), Float64Array.from(instances, ({ im }) => im[0])]
}

/** From the least to the greatest, over the repeats. */
function driftQuantities(drift: DriftEstimate, readings: Readings): FaultQuantity[] {
  const moments = tellingMoments(drift, readings)
  const { re, im } = driftCurve(drift.coefficients, moments)
  return [re, im].map((curve, part) => {
    const [low, high] = [smallest(curve), largest(curve)]
    const [atLow, atHigh] = [low, high].map((value) => driftErrorAt(drift, moments[curve.indexOf(value)])[part])
    const row = difference(atHigh, atLow)
    return part === 0 ? quantity("gain swing", "dB", high - low, row) : quantity("phase swing", "deg", high - low, row)
  })
}

function fittedQuantities(
  code: Exclude<FaultCode, "drift">,
  values: Float64Array,
  errorRoot: Rows | undefined,
  readings: Readings
): FaultQuantity[] {
  if (code === "leakage") return leakageQuantities(values, errorRoot, readings)
  const names = {
    "channel-imbalance": [
      ["gain", "dB"],
      ["phase", "deg"]
    ],
    compression: [["loss", "dB"]],
    misaligned: [
      readings.scanner().kind === "bipolar" ? (["arm zero", "deg"] as const) : (["radial zero", "mm"] as const),
      ["axis miss", "mm"]
    ],
    lag: [["lag", "mm"]]
  } as const
  return names[code].map(([name, unit], k) => quantity(name, unit, values[k], errorRoot?.[k]))
}

export function findingOf(
  code: FaultCode,
  status: "found" | "corrected",
  values: Float64Array,
  survey: Survey,
  readings: Readings
): FaultFinding {
  const quantities =
    code === "drift"
      ? driftQuantities({ ...survey.drift!, coefficients: values }, readings)
      : fittedQuantities(code, values, survey.estimates[code]?.errorRoot, readings)
  return { code, status, quantities }
}

/** What was taken out on the user's word. */
export function statedFindings({ readings, values, stated, found, cableSwing }: Correction): FaultFinding[] {
  const { linearDrift: drift } = stated
  const listed: Array<readonly [FaultFinding["code"], FaultQuantity[] | undefined]> = [
    [
      "drift",
      drift && [
        quantity("gain change", "dB", drift.gainDb * NEPERS_PER_DB),
        quantity("phase change", "deg", drift.phase)
      ]
    ],
    ...codesOf(values).map(
      (code) =>
        [
          code,
          code === "drift" || found.includes(code)
            ? undefined
            : fittedQuantities(code, values[code]!, undefined, readings)
        ] as const
    ),
    ["cable-phase", cableSwing === undefined ? undefined : [quantity("phase swing", "deg", cableSwing)]]
  ]
  return listed.flatMap(([code, quantities]) =>
    quantities === undefined ? [] : { code, status: "stated", quantities }
  )
}
