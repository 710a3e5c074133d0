import { addScaled, dot, sum, tabulate } from "@nearfar/numerics"
import { DRIFT_TERMS, driftBasis } from "./drift-curve.ts"
import type { Repeat } from "./repeats.ts"
import { type Rows, cholesky, combine, inverseRoot, rowsOf, solveLower, times } from "./small-matrix.ts"

/** The normal equations of the repeats, with each position's own value taken out. */
interface Normal {
  readonly gram: Rows
  /** For the gain, then for the phase. */
  readonly sides: Rows
  readonly squares: ReadonlyArray<number>
  /** Readings less positions, and the logarithm of the determinant of their weights. */
  readonly spare: number
  readonly logWeight: number
}

function normalOf(repeats: ReadonlyArray<Repeat>, elapsed: Float64Array, weightOf: (power: number) => number): Normal {
  const gram = rowsOf(DRIFT_TERMS, () => 0)
  const sides = [new Float64Array(DRIFT_TERMS), new Float64Array(DRIFT_TERMS)]
  const squares = [0, 0]
  let [spare, logWeight] = [0, 0]
  for (const { samples, power, gain, phase } of repeats) {
    const weight = weightOf(power)
    const rows = samples.map((i) => driftBasis(elapsed[i]))
    const centre = new Float64Array(DRIFT_TERMS)
    for (const row of rows) addScaled(centre, 1 / rows.length, row)
    const means = [gain, phase].map((part) => sum(part) / rows.length)
    rows.forEach((row, turn) => {
      addScaled(row, -1, centre)
      for (let k = 0; k < DRIFT_TERMS; k++) addScaled(gram[k], weight * row[k], row)
      ;[gain[turn] - means[0], phase[turn] - means[1]].forEach((value, part) => {
        addScaled(sides[part], weight * value, row)
        squares[part] += weight * value * value
      })
    })
    spare += rows.length - 1
    logWeight += (rows.length - 1) * Math.log(weight)
  }
  return { gram, sides, squares, spare, logWeight }
}

/** The sizes expected of the terms: a steady rate, and then a random walk, a smooth swing and a very smooth one. */
const SHAPES: ReadonlyArray<(term: number) => number> = [
  (term) => (term === 0 ? 1 : 0),
  ...[1, 2, 3].map((power) => (term: number) => Math.max(1, term - 1) ** -power)
]
/** The variances tried for the drift, over that of the noise in the best repeat: from none to speak of, to 90 dB more. */
const STRENGTHS = Array.from({ length: 13 }, (_, step) => 10 ** (step - 3))
/** The noise of a reading v is taken as 1 + relative·|v|²/peak²: a floor alone, or an error in proportion as well. */
const RELATIVE_NOISE = [0, 30, 1000]

/** The variance of the gain or phase of the strongest repeat, as known from elsewhere, and how many repeats that is worth. */
export interface ExpectedNoise {
  readonly variance: number
  readonly worth: number
}

interface Trial {
  readonly likelihood: number
  readonly variance: number
  readonly lower: Rows
  readonly whitened: Float64Array
  readonly deviations: Float64Array
}

/** The lower triangle of I + D·gram·D, for the prior's deviations D. */
const scaledNormal = (gram: Rows, deviations: Float64Array): Rows =>
  gram.map((row, i) => {
    const scaled = row.slice()
    for (let j = 0; j <= i; j++) scaled[j] *= deviations[i] * deviations[j]
    scaled[i] += 1
    return scaled
  })

/** The drift as a Gaussian process: each prior is judged by its marginal likelihood, with the noise at its likeliest. */
function trialsOf(normal: Normal, { variance: expectedVariance, worth: borrowed }: ExpectedNoise): Trial[][] {
  const priors = SHAPES.flatMap((shape) =>
    STRENGTHS.map((strength) => tabulate(DRIFT_TERMS, (k) => Math.sqrt(strength) * shape(k)))
  )
  const both = [new Float64Array(DRIFT_TERMS), ...priors].map((deviations) => {
    const lower = cholesky(scaledNormal(normal.gram, deviations))
    const logDeterminant = 2 * sum(lower.map((row, k) => Math.log(row[k])))
    return normal.sides.map((side, part): Trial => {
      const whitened = solveLower(
        lower,
        side.map((value, k) => value * deviations[k])
      )
      const misfit = Math.max(0, normal.squares[part] - dot(whitened, whitened)) + borrowed * expectedVariance
      const variance = Math.max(FINEST_VARIANCE, misfit / (normal.spare + borrowed))
      const likelihood = (normal.logWeight - logDeterminant - (normal.spare + borrowed) * Math.log(variance)) / 2
      return { likelihood, variance, lower, whitened, deviations }
    })
  })
  return [0, 1].map((part) => both.map((pair) => pair[part]))
}

