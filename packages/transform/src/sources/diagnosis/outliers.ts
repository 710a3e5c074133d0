import { TooLarge, type Warning, metres, nameSample } from "@nearfar/geometry"
import { type Quads, TWO_PI, largest, median, modulo, powerDb, quadPowers, tabulate } from "@nearfar/numerics"
import { type SamplePositions, type SamplingScheme, listSamples, nameSampleAt } from "@nearfar/sampling"
import { levelBins } from "../../noise.ts"
import type { Outlier } from "../../result.ts"

/** A gross error's power is this many times the median of samples like it: Gaussian noise does so once in 10⁹. */
const GROSS = 30
/** Errors this far below the peak, in power, change no pattern. */
const HARMLESS = 1e-6
/** Each round costs a fit. A large outlier hides smaller ones, and eight rounds uncover dozens that span 50 dB. */
const MOST_ROUNDS = 8
/** Enough to follow how a fit's residual changes with radius, and few enough to leave samples in each band. */
const RADIAL_BANDS = 12
/** The median of this many errors is good to about 1 dB. */
const FEWEST_IN_GROUP = 24
/** An error's smear at one cell's distance is at most 1/π² of its power in theory, and more on a sparse scan. */
const SMEAR_MARGIN = 6
/** A wrong model leaves many large errors too, but leaving some out lowers its noise by only a few decibels. */
const CLUSTER_NOISE_RATIO = 10

/** Up to this many outliers are believed as they stand: a handful, and 1% of the samples. */
const few = (samples: number): number => 5 + samples / 100
/** Up to this many are believed if the noise falls by `CLUSTER_NOISE_RATIO` without them. More would leave gaps. */
const many = (samples: number): number => 5 + samples / 20

/** What the search needs to know of a fit. */
interface Judged {
  /** The model at every sample, those left out of the fit included. */
  readonly predicted: Quads
  readonly noiseVariance: number
  readonly converged: boolean
}

/** The outliers, in the order of the rows, and the fit without them. */
export interface Screened<Fit> {
  readonly outliers: ReadonlyArray<Outlier>
  readonly fit: Fit
}

/** Where the samples are, and how to fit again with only those whose `used` is 1. */
export interface Screening<Fit> {
  readonly scheme: SamplingScheme
  readonly positions: SamplePositions
  readonly refit: (used: Float64Array) => Fit | TooLarge
}

/** The samples that are left out, each with its error power from when it was last in the fit. */
type Suspects = ReadonlyMap<number, number>

/**
 * A fit follows a bad sample part of the way and smears the rest over its neighbours. So suspects are left out and
 * judged against a fit that never saw them, until no new ones appear. If that does not lower the noise, there are none.
 */
export function screenOutliers<Fit extends Judged>(screening: Screening<Fit>, data: Quads, first: Fit): Screened<Fit> {
  const count = data.length / 4
  const peak = largest(quadPowers(data))
  const none = { fit: first, outliers: [] }
  let fit = first
  let suspects: Suspects = new Map()
  for (let round = 0; ; round++) {
    const errors = errorPowers(data, fit.predicted)
    const floor = Math.max(HARMLESS * peak, (GROSS * fit.noiseVariance) / 2)
    if (round === 0 && largest(errors) <= floor) return none
    const isGross = grossErrorTest(screening.positions, fit, errors, floor)
    // A sample's errors when in and when out of the fit straddle its true one, by the same factor either way.
    const confirmed = [...suspects].filter(([i, errorWhenIn]) => isGross(i, Math.sqrt(errors[i] * errorWhenIn)))
    const fresh = round < MOST_ROUNDS ? newSuspects(screening, errors, isGross, suspects) : []
    if (fresh.length === 0 && (confirmed.length === suspects.size || round > MOST_ROUNDS)) {
      const neededRatio = suspects.size > few(count) ? CLUSTER_NOISE_RATIO : 1
      if (!(first.noiseVariance > neededRatio * fit.noiseVariance)) return none
      const rows = [...suspects.keys()].sort((a, b) => a - b)
      return { fit, outliers: rows.map((index) => outlierAt(screening.positions, index, errors[index] / peak)) }
    }
    suspects = new Map([...confirmed, ...fresh.map((i) => [i, errors[i]] as const)])
    if (suspects.size === 0 || suspects.size > many(count)) return none
    const next = screening.refit(errors.map((_, i) => (suspects.has(i) ? 0 : 1)))
    if (next instanceof TooLarge || !next.converged) return none
    fit = next
  }
}

