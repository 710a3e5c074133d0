import { type ComplexArray, addScaled, complexZeros, dot, scale, sum, tabulate } from "@nearfar/numerics"
import type { Repeat } from "./repeats.ts"
import { type Rows, cholesky, inverseRoot, rowsOf, solveLower, times } from "./small-matrix.ts"

/** Half-cycles in a scan. A room's thermostat cycles every ten minutes or more, and a long scan takes some hours. */
const COSINES = 30
export const DRIFT_TERMS = COSINES + 2

/** A line, a parabola and cosines, at a moment from 0 to 1. Each has a mean of zero over the scan. */
export function driftBasis(moment: number, terms: Float64Array = new Float64Array(DRIFT_TERMS)): Float64Array {
  terms[0] = 2 * moment - 1
  terms[1] = terms[0] ** 2 - 1 / 3
  const cos = Math.cos(Math.PI * moment)
  terms[2] = cos
  terms[3] = 2 * cos * cos - 1
  for (let k = 4; k < DRIFT_TERMS; k++) terms[k] = 2 * cos * terms[k - 1] - terms[k - 2]
  return terms
}

/** The logarithm of the gain at each moment. The coefficients of each part end with its constant. */
export function driftCurve(coefficients: Float64Array, moments: Float64Array): ComplexArray {
  const [gain, phase] = [coefficients.subarray(0, DRIFT_TERMS + 1), coefficients.subarray(DRIFT_TERMS + 1)]
  const curve = complexZeros(moments.length)
  const terms = new Float64Array(DRIFT_TERMS + 1).fill(1)
  for (let i = 0; i < moments.length; i++) {
    driftBasis(moments[i], terms)
    curve.re[i] = dot(terms, gain)
    curve.im[i] = dot(terms, phase)
  }
  return curve
}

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

/** How the size of a cosine falls with its order: from a random walk to a very smooth swing. */
const SMOOTHNESS = [1, 2, 3]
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

/** The drift as a Gaussian process: each prior is judged by its marginal likelihood, with the noise at its likeliest. */
function trialsOf(normal: Normal, { variance: expectedVariance, worth: borrowed }: ExpectedNoise): Trial[][] {
  const priors = SMOOTHNESS.flatMap((power) =>
    STRENGTHS.map((strength) => tabulate(DRIFT_TERMS, (k) => Math.sqrt(strength) / Math.max(1, k - 1) ** power))
  )
  const both = [new Float64Array(DRIFT_TERMS), ...priors].map((deviations) => {
    const lower = cholesky(
      rowsOf(DRIFT_TERMS, (i, j) => deviations[i] * normal.gram[i][j] * deviations[j] + (i === j ? 1 : 0))
    )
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

/** A prior this much less likely than the best, in logarithm, still fits the repeats: one standard deviation. */
const AS_LIKELY = 0.5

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
  const size = DRIFT_TERMS + 1
  const coefficients = new Float64Array(2 * size)
  const errorRoot = Array.from({ length: 2 * size }, () => new Float64Array(2 * DRIFT_TERMS))
  let evidence = 0
  for (const part of [0, 1]) {
    const all = byNoise.flatMap((trials) => trials[part])
    const best = likeliest(all)
    evidence += best.likelihood - likeliest(byNoise.map((trials) => trials[part][0])).likelihood
    // Few repeats cannot tell how rough the drift is, so of the priors that fit, the least assuming one is taken.
    const roughness = ({ deviations, variance }: Trial): number => variance * deviations[4] ** 2
    const { lower, whitened, deviations, variance } = all
      .filter(({ likelihood }) => likelihood >= best.likelihood - AS_LIKELY)
      .reduce((roughest, trial) => (roughness(trial) > roughness(roughest) ? trial : roughest))
    const root = inverseRoot(lower)
    root.forEach((row, k) => scale(row, deviations[k]))
    const constant = new Float64Array(DRIFT_TERMS)
    root.forEach((row, k) => addScaled(constant, -centre[k], row))
    coefficients.set(times([...root, constant], whitened), part * size)
    ;[...root, constant].forEach((row, k) =>
      errorRoot[part * size + k].set(
        row.map((value) => value * Math.sqrt(variance)),
        part * DRIFT_TERMS
      )
    )
  }
  return { evidence, coefficients, errorRoot }
}
