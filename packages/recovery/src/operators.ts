import {
  type Quads,
  TWO_PI,
  addQuad,
  fftQuads,
  fromQuads,
  largest,
  modulo,
  nextPowerOfTwo,
  tabulate,
  toQuads
} from "@nearfar/numerics"
import { type ReducedVoltages, type UniformSamples, interpolationRows, uniformSamples } from "@nearfar/sampling"
import type { RecoveryProblem } from "./contract.ts"

/**
 * The adjoint of `problem.interpolate`: it spreads each sample back onto the nodes that it is interpolated from. The
 * weights are real, so this is the transpose too. Make it once, in `plan`.
 */
export function adjointOf({ grid, positions }: RecoveryProblem): (voltages: ReducedVoltages) => UniformSamples {
  const { radial, azimuthal, rings, spokes } = grid
  const down = interpolationRows(radial, positions.xi, 0)
  const across = interpolationRows(azimuthal, positions.azimuth, 0)
  const half = radial.count >> 1
  return ({ vx, vy }) => {
    const values = toQuads(vx, vy)
    const nodes = new Float64Array(4 * rings * spokes)
    for (let sample = 0; sample < positions.xi.length; sample++) {
      for (let row = 0; row < radial.width; row++) {
        const ring = modulo(down.firsts[sample] + row + half, radial.count) - half
        if (Math.abs(ring) >= rings) continue
        // A radial line runs through the origin: −ξ at φ is ξ at φ + π.
        const first = across.firsts[sample] + (ring < 0 ? spokes >> 1 : 0)
        const ringWeight = down.weights[down.offsets[sample] + row]
        for (let column = 0; column < azimuthal.width; column++) {
          const weight = ringWeight * across.weights[across.offsets[sample] + column]
          addQuad(nodes, Math.abs(ring) * spokes + ((first + column) % spokes), weight, values, sample)
        }
      }
    }
    return uniformSamples(...fromQuads(nodes))
  }
}

/**
 * The spectrum, over the FFT's scale, of the circular filter that keeps a ring's harmonics up to `order`. The FFT takes
 * only powers of two, so the filter is laid out for a linear convolution of `size` ≥ 2·spokes.
 */
function lowPassGains(order: number, spokes: number, size: number): Float64Array {
  const harmonics = Math.min(2 * order + 1, spokes - 1)
  const filter = new Float64Array(4 * size)
  filter[0] = harmonics / spokes
  for (let offset = 1; offset < spokes; offset++) {
    const halfAngle = (TWO_PI * offset) / (2 * spokes)
    filter[4 * offset] = filter[4 * (size - offset)] = Math.sin(harmonics * halfAngle) / (spokes * Math.sin(halfAngle))
  }
  fftQuads(filter, size, -1)
  return tabulate(size, (bin) => filter[4 * bin] / size)
}

/**
 * Removes from each ring the azimuthal harmonics that no source in the antenna's body can put there (eqs. 12 to 14).
 * Every ring has as many nodes as the outermost, so without this the samples leave the inner rings undetermined.
 * It is an orthogonal projection, and so its own adjoint. Make it once, in `plan`.
 */
export function bandLimiterOf({ scheme, grid, positions }: RecoveryProblem): (nodes: UniformSamples) => UniformSamples {
  const { rings, spokes, radial } = grid
  const size = nextPowerOfTwo(2 * spokes)
  const outerXi = largest(positions.xi)
  // The centre is one point. The guard rings past the scan take the band of its edge.
  const orderOf = (ring: number): number =>
    ring === 0 ? 0 : scheme.ring(scheme.radiusAt(Math.min(ring * radial.step, outerXi))).bandOrder
  const gains = Array.from({ length: rings }, (_, ring) => lowPassGains(orderOf(ring), spokes, size))
  const line: Quads = new Float64Array(4 * size)
  return ({ vx, vy }) => {
    const nodes = toQuads(vx, vy)
    gains.forEach((gain, ring) => {
      const onRing = nodes.subarray(4 * ring * spokes, 4 * (ring + 1) * spokes)
      line.fill(0).set(onRing)
      fftQuads(line, size, -1)
      for (let at = 0; at < line.length; at++) line[at] *= gain[at >> 2]
      fftQuads(line, size, 1)
      onRing.set(line.subarray(0, onRing.length))
    })
    return uniformSamples(...fromQuads(nodes))
  }
}
