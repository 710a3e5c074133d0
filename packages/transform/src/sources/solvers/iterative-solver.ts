import type { ProgressListener } from "@nearfar/geometry"
import {
  DampedDescent,
  type LinearOperator,
  type Quads,
  clamp,
  dot,
  maskQuads,
  phasorsOf,
  powerDb,
  scale,
  turnQuads,
  unshrink
} from "@nearfar/numerics"
import { type ScatterModel, sampleRows, strengthsOf, usedSamples } from "../model/scatter-model.ts"
import { scatterOperator } from "../model/scatter-operator.ts"
import { cornerSolve } from "./grid-corners.ts"
import { harmonicBlocks } from "./harmonic-blocks.ts"
import { CLEAN_LEVEL, PACE_WITH_CORNERS, USUAL_PACE, hasStalled, hasStoppedFalling } from "./pace.ts"
import type { SourceFit, SourceSolver } from "./solver.ts"

/** The square of the operator's accuracy: weaker modes are its own rounding. */
const LEAST_DAMPING = 1e-13
/** At −30 dB the preconditioner is nearly exact, so the first steps find the main field at once. */
const FIRST_DAMPING = 1e-3
/** Steps that gain less than this share of the error power that the noise causes would change that error by under 0.1 dB. */
const LEAST_GAIN = 0.02
/** The likelihood is flat within half a decade of its peak, so a damping this close is not changed. */
const SETTLED_DECADES = 0.5
/** The diagonal blocks count some modes that gaps in the scan hide. This cap leaves readings to find the noise from. */
const MOST_FREEDOM = 0.9

type Iterate = Pick<DampedDescent, "solution" | "residual">

/** What the solver may know of its samples, besides their positions. */
export interface SampleKind {
  /** Each sample holds one channel, along the axis at this azimuth, and is fitted with `channels` 1. */
  readonly axes?: Float64Array | undefined
  /** The samples are a regular grid on one level, which covers a circle of this radius. */
  readonly gridRadius?: number | undefined
}

/** Keeps, of each sample's Vx and Vy, only the part along an axis at the given azimuth. */
export function alongAxes(axes: Float64Array): (values: Quads) => Quads {
  const { re: cos, im: sin } = phasorsOf(axes)
  return (values) =>
    values.map((_, at) => {
      const [sample, x] = [at >> 2, at & ~2]
      return (values[x] * cos[sample] + values[x + 2] * sin[sample]) * (at & 2 ? sin : cos)[sample]
    })
}

/**
 * Any positions, by conjugate gradients. The preconditioner is the normal matrix's exact diagonal block for each
 * harmonic, and on a grid also the coupling that its corners make. The damping follows the residual down by MacKay's
 * update, whose fixed point is the greatest marginal likelihood; so no iterate is much less damped than its own misfit
 * warrants.
 */
