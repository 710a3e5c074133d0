import type { FixedVoltages, Length, ScanLayout, TooLarge, Warning } from "@nearfar/geometry"
import type { Quads } from "@nearfar/numerics"
import type { Spectrum } from "@nearfar/pattern"
import type { Misfit } from "./misfit.ts"

/** A sample far from what the others predict. */
export interface Outlier {
  readonly index: number
  /** Its line in the scan's file, when it came from one. */
  readonly line?: number | undefined
  /** Where the scan says that it was read. A sample that was moved or left out before the transform is only here. */
  readonly x?: Length | undefined
  readonly y?: Length | undefined
  /** Its distance from the prediction, over the largest sample. */
  readonly errorDb: number
}

/** What a transform found on the way. A method fills in what applies to it. */
export interface Diagnostics {
  /** The recovery layer or the kind of solve, such as "banded" or "rings". */
  readonly solver?: string | undefined
  /** The strongest sample on the scan's edge, over the strongest of all. */
  readonly edgeLevelDb?: number | undefined
  /** The norm of the misfit over the norm of the data. */
  readonly residualDb?: number | undefined
  /** The rms noise of one channel of one sample, over the largest sample. */
  readonly noiseDb?: number | undefined
  /** The damping, over the largest singular value. */
  readonly dampingDb?: number | undefined
  readonly iterations?: number | undefined
  /** Whether the iterations reached their goal; left out when the layer does not say. */
  readonly converged?: boolean | undefined
  /** The largest condition number of the systems solved. */
  readonly conditionNumber?: number | undefined
  /** The antenna's radius, when it was found from the data. */
  readonly foundRadius?: Length | undefined
  readonly rings?: number | undefined
  /** The widest spread of radius within a ring. */
  readonly ringSpread?: Length | undefined
  readonly outliers?: ReadonlyArray<Outlier> | undefined
}

export interface ErrorSources {
  /** The standard deviation of each coordinate of each sample's position, independent from sample to sample. */
  readonly positionUncertainty?: Length | undefined
}

/**
 * The parts of a transform's error: the noise floor, the noise that goes with the reading, the stated errors of position,
 * the field that passed outside the scan, and a misfit that is not noise.
 */
export type ErrorCause = "floor" | "proportional" | "positions" | "truncation" | "misfit"

/**
 * What a method makes of some values. Both parts are linear in them, and either may cost further work.
 */
export interface Outcome {
  readonly spectrum: () => Spectrum
  readonly residual: () => Quads
}

/**
 * A fit as a linear map on voltages at its positions: every choice made from the data, such as the damping, is held. Its
 * two outcomes are worked out once, for the error bars and the search for faults alike.
 */
export interface Refit {
  readonly apply: (values: Quads) => Outcome
  readonly ofResidual: () => Outcome
  /** For white noise with a variance of 1 in each channel that holds data. */
  readonly ofEvenNoise: () => Outcome
  /** The model's derivatives along x and y at the samples, if they can be had for less than `fieldAt` would take. */
  readonly slopes: () => readonly [Quads, Quads] | undefined
  /** The model less its highest harmonics, where they are only noise and few are left. Its changes are cheap to solve. */
  readonly simplified: () => (Pick<Refit, "slopes"> & { readonly model: Quads }) | undefined
}

/** What a transform gives for one data set. */
export interface TransformResult {
  readonly spectrum: Spectrum
  readonly diagnostics: Diagnostics
  readonly warnings: ReadonlyArray<Warning>
  /** These replace the plan's name and reason, for a transform that chooses its method from the data. */
  readonly method?: string
  readonly reason?: string
  /** Each sample less the fitted model, when the method fits one. */
  readonly residual?: FixedVoltages | undefined
  /** The source fit's own view of that, which saves the range check a solve. Its parts are not an API. */
  readonly misfit?: Misfit | undefined
  /**
   * Left out when the method fits no model.
   * @internal
   */
  readonly refit?: Refit | undefined
  /**
   * The fitted model's voltages at other positions. Left out when the method fits no model.
   * @internal
   */
  readonly fieldAt?: ((positions: Pick<ScanLayout, "x" | "y" | "z">) => FixedVoltages | TooLarge) | undefined
  /** One random instance of the spectrum's error, for error bars; left out when the noise cannot be found. */
  readonly drawError?: ((seed: number, sources: ErrorSources) => Spectrum) | undefined
  /**
   * The same for one cause alone, for an uncertainty budget: the causes' variances add up to that of `drawError`. It gives
   * undefined for a cause that these data do not show.
   * @internal
   */
  readonly drawErrorOf?: ((cause: ErrorCause, seed: number, sources: ErrorSources) => Spectrum | undefined) | undefined
}
