import { type Quads, TWO_PI, addScaled, clamp, largest, sum, tabulate } from "@nearfar/numerics"
import type { Places } from "./scanner.ts"

/** Patches of the scan: enough to estimate a variance from, and few enough to be wider than a smooth misfit's ripples. */
const SECTORS = 5
const BANDS = 3
const RADIAL_BINS = 256
const CELLS = SECTORS * RADIAL_BINS

/** Each sample's cell: a thin ring of one sector. An odd count of sectors suits no antenna's symmetry. */
export function cellsOf({ x, y }: Pick<Places, "x" | "y">): Uint16Array {
  const radii = tabulate(x.length, (i) => Math.sqrt(Math.sqrt(x[i] ** 2 + y[i] ** 2)))
  const outermost = largest(radii) * (1 + 1e-9)
  const cells = new Uint16Array(x.length)
  for (let i = 0; i < x.length; i++) {
    const sector = Math.floor(SECTORS * (Math.atan2(y[i], x[i]) / TWO_PI + 1)) % SECTORS
    cells[i] = SECTORS * Math.floor((RADIAL_BINS * radii[i]) / outermost) + sector
  }
  return cells
}

/** The product of two vectors in each cell, and in all with each sample weighted in two ways. */
export interface Product {
  readonly inCells: Float64Array
  readonly byNoise: number
  readonly byMisfit: number
}

export const NONE: Product = { inCells: new Float64Array(CELLS), byNoise: 0, byMisfit: 0 }

export function productOf(
  first: Quads,
  second: Quads,
  cells: Uint16Array,
  noise: Float64Array,
  misfit: Float64Array
): Product {
  const inCells = new Float64Array(CELLS)
  let byNoise = 0
  let byMisfit = 0
  for (let i = 0, at = 0; i < cells.length; i++, at += 4) {
    const own =
      first[at] * second[at] +
      first[at + 1] * second[at + 1] +
      first[at + 2] * second[at + 2] +
      first[at + 3] * second[at + 3]
    inCells[cells[i]] += own
    byNoise += own * noise[i]
    byMisfit += own * misfit[i]
  }
  return { inCells, byNoise, byMisfit }
}

/** Σ first[i] · second[j] · products[i][j], where `products` is the lower triangle of a symmetric matrix. */
export function formOf(
  products: ReadonlyArray<ReadonlyArray<Product>>,
  first: Float64Array,
  second: Float64Array
): Product {
  const inCells = new Float64Array(CELLS)
  let [byNoise, byMisfit] = [0, 0]
  products.forEach((row, i) =>
    row.forEach((product, j) => {
      const weight = first[i] * second[j] + (i === j ? 0 : first[j] * second[i])
      if (weight === 0) return
      addScaled(inCells, weight, product.inCells)
      byNoise += weight * product.byNoise
      byMisfit += weight * product.byMisfit
    })
  )
  return { inCells, byNoise, byMisfit }
}

/** The variance from how well the patches agree on a value. Their bands hold equal shares of its `weights`. */
export function varianceByPatch(weights: Float64Array, scoresInCells: Float64Array): number {
  const [scores, shares] = [new Float64Array(SECTORS * BANDS), new Float64Array(SECTORS * BANDS)]
  const total = sum(weights)
  for (let start = 0, inside = 0; start < CELLS; start += SECTORS) {
    let own = 0
    for (let sector = 0; sector < SECTORS; sector++) own += weights[start + sector]
    const band = clamp(Math.floor((BANDS * (inside + own / 2)) / total), 0, BANDS - 1)
    inside += own
    for (let sector = 0; sector < SECTORS; sector++) {
      scores[SECTORS * band + sector] += scoresInCells[start + sector]
      shares[SECTORS * band + sector] += weights[start + sector] / total
    }
  }
  // A patch that has most of the say has had its own error fitted away; this is the jackknife's allowance for that.
  return sum(scores.map((score, patch) => (score / Math.max(0.05, 1 - shares[patch])) ** 2))
}
