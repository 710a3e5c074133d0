import type { Scan } from "@nearfar/geometry"
import type { Probe, ProbeResponse } from "@nearfar/probe"
import type { TransformMethod } from "@nearfar/transform"
import * as Effect from "effect/Effect"
import { type BarePlan, alike, planBare } from "./bare-transform.ts"
import type { NearToFarError } from "./result.ts"

/** Makes plans when they are first needed, and keeps those that the next data set is likely to need. */
export interface Planner {
  readonly probeOf: (scan: Scan) => Effect.Effect<ProbeResponse, NearToFarError>
  /** The plan for the scan that gives the result. */
  readonly forResult: (scan: Scan) => Effect.Effect<BarePlan, NearToFarError>
  /** The plan for a step's or a check's trial. */
  readonly forTrial: (scan: Scan, method?: TransformMethod) => Effect.Effect<BarePlan, NearToFarError>
  /** Lets go of the last trial's plan. */
  readonly endTrials: () => void
}

/**
 * A plan can take hundreds of megabytes, so at most three are held: the model's, that of the last result if the steps
 * moved its samples, and that of the last trial.
 */
export const makePlanner = Effect.fnUntraced(function* (
  model: Scan,
  transform: TransformMethod,
  probe: Probe["Service"]
): Effect.fn.Return<Planner, NearToFarError> {
  const probeAt = ({ frequency, probe: stated }: Scan): Effect.Effect<ProbeResponse, NearToFarError> =>
    probe.at({ frequency, stated })
  const response = yield* probeAt(model)
  const probeOf: Planner["probeOf"] = (scan) =>
    scan.frequency === model.frequency && scan.probe === model.probe ? Effect.succeed(response) : probeAt(scan)

  const held: Partial<Record<"model" | "result" | "trial", BarePlan | undefined>> = {}
  const planFor = Effect.fnUntraced(function* (scan: Scan, method: TransformMethod, use: "result" | "trial") {
    const found = Object.values(held).find((plan) => plan?.method === method && alike(plan.model, scan))
    if (found !== undefined && use === "trial") return found
    const place = method === transform && alike(model, scan) ? "model" : use
    // The old plan is let go before the new one is made.
    held[place] = found
    return (held[place] = found ?? (yield* planBare(scan, method, yield* probeOf(scan))))
  })
  return {
    probeOf,
    forResult: (scan) => planFor(scan, transform, "result"),
    forTrial: (scan, method = transform) => planFor(scan, method, "trial"),
    endTrials: () => void (held.trial = undefined)
  }
})
