import type { InvalidSetting, Length, ScanLayout, TooLarge, Warning } from "@nearfar/geometry"
import { largest } from "@nearfar/numerics"
import {
  type PolarGrid,
  type ReducedVoltages,
  type SamplePositions,
  type SamplingGap,
  type SamplingScheme,
  type UniformSamples,
  locateSamples,
  polarGrid,
  resampler
} from "@nearfar/sampling"
import * as Data from "effect/Data"
import type * as Effect from "effect/Effect"

/** Where the samples are, and which nodes are wanted. */
export interface RecoveryProblem {
  readonly scheme: SamplingScheme
  readonly positions: SamplePositions
  readonly grid: PolarGrid
  /**
   * The forward map that a recovery inverts: interpolation from the nodes to the samples' positions. `adjointOf(problem)`
   * is its adjoint. There are more nodes than samples, so a solver needs `bandLimiterOf(problem)` and some damping.
   */
  readonly interpolate: (samples: UniformSamples) => ReducedVoltages
}

/** The nodes that a recovery found, and what it has to report. */
export interface Recovered {
  readonly samples: UniformSamples
  /** The largest condition number of the systems solved. */
  readonly conditionNumber?: number | undefined
  readonly iterations?: number | undefined
  /** Whether the iterations reached their goal. The summary says "converged" only if this is true; false is a warning. */
  readonly converged?: boolean | undefined
  /** How many rings were found round the centre. */
  readonly rings?: number | undefined
  /** The widest spread of radius within a ring. */
  readonly ringSpread?: Length | undefined
  readonly warnings?: ReadonlyArray<Warning> | undefined
}

/** The work that depends on the positions alone, ready for any number of data sets. */
export interface RecoveryPlan {
  /** Replaces the layer's name in reports, for a layer that chooses between others. */
  readonly name?: string | undefined
  /** Set when `apply` is synchronous and smooths the data, so that its residual measures their noise. */
  readonly smooths?: boolean | undefined
  apply(voltages: ReducedVoltages): Effect.Effect<Recovered, RecoveryError>
}

/** What a `Recovery` layer provides. */
export interface RecoveryMethod {
  readonly name: string
  plan(problem: RecoveryProblem): Effect.Effect<RecoveryPlan, RecoveryError>
}

/** The samples lie on no rings. */
export class NotOnRings extends Data.TaggedError("NotOnRings")<{ readonly message: string }> {}

/** Some nodes have no sample of their own. */
export class NoPairing extends Data.TaggedError("NoPairing")<{
  readonly unpaired: number
  readonly message: string
}> {}

/** An iteration stopped short of its goal, so there is no result. */
export class NotConverged extends Data.TaggedError("NotConverged")<{
  /** The relative residual after each step. */
  readonly history: ReadonlyArray<number>
  readonly message: string
}> {}

/**
 * Lets the work of any layer fail with an error of its own, such as a `Data.TaggedError` with a `message`. Only the type
 * changes: the error reaches the caller as it is, and the command prints its message. The library's error types stay
 * closed, so that a program can handle each of their members.
 */
export const passOwnErrors = <Value, Services>(
  work: Effect.Effect<Value, { readonly message: string }, Services>
): Effect.Effect<Value, never, Services> => work as Effect.Effect<Value, never, Services>

/** Why a recovery gave no nodes. */
export type RecoveryError = NotOnRings | NoPairing | NotConverged | SamplingGap | TooLarge | InvalidSetting

export const recoveryProblem = (scheme: SamplingScheme, layout: ScanLayout): RecoveryProblem =>
  problemAt(scheme, locateSamples(scheme.body, layout))

/** The same, for samples that are already located. */
export function problemAt(scheme: SamplingScheme, positions: SamplePositions): RecoveryProblem {
  const grid = polarGrid(scheme, largest(positions.xi))
  return { scheme, positions, grid, interpolate: resampler(grid, positions.xi, positions.azimuth) }
}
