import {
  type FixedVoltages,
  type ScanLayout,
  type SourceModel,
  encloseAntenna,
  metres,
  wavelengthOf
} from "@nearfar/geometry"
import { toQuads } from "@nearfar/numerics"
import type { Spectrum } from "@nearfar/pattern"
import { PAPER_INTERPOLATOR, extentOf, findRegularGrid, holesOf, locateSamples, makeScheme } from "@nearfar/sampling"
import * as Effect from "effect/Effect"
import type { TransformError } from "../contract.ts"
import { planFromGrid } from "../fft/from-grid.ts"
import { fadeOf } from "../fft/taper.ts"
import { surveyCoverage } from "../sources/diagnosis/coverage.ts"
import { planSourceFit } from "../sources/plan.ts"
import { type RadiatingRegion, radiatingRegion } from "./radiating-region.ts"

export interface LocatedAntenna extends RadiatingRegion {
  /** The largest radius that the samples are dense enough for; Infinity on a grid, which takes any. */
  readonly supportedRadius: number
}

/** In wavelengths: less than any antenna that is scanned on a plane. */
const SMALLEST_RADIUS = 0.25
/** The search for the supported radius ends within 2%. */
const CLOSE_ENOUGH = 1.02
/** At −30 dB a fit shows all that the scan sees well, in a few steps, and no misfit grows in it. */
const SURVEY_DAMPING = 1e-3

const withRadius = (layout: ScanLayout, radius: number): ScanLayout => ({
  ...layout,
  antenna: { radius: metres(radius), halfHeight: layout.antenna?.halfHeight }
})

/** The largest antenna for which the scan has no gap, by bisection. A scan that supports none is refused. */
const supportedRadiusOf = Effect.fnUntraced(function* (
  layout: ScanLayout,
  model: SourceModel["Service"]
): Effect.fn.Return<number, TransformError> {
  const extent = extentOf(layout)
  const survey = Effect.fnUntraced(function* (radius: number) {
    const body = yield* encloseAntenna(model, withRadius(layout, radius))
    const scheme = makeScheme(body, layout, PAPER_INTERPOLATOR)
    return yield* surveyCoverage(layout, scheme, locateSamples(body, layout), extent)
  })
  let low = SMALLEST_RADIUS * wavelengthOf(layout.frequency)
  // An antenna of radius a needs more than (2a/λ)² samples, which bounds the search whatever the positions' unit.
  let high = Math.min(extent.coveredRadius, (Math.sqrt(layout.x.length) * wavelengthOf(layout.frequency)) / 2)
  while (high > CLOSE_ENOUGH * low) {
    const middle = Math.sqrt(low * high)
    if (yield* Effect.match(survey(middle), { onSuccess: ({ isThin }) => !isThin, onFailure: () => false }))
      low = middle
    else high = middle
  }
  yield* survey(low)
  return low
})

/**
 * Finds where the antenna radiates from, with no size stated. A grid gives its spectrum by the FFT. Other scans give it by
 * a strongly damped fit on the largest body that their sampling supports.
 */
export const locateAntenna = Effect.fnUntraced(function* (
  layout: ScanLayout,
  voltages: FixedVoltages,
  model: SourceModel["Service"]
): Effect.fn.Return<LocatedAntenna | undefined, TransformError> {
  const locate = (spectrum: Spectrum, supportedRadius: number): LocatedAntenna | undefined => {
    const region = radiatingRegion(spectrum, layout)
    return region && { ...region, supportedRadius }
  }
  const grid = findRegularGrid(layout)
  if (grid !== undefined && holesOf(grid).length === 0) {
    // A sharp edge would come back as a ghost of the scan's outline.
    const plan = yield* planFromGrid(layout, grid, yield* fadeOf({ shape: "cosine" }))
    return locate((yield* plan.apply(voltages)).spectrum, Infinity)
  }
  const supported = yield* supportedRadiusOf(layout, model)
  const plan = yield* planSourceFit(withRadius(layout, supported), model, {})
  const fit = plan.fitter(toQuads(voltages.vx, voltages.vy), 2, SURVEY_DAMPING)
  return locate(plan.horizon(plan.spectrumOf(fit, fit)), supported)
})
