import { type GainAndPhase, type RangeFaults, metres, rad } from "@nearfar/geometry"
import { amplitudeDb, powerDb } from "@nearfar/numerics"
import type { Readings } from "./readings.ts"

/** In the order in which they are listed. */
export const FAULT_CODES = ["drift", "leakage", "channel-imbalance", "compression", "misaligned", "lag"] as const
/** A fault that a scan can show, which is also the code of its warning. */
export type FaultCode = (typeof FAULT_CODES)[number]

/**
 * Faults as lists of real numbers, which can be added and fitted. A fault that is left out is zero.
 * - drift: the coefficients of `driftBasis`, for the gain in nepers and then for the phase.
 * - leakage: the real and imaginary parts in `v1`, then in `v2`.
 * - channel-imbalance: nepers and radians.
 * - compression: the loss of the scan's largest reading, in nepers.
 * - misaligned: δ₀ or ρ₀, then the miss.
 * - lag: a length.
 */
export type FaultValues = Readonly<Partial<Record<FaultCode, Float64Array>>>

export const NEPERS_PER_DB = Math.LN10 / 20

export const codesOf = (values: Readonly<Partial<Record<FaultCode, unknown>>>): FaultCode[] =>
  FAULT_CODES.filter((code) => values[code] !== undefined)

export const movesSamples = (code: FaultCode): code is "misaligned" | "lag" => code === "misaligned" || code === "lag"

export function addValues(first: FaultValues, second: FaultValues): FaultValues {
  const sums = codesOf(second).map((code) => [code, second[code]?.map((value, k) => value + (first[code]?.[k] ?? 0))])
  return { ...first, ...Object.fromEntries(sums) }
}

export const negated = (values: FaultValues): FaultValues =>
  Object.fromEntries(codesOf(values).map((code) => [code, values[code]?.map((value) => -value)]))

/** A stated drift is not among these: it is a known gain. */
export function valuesOfStated(faults: RangeFaults, readings: Readings): FaultValues {
  const { leakageOffset: leakage, channelImbalance: imbalance, receiverCompression: compression } = faults
  const [zero, miss, lag] = [faults.armZero ?? faults.radialZero, faults.axisMiss, faults.positionLag]
  const parts = (leak: GainAndPhase | undefined): number[] =>
    [Math.cos, Math.sin].map((part) => (leak ? 10 ** (leak.gainDb / 20) * part(leak.phase) : 0))
  const levelDb = compression?.levelDb
  const toPeak = levelDb === undefined ? 1 : readings.peakPower() / 10 ** (levelDb / 10)
  return {
    ...(leakage && { leakage: Float64Array.from([leakage[0], leakage[1]].flatMap(parts)) }),
    ...(imbalance && { "channel-imbalance": Float64Array.of(imbalance.gainDb * NEPERS_PER_DB, imbalance.phase) }),
    ...(compression && {
      compression: Float64Array.of(-Math.log1p(toPeak * Math.expm1(-2 * compression.lossDb * NEPERS_PER_DB)) / 2)
    }),
    ...((zero ?? miss) !== undefined && { misaligned: Float64Array.of(zero ?? 0, miss ?? 0) }),
    ...(lag !== undefined && { lag: Float64Array.of(lag) })
  }
}

/** Stands for no leakage at all, which has no level in dB. */
const NO_LEAKAGE_DB = -999

/** The values as a user would state them. A drift that was found has no such form. */
export function statedOfValues(values: FaultValues, readings: Readings): RangeFaults {
  const { leakage, "channel-imbalance": imbalance, compression, misaligned, lag } = values
  const leakAt = (parts: Float64Array, at: number): GainAndPhase => ({
    gainDb: Math.max(NO_LEAKAGE_DB, amplitudeDb(Math.hypot(parts[at], parts[at + 1]))),
    phase: rad(Math.atan2(parts[at + 1], parts[at]))
  })
  return {
    ...(misaligned && {
      ...(readings.scanner().kind === "bipolar"
        ? { armZero: rad(misaligned[0]) }
        : { radialZero: metres(misaligned[0]) }),
      axisMiss: metres(misaligned[1])
    }),
    ...(lag && { positionLag: metres(lag[0]) }),
    ...(imbalance && { channelImbalance: { gainDb: imbalance[0] / NEPERS_PER_DB, phase: rad(imbalance[1]) } }),
    ...(leakage && { leakageOffset: (readings.scan.v2 ? [0, 2] : [0]).map((at) => leakAt(leakage, at)) }),
    ...(compression && {
      receiverCompression: { lossDb: compression[0] / NEPERS_PER_DB, levelDb: powerDb(readings.peakPower()) }
    })
  }
}
