import type { Quads } from "@nearfar/numerics"
import type { Strengths } from "../model/source-rings.ts"

export interface Solution {
  readonly strengths: Strengths
  /** The model at every sample, those left out of the fit included. */
  readonly predicted: Quads
}

export interface SourceFit extends Solution {
  /** The same linear map on other data: every choice made from the first data is held. */
  readonly again: (data: Quads) => Solution
  /** The solution at another damping with every other choice held, from a solver for which that is a short cut. */
  readonly solvedAt?: ((damping: number) => Solution) | undefined
  /** The same data at another damping, from a solver that can do better than start afresh. */
  readonly redamped?: ((damping: number) => SourceFit) | undefined
  /** The power of the sources at another damping, from a solver that can tell it without a solve. */
  readonly powerAt?: ((damping: number) => number) | undefined
  /** The derivatives of `predicted` along x and y, where the solver has a short way to them. */
  readonly slopesOf?: ((predicted: Quads) => readonly [Quads, Quads] | undefined) | undefined
  /** `predicted` less some detail of no more than this power, if that makes its changes much cheaper to solve. */
  readonly simplified?: ((predicted: Quads, mostDropped: number) => Quads | undefined) | undefined
  /** Of one channel of one sample. */
  readonly noiseVariance: number
  /** How many readings are left over to measure the noise with, once the sources are determined. */
  readonly spare: number
  /** Tikhonov's λ over the largest squared singular value. */
  readonly damping: number
  /** For an iterative solve: the relative residual after each step, and whether it reached its goal. */
  readonly history?: ReadonlyArray<number> | undefined
  readonly converged: boolean
  /** The variance of the error that the solver's own approximations are expected to add to a sample. */
  readonly modelVariance?: number | undefined
}

export interface SourceSolver {
  readonly name: "rings" | "dense" | "iterative"
  /** `channels` is how many of the two hold data. The damping is chosen from the data unless given. */
  fit(data: Quads, channels: number, damping?: number): SourceFit
}
