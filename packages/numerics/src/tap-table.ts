import { kernels } from "./kernels/choose.ts"
import { type BandMatrix, TAP_BLOCK, type TapAxis, type TapTable } from "./kernels/operands.ts"
import { bandMatrix, bandProduct } from "./sparse.ts"
import { addScaled } from "./vectors.ts"

/** Over one step, a kernel whose band ends near the Nyquist rate is this polynomial to about 1e-12. */
const DEGREE = 14

const nodeAt = (index: number): number => Math.cos((Math.PI * (index + 0.5)) / (DEGREE + 1))

let fromNodes: BandMatrix | undefined

/** The polynomial that is 1 at one Chebyshev node and 0 at the others, highest power first. */
function lagrangeAt(index: number): Float64Array {
  const polynomial = new Float64Array(DEGREE + 1)
  let [previous, current] = [new Float64Array(DEGREE + 1), new Float64Array(DEGREE + 1)]
  current[DEGREE] = 1
  for (let order = 0; order <= DEGREE; order++) {
    const factor = order === 0 ? 1 : 2
    addScaled(polynomial, (factor * Math.cos(order * Math.acos(nodeAt(index)))) / (DEGREE + 1), current)
    for (let at = 0; at <= DEGREE; at++) previous[at] = factor * (at < DEGREE ? current[at + 1] : 0) - previous[at]
    ;[previous, current] = [current, previous]
  }
  return polynomial
}

/** From a polynomial's values at the nodes to its coefficients. */
function coefficientMatrix(): BandMatrix {
  const columns = Array.from({ length: DEGREE + 1 }, (_, index) => lagrangeAt(index))
  return bandMatrix(DEGREE + 1, DEGREE + 1, DEGREE + 1, (power, weights, at) => {
    columns.forEach((column, index) => (weights[at + index] = column[power]))
    return 0
  })
}

/** Tabulates a kernel whose first node for a position p, in steps, is ⌊p + shift⌋. */
export function tapTable(
  width: number,
  shift: number,
  weightsAt: (position: number, weights: Float64Array) => void
): TapTable {
  fromNodes ??= coefficientMatrix()
  const weights = new Float64Array(TAP_BLOCK * Math.ceil(width / TAP_BLOCK))
  const blockLength = TAP_BLOCK * (DEGREE + 1)
  const coefficients = new Float64Array(weights.length * (DEGREE + 1))
  for (let index = 0; index <= DEGREE; index++) {
    weightsAt((nodeAt(index) + 1) / 2 - shift, weights)
    for (let tap = 0; tap < width; tap += TAP_BLOCK) {
      coefficients.set(weights.subarray(tap, tap + TAP_BLOCK), tap * (DEGREE + 1) + TAP_BLOCK * index)
    }
  }
  for (let at = 0; at < coefficients.length; at += blockLength) {
    coefficients.set(bandProduct(fromNodes, coefficients.subarray(at, at + blockLength), TAP_BLOCK), at)
  }
  return { width, degree: DEGREE, shift, coefficients }
}

/** The matrix that interpolates from an axis's nodes to the given positions. */
export function interpolationMatrix(axis: TapAxis, positions: Float64Array): BandMatrix {
  const offsets = new Int32Array(positions.length + 1)
  for (let row = 0; row < offsets.length; row++) offsets[row] = row * axis.table.width
  return { columns: axis.period, offsets, ...kernels().taps(axis, positions) }
}
