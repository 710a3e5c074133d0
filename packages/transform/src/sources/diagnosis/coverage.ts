import type { InvalidScan, ScanLayout, Warning } from "@nearfar/geometry"
import {
  PAPER_INTERPOLATOR,
  type Ring,
  type SamplePositions,
  type SamplingGap,
  type SamplingScheme,
  type ScanExtent,
  coarseGridWarnings,
  findRegularGrid,
  findRingGap,
  findRings,
  findScatterGap,
  holesOf,
  isEvenlyThin,
  makeScheme,
  thinSamplingWarning,
  withoutMargin
} from "@nearfar/sampling"
import * as Effect from "effect/Effect"
import { checkShape } from "../../shape.ts"

export interface Coverage {
  /** Present when the samples lie on rings that are each complete. */
  readonly rings?: ReadonlyArray<Ring> | undefined
  /** The samples are enough only if the field has no more than the body's own bandwidth. */
  readonly isThin?: boolean | undefined
  readonly warnings: ReadonlyArray<Warning>
}

/** Refuses a scan that is too sparse somewhere for the antenna: a fit would fill the hole with a plausible guess. */
export const surveyCoverage = Effect.fnUntraced(function* (
  layout: ScanLayout,
  scheme: SamplingScheme,
  positions: SamplePositions,
  extent: ScanExtent
): Effect.fn.Return<Coverage, SamplingGap | InvalidScan> {
  const rings = findRings(scheme, positions)
  const ringGap = rings && findRingGap(scheme, positions, rings)
  if (rings !== undefined && ringGap === undefined) return { rings, warnings: [] }
  const grid = findRegularGrid(layout)
  yield* checkShape(layout, extent, grid)
  const warnings = grid === undefined ? [] : coarseGridWarnings(layout, grid)
  if (grid !== undefined && holesOf(grid).length === 0) return { warnings }
  // A small grid, or rings with a few strays between them, fail as rings though they cover the plane.
  const meantAsRings = grid === undefined && rings?.every(({ samples, xi }) => xi === 0 || samples.length >= 4)
  const gap = meantAsRings ? ringGap : findScatterGap(scheme, positions, extent.coveredRadius)
  if (gap === undefined) return { warnings }
  const lean = makeScheme(scheme.body, layout, withoutMargin(PAPER_INTERPOLATOR))
  const isThin = meantAsRings && isEvenlyThin(lean, positions)
  // The ring solve wants every harmonic of the usual band, so a thin scan goes to the general solvers.
  return isThin ? { isThin, warnings: [...warnings, thinSamplingWarning(gap)] } : yield* gap
})
