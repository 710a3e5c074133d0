import { InvalidSetting, type RangeFaults, type Scan, coordinateArrays } from "@nearfar/geometry"
import * as Effect from "effect/Effect"
import { correctedScan } from "./apply.ts"
import { type Readings, readingsOf } from "./readings.ts"
import { type FaultCode, type FaultValues, NEPERS_PER_DB, valuesOfStated } from "./values.ts"

/** What has been taken out of a scan. It travels with the corrected scan, from the step to the check. */
export interface Correction {
  /** The scan before it. */
  readonly readings: Readings
  readonly values: FaultValues
  readonly stated: RangeFaults
  /** The faults whose values were found from the data. */
  readonly found: ReadonlyArray<FaultCode>
  /** The largest phase that a map of the cable took out, less the least. */
  readonly cableSwing?: number | undefined
}

interface CorrectedScan extends Scan {
  readonly correction?: (Correction & { readonly arrays: ReadonlyArray<unknown> }) | undefined
}

const arraysOf = ({ coordinates, z, v1, v2 }: Scan): unknown[] => [
  ...coordinateArrays(coordinates),
  z,
  v1?.re,
  v1?.im,
  v2?.re,
  v2?.im
]

export function applyCorrection(correction: Correction): Scan {
  const scan = correctedScan(correction.readings, correction.values)
  const corrected: CorrectedScan = { ...scan, correction: { ...correction, arrays: arraysOf(scan) } }
  return corrected
}

/** What was taken out of this scan, whatever has been done to it since. */
export const earlierCorrection = (scan: CorrectedScan): Correction | undefined => scan.correction

/** The correction that gives exactly this scan. If another step has changed it since, it counts as measured. */
export function correctionOf(scan: CorrectedScan): Correction {
  const { correction } = scan
  if (correction !== undefined && arraysOf(scan).every((values, at) => values === correction.arrays[at]))
    return correction
  return { readings: readingsOf(scan), values: {}, stated: correction?.stated ?? {}, found: correction?.found ?? [] }
}

function statedError({ scan, scanner }: Readings, faults: RangeFaults): InvalidSetting | undefined {
  const { kind } = scanner()
  const refusals = [
    [
      "arm-zero",
      faults.armZero !== undefined && kind !== "bipolar",
      "is for a bi-polar scanner, and this scan is not from one"
    ],
    [
      "radial-zero",
      faults.radialZero !== undefined && kind !== "polar",
      "is for a plane-polar scanner, and this scan is not from one"
    ],
    [
      "axis-miss",
      faults.axisMiss !== undefined && kind === "cartesian",
      "is for a scanner with a turntable, and this scan is not from one"
    ],
    ["channel-imbalance", faults.channelImbalance !== undefined && scan.v2 === undefined, "needs the channel v2"]
  ] as const
  const refusal = refusals.find(([, applies]) => applies)
  return refusal && new InvalidSetting({ setting: refusal[0], message: `--${refusal[0]} ${refusal[2]}.` })
}

/** In nepers: 6 dB of compression cannot be undone by a law that holds at its onset. */
const SATURATED = 0.7

/** Takes out the faults that a scan states, which a flag or its header gave. */
export function correctStated(scan: Scan): Effect.Effect<Scan, InvalidSetting> {
  const { faults: stated } = scan
  if (stated === undefined) return Effect.succeed(scan)
  const measured = readingsOf(scan)
  const values = valuesOfStated(stated, measured)
  const { linearDrift: drift } = stated
  const numbers = [...Object.values(values).flatMap((own) => [...own]), drift?.gainDb ?? 0, drift?.phase ?? 0]
  if (stated.receiverCompression?.levelDb !== undefined && !((values.compression?.[0] ?? 0) < SATURATED)) {
    const message =
      "By --receiver-compression this scan's largest reading would be saturated. Check its level, which is in dB of the file's own units."
    return Effect.fail(new InvalidSetting({ setting: "receiver-compression", message }))
  }
  if (!numbers.every(Number.isFinite)) {
    return Effect.fail(
      new InvalidSetting({ setting: "faults", message: "Every stated fault must be a finite number." })
    )
  }
  const refusal = statedError(measured, stated)
  if (refusal !== undefined) return Effect.fail(refusal)
  const knownGain = drift && {
    re: measured.elapsed().map((moment) => moment * drift.gainDb * NEPERS_PER_DB),
    im: measured.elapsed().map((moment) => moment * drift.phase)
  }
  return Effect.succeed(applyCorrection({ readings: { ...measured, knownGain }, values, stated, found: [] }))
}
