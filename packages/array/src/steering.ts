import { rad } from "@nearfar/geometry"
import { type ComplexArray, TWO_PI, modulo, phasorsOf, rotatePhase, sum, tabulate } from "@nearfar/numerics"
import { type Direction, unitVector } from "@nearfar/pattern"
import type { Sites } from "./layout.ts"

/** The weights, or equal ones, with the phases added that point the beam in a direction. */
export function steered(
  weights: ComplexArray | undefined,
  { x, y, z }: Sites,
  beam: Direction,
  wavenumber: number
): ComplexArray {
  const [u, v, w] = unitVector(beam.theta, beam.phi)
  const phase = x.map((_, n) => -wavenumber * (u * x[n] + v * y[n] + w * z[n]))
  return weights === undefined ? phasorsOf(phase) : rotatePhase(weights, phase, 1)
}

/**
 * The direction that the feeds are phased for, from one near it. The element's pattern pulls the beam itself towards
 * the axis. `counts` is 0 for the elements to ignore.
 */
export function refinedSteering(
  feeds: ComplexArray,
  sites: Sites,
  near: Direction,
  wavenumber: number,
  counts: Float64Array
): Direction {
  const [u, v, w] = unitVector(near.theta, near.phi)
  const { x, y, z } = sites
  const level = rotatePhase(
    feeds,
    x.map((_, n) => wavenumber * (u * x[n] + v * y[n] + w * z[n])),
    1
  )
  const mean = (valueAt: (n: number) => number): number =>
    sum(tabulate(x.length, (n) => counts[n] * valueAt(n))) / sum(counts)
  const [re, im, middleX, middleY] = [level.re, level.im, x, y].map((values) => mean((n) => values[n]))
  const phase = x.map((_, n) => Math.atan2(level.im[n] * re - level.re[n] * im, level.re[n] * re + level.im[n] * im))
  const [dx, dy] = [x.map((value) => value - middleX), y.map((value) => value - middleY)]
  const [xx, yy, xy, xp, yp] = [
    [dx, dx],
    [dy, dy],
    [dx, dy],
    [dx, phase],
    [dy, phase]
  ].map(([a, b]) => mean((n) => a[n] * b[n]))
  // The slight ridge leaves a line of elements as it is across the line.
  const ridge = 1e-9 * (xx + yy)
  const determinant = (xx + ridge) * (yy + ridge) - xy * xy
  const trueU = u - ((yy + ridge) * xp - xy * yp) / determinant / wavenumber
  const trueV = v - ((xx + ridge) * yp - xy * xp) / determinant / wavenumber
  const sine = Math.hypot(trueU, trueV)
  return sine < 1 ? { theta: rad(Math.asin(sine)), phi: rad(modulo(Math.atan2(trueV, trueU), TWO_PI)) } : near
}
