import { kernels } from "./kernels/choose.ts"
import type { ComplexMatrix } from "./kernels/operands.ts"
import { findPeak, findRoot } from "./search.ts"
import { type ShiftedSystem, reducedSystem } from "./shifted-system.ts"
import { dot, largest, tabulate } from "./vectors.ts"

/** min |x·Mᴴ − b|² + damping·|x|² for each row b, at any damping. */
export interface DampedProblem {
  /** The minimum, summed over the rows. */
  cost(damping: number): number
  /** With `unshrunk`, well-determined modes get back what the damping took from them. */
  solve(damping: number, unshrunk?: boolean): ComplexMatrix
  /** x·Mᴴ of the unshrunk solution. Where M is wide, that needs no pass over it. */
  fitted(damping: number): ComplexMatrix
  /** |x|² of the unshrunk solution. */
  power(damping: number): number
}

export interface DampedSystem {
  /** About the largest squared singular value. */
  readonly scale: number
  pose(data: ComplexMatrix): DampedProblem
  /** How many unknowns the data determine. */
  degreesOfFreedom(damping: number): number
  /** log det(I + MᴴM/damping). */
  logDeterminant(damping: number): number
}

/** Works on the smaller of the two Gram matrices, which holds for dampings down to `LEAST_DAMPING` of the scale. */
export const dampedSystem = (model: ComplexMatrix): DampedSystem => dampedSystems([model])[0]

/** `dampedSystem` of each, on as many cores as the work is worth. `onDone` hears how many are finished. */
export const dampedSystems = (
  models: ReadonlyArray<ComplexMatrix>,
  onDone: (count: number) => void = () => {}
): DampedSystem[] =>
  kernels()
    .reduceGrams(models, onDone)
    .map((reduction, index) => systemOf(models[index], reducedSystem(reduction)))

function systemOf(model: ComplexMatrix, system: ShiftedSystem): DampedSystem {
  const { combineRows, innerProducts } = kernels()
  const wide = model.rows <= model.columns
  return {
    scale: system.scale,
    logDeterminant: (damping) => system.logDeterminant(damping),
    degreesOfFreedom: (damping) => system.degreesOfFreedom(damping),
    pose(data) {
      const posed = system.pose(wide ? data : combineRows(data, model))
      const power = dot(data.data, data.data)
      return {
        cost: (damping) =>
          wide ? damping * posed.quadraticForm(damping) : Math.max(0, power - posed.quadraticForm(damping)),
        fitted: (damping) => (wide ? posed.image(damping) : innerProducts(posed.solve(damping, true), model)),
        power: (damping) => posed.power(damping, wide),
        solve: (damping, unshrunk) =>
          wide ? combineRows(posed.solve(damping, unshrunk), model) : posed.solve(damping, unshrunk)
      }
    }
  }
}

const LEAST_DAMPING = 1e-14
/** In log-likelihood: one standard deviation. */
const AS_LIKELY = 0.5

/** The terms of the marginal likelihood of complex data, with Gaussian unknowns and noise. */
export interface Evidence {
  /** How many complex numbers the data hold. */
  readonly count: number
  readonly scale: number
  cost(damping: number): number
  /** Summed over the right-hand sides. */
  logDeterminant(damping: number): number
}

/**
 * The damping of the greatest marginal likelihood; the noise variance is then cost/count. Generalised
 * cross-validation is not used: on real scans, whose errors are not white, it damps far too little.
 */
export function mostLikelyDamping(evidence: Evidence): number {
  const likelihood = (decades: number): number => {
    const damping = evidence.scale * 10 ** -decades
    return -evidence.count * Math.log(evidence.cost(damping) + Number.MIN_VALUE) - evidence.logDeterminant(damping)
  }
  const most = -Math.log10(LEAST_DAMPING)
  const coarse = tabulate(most + 1, likelihood)
  const best = coarse.indexOf(largest(coarse))
  const peak = findPeak(likelihood, Math.max(0, best - 1), Math.min(most, best + 1), 0.1)
  // With few spare samples the likelihood is flat towards no noise at all. The strongest damping that is about as
  // likely is then the safe reading; with many, it is the peak itself.
  const level = Math.max(likelihood(peak), coarse[best]) - AS_LIKELY
  const first = coarse.findIndex((value) => value >= level)
  const decades =
    first < 0 || first > peak - 0.5
      ? peak
      : first === 0
        ? 0
        : findRoot((at) => likelihood(at) - level, first - 1, first, 0.05)
  return evidence.scale * 10 ** -decades
}
