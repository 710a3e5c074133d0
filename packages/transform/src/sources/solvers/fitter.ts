import { type Body, type ProgressListener, type ScanLayout, TooLarge, heightsOf, lowestHeight } from "@nearfar/geometry"
import { type Quads, dot, largest, quadPowers } from "@nearfar/numerics"
import type { Ring, SamplePositions, SamplingScheme } from "@nearfar/sampling"
import { denseCost, denseSolver } from "./dense-solver.ts"
import { gridRadiusOf } from "./grid-corners.ts"
import { iterativeSolver } from "./iterative-solver.ts"
import { type RingScan, ringSolver } from "./ring-solver.ts"
import { scatterModel } from "../model/scatter-model.ts"
import type { SourceFit, SourceSolver } from "./solver.ts"
import { type SourceRings, sourceRings } from "../model/source-rings.ts"

export interface FitSetup {
  readonly layout: ScanLayout
  readonly wavenumber: number
  /** Present when the samples lie on rings closely enough for the per-harmonic solve to be worth trying. */
  readonly ringScan?: RingScan | undefined
  readonly maxIterations: number
  readonly progress: ProgressListener
}

export interface SolvedFit extends SourceFit {
  readonly solver: SourceSolver["name"]
  readonly sources: SourceRings
  /** The same data at another damping. */
  readonly dampedBy: (damping: number) => SolvedFit
}

/** Fits sources on one body to one set of samples, with the fastest solver that is accurate enough. */
export type Fitter = (data: Quads, channels: number, damping?: number) => SolvedFit

// Costs of a dense solve, in real operations, of which the kernels do some billions a second.

/** Up to this cost a dense solve is no slower than an iteration, and is the first choice. */
const CHEAP_DENSE = 1.5e10
/** Up to this cost it follows an iteration on clean data, which it fits more closely, for a few seconds. */
const WORTHWHILE_DENSE = 4e10
/** Up to this cost it follows an iteration that did not converge, since the other choice is no result. */
const BEARABLE_DENSE = 2e11
/** An iteration that ends below this residual, −70 dB, was stopped by its own slowness and not by noise. */
const CLEAN_RESIDUAL = 3e-4
/** A ring solve whose noise power is this far below the peak, −90 dB, is quieter than any range and needs no improving. */
const NEGLIGIBLE_NOISE = 1e-9
/** The ring solve stands while its approximations make less than this share of the noise power: about 1 dB of it. */
const MOST_APPROXIMATION = 1 / 4
/** Two solvers' estimates of one noise power differ by up to this factor, so only a larger one shows a worse fit. */
const NOISE_SCATTER = 1.5
/** The rms phase error, in radians, past which samples are not tried as rings: at −34 dB it would outweigh most noise. */
const MOST_RING_OFFSET = 0.02

export function ringScanOf(
  scheme: SamplingScheme,
  layout: ScanLayout,
  positions: SamplePositions,
  rings: ReadonlyArray<Ring>
): RingScan | undefined {
  const { body, distance, wavenumber, bandwidth } = scheme
  const heights = heightsOf(layout)
  const offsets = new Float64Array(heights.length)
  for (const { samples, xi } of rings) {
    // A typical source turns the reduced phase at about half the fastest rate in ξ, and a quarter of k in z.
    for (let n = 0; n < samples.length; n++) {
      const i = samples[n]
      const across = (bandwidth * (positions.xi[i] - xi)) / 2
      offsets[i] = Math.sqrt(across ** 2 + ((wavenumber * (heights[i] - distance)) / 4) ** 2)
    }
  }
  if (dot(offsets, offsets) > MOST_RING_OFFSET ** 2 * offsets.length) return undefined
  return {
    rings,
    positions,
    distance,
    offsets,
    phases: rings.map(({ radius }) => wavenumber * body.locate(radius, distance).path)
  }
}

const fitterOf =
  (solver: SourceSolver, sources: SourceRings): Fitter =>
  (data, channels, damping) => {
    // Several steps ask for the same dampings, and an iterative solve is dear.
    const others = new Map<number, SolvedFit>()
    const first = solver.fit(data, channels, damping)
    const solved = (fit: SourceFit): SolvedFit => ({ ...fit, solver: solver.name, sources, dampedBy })
    function dampedBy(other: number): SolvedFit {
      const fit = others.get(other) ?? solved(first.redamped?.(other) ?? solver.fit(data, channels, other))
      others.set(other, fit)
      return fit
    }
    return solved(first)
  }

export function makeFitter(setup: FitSetup, body: Body, used: Float64Array): Fitter | TooLarge {
  const sources = sourceRings(body, setup.wavenumber, lowestHeight(setup.layout) - body.halfHeight)
  if (setup.ringScan === undefined) return scatterFitter(setup, sources, used)
  const solver = ringSolver(sources, setup.ringScan, used, setup.progress)
  if (solver instanceof TooLarge) return solver
  let exact: Fitter | TooLarge | undefined
  return (data, channels, damping) => {
    const fit = fitterOf(solver, sources)(data, channels, damping)
    // The ring solve stands unless its own approximations could be much of the noise that it found.
    const clean = fit.noiseVariance <= NEGLIGIBLE_NOISE * largest(quadPowers(data))
    if (clean || (fit.modelVariance ?? 0) < MOST_APPROXIMATION * fit.noiseVariance) return fit
    exact ??= scatterFitter(setup, sources, used)
    const better = exact instanceof TooLarge ? fit : exact(data, channels, damping)
    return better.converged && (damping !== undefined || better.noiseVariance < NOISE_SCATTER * fit.noiseVariance)
      ? better
      : fit
  }
}

function scatterFitter(setup: FitSetup, sources: SourceRings, used: Float64Array): Fitter | TooLarge {
  const model = scatterModel(sources, setup.layout, setup.progress)
  if (model instanceof TooLarge) return model
  const cost = denseCost(model)
  if (cost <= CHEAP_DENSE) return fitterOf(denseSolver(model, used), sources)
  const gridRadius = model.lattice.levels === 1 ? gridRadiusOf(setup.layout) : undefined
  const iterate = fitterOf(iterativeSolver(model, used, setup.maxIterations, setup.progress, { gridRadius }), sources)
  let dense: Fitter | undefined
  // The choice rests on each data set alone, so that a result never depends on what the plan saw before.
  return (data, channels, damping) => {
    const fit = iterate(data, channels, damping)
    const clean = (fit.history?.at(-1) ?? 1) < CLEAN_RESIDUAL
    if (fit.converged ? !clean || cost > WORTHWHILE_DENSE : cost > BEARABLE_DENSE) return fit
    dense ??= fitterOf(denseSolver(model, used), sources)
    return dense(data, channels, damping)
  }
}
