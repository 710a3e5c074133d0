import { type Frequency, type Warning, formatFrequency } from "@nearfar/geometry"
import { addScaled, difference } from "@nearfar/numerics"
import type { FarField } from "@nearfar/pattern"
import * as Effect from "effect/Effect"
import { ProbeError, type ProbeResponse } from "./response.ts"
import { type TableOptions, badTable, tableResponse } from "./tabulated.ts"

/** As shares of the scan's frequency: a table this close is used as it is, and one this near with a warning. */
export const TABLE_OFFSET = { same: 1e-3, near: 0.05 }
/** Two tables either side are interpolated if they are no further apart than this share. */
const WIDEST_BRACKET = 0.2

function blend(low: ProbeResponse, high: ProbeResponse, share: number, doubts: ReadonlyArray<Warning>): ProbeResponse {
  const fresh = high.warnings.filter(({ code }) => low.warnings.every((warning) => warning.code !== code))
  return {
    ...low,
    firstOrder: low.firstOrder && high.firstOrder,
    warnings: [...doubts, ...low.warnings, ...fresh],
    at(directions) {
      const [matrix, other] = [low.at(directions), high.at(directions)]
      for (const entry of ["xTheta", "xPhi", "yTheta", "yPhi"] as const) {
        for (const part of ["re", "im"] as const)
          addScaled(matrix[entry][part], share, difference(other[entry][part], matrix[entry][part]))
      }
      return matrix
    }
  }
}

/** From the table at the scan's frequency; failing that from the two either side of it, or from one that is near. */
export const tabulatedResponse = Effect.fnUntraced(function* (
  farFields: ReadonlyArray<FarField>,
  frequency: Frequency,
  options: TableOptions
): Effect.fn.Return<ProbeResponse, ProbeError> {
  if (farFields.length === 0) return yield* badTable("is empty")
  const offset = (farField: FarField): number => Math.abs(farField.frequency / frequency - 1)
  const nearestFirst = farFields.toSorted((a, b) => offset(a) - offset(b))
  const [nearest] = nearestFirst
  if (offset(nearest) <= TABLE_OFFSET.same) return yield* tableResponse(nearest, options)
  const message = (use: string): string =>
    `The scan is at ${formatFrequency(frequency)}, and the probe's nearest pattern, at ${formatFrequency(nearest.frequency)}, ${use}. Give --probe a table at the scan's frequency.`
  const doubt = (use: string): Warning => ({ code: "probe-frequency", message: message(use) })
  const opposite = nearestFirst.find((other) => other.frequency > frequency !== nearest.frequency > frequency)
  const bracket = opposite === undefined ? Infinity : offset(nearest) + offset(opposite)
  if (opposite !== undefined && bracket <= WIDEST_BRACKET) {
    const first = yield* tableResponse(nearest, options)
    const second = yield* tableResponse(opposite, { ...options, axis: first.axis })
    const doubts =
      bracket > TABLE_OFFSET.near
        ? [doubt(`is interpolated with the one at ${formatFrequency(opposite.frequency)}`)]
        : []
    return blend(first, second, offset(nearest) / bracket, doubts)
  }
  if (!(offset(nearest) <= TABLE_OFFSET.near))
    return yield* new ProbeError({ reason: "frequency-mismatch", message: message("is too far off") })
  const response = yield* tableResponse(nearest, options)
  return { ...response, warnings: [doubt("is used as it is"), ...response.warnings] }
})
