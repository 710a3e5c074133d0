import { sortedOrder } from "@nearfar/numerics"
import type { FeedModel } from "./model.ts"
import type { Prior } from "./solver.ts"

/** As logarithms of odds. A sound element passes the first once in a thousand times. */
const STANDS_OUT = 7
const LOOKS_DEAD = Math.log(30)
/** A faulty element is taken back only when its evidence is this much lower, so that the rounds settle. */
const HYSTERESIS = 1.5
/** A fault shows in its neighbours too, so within this many pitches only the plainest is taken in one round. */
const SHADOW = 1.6

export interface Estimate {
  readonly expected: Float64Array
  readonly deviations: Float64Array
  readonly errorVariances: Float64Array
}

/** How far past the threshold each element's evidence of a fault is, judged with its own expectation left out. */
function evidenceOf({ expected, deviations, errorVariances }: Estimate, { usual, variance }: Prior): Float64Array {
  return usual.map((sound, n) => {
    const resolved = Math.max(1e-6, 1 - errorVariances[n] / variance[n])
    const [re, im] = [deviations[2 * n] / resolved, deviations[2 * n + 1] / resolved]
    const scatter = sound + errorVariances[n] / resolved
    const ifSound = (re * re + im * im) / scatter
    const ifDead = ((re + expected[2 * n]) ** 2 + (im + expected[2 * n + 1]) ** 2) / scatter
    return Math.max(ifSound - STANDS_OUT, ifSound - ifDead - LOOKS_DEAD)
  })
}

/**
 * The elements to leave free in the next round. Damped like the others, a dead element would come out half alive
 * at a small pitch, and would disturb its neighbours.
 */
export function nextFaulty(
  faulty: ReadonlySet<number>,
  estimate: Estimate,
  prior: Prior,
  { sites, pitch }: FeedModel
): Set<number> {
  const evidence = evidenceOf(estimate, prior)
  const added: number[] = []
  const isShadowed = (n: number): boolean =>
    added.some((other) => Math.hypot(sites.x[n] - sites.x[other], sites.y[n] - sites.y[other]) < SHADOW * pitch)
  for (const n of sortedOrder(evidence).reverse()) {
    if (evidence[n] > 0 && !faulty.has(n) && !isShadowed(n)) added.push(n)
  }
  return new Set([...[...faulty].filter((n) => evidence[n] > -HYSTERESIS), ...added])
}
