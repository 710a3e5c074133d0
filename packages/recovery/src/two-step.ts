import { Progress, type Warning, within } from "@nearfar/geometry"
import {
  type LeastSquaresSolver,
  type Quads,
  addScaled,
  difference,
  dot,
  largest,
  smallest,
  toQuads
} from "@nearfar/numerics"
import {
  type ReducedVoltages,
  type Ring,
  type UniformSamples,
  describeRings,
  findRingGap,
  findRings,
  resampler
} from "@nearfar/sampling"
import * as Effect from "effect/Effect"
import { NotOnRings, type RecoveryError, type RecoveryPlan, type RecoveryProblem } from "./contract.ts"
import { radialStep } from "./radial-step.ts"
import { ringStep } from "./ring-step.ts"

/** The options of `Recovery.svd` and `Recovery.banded`. */
export interface TwoStepOptions {
  /** The weight of the equations that damp harmonics above the band. 0 gives the paper's plain systems. Default 1. */
  readonly damping?: number | undefined
}

/** Offsets from a ring below this, as a phase at the band's edge in radians, are not worth correcting. */
const NEGLIGIBLE_OFFSET = 1e-5
const MOST_CORRECTIONS = 8
const ILL_CONDITIONED = 1000

const quadsOf = ({ vx, vy }: ReducedVoltages): Quads => toQuads(vx, vy)

/** Section 3 of the paper: least squares along each ring, then along each diameter. */
export const planTwoStep = Effect.fnUntraced(function* (
  problem: RecoveryProblem,
  solver: LeastSquaresSolver,
  options: TwoStepOptions
): Effect.fn.Return<RecoveryPlan, RecoveryError> {
  const damping = yield* within("recovery-damping", options.damping ?? 1, 0, 10)
  const { scheme, positions, grid } = problem
  const rings = findRings(scheme, positions)
  if (rings === undefined) {
    const message = "The samples do not lie on rings about the origin, which this recovery needs."
    return yield* new NotOnRings({ message })
  }
  const gap = findRingGap(scheme, positions, rings)
  if (gap !== undefined) return yield* gap
  const progress = yield* Progress
  const alongRings = rings.map((ring, index) => {
    progress("Solving rings", index + 1, rings.length)
    return ringStep(problem, ring, solver, damping)
  })
  const alongDiameters = radialStep(grid, rings, solver, damping)
  const solve = (values: Quads): UniformSamples => alongDiameters.solve(alongRings.map((step) => step.solve(values)))
  const solveOffRings = correctingOffsets(problem, rings, solve)
  const conditionNumber = largest([...alongRings, alongDiameters].map((step) => step.conditionNumber))
  const found = { conditionNumber, ...describeRings(rings) }
  const warnings = conditionWarnings(conditionNumber)
  return {
    smooths: damping >= 0.1,
    apply: (voltages) => Effect.sync(() => ({ ...found, warnings, samples: solveOffRings(quadsOf(voltages)) }))
  }
})

/** Samples a little off their ring are moved onto it by the slope of the previous solution, for as long as that helps. */
function correctingOffsets(
  { scheme, positions, grid, interpolate }: RecoveryProblem,
  rings: ReadonlyArray<Ring>,
  solve: (values: Quads) => UniformSamples
): (values: Quads) => UniformSamples {
  const ringXi = new Float64Array(positions.xi.length)
  for (const { samples, xi } of rings) samples.forEach((sample) => (ringXi[sample] = xi))
  const offsets = difference(positions.xi, ringXi)
  if (scheme.bandwidth * Math.max(largest(offsets), -smallest(offsets)) < NEGLIGIBLE_OFFSET) return solve
  const onRings = resampler(grid, ringXi, positions.azimuth)
  return (values) => {
    let samples = solve(values)
    let [previous, previousChange] = [values, Infinity]
    for (let pass = 0; pass < MOST_CORRECTIONS; pass++) {
      const moved = difference(values, quadsOf(interpolate(samples)))
      addScaled(moved, 1, quadsOf(onRings(samples)))
      const step = difference(moved, previous)
      const change = Math.sqrt(dot(step, step) / dot(values, values))
      if (!(change < previousChange && change > NEGLIGIBLE_OFFSET / 10)) break
      samples = solve(moved)
      ;[previous, previousChange] = [moved, change]
    }
    return samples
  }
}

function conditionWarnings(conditionNumber: number): Warning[] {
  if (conditionNumber <= ILL_CONDITIONED) return []
  const message = `The recovery is ill conditioned (condition number ${conditionNumber.toFixed(0)}), so it can amplify noise. Fill the widest gaps, or use --method sources.`
  return [{ code: "ill-conditioned", message }]
}
