import { InvalidScan, type Scan, coordinateArrays, layoutOf } from "@nearfar/geometry"
import { largest, pairPower, sameValues } from "@nearfar/numerics"
import { type ProbeResponse, compensate, toFixedFrame } from "@nearfar/probe"
import type { TransformMethod } from "@nearfar/transform"
import * as Effect from "effect/Effect"
import type { NearToFarError, Transformed } from "./result.ts"

/** Powers must stay well inside floating point; this is 1e±60 in amplitude. */
const POWER_RANGE = 1e120

function settingsOf({ frequency, distance, antenna, sizeFromData, probe, armLength, coordinates }: Scan): string {
  const size = [antenna?.radius, antenna?.halfHeight, sizeFromData === true]
  const arm = coordinates.kind === "bipolar" ? coordinates.armLength : armLength
  return JSON.stringify([frequency, distance, size, probe, arm, coordinates.kind])
}

/** Whether one plan serves both scans. */
export const alike = (first: Scan, second: Scan): boolean =>
  settingsOf(first) === settingsOf(second) &&
  sameValues(first.z, second.z) &&
  coordinateArrays(first.coordinates).every((values, axis) =>
    sameValues(values, coordinateArrays(second.coordinates)[axis])
  )

/** A transform and a probe compensation, planned for scans that are `alike` the model. */
export interface BarePlan {
  readonly model: Scan
  readonly method: TransformMethod
  readonly apply: (scan: Scan) => Effect.Effect<Transformed, NearToFarError>
}

export const planBare = Effect.fnUntraced(function* (
  model: Scan,
  method: TransformMethod,
  response: ProbeResponse
): Effect.fn.Return<BarePlan, NearToFarError> {
  const plan = yield* method.plan({ ...layoutOf(model), probeRadius: response.radius })
  const apply = Effect.fnUntraced(function* (scan: Scan): Effect.fn.Return<Transformed, NearToFarError> {
    const voltages = toFixedFrame(scan)
    const peak = largest(pairPower(voltages.vx, voltages.vy))
    if (!(peak > 1 / POWER_RANGE && peak < POWER_RANGE)) {
      const fault =
        peak === 0
          ? "Every voltage is zero"
          : `The largest voltage, ${Math.sqrt(peak).toPrecision(2)}, is no measured value`
      return yield* new InvalidScan({ message: `${fault}. Check which columns hold the values, and their units.` })
    }
    const transformed = yield* plan.apply({ ...voltages, lines: scan.lines })
    return {
      // A transform that chooses its method from the data gives its own `method` and `reason`.
      method: plan.name ?? method.name,
      reason: plan.reason ?? "it was asked for",
      ...transformed,
      scan,
      response,
      pattern: compensate(transformed.spectrum, response)
    }
  })
  return { model, method, apply }
})