/** Files hold six or seven digits, so a smaller scatter than this, in nepers squared, is their rounding. */
const FINEST_VARIANCE = 1e-13

const likeliest = <Item extends { readonly likelihood: number }>(items: ReadonlyArray<Item>): Item =>
  items.reduce((best, item) => (item.likelihood > best.likelihood ? item : best))

export interface DriftFit {
  /** The logarithm of the odds for a drift against none. */
  readonly evidence: number
  /** As `driftCurve` takes them. */
  readonly coefficients: Float64Array
  /** Turns unit normal numbers into a random error of the coefficients. */
  readonly errorRoot: Rows
}

/** A prior this much less likely than the best, in logarithm, still fits the repeats: by odds of less than 3 to 1. */
const AS_LIKELY = 1
/** Priors are compared by what they allow of this term, which has a cycle and a half. */
const ROUGH_TERM = 4

/** The coefficients of the gain or the phase under one prior, and what turns unit normal numbers into their error. */
function posteriorOf(
  { lower, whitened, deviations, variance }: Trial,
  centre: Float64Array
): { mean: Float64Array; errorRoot: Rows } {
  const terms = inverseRoot(lower).map((row, k) => row.map((value) => value * deviations[k]))
  const root = [
    ...terms,
    combine(
      terms,
      centre.map((share) => -share)
    )
  ]
  return { mean: times(root, whitened), errorRoot: root.map((row) => row.map((value) => value * Math.sqrt(variance))) }
}

/**
 * Smooths the repeats over time. The curve is zero on average over `centre`, the mean of `driftBasis` by the samples'
 * power.
 */
export function fitDrift(
  repeats: ReadonlyArray<Repeat>,
  elapsed: Float64Array,
  centre: Float64Array,
  expected: ExpectedNoise
): DriftFit {
  const peak = repeats.reduce((top, { power }) => Math.max(top, power), 0)
  const byNoise = (repeats.length === 1 ? [0] : RELATIVE_NOISE).map((relative) => {
    const weightOf = (power: number): number => (1 + relative) / (peak / power + relative)
    return trialsOf(normalOf(repeats, elapsed, weightOf), expected)
  })
  const parts = [0, 1].map((part) => {
    const all = byNoise.flatMap((trials) => trials[part])
    const best = likeliest(all)
    // A few repeats cannot tell how the drift wandered between them. The curve is then the plainest that fits, and
    // its error is that of the roughest.
    const roughness = ({ deviations, variance }: Trial): number => variance * deviations[ROUGH_TERM] ** 2
    const fitting = all.filter(({ likelihood }) => likelihood >= best.likelihood - AS_LIKELY)
    const steady = fitting.filter((trial) => roughness(trial) === 0)
    const { mean } = posteriorOf(steady.length > 0 ? likeliest(steady) : best, centre)
    const rough = posteriorOf(
      fitting.reduce((most, trial) => (roughness(trial) > roughness(most) ? trial : most), best),
      centre
    )
    return {
      evidence: best.likelihood - likeliest(byNoise.map((trials) => trials[part][0])).likelihood,
      mean,
      errorRoot: rough.errorRoot.map((row, k) => [...row, rough.mean[k] - mean[k]])
    }
  })
  const [gain, phase] = parts
  const apart = gain.errorRoot[0].map(() => 0)
  return {
    evidence: gain.evidence + phase.evidence,
    coefficients: Float64Array.of(...gain.mean, ...phase.mean),
    errorRoot: [
      ...gain.errorRoot.map((row) => Float64Array.of(...row, ...apart)),
      ...phase.errorRoot.map((row) => Float64Array.of(...apart, ...row))
    ]
  }
}
