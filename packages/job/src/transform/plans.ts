import { type Scan, sampleCount } from "@nearfar/geometry"
import { type NearToFarPlan, type Services, planNearToFar } from "@nearfar/pipeline"
import * as Effect from "effect/Effect"
import type { Work } from "../job.ts"

/** Plans are kept for a file's first frequency, and for further ones up to these totals. */
const MOST_SAMPLES = 40_000
const MOST_PLANS = 32

/** Gives the plan for the `index`-th frequency of a file. */
export type Planner = (scan: Scan, index: number) => Work<NearToFarPlan, Services>

/** Keeps one file's plans for the next, which on a range is most often measured at the same positions. */
export function reusingPlanner(): Planner {
  const kept: NearToFarPlan[] = []
  return (scan, index) =>
    Effect.suspend(() => {
      if (kept[index]?.fits(scan)) return Effect.succeed(kept[index])
      // The old plans are let go first, so that two large ones are never held together.
      kept.length = Math.min(kept.length, index)
      const isKept = index === 0 || (index < MOST_PLANS && (index + 1) * sampleCount(scan) <= MOST_SAMPLES)
      return Effect.tap(planNearToFar(scan), (plan) =>
        Effect.sync(() => isKept && index === kept.length && kept.push(plan))
      )
    })
}
