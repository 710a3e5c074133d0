import {
  DampedDescent,
  type LinearOperator,
  addScaled,
  difference,
  seededRandom,
  sum,
  tabulate
} from "@nearfar/numerics"
import type { Sites } from "../layout.ts"
import type { Prior, Solver } from "./solver.ts"

/** With this damping the condition number is about 1,000, which conjugate gradients deal with in about √1000 steps. */
const LEAST_DAMPING = 1e-3
const MOST_STEPS = 40
/** The descent stops when a step moves the feeds by this share of their error's variance. */
const SETTLED = 3e-4
/** Each variance is the mean of about `VALUES` squared errors, which gives the uncertainty to 5%. */
const DRAWS = 6
const VALUES = 100

/** Each counted value's mean over the elements within `reach`, or over all if there is none. */
function localMeans(
  { x, y }: Sites,
  values: Float64Array,
  counts: (n: number) => boolean,
  reach: number
): Float64Array {
  const counted = Array.from(x.keys()).filter(counts)
  const overall = sum(counted.map((n) => values[n])) / counted.length
  return tabulate(x.length, (i) => {
    let [total, count] = [0, 0]
    for (const n of counted) {
      if ((x[i] - x[n]) ** 2 + (y[i] - y[n]) ** 2 > reach * reach) continue
      total += values[n]
      count++
    }
    return count > 0 ? total / count : overall
  })
}

export interface IterativeSetup {
  readonly coupling: LinearOperator
  readonly sites: Sites
  readonly pitch: number
  /** The power that a typical element gives the scan, for a unit feed. */
  readonly elementPower: number
  readonly readings: number
}

/** By conjugate gradients. The errors are found by solving simulated scans of random feeds in the same way. */
export function iterativeSolver({ coupling, sites, pitch, elementPower, readings }: IterativeSetup): Solver {
  const count = sites.x.length

  function solve(data: Float64Array, { variance, damping, noise }: Prior, start?: Float64Array): Float64Array {
    // In units of each feed's expected deviation, one damping serves them all.
    const spread = tabulate(2 * count, (at) => Math.sqrt(variance[at >> 1]))
    const scaled = (values: Float64Array): Float64Array => values.map((value, at) => value * spread[at])
    const descent = new DampedDescent(
      {
        forward: (unknowns) => coupling.forward(scaled(unknowns)),
        adjoint: (misfit) => scaled(coupling.adjoint(misfit))
      },
      (gradient) => gradient.map((value, at) => value / (elementPower * variance[at >> 1] + damping)),
      data,
      2 * count
    )
    if (start !== undefined) {
      descent.solution.set(start.map((value, at) => value / spread[at]))
      addScaled(descent.residual, -1, coupling.forward(start))
    }
    for (let step = 0; step < MOST_STEPS; step++) if (descent.step(damping) < SETTLED * count * noise) break
    return scaled(descent.solution)
  }

  function squaredErrors(prior: Prior, draws: number): Float64Array {
    const random = seededRandom(1)
    const squares = new Float64Array(count)
    for (let draw = 0; draw < draws; draw++) {
      const feeds = tabulate(2 * count, (at) => Math.sqrt(prior.variance[at >> 1] / 2) * random.normal())
      const data = coupling.forward(feeds)
      addScaled(
        data,
        Math.sqrt(prior.noise / 2),
        tabulate(readings, () => random.normal())
      )
      // The real fit has been refined over several rounds, so the faulty feeds start near their values here too.
      const start = feeds.map((part, at) => (prior.variance[at >> 1] > prior.usual[at >> 1] ? part : 0))
      difference(solve(data, prior, start), feeds).forEach((part, at) => (squares[at >> 1] += (part * part) / draws))
    }
    return squares
  }

  function errorVariances(prior: Prior, thorough: boolean): Float64Array {
    const { usual, variance, noise } = prior
    const draws = thorough ? DRAWS : 1
    const squares = squaredErrors(prior, draws)
    const isSound = (n: number): boolean => variance[n] === usual[n]
    // An error is part noise and part unseen deviation. Neighbours are averaged after that trend is taken out.
    const fromNoise = noise / elementPower
    const unseen = Math.max(0, sum(squares.filter((_, n) => isSound(n))) - count * fromNoise) / sum(usual)
    const trend = usual.map((value) => Math.min(value, fromNoise + unseen * value))
    const reach = pitch * Math.sqrt(VALUES / draws / Math.PI)
    const excess = localMeans(
      sites,
      squares.map((value, n) => value / trend[n]),
      isSound,
      reach
    )
    return trend.map((value, n) => {
      const ifSound = Math.min(0.99 * usual[n], value * excess[n])
      return 1 / (1 / ifSound - 1 / usual[n] + 1 / variance[n])
    })
  }

  return { leastDamping: LEAST_DAMPING, mostRounds: 8, solve, errorVariances }
}
