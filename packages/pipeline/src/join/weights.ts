// In each band the scans' errors have the covariance diag(variance) + excess · ((1 − share)·I + share·K). The excess is
// what their own bars do not explain, and `share` of it is echo, whose phases K holds. Both are those of the greatest
// restricted likelihood, and the weights are then those of generalised least squares. A complex matrix is held as a real
// one of twice the size.
import type { Scan } from "@nearfar/geometry"
import { type ComplexArray, type Quads, dot, findPeak, largest, sum, tabulate } from "@nearfar/numerics"
import { type Rows, cholesky, inverseRoot, rowsOf, solveLower, times } from "../range/small-matrix.ts"
import type { Bands } from "./bands.ts"
import { bestEchoPair, echoCoherence, echoLead } from "./echo.ts"

/** The scans' weights in one band, and what their differences say of the weighted sum. */
export interface Weighing {
  /** They add up to 1. */
  readonly weights: ComplexArray
  /** The variance of the sum in one of the cone's directions, as the differences there show it. */
  readonly varianceAt: (index: number) => number
}

/** The echo's shares of the excess that are tried. The last lets a pair cancel it by about 60 dB. */
const ECHO_SHARES = [0, 0.5, 0.9, 0.99, 0.999]
/** Two scans have one difference, which cannot tell the share. This cancels an echo by 20 dB at the least. */
const SHARE_IN_A_PAIR = 0.95
/** The excess is sought from this many decades below the largest difference, to one above. */
const DECADES = 7

function covarianceOf(scans: ReadonlyArray<Scan>, variances: Float64Array, excess: number, share: number): Rows {
  return rowsOf(2 * scans.length, (row, column) => {
    const [i, j] = [row >> 1, column >> 1]
    if (i === j) return row === column ? variances[i] + excess : 0
    const phase = echoLead(scans[i], scans[j]) - (((row & 1) - (column & 1)) * Math.PI) / 2
    return excess * share * echoCoherence(scans[i], scans[j]) * Math.cos(phase)
  })
}

/** The Cholesky factor for each later scan less the first. Those differences hold no pattern, only errors. */
const factorOfDifferences = (covariance: Rows): Rows =>
  cholesky(
    rowsOf(covariance.length - 2, (row, column) => {
      const [own, first] = [covariance[row + 2], covariance[row & 1]]
      return own[column + 2] - own[column & 1] - first[column + 2] + first[column & 1]
    })
  )

function likelihoodOf(covariance: Rows, scatter: Rows): number {
  const lower = factorOfDifferences(covariance)
  const root = inverseRoot(lower)
  const misfit = sum(root.map((row, i) => dot(times(root, row), scatter[i])))
  return -misfit - sum(lower.map((row, i) => Math.log(row[i])))
}

/** The first scan, less all of its error that the differences predict. */
function weightsOf(covariance: Rows): ComplexArray {
  const lower = factorOfDifferences(covariance)
  const withFirst = tabulate(lower.length, (row) => covariance[row + 2][0] - covariance[row & 1][0])
  const solved = times(inverseRoot(lower), solveLower(lower, withFirst))
  const re = tabulate(lower.length / 2, (i) => -solved[2 * i])
  const im = tabulate(lower.length / 2, (i) => solved[2 * i + 1])
  return { re: Float64Array.of(1 - sum(re), ...re), im: Float64Array.of(-sum(im), ...im) }
}

/**
 * The weights for the scans' gains. They are real, or a drift of phase would pass into the level, and they take no
 * account of noise, which hardly moves a gain.
 */
export function gainShares(scans: ReadonlyArray<Scan>): Float64Array {
  const share = bestEchoPair(scans) === undefined ? 0 : SHARE_IN_A_PAIR
  const covariance = covarianceOf(scans, new Float64Array(scans.length), 1, share)
  return weightsOf(rowsOf(covariance.length, (row, column) => ((row + column) & 1 ? 0 : covariance[row][column]))).re
}

/** `fields` are in register, and `variances` has each scan's own for each band, in the same units. */
export function weigh(
  scans: ReadonlyArray<Scan>,
  fields: ReadonlyArray<Quads>,
  variances: ReadonlyArray<Float64Array>,
  bands: Bands
): Weighing[] {
  const size = 2 * (scans.length - 1)
  const differencesAt = (index: number): Float64Array[] =>
    [4 * index, 4 * index + 2].map((at) =>
      tabulate(size, (row) => fields[1 + (row >> 1)][at + (row & 1)] - fields[0][at + (row & 1)])
    )
  const observed = Array.from(bands.centres, (_, band) => {
    const scatter = rowsOf(size, () => 0)
    bands.visit(band, (index, share) => {
      for (const gaps of differencesAt(index))
        for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) scatter[i][j] += share * gaps[i] * gaps[j]
    })
    return { scatter, own: tabulate(scans.length, (i) => variances[i][band]) }
  })

  const fitWith = (share: number): { share: number; excesses: number[]; likelihood: number } => {
    const fits = observed.map(({ scatter, own }) => {
      const likelihood = (decade: number): number =>
        likelihoodOf(covarianceOf(scans, own, 10 ** decade, share), scatter)
      const top = Math.log10(largest(scatter.map((row, i) => row[i])) + Number.EPSILON * own[0])
      const decade = findPeak(likelihood, top - DECADES, top + 1, 0.05)
      return [10 ** decade, likelihood(decade)]
    })
    return { share, excesses: fits.map(([excess]) => excess), likelihood: sum(fits.map(([, value]) => value)) }
  }
  const isPair = scans.length === 2
  const shares = bestEchoPair(scans) === undefined ? [0] : isPair ? [SHARE_IN_A_PAIR] : ECHO_SHARES
  const { share, excesses } = shares.map(fitWith).reduce((best, fit) => (fit.likelihood > best.likelihood ? fit : best))

  return observed.map(({ own }, band) => {
    const weights = weightsOf(covarianceOf(scans, own, excesses[band], share))
    // Nothing shows that a pair's difference is echo, so the bars do not count on its having cancelled.
    const proved = covarianceOf(scans, own, excesses[band], isPair ? 0 : share)
    const lower = factorOfDifferences(proved)
    const conjugates = tabulate(size + 2, (row) => (row & 1 ? -weights.im[row >> 1] : weights.re[row >> 1]))
    const expected = dot(conjugates, times(proved, conjugates))
    const misfitOf = (gaps: Float64Array): number => sum(solveLower(lower, gaps).map((part) => part ** 2))
    return { weights, varianceAt: (index) => (expected * sum(differencesAt(index).map(misfitOf))) / (size / 2) }
  })
}
