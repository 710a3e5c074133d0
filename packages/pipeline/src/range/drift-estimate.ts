import {
  type Quads,
  addQuad,
  addScaled,
  median,
  once,
  pick,
  quadPower,
  quadPowers,
  sum,
  largest
} from "@nearfar/numerics"
import { DRIFT_TERMS, driftBasis, driftCurve } from "./drift-curve.ts"
import { type DriftFit, fitDrift } from "./drift-fit.ts"
import type { Readings } from "./readings.ts"
import { type Repeat, compareRepeats, spanTheScan } from "./repeats.ts"

export interface DriftEstimate extends DriftFit {
  readonly repeats: ReadonlyArray<Repeat>
}

/** What a fit adds to the comparison of repeats. */
export interface Fitted {
  readonly model: Quads
  readonly residual: Quads
}

/** With no fit to tell the noise, a strong reading is taken to repeat to 0.03 dB and 0.2°, as on a fair range. */
const USUAL_VARIANCE = 0.0035 ** 2
/** Repeats this far below the scan's peak, in power, have phases that the noise may turn right round. */
const WEAKEST = 1e-4

/** What is known of the noise counts as this many repeats, which matters when the scan has only a few. */
const WORTH_OF_FIT = 12
const WORTH_OF_USUAL = 3
/** A fit absorbs about half the noise of the strong samples, which lie where the scan has least to spare. */
const ABSORBED = 2
/** The median of a squared normal number. */
const MEDIAN_SQUARE = 0.455

/** The variance of one real number of a strong reading. The median is not moved by the repeats' own misfit. */
function strongNoise({ model, residual }: Fitted): number {
  const powers = quadPowers(model)
  const strong = largest(powers) / 10
  const squares = residual.filter((value, at) => value !== 0 && powers[at >> 2] >= strong).map((value) => value ** 2)
  return (ABSORBED * median(squares)) / MEDIAN_SQUARE
}

/** The mean of the drift's terms over the scan, weighted by the samples' power. */
function centreOf({ raw, elapsed, count }: Readings): Float64Array {
  const [centre, terms] = [new Float64Array(DRIFT_TERMS), new Float64Array(DRIFT_TERMS)]
  const powers = quadPowers(raw())
  const total = sum(powers)
  for (let i = 0; i < count; i++) addScaled(centre, powers[i] / total, driftBasis(elapsed()[i], terms))
  return centre
}

/**
 * Estimates the whole drift from voltages that have had `applied` of it taken out already. Undefined for a scan with
 * no repeats. Repeats lie a little apart after a lag or an encoder's jitter, and the model's difference makes up for it.
 */
export function driftEstimator(
  readings: Readings
): ((voltages: Quads, applied: Float64Array | undefined, fitted: Fitted | undefined) => DriftEstimate) | undefined {
  const strong = (samples: number[]): boolean => quadPower(readings.raw(), samples[0]) > WEAKEST * readings.peakPower()
  const groups = readings.samePlaces().filter(strong)
  if (groups.length === 0 || !spanTheScan(groups, readings.elapsed())) return undefined
  const centre = once(() => centreOf(readings))
  const elapsed = readings.elapsed()
  return (voltages, applied, fitted) => {
    const levelled = voltages.slice()
    const repeats = groups
      .map((samples): Repeat => {
        for (const i of fitted === undefined ? [] : samples) {
          addQuad(levelled, i, -1, fitted!.model, i)
          addQuad(levelled, i, 1, fitted!.model, samples[0])
        }
        const repeat = compareRepeats(samples, levelled, elapsed)
        if (applied !== undefined) {
          const { re, im } = driftCurve(applied, pick(elapsed, repeat.samples))
          addScaled(repeat.gain, 1, re)
          addScaled(repeat.phase, 1, im)
        }
        return repeat
      })
      .filter(({ gain }) => gain.every(Number.isFinite))
    const strongest = largest(repeats.map(({ power }) => power))
    const spare = sum(repeats.map(({ samples }) => samples.length - 1))
    const expected =
      fitted === undefined
        ? { variance: USUAL_VARIANCE, worth: WORTH_OF_USUAL / Math.sqrt(spare) }
        : { variance: strongNoise(fitted) / strongest, worth: WORTH_OF_FIT }
    return { ...fitDrift(repeats, elapsed, centre(), expected), repeats }
  }
}
