import { InvalidScan, InvalidSetting, type TooLarge, formatLength, toDegrees, within } from "@nearfar/geometry"
import { largest, smallest } from "@nearfar/numerics"
import * as Effect from "effect/Effect"
import type { ProbePositions } from "./coupling/geometry.ts"
import type { Readings } from "./fit/noise.ts"
import { type Sites, layoutFault } from "./layout.ts"
import type { FeedOptions } from "./types.ts"

/** No array is built this dense, in wavelengths, but a layout in metres that is read as millimetres is. */
const LEAST_PITCH = 0.05

export const checkOptions = Effect.fnUntraced(function* (
  options: FeedOptions
): Effect.fn.Return<void, InvalidSetting | TooLarge> {
  const fault = layoutFault(options.layout)
  if (fault !== undefined) return yield* fault
  const { mounting = {}, steer, phaseBits = 1 } = options
  for (const value of [mounting.x, mounting.y, mounting.z]) yield* within("array-offset", value ?? 0, -1000, 1000)
  yield* within("array-rotation", toDegrees(mounting.rotation ?? 0), -720, 720)
  yield* within("steer", toDegrees(steer?.theta ?? 0), -90, 90)
  yield* within("steer", toDegrees(steer?.phi ?? 0), -720, 720)
  yield* within("level-tolerance", options.levelToleranceDb ?? 1, 0, 100)
  yield* within("phase-tolerance", toDegrees(options.phaseTolerance ?? 0), 0, 180)
  yield* within("attenuator-step", options.attenuatorStepDb ?? 0, 0, 10)
  if (!Number.isInteger(yield* within("phase-bits", phaseBits, 1, 16)))
    return yield* new InvalidSetting({ setting: "phase-bits", message: "--phase-bits must be a whole number." })
})

/** Refuses a layout that cannot be that of the scanned array, which is mostly one in the wrong unit. */
export function mismatchOf(
  sites: Sites,
  pitch: number,
  positions: ProbePositions,
  readings: Readings,
  wavelength: number
): InvalidSetting | InvalidScan | undefined {
  const wrong = (fault: string): InvalidSetting =>
    new InvalidSetting({ setting: "array", message: `${fault} Check the layout's unit, and --array-offset.` })
  if (readings.voltages.every((part) => part === 0))
    return new InvalidScan({ message: "Every voltage of the scan is zero." })
  if (pitch > 0 && pitch < LEAST_PITCH * wavelength)
    return wrong(`The elements are only ${formatLength(pitch)} apart, at a wavelength of ${formatLength(wavelength)}.`)
  for (const axis of ["x", "y"] as const) {
    const [low, high, first, last] = [sites[axis], positions[axis]].flatMap((at) => [smallest(at), largest(at)])
    if (low < first || high > last)
      return wrong(
        `The elements reach from ${axis} = ${formatLength(low)} to ${formatLength(high)}, and the scan only from ${formatLength(first)} to ${formatLength(last)}.`
      )
  }
  return undefined
}
