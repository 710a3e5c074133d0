// How often the iterative solve reviews its damping, and when it stops.
import { sum } from "@nearfar/numerics"

/**
 * A change of damping restarts the search, and conjugate gradients need a few steps to gain on steepest descent. While
 * the residual falls, the damping is set a decade ahead of it, so that it need be changed less often.
 */
export const USUAL_PACE = { stepsPerReview: 4, stepWorth: 1, lead: 10, leftByStep: Infinity }
/**
 * With a grid's corners in the preconditioner, one step all but solves the problem, as ten or more would without. It
 * leaves a thousandth of its gain to the next on an exact grid, and a few hundredths with all the jitter allowed.
 */
export const PACE_WITH_CORNERS = { stepsPerReview: 1, stepWorth: 10, lead: 2, leftByStep: 0.01 }

/**
 * Clean data never meet a noise floor. Such a solve is done once its residual is below one of these levels, which no
 * range reaches (−70 and −94 dB), and has not halved in that many steps. The last is the accuracy of the operator itself.
 */
const CLEAN_STOPS = [
  { level: 3e-4, steps: 40 },
  { level: 2e-5, steps: 10 },
  { level: 5e-7, steps: 0 }
]
/** Where a solve of clean data usually ends. */
export const CLEAN_LEVEL = CLEAN_STOPS[1].level
/** Two steps that gain less than this share of what a review must gain show that the next two will not make it up. */
const STEEP_FALL = 1 / 8

/** `history` holds the relative residual after each step, and a step is `worth` that many usual ones. */
export function hasStoppedFalling(history: ReadonlyArray<number>, worth: number): boolean {
  const latest = history[history.length - 1]
  return CLEAN_STOPS.some(
    ({ level, steps }) => latest <= level && 2 * latest >= history[history.length - 1 - steps / worth]
  )
}

/** Whether the cost has all but stopped falling, from its `gains` at one damping and the `steps` between reviews. */
export const hasStalled = (gains: ReadonlyArray<number>, steps: number, least: number): boolean =>
  (gains.length % steps === 0 && sum(gains.slice(-steps)) < least) ||
  (gains.length >= 2 && sum(gains.slice(-2)) < STEEP_FALL * least)
