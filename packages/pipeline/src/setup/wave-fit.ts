import { type FixedVoltages, type Scan, heightsOf, layoutOf, sampleCount, wavenumberOf } from "@nearfar/geometry"
import {
  type ComplexMatrix,
  TWO_PI,
  complexMatrix,
  dampedSystem,
  dot,
  findRoot,
  mostLikelyDamping,
  powerDb,
  rowOf,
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

/** A patch cannot tell more directions apart than it has samples, so this many sources serve any size of antenna. */
const SOURCES_PER_SAMPLE = 2
/** Irrational steps that spread points evenly through a cube (Roberts's R₃ sequence). */
const STEPS = [0.8191725134, 0.6710436067, 0.5497004779]
/** Sources stay below this share of the lowest sample's height. */
const HIGHEST = 0.75
/** A region that is large for the sampling fits anything. So the noise is read with this share of the samples to spare. */
const LEAST_SPARE = 0.12
/** Decades of damping, to the limit of double precision. */
const DEEPEST = 14

/** The field of each source at each sample. */
function sourceFields(patch: Scan, region: SourceRegion): ComplexMatrix {
  const layout = layoutOf(patch)
  const { x, y } = layout
  const z = heightsOf(layout)
  const wavenumber = wavenumberOf(patch.frequency)
  const halfHeight = Math.min(region.halfHeight, HIGHEST * smallest(z))
  const model = complexMatrix(x.length, Math.ceil(SOURCES_PER_SAMPLE * x.length))

  for (let source = 0; source < model.columns; source++) {
    const [area, turn, depth] = STEPS.map((step) => (0.5 + step * (source >> 1)) % 1)
    // Half the sources are spread over the region. The rest are spread over the directions seen from a sample, which
    // crowds them beneath a close scan; those that miss the region go to its rim, where edge waves start.
    const seen = (source >> 1) % x.length
    const [fromX, fromY, reach] =
      source & 1
        ? [x[seen] - region.x, y[seen] - region.y, z[seen] * Math.sqrt(area / (1 - area))]
        : [0, 0, region.radius * Math.sqrt(area)]
    const [dx, dy] = [fromX + reach * Math.cos(TWO_PI * turn), fromY + reach * Math.sin(TWO_PI * turn)]
    const outward = Math.hypot(dx, dy) / region.radius
    const [sourceX, sourceY] = [region.x + dx / Math.max(1, outward), region.y + dy / Math.max(1, outward)]
    const sourceZ = halfHeight * (2 * depth - 1) * Math.sqrt(Math.max(0, 1 - outward * outward))
    let power = 0
    for (let i = 0, at = 2 * source; i < x.length; i++, at += 2 * model.columns) {
      const range = Math.sqrt((x[i] - sourceX) ** 2 + (y[i] - sourceY) ** 2 + (z[i] - sourceZ) ** 2)
      // The solver takes the conjugate of exp(−jkR)/R.
      model.data[at] = Math.cos(wavenumber * range) / range
      model.data[at + 1] = Math.sin(wavenumber * range) / range
      power += 1 / (range * range)
    }
    const scale = 1 / Math.sqrt(power)
    for (let at = 2 * source; at < model.data.length; at += 2 * model.columns) {
      model.data[at] *= scale
      model.data[at + 1] *= scale
    }
  }
  return model
}

/** Fits outgoing waves to one patch, for any voltages at its positions. `channels` counts those that are not zero. */
export function waveFitter(patch: Scan, region: SourceRegion, channels: number): WaveFitter {
  const count = sampleCount(patch)
  const system = dampedSystem(sourceFields(patch, region))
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
    const cost = (damping: number): number => problem.cost(damping) / power
    const damping = mostLikelyDamping({ count: values, scale: system.scale, cost, logDeterminant })
    const evidence = -values * Math.log(cost(damping)) - logDeterminant(damping)
    return { evidence: Math.max(0, evidence), values, noiseDb: powerDb(cost(Math.max(damping, leastDamping))) }
  }
}