const outlierAt = ({ lines, radius, azimuth }: SamplePositions, index: number, errorOverPeak: number): Outlier => ({
  index,
  line: lines?.[index],
  x: metres(radius[index] * Math.cos(azimuth[index])),
  y: metres(radius[index] * Math.sin(azimuth[index])),
  errorDb: powerDb(errorOverPeak)
})

function errorPowers(data: Quads, model: Quads): Float64Array {
  const powers = new Float64Array(data.length / 4)
  for (let at = 0; at < data.length; at++) powers[at >> 2] += (data[at] - model[at]) * (data[at] - model[at])
  return powers
}

/** Gives the median error of a sample's group. A small group borrows from those after it. */
function groupMedians(groups: ArrayLike<number>, errors: Float64Array): (sample: number) => number {
  const starts = new Int32Array(largest(groups) + 2)
  for (let i = 0; i < errors.length; i++) starts[groups[i] + 1]++
  for (let group = 1; group < starts.length; group++) starts[group] += starts[group - 1]
  const [grouped, ends] = [new Float64Array(errors.length), starts.slice()]
  for (let i = 0; i < errors.length; i++) grouped[ends[groups[i]]++] = errors[i]
  const typical: number[] = []
  const membersOf = (group: number): Float64Array =>
    grouped.subarray(starts[group], Math.max(ends[group], starts[group] + FEWEST_IN_GROUP))
  return (sample) => (typical[groups[sample]] ??= median(membersOf(groups[sample])))
}

/**
 * Noise grows with the signal, and a fit absorbs more of it at some radii: each sample is judged among its like. The
 * levels are sorted out only for an error that passes the other limits, which on a sound scan is rare.
 */
function grossErrorTest(
  { xi }: SamplePositions,
  fit: Judged,
  errors: Float64Array,
  floor: number
): (sample: number, error?: number) => boolean {
  const perXi = RADIAL_BANDS / largest(xi)
  const byRadius = groupMedians(
    tabulate(xi.length, (i) => Math.floor(perXi * xi[i])),
    errors
  )
  let byLevel: ((sample: number) => number) | undefined
  return (i, error = errors[i]) =>
    error > floor &&
    error > GROSS * byRadius(i) &&
    error > GROSS * (byLevel ??= groupMedians(levelBins(quadPowers(fit.predicted)), errors))(i)
}

/** The samples past their limit, but for those whose error may be the smear of a larger one. */
function newSuspects<Fit>(
  screening: Screening<Fit>,
  errors: Float64Array,
  isGross: (sample: number) => boolean,
  known: Suspects
): number[] {
  const gross: number[] = []
  for (let i = 0; i < errors.length; i++) if (isGross(i) && !known.has(i)) gross.push(i)
  // With a quarter of the samples far off, it is the model that is wrong.
  if (gross.length >= errors.length / 4) return []
  const found: number[] = []
  for (const i of gross.sort((a, b) => errors[b] - errors[a])) {
    const cellsTo = cellsFrom(screening, i)
    // A smear falls about as one over the distance in cells.
    if (!found.some((other) => errors[i] * cellsTo(other) ** 2 < SMEAR_MARGIN * errors[other])) found.push(i)
    if (found.length > many(errors.length)) break
  }
  return found
}

/** The distance from one sample to others, in Nyquist cells. */
function cellsFrom<Fit>({ scheme, positions }: Screening<Fit>, from: number): (to: number) => number {
  const { xi, azimuth, radius } = positions
  const aroundRing = scheme.wavenumber * scheme.body.ringReach(radius[from], scheme.distance)
  return (to) => {
    const turn = modulo(azimuth[from] - azimuth[to] + Math.PI, TWO_PI) - Math.PI
    return Math.hypot(scheme.bandwidth * (xi[from] - xi[to]), aroundRing * turn) / Math.PI
  }
}

/** Names the outliers by line and position, and says whether they were `dropped`. */
export function outlierWarnings(
  outliers: ReadonlyArray<Outlier>,
  lines: Uint32Array | undefined,
  dropped: boolean
): Warning[] {
  if (outliers.length === 0) return []
  const listed = listSamples(outliers, ({ index, x, y, errorDb }) => {
    const name = x === undefined || y === undefined ? nameSample(lines, index) : nameSampleAt(lines, index, x, y)
    return `${name} (${errorDb.toFixed(0)} dB)`
  })
  const fate = dropped ? "They were left out." : "They were kept; --drop-outliers leaves them out."
  return [{ code: "outliers", message: `These samples are far from what the others predict: ${listed}. ${fate}` }]
}
