import { deg } from "@nearfar/geometry"
import { sortedOrder, tabulate } from "@nearfar/numerics"
import type { Directions } from "./directions.ts"
import { unitVector } from "./grids.ts"

/** Of the peak. Sidelobes that a coarse grid meets by chance can mimic a jump, but seldom one so large. */
const LEAST_JUMP = 0.3
/** Cuts with wider steps than this show too little of the field between their samples. */
const WIDEST_STEP = deg(31)
/** A jump is this many times the steps about it. A difference beam with one sample in each lobe reaches 3. */
const ABRUPT = 4
/** The steps on each side that a step is held against, and the fewest in all that can tell. */
const STEPS_ABOUT = 3
/** A field that falls by more than this factor may be at the edge of a beam or of a ground plane. */
const SAME_LEVEL = 3
/** The same, where the samples on one side alone must tell: 2 dB. */
const KEPT_LEVEL = 1.26
/** Neighbours on one line of samples are this evenly spaced. */
const EVEN_SPACING = 1.5
/** A line that is not one of constant θ or φ turns by under 5° at a sample: two steps span this part of their sum. */
const STRAIGHT = 0.999

export interface Samples {
  readonly directions: Directions
  /** The size of the field, over the peak; NaN where it is not valid. */
  readonly levels: Float64Array
  /** The size of the difference of two samples' fields, over the peak. */
  readonly step: (i: number, j: number) => number
}

export interface Finding {
  readonly size: number
  readonly at: number
}

/** Orders of the rows in which neighbours follow one another: their own, and along each angle. */
function ordersOf({ theta, phi, grid }: Directions): Array<ArrayLike<number>> {
  const own = tabulate(theta.length, (i) => i)
  if (grid === undefined) {
    const [byTheta, byPhi] = [(i: number, j: number) => theta[i] - theta[j], (i: number, j: number) => phi[i] - phi[j]]
    return [
      own,
      own.toSorted((i, j) => byTheta(i, j) || byPhi(i, j)),
      own.toSorted((i, j) => byPhi(i, j) || byTheta(i, j))
    ]
  }
  const { first, second, cells } = grid
  if (cells !== undefined)
    return [own, sortedOrder(own.map((i) => (cells[i] % second.length) * first.length + cells[i] / second.length))]
  return [own, tabulate(own.length, (i) => (i % first.length) * second.length + Math.floor(i / first.length))]
}

const isWithin = (factor: number, a: number, b: number): boolean => a < factor * b && b < factor * a

/** The largest step that stands out from those on both sides of it, or that leads to one such stray sample. */
function worstJumpAlong({ directions: { theta, phi }, levels, step }: Samples, order: ArrayLike<number>): Finding {
  const stepAt = (k: number): number => step(order[k], order[k + 1])
  const apart = (k: number, l: number): number => {
    const [from, to] = [order[k], order[l]].map((i) => unitVector(theta[i], phi[i]))
    return Math.hypot(from[0] - to[0], from[1] - to[1], from[2] - to[2])
  }
  const lineRunsThrough = (k: number): boolean => {
    if (k < 1 || k > order.length - 2) return false
    const [before, after] = [apart(k - 1, k), apart(k, k + 1)]
    const isCutOf = (fixed: Float64Array, swept: Float64Array): boolean =>
      [order[k - 1], order[k + 1]].every(
        (i) => fixed[i] === fixed[order[k]] && Math.abs(swept[i] - swept[order[k]]) < WIDEST_STEP
      )
    const isCut = isCutOf(theta, phi) || isCutOf(phi, theta)
    return isWithin(EVEN_SPACING, before, after) && (isCut || apart(k - 1, k + 1) > STRAIGHT * (before + after))
  }
  const standsOut = (k: number): boolean => {
    const side = (way: 1 | -1): Array<number> => {
      const steps: Array<number> = []
      for (let at = k + way; steps.length < STEPS_ABOUT && lineRunsThrough(way > 0 ? at : at + 1); at += way)
        steps.push(stepAt(at))
      return steps
    }
    const [before, after] = [side(-1), side(1)]
    const exceeds = (steps: ReadonlyArray<number>): boolean =>
      steps.length >= STEPS_ABOUT && stepAt(k) > ABRUPT * Math.max(...steps)
    if (before.length > 1 && after.length > 1 && exceeds([...before, ...after])) return true
    // One odd sample, or the end of a line, may be a lobe that the grid only touches. A wrong basis keeps the level.
    if (!isWithin(KEPT_LEVEL, levels[order[k]], levels[order[k + 1]])) return false
    if (after.length > 0) after[0] = Math.min(after[0], step(order[k], order[k + 2]))
    return exceeds([...before, ...after])
  }
  let worst = { size: LEAST_JUMP, at: 0 }
  for (let k = 0; k < order.length - 1; k++) {
    if (stepAt(k) > worst.size && isWithin(SAME_LEVEL, levels[order[k]], levels[order[k + 1]]) && standsOut(k))
      worst = { size: stepAt(k), at: order[k + 1] }
  }
  return worst
}

/** The largest jump along any line of samples, if there is one. */
export function worstJump(samples: Samples): Finding | undefined {
  const worst = ordersOf(samples.directions)
    .map((order) => worstJumpAlong(samples, order))
    .reduce((a, b) => (b.size > a.size ? b : a))
  return worst.size > LEAST_JUMP ? worst : undefined
}
