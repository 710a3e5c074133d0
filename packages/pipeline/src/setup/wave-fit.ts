import { type FixedVoltages, type Scan, heightsOf, layoutOf, sampleCount, wavelengthOf } from "@nearfar/geometry"
import {
  type ShiftedSystem,
  TWO_PI,
  complexMatrix,
  dot,
  findRoot,
  kernels,
  mostLikelyDamping,
  powerDb,
  reducedSystem,
  rowOf,
  scale,
  smallest
} from "@nearfar/numerics"
import type { Disc } from "./patches.ts"

/** A spheroid in which the waves may start. */
export interface SourceRegion extends Disc {
  readonly halfHeight: number
}

/** How well waves from a region explain the voltages of one patch. */
export interface WaveFit {
  /** The log-likelihood of waves and noise, less that of noise alone. */
  readonly evidence: number
  /** How many complex values were fitted. */
  readonly values: number
  /** The noise that is left, over the patch's mean power. */
  readonly noiseDb: number
}

export type WaveFitter = (voltages: FixedVoltages) => WaveFit

/** Irrational steps that spread points evenly through a cube (Roberts's R₃ sequence). */
const STEPS = [0.8191725134, 0.6710436067, 0.5497004779]
/** Sources stay below this share of the lowest sample's height. */
const HIGHEST = 0.75
/** A region that is large for the sampling fits anything. So the noise is read with this share of the samples to spare. */
const LEAST_SPARE = 0.12
/** Decades of damping, to the limit of double precision. */
const DEEPEST = 14

/**
 * Two sources for each sample, which serve any size of antenna: a patch cannot tell more directions apart than it has
 * samples. Half are spread over the region. The rest are spread over the directions seen from a sample, which crowds
 * them beneath a close scan; those that miss the region go to its rim, where edge waves start.
 */
function sourcesIn(region: SourceRegion, x: Float64Array, y: Float64Array, z: Float64Array): Float64Array {
  const halfHeight = Math.min(region.halfHeight, HIGHEST * smallest(z))
  const count = 2 * x.length
  const sources = new Float64Array(3 * count)
  for (let source = 0; source < count; source++) {
    const i = source >> 1
    const isSeen = source & 1
    const area = (0.5 + STEPS[0] * i) % 1
    const turn = TWO_PI * ((0.5 + STEPS[1] * i) % 1)
    const depth = (0.5 + STEPS[2] * i) % 1
    const reach = isSeen ? z[i] * Math.sqrt(area / (1 - area)) : region.radius * Math.sqrt(area)
    const dx = isSeen * (x[i] - region.x) + reach * Math.cos(turn)
    const dy = isSeen * (y[i] - region.y) + reach * Math.sin(turn)
    const outward = Math.sqrt(dx * dx + dy * dy) / region.radius
    sources[source] = region.x + dx / Math.max(1, outward)
    sources[count + source] = region.y + dy / Math.max(1, outward)
    sources[2 * count + source] = halfHeight * (2 * depth - 1) * Math.sqrt(Math.max(0, 1 - outward * outward))
  }
  return sources
}

/** The Gram matrix of the sources' fields at the samples. The solver takes the conjugate of exp(−jkR)/R. */
function systemOf(patch: Scan, region: SourceRegion): ShiftedSystem {
  const layout = layoutOf(patch)
  const { x, y } = layout
  const z = heightsOf(layout)
  const [points, sources] = [new Float64Array(3 * x.length), sourcesIn(region, x, y, z)]
  for (const [axis, values] of [x, y, z].entries()) points.set(values, axis * x.length)
  for (const places of [points, sources]) scale(places, 1 / wavelengthOf(patch.frequency))
  return reducedSystem(kernels().reducePointFields(points, sources))
}

/** Fits outgoing waves to one patch, for any voltages at its positions. `channels` counts those that are not zero. */
export function waveFitter(patch: Scan, region: SourceRegion, channels: number): WaveFitter {
  const count = sampleCount(patch)
  const system = systemOf(patch, region)
  const values = channels * count
  const spareAt = (decades: number): number =>
    1 - system.degreesOfFreedom(system.scale * 10 ** -decades) / count - LEAST_SPARE
  const leastDamping = spareAt(DEEPEST) >= 0 ? 0 : system.scale * 10 ** -findRoot(spareAt, -1, DEEPEST, 0.05)
  const logDeterminant = (damping: number): number => channels * system.logDeterminant(damping)

  return ({ vx, vy }) => {
    const data = complexMatrix(2, count)
    for (const [row, { re, im }] of [[rowOf(data, 0), vx] as const, [rowOf(data, 1), vy] as const]) {
      for (let i = 0; i < count; i++) {
        row[2 * i] = re[i]
        row[2 * i + 1] = im[i]
      }
    }
    const power = dot(data.data, data.data)
    if (!(power > 0)) return { evidence: 0, values, noiseDb: 0 }
    const problem = system.pose(data)
    const cost = (damping: number): number => (damping * problem.quadraticForm(damping)) / power
    const damping = mostLikelyDamping({ count: values, scale: system.scale, cost, logDeterminant })
    const evidence = -values * Math.log(cost(damping)) - logDeterminant(damping)
    return { evidence: Math.max(0, evidence), values, noiseDb: powerDb(cost(Math.max(damping, leastDamping))) }
  }
}
