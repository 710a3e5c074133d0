import { type ComplexArray, complexZeros, dot } from "@nearfar/numerics"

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
