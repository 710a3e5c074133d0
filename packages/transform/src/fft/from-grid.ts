import {
  type FixedVoltages,
  type Length,
  type ScanLayout,
  TooLarge,
  type Warning,
  formatLength,
  metres,
  radiiOf,
  wavenumberOf
} from "@nearfar/geometry"
import {
  type Quads,
  addQuad,
  largest,
  pickQuads,
  planeSpectrum,
  quadPowers,
  sum,
  tabulate,
  toQuads
} from "@nearfar/numerics"
import type { Spectrum } from "@nearfar/pattern"
import {
  type GridAxis,
  type RegularGrid,
  SamplingGap,
  coarseGridWarnings,
  edgeLevelDb,
  edgeWarnings,
  extentOf,
  highPass,
  holesOf,
  validAngleOf
} from "@nearfar/sampling"
import * as Effect from "effect/Effect"
import type { TransformError, TransformPlan } from "../contract.ts"
import { errorDraws } from "../noise.ts"
import type { TransformResult } from "../result.ts"
import { checkShape } from "../shape.ts"
import { withSystematicError } from "../systematic-error.ts"
import { LONGEST_SIDE, spectrumOfPlane } from "./aperture.ts"
import { gridCorrection } from "./offsets.ts"
import type { Fade } from "./taper.ts"
import { edgeBand } from "./truncation.ts"

const UNKNOWN_SIZE: Warning = {
  code: "unknown-size",
  message: "The antenna's size is unknown, so the valid angle is that of a point: an upper bound. Give --aut-radius."
}

/** The classical transform of a rectangular grid, which needs no recovery. */
export function planFromGrid(
  layout: ScanLayout,
  grid: RegularGrid,
  fade: Fade
): Effect.Effect<TransformPlan, TransformError> {
  const { x, y } = grid
  const size = Math.ceil(Math.sqrt(x.count * y.count))
  if (size > LONGEST_SIDE) {
    const message = `A grid of ${x.count} by ${y.count} is past the FFT's limit of ${LONGEST_SIDE} by ${LONGEST_SIDE}.`
    return Effect.fail(new TooLarge({ size, limit: LONGEST_SIDE, message }))
  }
  const holes = holesOf(grid)
  if (holes.length > 0) return Effect.fail(holeError(grid, holes))
  const extent = extentOf(layout)
  const faded = ((1 - fade.flat) * Math.max(x.step * (x.count - 1), y.step * (y.count - 1))) / 2
  const validAngle = validAngleOf(extent.coveredRadius - faded, layout.antenna?.radius ?? 0, layout.distance)
  const correction = gridCorrection(layout, grid)
  const [fadeX, fadeY] = [x, y].map(({ count }) => tabulate(count, (i) => fade.at(Math.abs((2 * i) / (count - 1) - 1))))
  const noiseOf = noiseFilter(grid, wavenumberOf(layout.frequency))
  const warnings = [
    ...correction.warnings,
    ...coarseGridWarnings(layout, grid),
    ...(layout.antenna ? [] : [UNKNOWN_SIZE])
  ]

  function apply(voltages: FixedVoltages): TransformResult {
    const data = toQuads(voltages.vx, voltages.vy)
    const sourceRadius = layout.antenna?.radius ?? illuminatedRadius(layout, data)
    const spectrumOf = (samples: Quads): Spectrum => {
      const values = correction.toTable(samples)
      if (fade.flat < 1)
        values.forEach(
          (value, at) => (values[at] = value * fadeX[(at >> 2) % x.count] * fadeY[Math.floor(at / 4 / x.count)])
        )
      return spectrumOfPlane({ x, y, sums: planeSpectrum(values, y.count, x.count) }, layout, sourceRadius, validAngle)
    }
    const edgeLevel = edgeLevelDb(extent, voltages)
    const residualOf = (samples: Quads): Quads => pickQuads(noiseOf!(correction.toTable(samples)), grid.cells)
    const drawNoise =
      noiseOf &&
      errorDraws(layout, data, {
        apply: (samples) => ({ spectrum: () => spectrumOf(samples), residual: () => residualOf(samples) }),
        residual: () => residualOf(data)
      })
    const truncation = (): Spectrum => spectrumOf(edgeBand(layout, data, layout.antenna?.radius ?? 0))
    return {
      spectrum: spectrumOf(data),
      diagnostics: { edgeLevelDb: edgeLevel },
      warnings: [...warnings, ...edgeWarnings(edgeLevel)],
      ...withSystematicError(drawNoise ?? {}, () => [{ cause: "truncation", size: 1, error: truncation() }])
    }
  }
  const reason = `the samples form a regular ${x.count} by ${y.count} grid, which needs no recovery`
  const plan: TransformPlan = { reason, apply: (voltages) => Effect.sync(() => apply(voltages)) }
  return Effect.as(checkShape(layout, extent, grid), plan)
}

function holeError({ x, y }: RegularGrid, holes: ReadonlyArray<number>): SamplingGap {
  const [atX, atY] = [x.start + (holes[0] % x.count) * x.step, y.start + Math.floor(holes[0] / x.count) * y.step]
  const message = `The grid lacks ${holes.length} samples, the first at x = ${formatLength(atX)}, y = ${formatLength(atY)}, and the FFT needs them all. Measure them.`
  return new SamplingGap({ radius: Math.hypot(atX, atY), missing: holes.length, message })
}

/** The radius that holds all but a thousandth of the power: no antenna that matters is wider. */
function illuminatedRadius(layout: ScanLayout, data: Quads): Length {
  const [radii, powers] = [radiiOf(layout), quadPowers(data)]
  const shells = new Float64Array(101)
  const step = largest(radii) / 100
  radii.forEach((radius, i) => (shells[Math.ceil(radius / step - 1e-9)] += powers[i]))
  let shell = 100
  for (let outside = shells[shell]; shell > 1 && outside < 1e-3 * sum(shells);) outside += shells[--shell]
  return metres(shell * step)
}

/**
 * No propagating wave is fast along both x and y, so what passes a high-pass filter in both is noise. Undefined for a
 * grid too coarse or too small to have such a corner in its spectrum.
 */
function noiseFilter({ x, y }: RegularGrid, wavenumber: number): ((table: Quads) => Quads) | undefined {
  const edgeOf = (axis: GridAxis): number => (wavenumber * axis.step) / Math.SQRT2
  if ([x, y].some((axis) => axis.count < 16 || edgeOf(axis) > 0.8 * Math.PI)) return undefined
  const filterAlong = (table: Quads, axis: GridAxis, stride: number): Quads => {
    const half = Math.min(8, axis.count >> 2)
    const taps = highPass(2 * half, edgeOf(axis))
    const filtered = new Float64Array(table.length)
    for (let cell = 0; cell < table.length / 4; cell++) {
      const index = Math.floor(cell / stride) % axis.count
      if (index < half || index >= axis.count - half) continue
      for (let tap = 0; tap < taps.length; tap++)
        addQuad(filtered, cell, taps[tap], table, cell + (tap - half) * stride)
    }
    return filtered
  }
  return (table) => filterAlong(filterAlong(table, x, 1), y, x.count)
}
