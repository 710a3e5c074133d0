import type { LinearOperator, Quads } from "@nearfar/numerics"
import type { Sites } from "../layout.ts"
import type { Layer } from "./layers.ts"
import type { ElementField } from "./spherical-waves.ts"

/** Where the probe stood. */
export interface ProbePositions extends Readonly<Record<"x" | "y" | "z", Float64Array>> {
  /** Takes out of Vx and Vy, in place, what a missing channel would have read. */
  readonly keepMeasured: (voltages: Quads) => Quads
}

export interface CouplingGeometry {
  readonly positions: ProbePositions
  readonly sites: Sites
  readonly wavelength: number
  /** The element's field at each of a few rotations. */
  readonly fields: ReadonlyArray<Layer<Float64Array> & { readonly field: ElementField }>
}

/** From the feeds, with re and im interleaved, to the scan's voltages as quads. */
export interface Coupling extends LinearOperator {
  /** The lower triangle of AᴴA, packed row after row, where there is a quicker way to it than column by column. */
  readonly gram?: () => Float64Array
}
