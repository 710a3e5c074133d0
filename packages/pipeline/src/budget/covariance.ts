import { type Quads, addScaled, tabulate } from "@nearfar/numerics"
import { timesJ } from "../range/readings.ts"
import { CIRCULAR_95, type Mode, NORMAL_95 } from "./modes.ts"

/** A mode's error in some directions, at its 95% size. */
export interface Sampled {
  readonly values: Quads
  readonly phase: Mode["phase"]
  /** The error in the beam's direction, over the field there. */
  readonly atBeam: { readonly re: number; readonly im: number }
  /** Whether its share in the beam's phase is left out, as it is of all that the total bar adds to the result's own. */
  readonly isReferred?: boolean | undefined
}

/** The upper triangle of a symmetric 4×4 matrix. */
const PAIRS = [0, 1, 2, 3].flatMap((row) => [0, 1, 2, 3].slice(row).map((column) => [row, column] as const))

/** The 95% point of χ²(ν)/ν, to within 0.5% for ν from 1 to 4. */
const coverageFactor = (freedom: number): number => 1 + (NORMAL_95 ** 2 - 1) * freedom ** -0.52

/**
 * In each direction, the radius that holds the sum of these errors with 95% confidence. That depends on how they share out
 * among the four real parts of the field vector, which Satterthwaite's degrees of freedom sum up. `field` is the pattern itself.
 */
export function radiusOf(errors: Iterable<Sampled>, field: Quads): Float64Array {
  const count = field.length / 4
  const inQuadrature = timesJ(field)
  const covariance = PAIRS.map(() => new Float64Array(count))
  const add = (values: Quads, phaseAtBeam: number, variance: number): void => {
    addScaled(values, -phaseAtBeam, inQuadrature)
    PAIRS.forEach(([row, column], pair) => {
      const sums = covariance[pair]
      for (let i = 0; i < count; i++) sums[i] += variance * values[4 * i + row] * values[4 * i + column]
    })
  }
  for (const { values, phase, atBeam, isReferred } of errors) {
    const variance = phase === "known" ? NORMAL_95 ** -2 : CIRCULAR_95 ** -2 / 2
    const referred = isReferred ? 1 : 0
    add(values.slice(), referred * atBeam.im, variance)
    if (phase !== "known") add(timesJ(values), referred * atBeam.re, variance)
  }
  return tabulate(count, (i) => {
    let [trace, squares] = [0, 0]
    for (let pair = 0; pair < PAIRS.length; pair++) {
      const isDiagonal = PAIRS[pair][0] === PAIRS[pair][1]
      if (isDiagonal) trace += covariance[pair][i]
      squares += (isDiagonal ? 1 : 2) * covariance[pair][i] ** 2
    }
    return squares > 0 ? Math.sqrt(trace * coverageFactor(trace ** 2 / squares)) : 0
  })
}
