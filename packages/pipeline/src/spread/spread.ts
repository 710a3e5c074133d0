import { type ComplexArray, type Quads, complexZeros, toQuads } from "@nearfar/numerics"
import type { Directions, Spectrum, SpectrumValues } from "@nearfar/pattern"
import { compensate } from "@nearfar/probe"
import { remembering } from "../range/readings.ts"
import type { Transformed } from "../result.ts"

/** For two complex parts a and b, a quad for each direction: the means of |a|² and |b|², and the mean of conj(a)·b. */
export type Covariances = Float64Array

/** A random error of the spectrum. */
export interface Spread {
  readonly covarianceAt: (directions: Directions) => Covariances
  /** Independent instances of it, for a few directions whose errors must be known together. */
  readonly instancesAt: (directions: Directions) => SpectrumValues[]
}

/** Adds one instance's share to some covariances. */
export function addInstance(sums: Covariances, weight: number, a: ComplexArray, b: ComplexArray): void {
  const [aRe, aIm, bRe, bIm] = [a.re, a.im, b.re, b.im]
  for (let i = 0; i < aRe.length; i++) {
    sums[4 * i] += weight * (aRe[i] * aRe[i] + aIm[i] * aIm[i])
    sums[4 * i + 1] += weight * (bRe[i] * bRe[i] + bIm[i] * bIm[i])
    sums[4 * i + 2] += weight * (aRe[i] * bRe[i] + aIm[i] * bIm[i])
    sums[4 * i + 3] += weight * (aRe[i] * bIm[i] - aIm[i] * bRe[i])
  }
}

/** The spread of the instances with seeds from 1 to `count`. The first `inEach` of them give the covariances. */
export function spreadOf(draw: (seed: number) => Spectrum, count: number, inEach: number = count): Spread {
  return {
    covarianceAt: remembering((directions) => {
      const sums = new Float64Array(4 * directions.theta.length)
      for (let seed = 1; seed <= inEach; seed++) {
        const { sx, sy } = draw(seed).at(directions)
        addInstance(sums, 1 / inEach, sx, sy)
      }
      return sums
    }),
    instancesAt: (directions) => Array.from({ length: count }, (_, i) => draw(i + 1).at(directions))
  }
}

/** Eθ and Eφ for some values of the spectrum. */
export function farFieldOf({ spectrum, response }: Transformed, values: SpectrumValues, directions: Directions): Quads {
  const { eTheta, ePhi } = compensate({ ...spectrum, at: () => values }, response).at(directions)
  return toQuads(eTheta, ePhi)
}

/** Cholesky's factor: two spectra which, with independent random phases, have these covariances. */
export function rootsOf(covariances: Covariances): SpectrumValues[] {
  const [x, y, none, rest] = Array.from({ length: 4 }, () => complexZeros(covariances.length / 4))
  for (let i = 0; i < x.re.length; i++) {
    x.re[i] = Math.sqrt(covariances[4 * i])
    y.re[i] = x.re[i] > 0 ? covariances[4 * i + 2] / x.re[i] : 0
    y.im[i] = x.re[i] > 0 ? covariances[4 * i + 3] / x.re[i] : 0
    rest.re[i] = Math.sqrt(Math.max(0, covariances[4 * i + 1] - y.re[i] ** 2 - y.im[i] ** 2))
  }
  return [
    { sx: x, sy: y },
    { sx: none, sy: rest }
  ]
}
