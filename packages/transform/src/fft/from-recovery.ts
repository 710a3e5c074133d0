import {
  type FixedVoltages,
  type ScanLayout,
  TooLarge,
  type Warning,
  deg,
  fixedVoltages,
  formatLength,
  metres
} from "@nearfar/geometry"
import {
  type Quads,
  difference,
  dot,
  fromQuads,
  kernels,
  largest,
  type SampledTable,
  phasorsOf,
  pickQuads,
  powerDb,
  toQuads,
  turnQuads
} from "@nearfar/numerics"
import type { Spectrum } from "@nearfar/pattern"
import { type Recovered, type RecoveryError, type RecoveryMethod, problemAt, recoveryProblem } from "@nearfar/recovery"
import {
  type SamplingScheme,
  edgeLevelDb,
  edgeWarnings,
  extentOf,
  inMotionWarnings,
  layoutAt,
  locateSamples,
  polarTable,
  reducedVoltages,
  samplesOnRings,
  validAngleOf
} from "@nearfar/sampling"
import * as Effect from "effect/Effect"
import type { TransformError, TransformPlan } from "../contract.ts"
import { errorDraws } from "../noise.ts"
import type { Outcome, TransformResult } from "../result.ts"
import { checkShape } from "../shape.ts"
import { withSystematicError } from "../systematic-error.ts"
import { LONGEST_SIDE, spectrumOfPlane } from "./aperture.ts"
import { heightWarnings } from "./offsets.ts"
import { halfSide, rectangleMaker } from "./rectangle.ts"
import { type Fade, SHAPES, makeFade } from "./taper.ts"
import { edgeBand } from "./truncation.ts"

/** A small antenna's last ring can be very far out; past this angle the plane adds cells and little else. */
const WIDEST_ANGLE = deg(86)
const SKIRT_STEPS = 1.5
const SKIRT_WAVELENGTHS = 3
/** Fading the field out past the last ring leaves about this share of the wave that a sharp edge would make. */
const EDGE_WAVE_LEFT = 0.5
const POOR_FIT_DB = -22

/** The paper's chain: recover the uniform samples, interpolate them to a rectangular grid, and transform that. */
export const planFromRecovery = Effect.fnUntraced(function* (
  layout: ScanLayout,
  scheme: SamplingScheme,
  recovery: RecoveryMethod,
  fade: Fade
): Effect.fn.Return<TransformPlan, TransformError> {
  const extent = extentOf(layout)
  yield* checkShape(layout, extent, undefined)
  const { body, distance } = scheme
  const radius = Math.min(extent.outerRadius, body.radius + distance * Math.tan(WIDEST_ANGLE))
  const edge = fade.flat < 1 ? { radius, fade } : continuedEdge(scheme, radius)
  const size = 2 * halfSide(scheme, Math.max(edge.radius, body.radius)) + 1
  if (size > LONGEST_SIDE) {
    const message = `This scan needs a λ/2 grid ${size} points wide, past the FFT's limit of ${LONGEST_SIDE}. Check the units of --frequency and --aut-radius.`
    return yield* new TooLarge({ size, limit: LONGEST_SIDE, message })
  }
  const positions = locateSamples(body, layout)
  const onRings = samplesOnRings(scheme, positions)
  const problem = onRings ? recoveryProblem(scheme, layoutAt(layout, onRings)) : problemAt(scheme, positions)
  const plan = yield* recovery.plan(problem)
  const solver = plan.name ?? recovery.name
  const validAngle = validAngleOf(Math.min(extent.coveredRadius, fade.flat * radius), body.radius, distance)
  const toRectangle = rectangleMaker(scheme, edge.radius, edge.fade)
  const { xi, azimuth, phase } = positions
  const phasors = phasorsOf(phase)
  const outerXi = Math.max(largest(xi), scheme.xiAt(edge.radius))
  // Taking γ at the true point leaves each source's own slope in z, which differs from γ's by about this much.
  const slopeSpread = 1 - distance / Math.hypot(distance, body.radius)

  const recover = (values: Quads): Effect.Effect<Recovered, RecoveryError> => {
    const reduced = turnQuads(values, phasors, 1)
    return plan.apply(reducedVoltages(...fromQuads(onRings ? pickQuads(reduced, onRings) : reduced)))
  }
  const tableOf = ({ samples }: Recovered): SampledTable => polarTable(problem.grid, samples, outerXi)
  const tableAgain = (values: Quads): SampledTable => tableOf(Effect.runSync(recover(values)))
  const spectrumOf = (polar: SampledTable): Spectrum =>
    spectrumOfPlane(toRectangle(polar), layout, metres(body.radius), validAngle)
  const residualOf = (values: Quads, polar: SampledTable): Quads =>
    difference(values, turnQuads(kernels().resample(polar, xi, azimuth), phasors, -1))
  const again = (values: Quads): Outcome => {
    const polar = tableAgain(values)
    return { spectrum: () => spectrumOf(polar), residual: () => residualOf(values, polar) }
  }

  const apply = Effect.fnUntraced(function* (
    voltages: FixedVoltages
  ): Effect.fn.Return<TransformResult, TransformError> {
    const data = toQuads(voltages.vx, voltages.vy)
    const recovered = yield* recover(data)
    const { samples: _, warnings = [], ...found } = recovered
    const polar = tableOf(recovered)
    const residual = residualOf(data, polar)
    const residualDb = powerDb(dot(residual, residual) / dot(data, data))
    const edgeLevel = edgeLevelDb(extent, voltages)
    return {
      spectrum: spectrumOf(polar),
      residual: fixedVoltages(...fromQuads(residual)),
      diagnostics: { ...found, solver, residualDb, edgeLevelDb: edgeLevel },
      warnings: [
        ...warnings,
        ...(onRings ? inMotionWarnings(onRings, data, residual, voltages.lines) : []),
        ...fitWarnings(residualDb, body.radius),
        ...heightWarnings(layout, slopeSpread),
        ...edgeWarnings(edgeLevel)
      ],
      ...withSystematicError(
        plan.smooths ? errorDraws(layout, data, { apply: again, residual: () => residual }) : {},
        () => [
          {
            cause: "truncation",
            size: EDGE_WAVE_LEFT,
            error: spectrumOf(tableAgain(edgeBand(layout, data, body.radius)))
          }
        ]
      )
    }
  })
  return { reason: `the samples are on no rectangular grid, so the ${solver} recovery runs first`, apply }
})

/**
 * A sharp circular edge would diffract onto the axis from all round. The recovered field holds for a little way past
 * the last ring, so it is faded out there, and the measured part is left as it is.
 */
function continuedEdge(scheme: SamplingScheme, radius: number): { radius: number; fade: Fade } {
  const nextRing = scheme.radiusAt(scheme.xiAt(radius) + SKIRT_STEPS * scheme.radial.step)
  const outer = Math.min(nextRing, radius + (SKIRT_WAVELENGTHS * 2 * Math.PI) / scheme.wavenumber)
  return { radius: outer, fade: makeFade(SHAPES.cosine, 1 - radius / outer) }
}

function fitWarnings(residualDb: number, radius: number): Warning[] {
  if (!(residualDb > POOR_FIT_DB)) return []
  const message = `The recovery leaves a residual of ${residualDb.toFixed(1)} dB: the data are very noisy, or are not the field of an antenna ${formatLength(radius)} in radius. --aut-radius auto finds the size.`
  return [{ code: "poor-fit", message, grave: true }]
}