export function iterativeSolver(
  model: ScatterModel,
  used: Float64Array,
  maxIterations: number,
  progress: ProgressListener,
  { axes, gridRadius }: SampleKind = {}
): SourceSolver {
  const samples = usedSamples(used)
  const diagonal = harmonicBlocks(model, sampleRows(model.lattice, samples), progress)
  const corners = gridRadius === undefined ? undefined : cornerSolve(model, used, gridRadius, diagonal)
  const { stepsPerReview, stepWorth, lead, leftByStep } = corners ? PACE_WITH_CORNERS : USUAL_PACE
  const top = diagonal.scale
  const whole = scatterOperator(model)
  const held = axes ? alongAxes(axes) : (values: Quads): Quads => values
  const mask = (values: Quads): Quads => held(samples.length === used.length ? values : maskQuads(values, used))
  // Samples of one channel each are shared between the two, so each has half the normal matrix of them all.
  const sharing = axes ? 2 : 1
  // At a million samples, fresh memory for each step's values would cost as much as the step.
  const scratch = new Float64Array(4 * used.length)
  const operator: LinearOperator = {
    forward: (amplitudes) => mask(whole.forward(amplitudes, scratch)),
    adjoint: (values) => whole.adjoint(values)
  }

  function invertBlocks(gradient: Float64Array, damping: number): Float64Array {
    const direction = diagonal.invert(diagonal.rotated(gradient, false), sharing * damping)
    if (axes) scale(direction, sharing)
    return diagonal.rotated(direction, true)
  }

  /** How many unknowns the data determine, in each channel. */
  const freedomAt = (damping: number): number =>
    Math.min(MOST_FREEDOM * samples.length, sharing * diagonal.freedomAt(sharing * damping))

  function fit(data: Quads, channels: number, given?: number, from?: Iterate): SourceFit {
    const reduced = mask(turnQuads(data, model.phasors, 1, scratch))
    const power = dot(reduced, reduced)
    let damping = (given ?? FIRST_DAMPING) * top
    let leastGain = (LEAST_GAIN * power * freedomAt(damping)) / samples.length
    let projected: Float64Array | undefined
    function precondition(gradient: Float64Array, shift: number): Float64Array {
      if (from === undefined) projected ??= gradient
      return corners ? corners(gradient, shift, leastGain) : invertBlocks(gradient, shift)
    }
    const descent = new DampedDescent(operator, precondition, reduced, model.unknowns)
    if (from !== undefined) {
      descent.solution.set(from.solution)
      descent.residual.set(from.residual)
    }
    let atFirstDamping: Iterate | undefined
    const history: number[] = []
    let gains: number[] = []
    let [noiseVariance, converged] = [0, power === 0]
    while (!converged && history.length < maxIterations) {
      const isReview = gains.push(descent.step(damping)) % stepsPerReview === 0
      const [misfit, freedom] = [dot(descent.residual, descent.residual), freedomAt(damping)]
      history.push(Math.sqrt(misfit / power))
      noiseVariance = misfit / (channels * (samples.length - freedom))
      const noisePower = noiseVariance * channels * freedom
      const likeliest = clamp(noisePower / dot(descent.solution, descent.solution), LEAST_DAMPING * top, top)
      const settled = given !== undefined || Math.abs(Math.log10(likeliest / damping)) < SETTLED_DECADES
      leastGain = LEAST_GAIN * noisePower
      const leavesLittle = given !== undefined && gains[gains.length - 1] * leftByStep < leastGain
      const stalled = leavesLittle || hasStalled(gains, stepsPerReview, leastGain)
      converged = (isReview && hasStoppedFalling(history, stepWorth)) || (settled && stalled)
      progress("Fitting sources", -powerDb(misfit / power), -2 * powerDb(CLEAN_LEVEL))
      if (converged || settled || !(isReview || stalled)) continue
      if (likeliest > damping && !stalled && !corners) continue
      atFirstDamping ??= { solution: descent.solution.slice(), residual: descent.residual.slice() }
      damping = Math.max(LEAST_DAMPING * top, likeliest > damping || stalled ? likeliest : likeliest / lead)
      gains = []
    }
    unshrink(descent.solution, damping, invertBlocks)
    /** The model of the corners is exact enough to tell the sources' power with no visit to the samples. */
    function powerAt(other: number): number {
      let { solution } = descent
      if (other !== damping / top && corners && projected) {
        solution = corners(projected, other * top, 0)
        unshrink(solution, other * top, invertBlocks)
      }
      return dot(solution, solution)
    }
    return {
      powerAt: corners && projected && powerAt,
      strengths: strengthsOf(model, descent.solution),
      predicted: turnQuads(whole.forward(descent.solution, scratch), model.phasors, -1, descent.residual),
      noiseVariance,
      spare: channels * (samples.length - freedomAt(damping)),
      damping: damping / top,
      history,
      // The cautious fit, which most runs ask for, goes on from where this one left its first damping.
      redamped: (other) => fit(data, channels, other, other === FIRST_DAMPING ? atFirstDamping : undefined),
      again: (values) => fit(values, channels, damping / top),
      converged
    }
  }
  return { name: "iterative", fit }
}
