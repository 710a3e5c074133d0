import { formatAngle, formatLength } from "@nearfar/geometry"
import { TWO_PI, largest, modulo, sum } from "@nearfar/numerics"
import type { Lattice } from "@nearfar/sampling"
import { NoPairing, type RecoveryProblem } from "./contract.ts"

/** A ring of the nonredundant grid, each node with the sample that is its own. */
export interface PairedRing {
  /** Left out for the centre, which has one node. */
  readonly lattice?: Lattice | undefined
  /** The azimuth of node 0. */
  readonly start: number
  readonly samples: Int32Array
}

/** In steps. With no ring beyond it to share the work, an edge ring further off than this upsets the iteration. */
const LARGEST_EDGE_OFFSET = 0.25

function pairRing(
  { scheme, positions }: RecoveryProblem,
  ring: number,
  samples: ReadonlyArray<number>,
  lattice?: Lattice
): PairedRing {
  const nodes = lattice?.count ?? 1
  const total = (wave: (angle: number) => number): number =>
    samples.reduce((soFar, sample) => soFar + wave(nodes * positions.azimuth[sample]), 0)
  const start = Math.atan2(total(Math.sin), total(Math.cos)) / nodes
  const paired = new Int32Array(nodes).fill(-1)
  const distances = new Float64Array(nodes).fill(Infinity)
  for (const sample of samples) {
    const along = ring === 0 ? 0 : ((positions.azimuth[sample] - start) * nodes) / TWO_PI
    const node = modulo(Math.round(along), nodes)
    const distance = Math.hypot(along - Math.round(along), positions.xi[sample] / scheme.radial.step - ring)
    if (distance < distances[node]) [paired[node], distances[node]] = [sample, distance]
  }
  return { lattice, start, samples: paired }
}

const complete = ({ samples }: PairedRing): boolean => !samples.includes(-1)

/** Gives each node the nearest of the samples that have it as their own nearest node. */
export function pairSamples(problem: RecoveryProblem): PairedRing[] | NoPairing {
  const { scheme, positions } = problem
  const { step } = scheme.radial
  const count = Math.min(Math.round(largest(positions.xi) / step), Math.ceil(Math.PI / 2 / step) - 1) + 1
  const nearby: number[][] = Array.from({ length: count }, () => [])
  positions.xi.forEach((xi, sample) => nearby[Math.round(xi / step)]?.push(sample))
  const rings = nearby.map((samples, ring): PairedRing => {
    if (ring === 0) return pairRing(problem, ring, samples)
    const radius = scheme.radiusAt(ring * step)
    const lattice = scheme.ring(radius)
    const planned = pairRing(problem, ring, samples, lattice)
    const similar = samples.length >= 2 * lattice.bandOrder + 2 && samples.length <= 1.15 * lattice.count + 2
    if (samples.length === lattice.count || !similar) return planned
    // A ring that lies off its node was sampled at the rate of its own radius.
    const own = pairRing(problem, ring, samples, scheme.ring(radius, samples.length))
    return complete(own) ? own : planned
  })
  // A scan may end between two rings of nodes; the samples past the inner one then go unused.
  const offset =
    sum(nearby[count - 1].map((sample) => positions.xi[sample] / step - (count - 1))) / nearby[count - 1].length
  if (count > 2 && (!complete(rings[count - 1]) || Math.abs(offset) > LARGEST_EDGE_OFFSET)) rings.pop()
  const unpaired = rings.reduce((soFar, { samples }) => soFar + samples.filter((sample) => sample < 0).length, 0)
  if (unpaired === 0) return rings
  const ring = rings.findIndex((paired) => !complete(paired))
  const { start, samples } = rings[ring]
  const azimuth = modulo(start + (TWO_PI * samples.indexOf(-1)) / samples.length, TWO_PI)
  const message =
    `The iterative recovery needs a sample near every node, and ${unpaired} have none; the first is at ` +
    `ρ = ${formatLength(scheme.radiusAt(ring * step))}, φ = ${formatAngle(azimuth)}.`
  return new NoPairing({ unpaired, message })
}
