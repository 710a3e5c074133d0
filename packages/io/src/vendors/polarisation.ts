import { type ComplexArray, tabulate } from "@nearfar/numerics"
import { ludwig3, resolve } from "@nearfar/pattern"
import { type Place, invalidFile } from "../problems.ts"

export type Pair = readonly [ComplexArray, ComplexArray]

/** Two complex values from four columns: re, im, re, im. */
export const pairOf = ([a, b, c, d]: ReadonlyArray<Float64Array>): Pair => [
  { re: a, im: b },
  { re: c, im: d }
]

/** The x and y (Ludwig-3) parts of a vector given along and across the azimuth. A negated azimuth gives the inverse. */
export function turned([along, across]: Pair, azimuth: Float64Array): Pair {
  const { co, cross } = resolve(along, across, azimuth, ludwig3())
  return [co, cross]
}

/** The inverse of right = (x + jy)/√2, left = (x − jy)/√2. */
export function fromCircular([right, left]: Pair): Pair {
  const part = (valueAt: (i: number) => number): Float64Array =>
    tabulate(right.re.length, (i) => Math.SQRT1_2 * valueAt(i))
  return [
    { re: part((i) => right.re[i] + left.re[i]), im: part((i) => right.im[i] + left.im[i]) },
    { re: part((i) => right.im[i] - left.im[i]), im: part((i) => left.re[i] - right.re[i]) }
  ]
}

/** Of TICRA's polarisations, only the first three keep the whole field. */
export function checkPolarisation(place: Place, icomp: number): void {
  if (icomp === 1 || icomp === 2 || icomp === 3) return
  const cause = icomp < 0 ? "refers to another coordinate system" : "does not keep the field's two components"
  throw invalidFile(place, `Polarisation ICOMP ${icomp} ${cause}. Export as linear, circular or theta_phi.`)
}

/** TICRA's ICOMP for components along and across the azimuth: θ and φ, or ρ and φ. */
export const POLAR_PARTS = 1

/** The x and y (Ludwig-3) parts of a TICRA field. */
export const ticraLinear = (pair: Pair, icomp: number, azimuth: Float64Array): Pair =>
  icomp === POLAR_PARTS ? turned(pair, azimuth) : icomp === 2 ? fromCircular(pair) : pair
