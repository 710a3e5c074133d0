import { type Length, metres } from "@nearfar/geometry"
import { TWO_PI, largest, pick, smallest, sortedOrder, sum } from "@nearfar/numerics"
import type { SamplePositions } from "./positions.ts"
import type { SamplingScheme } from "./scheme.ts"

/** Samples that share a radius, up to encoder jitter. */
export interface Ring {
  /** Which samples lie on it. */
  readonly samples: Uint32Array
  /** The mean of their ξ; 0 for the samples at the centre. */
  readonly xi: number
  /** The radius at which the nominal plane has that ξ. */
  readonly radius: number
  /** Their largest radius less their smallest. */
  readonly spread: number
}

/** For reports: how many rings there are round the centre, and the widest spread of radius within one. */
export const describeRings = (rings: ReadonlyArray<Ring>): { rings: number; ringSpread: Length } => ({
  rings: rings.filter(({ xi }) => xi > 0).length,
  ringSpread: metres(largest(rings.map(({ spread }) => spread)))
})

/** Sorted radii further apart than this, in wavelengths, belong to different rings. */
const PARTING = 0.04
/** In steps of ξ: the widest that a ring may be, and the furthest that a stray sample may lie from its ring. */
const WIDEST_RING = 0.2
const NEAR = 0.1
const FEWEST_ON_A_RING = 4

interface Run {
  from: number
  to: number
}

/** The rings that the samples lie on, from the centre out, or undefined if they lie on none. */
export function findRings(scheme: SamplingScheme, positions: SamplePositions): Ring[] | undefined {
  const order = sortedOrder(positions.radius)
  const radii = pick(positions.radius, order)
  const stepsAt = (index: number): number => scheme.xiAt(radii[index]) / scheme.radial.step
  const parted = partRuns(radii, (PARTING * TWO_PI) / scheme.wavenumber)
  if (parted.length > radii.length / 2) return undefined
  const partial = ({ from, to }: Run): boolean =>
    !goesRound(scheme, radii[from], pick(positions.azimuth, order.subarray(from, to)))
  const runs: Run[] = []
  for (const run of parted) {
    const previous = runs.at(-1)
    const near = previous !== undefined && stepsAt(run.from) - stepsAt(previous.to - 1) < NEAR
    if (near && (partial(run) || partial(previous))) previous.to = run.to
    else runs.push(run)
  }
  const tooWide = runs.some(({ from, to }) => stepsAt(to - 1) - stepsAt(from) > WIDEST_RING)
  const sparse = runs.filter(({ from, to }) => to - from < FEWEST_ON_A_RING).length
  if (tooWide || 2 * (sparse - 1) > runs.length) return undefined
  return runs.map(({ from, to }, index) => {
    const samples = order.slice(from, to).sort()
    const radius = radii.subarray(from, to)
    const centre = index === 0 && stepsAt(to - 1) < NEAR
    const xi = centre ? 0 : sum(pick(positions.xi, samples)) / samples.length
    return { samples, xi, radius: scheme.radiusAt(xi), spread: largest(radius) - smallest(radius) }
  })
}

/** Whether samples at these azimuths are enough for a ring, and leave no gap of more than two band steps. */
function goesRound(scheme: SamplingScheme, radius: number, azimuths: Float64Array): boolean {
  const needed = 2 * scheme.ring(radius).bandOrder + 1
  const gaps = azimuths.sort().map((angle, i) => (azimuths[i + 1] ?? azimuths[0] + TWO_PI) - angle)
  return azimuths.length >= needed && largest(gaps) <= (2 * TWO_PI) / needed
}

function partRuns(sorted: Float64Array, parting: number): Run[] {
  const runs: Run[] = [{ from: 0, to: sorted.length }]
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i] - sorted[i - 1] <= parting) continue
    runs[runs.length - 1].to = i
    runs.push({ from: i, to: sorted.length })
  }
  return runs
}
