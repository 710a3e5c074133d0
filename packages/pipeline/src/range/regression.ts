import { type Quads, dot, once, quadPowers, sum } from "@nearfar/numerics"
import { NONE, type Product, cellsOf, formOf, productOf, varianceByPatch } from "./patches.ts"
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
  readonly left: () => Quads
  /** Its product with its own transpose is the covariance of the changes. */
  readonly errorRoot: Rows
}

/** The misfit at each sample is not found anew for a fit that leaves the same power to within this share. */
const SAME_MISFIT = 1e-3

/**
 * Fits a residual with the signatures of faults: what a unit of each value leaves in it. The function that it gives fits
 * those that are `chosen`, which may be fewer from call to call. The others' changes are zero.
 */
export function regressionOn(
  { places, leftOfNoise }: Sampling,
  signatures: ReadonlyArray<Quads>
): (residual: Quads) => (chosen: ReadonlyArray<boolean>) => Regression {
  const cells = cellsOf(places)
  const gram = rowsOf(signatures.length, (i, j) => (j > i ? 0 : dot(signatures[i], signatures[j])))
  return (residual) => {
    const scores = signatures.map((own) => productOf(own, residual, cells, leftOfNoise, leftOfNoise).inCells)
    const [totals, whole] = [Float64Array.from(scores, sum), dot(residual, residual)]
    let last: { readonly power: number; readonly products: Product[][] } | undefined
    return (chosen) => {
      // A value that leaves no trace, as in a channel that was not read, stays at zero with no error.
      const isFitted = chosen.map((own, k) => own && gram[k][k] > 0)
      const normal = rowsOf(gram.length, (i, j) =>
        isFitted[i] && isFitted[j] ? gram[i][j] * (i === j ? 1 + 1e-10 : 1) : Number(i === j)
      )
      const root = inverseRoot(cholesky(normal)).map((row, k) => (isFitted[k] ? row : row.fill(0)))
      const inverse = rowsOf(root.length, (i, j) => dot(root[i], root[j]))
      const changes = times(inverse, totals).map((value) => -value)
      const left = once(() => combine([residual, ...signatures], [1, ...changes]))
      if (last === undefined || Math.abs(whole + dot(changes, totals) - last.power) > SAME_MISFIT * last.power) {
        const misfit = quadPowers(left())
        const products = signatures.map((first, i) =>
          signatures
            .slice(0, i + 1)
            .map((second, j) =>
              isFitted[i] && isFitted[j] ? productOf(first, second, cells, leftOfNoise, misfit) : NONE
            )
        )
        last = { power: sum(misfit), products }
      }
      const { power, products } = last
      // On a real range the misfit is neither even nor white, so a variance is the largest of three: for even white noise;
      // for white noise as strong as it is where the value is read from; and from how well the patches agree on the value.
      const errorRoot = root.map((row, k) => {
        if (!isFitted[k]) return row
        const { inCells: weights, byNoise, byMisfit } = formOf(products, inverse[k], inverse[k])
        const own = combine([formOf(products, inverse[k], changes).inCells, ...scores], [1, ...inverse[k]])
        const white = Math.max(power / sum(leftOfNoise), byMisfit / byNoise)
        const variance = Math.max(white, varianceByPatch(weights, own) / inverse[k][k])
        return row.map((value) => value * Math.sqrt(variance))
      })
      return { changes, left, errorRoot }
    }
  }
}

/** The same with every signature chosen. */
export const regression =
  (sampling: Sampling) =>
  (signatures: ReadonlyArray<Quads>, residual: Quads): Regression =>
    regressionOn(sampling, signatures)(residual)(signatures.map(() => true))

/** How far some of the values lie from zero, in standard errors, taken together. */
export function standardErrors(values: Float64Array, errorRoot: Rows): number {
  const covariance = rowsOf(values.length, (i, j) => dot(errorRoot[i], errorRoot[j]) || (i === j ? 1 : 0))
  const whitening = inverseRoot(cholesky(covariance))
  const whitened = combine(whitening, values)
  return Math.sqrt(dot(whitened, whitened)) || 0
}
