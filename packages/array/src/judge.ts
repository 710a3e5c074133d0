import { deg, metres, rad } from "@nearfar/geometry"
import { TWO_PI, amplitudeDb, amplitudeOfDb, largest, median, smallest, sum, wrapAngle } from "@nearfar/numerics"
import { type Complex, powersOf } from "./fit/vectors.ts"
import { nameOf } from "./layout.ts"
import type { ElementFeed, ElementStatus, FeedOptions } from "./types.ts"

/** In standard deviations: the radius that holds 95% of a complex Gaussian, and the half-width for one of its parts. */
const RADIUS_95 = Math.sqrt(-Math.log(0.05))
const PART_95 = 1.96 * Math.SQRT1_2
/** An element 10 dB down is past correcting: all the others would have to be attenuated by as much. */
const DEAD_BELOW = amplitudeOfDb(-10)
const REVERSED_BEYOND = deg(120)
/** An uncertainty of this share of the commanded feed reaches from live and from dead to the same place. */
const HALF_WAY = 0.5
/** A weight this far below the largest, 60 dB, means off. */
const OFF_POWER = 1e-6
/** An element that is commanded off may leak up to 20 dB below the strongest. */
const MOST_LEAK = 0.1

export const tolerancesOf = (options: FeedOptions): { levelDb: number; phase: number } => ({
  levelDb: options.levelToleranceDb ?? 1,
  phase: options.phaseTolerance ?? deg(10)
})

const toStep = (value: number, step: number | undefined): number => (step ? step * Math.round(value / step) : value)

interface Ratio {
  readonly size: number
  readonly phase: number
}

/** The mean level and phase of the working elements, from which each one's is counted. */
function referenceOf(ratios: ReadonlyArray<Ratio>, sound: ReadonlyArray<Ratio>): Ratio {
  const some = sound.length > 0 ? sound : ratios
  const middle = median(some.map(({ size }) => size))
  const working = some.filter(({ size }) => size >= DEAD_BELOW * middle)
  return {
    size: Math.exp(sum(working.map(({ size }) => Math.log(size))) / working.length),
    phase: Math.atan2(
      sum(working.map(({ phase }) => Math.sin(phase))),
      sum(working.map(({ phase }) => Math.cos(phase)))
    )
  }
}

function statusOf({ size, phase }: Ratio, uncertainty: number, options: FeedOptions): ElementStatus {
  if (uncertainty > HALF_WAY && Math.hypot(size * Math.cos(phase) - 1, size * Math.sin(phase)) < uncertainty)
    return "undetermined"
  if (size < Math.max(DEAD_BELOW, Math.min(HALF_WAY, uncertainty))) return "dead"
  if (Math.abs(phase) > REVERSED_BEYOND) return "reversed"
  const tolerances = tolerancesOf(options)
  return Math.abs(amplitudeDb(size)) > tolerances.levelDb || Math.abs(phase) > tolerances.phase
    ? "out-of-tolerance"
    : "ok"
}

/** Attenuates every element to the level of the weakest that works. One that is undetermined keeps to the mean. */
function withCorrections(
  elements: ReadonlyArray<ElementFeed>,
  options: FeedOptions
): { elements: ElementFeed[]; lossDb: number } {
  const isWorking = ({ status, levelDb }: ElementFeed): boolean =>
    levelDb !== undefined && status !== "dead" && status !== "undetermined"
  const weakestDb = Math.min(0, smallest(elements.filter(isWorking).map(({ levelDb = 0 }) => levelDb)))
  const phaseStep = options.phaseBits && TWO_PI / 2 ** options.phaseBits
  const corrected = elements.map((element): ElementFeed => {
    if (element.levelDb === undefined || element.status === "dead") return element
    const { levelDb = 0, phase = 0 } = isWorking(element) ? element : {}
    const correction = {
      levelDb: toStep(weakestDb - levelDb, options.attenuatorStepDb) + 0,
      phase: rad(toStep(0 - phase, phaseStep) + 0)
    }
    return { ...element, correction }
  })
  return { elements: corrected, lossDb: -weakestDb }
}

export interface Found {
  readonly feeds: Float64Array
  readonly weights: Float64Array
  readonly errorVariances: Float64Array
  readonly faulty: ReadonlySet<number>
}

/** Each element against its command, and its correction. `gain` takes the weights to the working elements' feeds. */
export function judgeElements(
  { feeds, weights, errorVariances, faulty }: Found,
  options: FeedOptions
): { elements: ElementFeed[]; lossDb: number; gain: Complex } {
  const [feedPowers, weightPowers] = [powersOf(feeds), powersOf(weights)]
  const strongest = largest(weightPowers)
  const phaseOf = (values: Float64Array, n: number): number => Math.atan2(values[2 * n + 1], values[2 * n])
  const ratios = Array.from(weightPowers, (power, n): Ratio | undefined =>
    power > OFF_POWER * strongest
      ? { size: Math.sqrt(feedPowers[n] / power), phase: phaseOf(feeds, n) - phaseOf(weights, n) }
      : undefined
  )
  const reference = referenceOf(
    ratios.flatMap((ratio) => ratio ?? []),
    ratios.flatMap((ratio, n) => (faulty.has(n) ? [] : (ratio ?? [])))
  )
  const judged = ratios.map((ratio, n): ElementFeed => {
    const { layout } = options
    const deviation = Math.sqrt(errorVariances[n])
    const uncertainty = RADIUS_95 * deviation
    const size = Math.sqrt(feedPowers[n])
    const feed = {
      name: nameOf(layout, n),
      x: metres(layout.x[n]),
      y: metres(layout.y[n]),
      re: feeds[2 * n],
      im: feeds[2 * n + 1],
      uncertainty
    }
    if (ratio === undefined) {
      const leaks = size - uncertainty > MOST_LEAK * reference.size * Math.sqrt(strongest)
      return { ...feed, status: leaks ? "out-of-tolerance" : "off" }
    }
    const relative = { size: ratio.size / reference.size, phase: wrapAngle(ratio.phase - reference.phase) }
    const spread = (PART_95 * deviation) / size
    return {
      ...feed,
      levelDb: amplitudeDb(relative.size),
      phase: rad(relative.phase),
      levelUncertaintyDb: amplitudeDb(Math.E) * Math.asinh(spread),
      phaseUncertainty: rad(spread < 1 ? Math.asin(spread) : Math.PI),
      status: statusOf(relative, uncertainty / (reference.size * Math.sqrt(weightPowers[n])), options)
    }
  })
  const gain = [reference.size * Math.cos(reference.phase), reference.size * Math.sin(reference.phase)] as const
  return { ...withCorrections(judged, options), gain }
}
