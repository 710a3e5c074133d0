import type { ProgressListener } from "@nearfar/geometry"
import {
  DampedDescent,
  type LinearOperator,
  type Quads,
  clamp,
  conjugateTranspose,
  dot,
  kernels,
  largest,
  maskQuads,
  normalRoot,
  phasorsOf,
  powerDb,
  scale,
  shiftedSystem,
  sum,
  turnQuads,
  unshrink
} from "@nearfar/numerics"
import {
  type ScatterModel,
  combineFields,
  sampleRows,
  sidesOf,
  strengthsOf,
  usedSamples
} from "../model/scatter-model.ts"
import { scatterOperator } from "../model/scatter-operator.ts"
import type { SourceFit, SourceSolver } from "./solver.ts"
import { signsOf } from "../model/source-rings.ts"

/**
 * Clean data never meet a noise floor. Such a solve is done once its residual is below one of these levels, which no
 * range reaches (−70 and −94 dB), and has not halved in that many steps. The last is the accuracy of the operator itself.
 */
const CLEAN_STOPS = [
  { level: 3e-4, steps: 40 },
  { level: 2e-5, steps: 10 },
  { level: 5e-7, steps: 0 }
]
/** The square of the operator's accuracy: weaker modes are its own rounding. */
const LEAST_DAMPING = 1e-13
/** At −30 dB the preconditioner is nearly exact, so the first steps find the main field at once. */
const FIRST_DAMPING = 1e-3
/** A change of damping restarts the search, and conjugate gradients need a few steps to gain on steepest descent. */
const STEPS_PER_REVIEW = 4
/** While the residual falls, the damping is set a decade ahead of it, so that it need be changed less often. */
const DAMPING_LEAD = 10
/** Steps that gain less than this share of the error power that the noise causes would change that error by under 0.1 dB. */
const LEAST_GAIN = 0.02
/** The likelihood is flat within half a decade of its peak, so a damping this close is not changed. */
const SETTLED_DECADES = 0.5
/** The diagonal blocks count some modes that gaps in the scan hide. This cap leaves readings to find the noise from. */
const MOST_FREEDOM = 0.9

function hasStoppedFalling(history: ReadonlyArray<number>): boolean {
  const latest = history[history.length - 1]
  return CLEAN_STOPS.some(({ level, steps }) => latest <= level && 2 * latest >= history[history.length - 1 - steps])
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
 * harmonic. The damping follows the residual down by MacKay's update, whose fixed point is the greatest marginal
 * likelihood; so no iterate is much less damped than its own misfit warrants. With `axes`, each sample holds one
 * channel, along the axis at that azimuth, and is fitted with `channels` 1.
 */
export function iterativeSolver(
  model: ScatterModel,
  used: Float64Array,
  maxIterations: number,
  progress: ProgressListener,
  axes?: Float64Array
): SourceSolver {
  const samples = usedSamples(used)
  const root = normalRoot(sampleRows(model.lattice, samples))
  const systems = model.blocks.map((block, m) => {
    progress("Preconditioning", m + 1, model.blocks.length)
    return shiftedSystem(kernels().gram(conjugateTranspose(combineFields(root, block))), block.basis.rows)
  })
  const top = largest(systems.map((system) => system.scale))
  const whole = scatterOperator(model)
  const held = axes ? alongAxes(axes) : (values: Quads): Quads => values
  const mask = (values: Quads): Quads => held(samples.length === used.length ? values : maskQuads(values, used))
  // Samples of one channel each are shared between the two, so each has half the normal matrix of them all.
  const sharing = axes ? 2 : 1
  const operator: LinearOperator = {
    forward: (amplitudes) => mask(whole.forward(amplitudes)),
    adjoint: (values) => whole.adjoint(values)
  }

  function precondition(gradient: Float64Array, damping: number): Float64Array {
    const direction = new Float64Array(gradient.length)
    model.blocks.forEach((block, m) =>
      direction.set(systems[m].pose(sidesOf(gradient, block)).solve(sharing * damping).data, block.offset)
    )
    if (axes) scale(direction, sharing)
    return direction
  }

  /** How many unknowns the data determine, in each channel. */
  const freedomAt = (damping: number): number =>
    Math.min(
      MOST_FREEDOM * samples.length,
      sharing * sum(systems.map((system, m) => signsOf(m) * system.degreesOfFreedom(sharing * damping)))
    )

  function fit(data: Quads, channels: number, given?: number): SourceFit {
    const reduced = mask(turnQuads(data, model.phasors, 1))
    const power = dot(reduced, reduced)
    const descent = new DampedDescent(operator, precondition, reduced, model.unknowns)
    const history: number[] = []
    let damping = (given ?? FIRST_DAMPING) * top
    let [noiseVariance, converged] = [0, power === 0]
    while (!converged && history.length < maxIterations) {
      let gained = 0
      for (let step = 0; step < STEPS_PER_REVIEW && history.length < maxIterations; step++) {
        gained += descent.step(damping)
        history.push(Math.sqrt(dot(descent.residual, descent.residual) / power))
      }
      const [misfit, freedom] = [dot(descent.residual, descent.residual), freedomAt(damping)]
      noiseVariance = misfit / (channels * (samples.length - freedom))
      const likeliest = clamp(
        (noiseVariance * channels * freedom) / dot(descent.solution, descent.solution),
        LEAST_DAMPING * top,
        top
      )
      const settled = given !== undefined || Math.abs(Math.log10(likeliest / damping)) < SETTLED_DECADES
      const stalled = gained < LEAST_GAIN * noiseVariance * channels * freedom
      converged = hasStoppedFalling(history) || (settled && stalled)
      progress("Fitting sources", -powerDb(misfit / power), -2 * powerDb(CLEAN_STOPS[1].level))
      if (converged || settled) continue
      if (likeliest < damping) damping = Math.max(LEAST_DAMPING * top, stalled ? likeliest : likeliest / DAMPING_LEAD)
      else if (stalled) damping = likeliest
    }
    unshrink(descent.solution, damping, precondition)
    return {
      strengths: strengthsOf(model, descent.solution),
      predicted: turnQuads(whole.forward(descent.solution), model.phasors, -1),
      noiseVariance,
      spare: channels * (samples.length - freedomAt(damping)),
      damping: damping / top,
      history,
      again: (values) => fit(values, channels, damping / top),
      converged
    }
  }
  return { name: "iterative", fit }
}
