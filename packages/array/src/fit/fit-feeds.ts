import { type Quads, addScaled, difference, dot, median, sum } from "@nearfar/numerics"
import { nextFaulty } from "./faults.ts"
import type { FeedModel } from "./model.ts"
import { type Readings, noiseOf, systematicPower } from "./noise.ts"
import type { Prior } from "./solver.ts"
import { type Complex, bestFactor, powersOf, times } from "./vectors.ts"

/** Coupling feeds even an element that is commanded off: it may deviate like one 20 dB below the rms weight. */
const LEAST_WEIGHT_POWER = 0.01
/** No array is assumed to follow its weights better than 2%, which is 0.12 dB and 0.8°, in what a scan cannot see. */
const LEAST_SCATTER = 0.02 ** 2
/** A reversed element is off by twice its weight. */
const FAULT_VARIANCE = 4
/** The noise is first taken to be 20 dB below the deviations' field. */
const FIRST_NOISE = 0.01
/** The rounds end when the faulty elements stay the same, and the scatter and noise change by less than this factor. */
const SETTLED = 1.15

export interface FeedFit {
  readonly feeds: Float64Array
  readonly faulty: ReadonlySet<number>
  readonly prior: Prior
  readonly residual: Quads
  /** The power of the part of `residual` that is not noise. */
  readonly systematic: number
  /** How many independent patterns of feeds the scan settles. */
  readonly determined: number
  /** The rms deviation of the sound elements, over their expected feeds. */
  readonly scatter: number
}

const isNear = (a: number, b: number): boolean => a < SETTLED * b && b < SETTLED * a

/**
 * The feeds that explain the scan, damped towards the commanded weights. The noise and the elements' scatter come from
 * the data by MacKay's iteration, which maximises their marginal likelihood.
 */
export function fitFeeds(
  model: FeedModel,
  readings: Readings,
  weights: Float64Array,
  onRound?: (round: number) => void
): FeedFit {
  const { coupling, solver, elementPower } = model
  const weightPowers = powersOf(weights)
  const shape = weightPowers.map((power) => power + (LEAST_WEIGHT_POWER * sum(weightPowers)) / weightPowers.length)
  const commanded = coupling.forward(weights)
  let gain: Complex = bestFactor(commanded, readings.voltages)
  const unexplained = (): Quads => difference(readings.voltages, times(commanded, gain))

  const firstPower = sum(powersOf(unexplained()))
  let scatter = firstPower / (elementPower * sum(shape))
  let noise = (FIRST_NOISE * firstPower) / readings.count
  let faulty: ReadonlySet<number> = new Set()
  let start: Float64Array | undefined

  for (let round = 1; ; round++) {
    onRound?.(round)
    const gainPower = gain[0] ** 2 + gain[1] ** 2
    scatter = Math.max(scatter, LEAST_SCATTER * gainPower)
    const usual = shape.map((power) => scatter * power)
    const variance = usual.map(
      (value, n) => value + (faulty.has(n) ? FAULT_VARIANCE * Math.max(gainPower, scatter) * shape[n] : 0)
    )
    const prior = {
      usual,
      variance,
      noise,
      damping: Math.max(noise, solver.leastDamping * elementPower * median(usual))
    }

    const data = unexplained()
    const expected = times(weights, gain)
    const deviations = solver.solve(data, prior, start)
    const errorVariances = solver.errorVariances(prior, false)
    const residual = difference(data, coupling.forward(deviations))
    const resolved = errorVariances.map((value, n) => Math.max(0, 1 - value / variance[n]))
    const determined = sum(resolved)
    const nextNoise = noiseOf(residual, readings, model, determined)

    const next = nextFaulty(faulty, { expected, deviations, errorVariances }, prior, model)
    const sound = shape.map((_, n) => (next.has(n) || faulty.has(n) ? 0 : 1))
    const seen =
      dot(
        powersOf(deviations).map((power, n) => power / shape[n]),
        sound
      ) / Math.max(1, dot(resolved, sound))
    const nextScatter = Math.max(seen, LEAST_SCATTER * gainPower)
    const isSame = next.size === faulty.size && [...next].every((n) => faulty.has(n))
    if (
      round === solver.mostRounds ||
      (round > 1 && isSame && isNear(nextScatter, scatter) && isNear(nextNoise, noise))
    ) {
      const feeds = expected.map((part, at) => part + deviations[at])
      const systematic = systematicPower(residual, readings, determined)
      return { feeds, faulty, prior, residual, systematic, determined, scatter: Math.sqrt(scatter / gainPower) }
    }

    const shift = bestFactor(weights, deviations, (n) => sound[n] / shape[n])
    gain = [gain[0] + shift[0], gain[1] + shift[1]]
    start = deviations
    addScaled(start, -1, times(weights, shift))
    ;[faulty, scatter, noise] = [next, nextScatter, nextNoise]
  }
}

/**
 * The mean squared error of each feed. A wrong model is taken to have put as much error into the feeds as it has left in
 * the misfit, and more samples do not average that away.
 */
export function errorVariancesOf({ solver, elementPower }: FeedModel, { prior, systematic }: FeedFit): Float64Array {
  const fromModel = systematic / (elementPower * sum(prior.usual))
  return solver.errorVariances(prior, true).map((variance, n) => variance + fromModel * prior.usual[n])
}
