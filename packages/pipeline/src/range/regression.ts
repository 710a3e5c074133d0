import { type Quads, TWO_PI, addScaled, dot, largest, quadPowers, sum, tabulate } from "@nearfar/numerics"
import type { Places } from "./scanner.ts"
import { type Rows, cholesky, combine, inverseRoot, rowsOf, times } from "./small-matrix.ts"

/** What the regression needs to know of the scan. */
export interface Sampling {
  readonly places: Pick<Places, "x" | "y">
  /** The power that the fit leaves, at each sample, of white noise with unit variance in every real number. */
  readonly leftOfNoise: Float64Array
}

export interface Regression {
  /** The changes of the values that make the residual least. */
  readonly changes: Float64Array
  /** The residual after those changes. */
  readonly left: Quads
  /** Its product with its own transpose is the covariance of the changes. */
  readonly errorRoot: Rows
}

/** Patches of the scan: enough to estimate a variance from, and few enough to be wider than a smooth misfit's ripples. */
const SECTORS = 5
const BANDS = 3
const RADIAL_BINS = 256

/** Each sample's patch, for bands that hold equal shares of `weights`. An odd count of sectors suits no antenna's symmetry. */
function patchesBy({ x, y }: Sampling["places"]): (weights: Float64Array) => Uint8Array {
  const radii = tabulate(x.length, (i) => Math.sqrt(Math.sqrt(x[i] ** 2 + y[i] ** 2)))
  const outermost = largest(radii) * (1 + 1e-9)
  const bins = Uint8Array.from(radii, (radius) => (RADIAL_BINS * radius) / outermost)
  const sectors = bins.map((_, i) => Math.floor(SECTORS * (Math.atan2(y[i], x[i]) / TWO_PI + 1)) % SECTORS)
  return (weights) => {
    const inBin = new Float64Array(RADIAL_BINS)
    for (let i = 0; i < bins.length; i++) inBin[bins[i]] += weights[i]
    const total = sum(inBin)
    let inside = 0
    const bands = inBin.map((own) => Math.min(BANDS - 1, Math.floor((BANDS * ((inside += own) - own / 2)) / total)))
    return sectors.map((sector, i) => SECTORS * bands[bins[i]] + sector)
  }
}

/**
 * The variance of influence · residual. On a real range the misfit is neither even nor white, so this is the largest
 * of three: for even white noise; for white noise as strong as it is where the value is read from; and from how well
 * the patches of the scan agree on the value.
 */
function varianceOf(
  influence: Quads,
  left: Quads,
  leftOfNoise: Float64Array,
  patchesOf: (weights: Float64Array) => Uint8Array
): number {
  const [weights, misfit] = [quadPowers(influence), quadPowers(left)]
  const even = sum(misfit) / sum(leftOfNoise)
  const local = dot(weights, misfit) / dot(weights, leftOfNoise)
  const patches = patchesOf(weights)
  const [scores, shares] = [new Float64Array(SECTORS * BANDS), new Float64Array(SECTORS * BANDS)]
  const total = sum(weights)
  for (let at = 0; at < left.length; at++) scores[patches[at >> 2]] += influence[at] * left[at]
  for (let i = 0; i < weights.length; i++) shares[patches[i]] += weights[i] / total
  // A patch that has most of the say has had its own error fitted away; this is the jackknife's allowance for that.
  const byPatch = sum(scores.map((score, patch) => (score / Math.max(0.05, 1 - shares[patch])) ** 2))
  return Math.max(total * even, total * local, byPatch)
}

/** Fits a residual with the signatures of faults: what a unit of each value leaves in it. */
export function regression(sampling: Sampling): (signatures: ReadonlyArray<Quads>, residual: Quads) => Regression {
  const patchesOf = patchesBy(sampling.places)
  return (signatures, residual) => {
    // A value that leaves no trace, as in a channel that was not read, stays at zero with no error.
    const gram = rowsOf(signatures.length, (i, j) => (j > i ? 0 : dot(signatures[i], signatures[j])))
    const silent = gram.map((row, k) => row[k] === 0)
    gram.forEach((row, k) => (row[k] = silent[k] ? 1 : row[k] * (1 + 1e-10)))
    const root = inverseRoot(cholesky(gram))
    const inverse = rowsOf(root.length, (i, j) => dot(root[i], root[j]))
    const changes = times(
      inverse,
      tabulate(signatures.length, (k) => -dot(signatures[k], residual))
    )
    const left = combine(signatures, changes)
    addScaled(left, 1, residual)
    const errorRoot = root.map((row, k) => {
      const variance = silent[k]
        ? 0
        : varianceOf(combine(signatures, inverse[k]), left, sampling.leftOfNoise, patchesOf)
      return row.map((value) => value * Math.sqrt(variance / inverse[k][k]))
    })
    return { changes, left, errorRoot }
  }
}

/** How far some of the values lie from zero, in standard errors, taken together. */
export function standardErrors(values: Float64Array, errorRoot: Rows): number {
  const covariance = rowsOf(values.length, (i, j) => dot(errorRoot[i], errorRoot[j]) || (i === j ? 1 : 0))
  const whitening = inverseRoot(cholesky(covariance))
  const whitened = combine(whitening, values)
  return Math.sqrt(dot(whitened, whitened)) || 0
}
