import { SourceModel, type FixedVoltages, type Scan } from "@nearfar/geometry"
import { type Quads, difference, once, scale, toQuads } from "@nearfar/numerics"
import type { Spectrum } from "@nearfar/pattern"
import { toFixedFrame } from "@nearfar/probe"
import { BARE_FIT, type Refit, type TransformResult, misfitOf } from "@nearfar/transform"
import * as Effect from "effect/Effect"
import type { Transformed } from "../result.ts"
import { findSize } from "../size/find-size.ts"
import type { StepContext } from "../step.ts"

/** A source fit, as the search for faults uses it. All its voltages are in the fixed frame. */
export interface Fit {
  readonly model: Quads
  /** Zero at wild readings that were left out of the fit. */
  readonly residual: Quads
  readonly residualOf: (voltages: Quads) => Quads
  /** The same, with the spectrum that the fit makes of them. */
  readonly again: Refit["apply"]
  readonly spectrum: Spectrum
  /** What the fit would leave of white noise as strong as the scan's own. */
  readonly ofNoise: () => Quads
  /** Left out if `model` is not the whole of what was fitted. */
  readonly leftOfResidual?: (() => Quads) | undefined
  /** What it leaves of noise with a variance of 1 in every real number. */
  readonly leftOfEvenNoise: () => Quads
  readonly fieldAt: TransformResult["fieldAt"]
  /** The model's derivatives along x and y, where the method has a short way to them. */
  readonly slopes: () => readonly [Quads, Quads] | undefined
}

export const quadsOf = ({ vx, vy }: FixedVoltages): Quads => toQuads(vx, vy)

/** Undefined for a method that fits no model. */
export function fitOf({ scan, residual, spectrum, refit, fieldAt, misfit, diagnostics }: Transformed): Fit | undefined {
  if (residual === undefined || refit === undefined) return undefined
  const { outliers = [], residualDb = Infinity } = diagnostics
  const residualOf = (voltages: Quads): Quads => again(voltages).residual()
  const ofAllReadings = once(() => {
    const data = quadsOf(toFixedFrame(scan))
    return misfitOf(data, difference(data, quadsOf(residual)), residualOf)
  })
  // Readings that were left out of the fit are in its residual, but not in the level that it reports.
  const dropped = outliers.length > 0 && ofAllReadings().residualDb > residualDb + 0.1 ? outliers : []
  const withoutDropped = (quads: Quads): Quads => {
    for (const { index } of dropped) quads.fill(0, 4 * index, 4 * index + 4)
    return quads
  }
  const again: Fit["again"] = (voltages) => {
    const outcome = refit.apply(voltages)
    return { ...outcome, residual: () => withoutDropped(outcome.residual()) }
  }
  const own = misfit ?? ofAllReadings()
  return {
    model: own.model,
    residual: withoutDropped(own.residual),
    ofNoise: own.ofNoise,
    residualOf,
    again,
    spectrum,
    leftOfResidual: () => withoutDropped(refit.ofResidual().residual()),
    leftOfEvenNoise() {
      const left = withoutDropped(refit.ofEvenNoise().residual())
      scale(left, Math.SQRT2)
      return left
    },
    fieldAt,
    slopes: refit.slopes
  }
}

/** The same fit with a model that is cheaper to work with, if it has one. That is for limits, and not for finding faults. */
export function simplifiedFit(transformed: Transformed): Fit | undefined {
  const [fit, simplified] = [fitOf(transformed), transformed.refit?.simplified()]
  return fit && simplified ? { ...fit, ...simplified, leftOfResidual: undefined } : fit
}

/** A source fit made only to look for faults. Undefined if this scan cannot be fitted. */
export function ownFit(scan: Scan, transform: StepContext["transform"]): Effect.Effect<Transformed | undefined> {
  return findSize({ ...scan, sizeFromData: true }).pipe(
    Effect.flatMap((sized) => transform("outliers" in sized ? sized.scan : sized, BARE_FIT)),
    Effect.provide(SourceModel.spheroid()),
    Effect.orElseSucceed(() => undefined)
  )
}

/**
 * Residuals too small to hide a fault that matters, which leaves at least a thousandth of its power in them. A recovery
 * leaves −70 to −80 dB of a perfect scan, so it is judged by that.
 */
const CLEAN_FIT_DB = -100
const CLEAN_RECOVERY_DB = -70

export function isClean({ refit, drawError, diagnostics: { residualDb = 0 } }: Transformed): boolean {
  // A recovery that cannot find the noise has as many unknowns as samples, and leaves no residual of any scan.
  return refit === undefined ? drawError !== undefined && residualDb < CLEAN_RECOVERY_DB : residualDb < CLEAN_FIT_DB
}
