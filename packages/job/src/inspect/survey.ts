import {
  type Scan,
  type ScanLayout,
  type Warning,
  layoutOf,
  metres,
  sampleCount,
  toDegrees,
  wavelengthOf
} from "@nearfar/geometry"
import { largest, smallest } from "@nearfar/numerics"
import { type Services, mendPositions, mergePasses } from "@nearfar/pipeline"
import { toFixedFrame } from "@nearfar/probe"
import {
  type RegularGrid,
  type SamplingScheme,
  coarseGridWarnings,
  describeRings,
  edgeLevelDb,
  edgeWarnings,
  extentOf,
  findRegularGrid,
  findRingGap,
  findRings,
  findScatterGap,
  holesOf,
  locateSamples,
  nonredundantRings,
  samplingScheme
} from "@nearfar/sampling"
import * as Effect from "effect/Effect"
import type { Work } from "../job.ts"

/** How a scan's samples lie. What rests on a missing setting is left out. */
export interface Survey {
  readonly samples: number
  readonly coordinates: string
  readonly channels: ReadonlyArray<string>
  readonly layout: "grid" | "rings" | "scattered"
  readonly grid?: {
    readonly counts: ReadonlyArray<number>
    readonly stepsMm: ReadonlyArray<number>
    readonly holes: number
  }
  readonly rings?: number | undefined
  /** The least and the greatest. */
  readonly xMm: ReadonlyArray<number>
  readonly yMm: ReadonlyArray<number>
  readonly zMm?: ReadonlyArray<number> | undefined
  readonly wavelengthMm?: number | undefined
  readonly distanceMm?: number | undefined
  readonly autRadiusMm?: number | undefined
  readonly autHalfHeightMm?: number | undefined
  readonly probe: string
  readonly probeFrame?: string | undefined
  readonly validAngleDeg?: number | undefined
  readonly edgeLevelDb: number
  /** Those of the nonredundant grid over the same radius. */
  readonly samplesNeeded?: number | undefined
  /** Whether the samples are close enough together, where that can be told. */
  readonly isDenseEnough?: boolean | undefined
}

type Findings = readonly [Pick<Survey, "layout" | "grid" | "rings" | "samplesNeeded" | "isDenseEnough">, Warning[]]

const spanOf = (values: Float64Array): number[] => [1000 * smallest(values), 1000 * largest(values)]

function gridFindings(layout: ScanLayout, grid: RegularGrid, hasFrequency: boolean): Findings {
  const axes = [grid.x, grid.y]
  const holes = holesOf(grid).length
  const coarse = hasFrequency ? coarseGridWarnings(layout, grid) : []
  const message = `The grid lacks ${holes} of its samples. The FFT needs them all; the source fit (--aut-radius) may not.`
  return [
    {
      layout: "grid",
      grid: { counts: axes.map(({ count }) => count), stepsMm: axes.map(({ step }) => 1000 * step), holes },
      isDenseEnough: hasFrequency ? coarse.length === 0 : undefined
    },
    [...coarse, ...(holes > 0 ? [{ code: "sampling-gap", message }] : [])]
  ]
}

/** Past this many wavelengths the antenna's size is a slip of units, and its grid is not worth counting. */
const LARGEST_BANDWIDTH = 1e5

function polarFindings(layout: ScanLayout, scheme: SamplingScheme, radius: number, isJudged: boolean): Findings {
  const positions = locateSamples(scheme.body, layout)
  const rings = findRings(scheme, positions)
  const found = { layout: rings ? "rings" : "scattered", rings: rings && describeRings(rings).rings } as const
  if (!isJudged) return [found, []]
  if (scheme.bandwidth > LARGEST_BANDWIDTH) return [{ ...found, isDenseEnough: false }, []]
  const gap = rings ? findRingGap(scheme, positions, rings) : findScatterGap(scheme, positions, radius)
  const samplesNeeded = nonredundantRings(scheme, radius).reduce((total, { count }) => total + count, 0)
  return [{ ...found, samplesNeeded, isDenseEnough: !gap }, gap ? [{ code: "sampling-gap", message: gap.message }] : []]
}

/** The scan as a transform would see it: with wild rows mended, and two passes joined if they can be. */
function asTransformed(logged: Scan): Work<Scan, Services> {
  const { scan } = mendPositions(logged)
  return Effect.match(mergePasses(scan), {
    onSuccess: (merged) => merged.scan,
    onFailure: ({ message }) => ({ ...scan, warnings: [...scan.warnings, { code: "two-passes", message }] })
  })
}

/** `missing` names the settings for which the scan holds only stand-ins. */
export const surveyScan = (logged: Scan, missing: ReadonlyArray<string>): Work<[Survey, Warning[]], Services> =>
  Effect.gen(function* () {
    const [hasFrequency, hasDistance] = ["frequency", "distance"].map((name) => !missing.includes(name))
    // Voltages cannot be predicted from stand-ins.
    const scan = missing.length === 0 ? yield* asTransformed(logged) : logged
    const layout = layoutOf(scan)
    const extent = extentOf(layout)
    const grid = findRegularGrid(layout)
    const warnings: Warning[] = []
    // Rings can be found with any body, and a flat one cuts no plane.
    const anyBody = { ...layout, antenna: { radius: metres(extent.outerRadius / 4 || 1), halfHeight: metres(0) } }
    const stated =
      scan.antenna && hasFrequency && hasDistance
        ? yield* Effect.catch(samplingScheme(layout), ({ message }) =>
            Effect.sync(() => void warnings.push({ code: "plane-cuts-antenna", message }))
          )
        : undefined
    const [findings, doubts] = grid
      ? gridFindings(layout, grid, hasFrequency)
      : polarFindings(layout, stated ?? (yield* samplingScheme(anyBody)), extent.coveredRadius, stated !== undefined)
    const edge = edgeLevelDb(extent, toFixedFrame(scan))
    const survey: Survey = {
      samples: sampleCount(logged),
      coordinates: scan.coordinates.kind,
      channels: (["v1", "v2"] as const).filter((channel) => scan[channel]),
      ...findings,
      xMm: spanOf(layout.x),
      yMm: spanOf(layout.y),
      zMm: layout.z && spanOf(layout.z),
      wavelengthMm: hasFrequency ? 1000 * wavelengthOf(scan.frequency) : undefined,
      distanceMm: hasDistance ? 1000 * scan.distance : undefined,
      autRadiusMm: scan.antenna && 1000 * scan.antenna.radius,
      autHalfHeightMm: scan.antenna?.halfHeight && 1000 * scan.antenna.halfHeight,
      probe: scan.probe ?? "ideal (none is stated)",
      probeFrame: missing.includes("probe-frame") ? undefined : scan.probeFrame,
      validAngleDeg: hasDistance ? toDegrees(extent.validAngle) : undefined,
      edgeLevelDb: edge
    }
    return [survey, [...scan.warnings, ...warnings, ...doubts, ...edgeWarnings(edge)]] as [Survey, Warning[]]
  })
