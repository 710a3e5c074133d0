import type { Angle, Frequency, Length, Warning } from "@nearfar/geometry"
import type { ComplexArray } from "@nearfar/numerics"
import type { Directions } from "./directions.ts"

interface Radiator {
  readonly frequency: Frequency
  /** All that radiates lies within this distance of the z axis, which sets how fast the pattern can vary. */
  readonly sourceRadius: Length
  /** Up to this θ, every ray from the antenna meets the scan. It is geometry, not an error bound. */
  readonly validAngle: Angle
}

/** A point, counted from the scan's origin. */
export interface Position {
  readonly x: Length
  readonly y: Length
  readonly z: Length
}

export interface SpectrumValues {
  readonly sx: ComplexArray
  readonly sy: ComplexArray
}

/** The scalar far fields Sx and Sy of the two probe voltages, before probe compensation, for |θ| ≤ 90°. */
export interface Spectrum extends Radiator {
  readonly _tag: "Spectrum"
  /** Fastest when directions of equal θ stand together. */
  at(directions: Directions): SpectrumValues
}

/** F = r·exp(+jkr)·E in given directions: volts for data in V/m, with its phase referred to the origin. */
export interface FarField {
  readonly _tag: "FarField"
  readonly frequency: Frequency
  readonly directions: Directions
  readonly eTheta: ComplexArray
  readonly ePhi: ComplexArray
  /** Left out for a pattern that holds everywhere, such as an exact one. */
  readonly validAngle?: Angle | undefined
  /** 1 where the probe is nearly blind, so that compensation was held back; left out when there is no such direction. */
  readonly probeBlind?: Uint8Array | undefined
  /** The true field vector lies within this distance of the computed one, with 95% confidence. */
  readonly errorBound?: Float64Array | undefined
  /** The point that `referPhase` has referred the phase to, in place of the origin. */
  readonly phaseReference?: Position | undefined
  /** What is in doubt about a pattern that was read from a file; left out when nothing is. */
  readonly warnings?: ReadonlyArray<Warning> | undefined
}

/** An antenna's far field as a function of direction, for |θ| ≤ 90°. */
export interface Pattern extends Radiator {
  readonly _tag: "Pattern"
  /** Fastest when directions of equal θ stand together. */
  at(directions: Directions): FarField
}
