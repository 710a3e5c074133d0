import { Progress, type Warning, within } from "@nearfar/geometry"
import {
  type Quads,
  amplitudeDb,
  complexZeros,
  difference,
  dot,
  largest,
  modulo,
  pickQuads,
  splitQuads,
  sum,
  tabulate,
  toQuads
} from "@nearfar/numerics"
import { type Lattice, type PolarGrid, type UniformSamples, resampler, uniformSamples } from "@nearfar/sampling"
import * as Effect from "effect/Effect"
import {
  NoPairing,
  NotConverged,
  type Recovered,
  type RecoveryError,
  type RecoveryPlan,
  type RecoveryProblem
} from "./contract.ts"
import { type PairedRing, pairSamples } from "./pairing.ts"
import { centreToSpokes, ringToSpokes } from "./spokes.ts"

/** The options of `Recovery.iterative`. */
export interface IterativeOptions {
  /** The residual at which to stop, over the norm of the data. Default 1e-6. */
  readonly tolerance?: number | undefined
  /** Default 200. */
  readonly maxIterations?: number | undefined
}

/** Spokes no denser than a ring's nodes would lose its fastest mode wherever they fall between them, and stall it. */
const SPOKE_EXCESS = 1.3

function weightOfNode(lattice: Lattice, angle: number, node: number): number {
  const weights = new Float64Array(lattice.width)
  return weights[modulo(node - lattice.taps(angle, weights, 0), lattice.count)]
}

/** From each ring's own nodes to the spokes of a grid. */
function ringsToGrid(
  rings: ReadonlyArray<PairedRing>,
  grid: PolarGrid
): (nodes: ReadonlyArray<Quads>) => UniformSamples {
  const steps = rings.map(({ lattice, start }) =>
    lattice ? ringToSpokes(lattice, start, grid) : (nodes: Quads) => centreToSpokes(nodes, grid)
  )
  return (nodes) => {
    const [vx, vy] = [complexZeros(grid.rings * grid.spokes), complexZeros(grid.rings * grid.spokes)]
    steps.forEach((toSpokes, ring) => splitQuads(toSpokes(nodes[ring]), vx, vy, ring * grid.spokes))
    return uniformSamples(vx, vy)
  }
}

/** The paper's references 8 and 9: with each node paired to a sample, x ← x + D⁻¹(b − A x), D being A's diagonal. */
export const planIterative = Effect.fnUntraced(function* (
  problem: RecoveryProblem,
  options: IterativeOptions
): Effect.fn.Return<RecoveryPlan, RecoveryError> {
  const tolerance = yield* within("recovery-tolerance", options.tolerance ?? 1e-6, 1e-14, 0.1)
  const maxIterations = yield* within("max-iterations", options.maxIterations ?? 200, 1, 100_000)
  const { scheme, positions, grid } = problem
  const rings = pairSamples(problem)
  if (rings instanceof NoPairing) return yield* rings
  const diagonals = rings.map(({ lattice, start, samples }, ring) =>
    tabulate(samples.length, (node) => {
      const along = lattice ? weightOfNode(lattice, positions.azimuth[samples[node]] - start, node) : 1
      return along * weightOfNode(grid.radial, positions.xi[samples[node]], ring)
    })
  )
  const spokes = 4 * Math.ceil((SPOKE_EXCESS * grid.spokes) / 4)
  const fine = { ...grid, spokes, azimuthal: scheme.ring(scheme.radiusAt(largest(positions.xi)), spokes) }
  const [toFine, toGrid] = [ringsToGrid(rings, fine), ringsToGrid(rings, grid)]
  const toSamples = resampler(fine, positions.xi, positions.azimuth)
  const warnings = surplusWarnings(positions.xi.length - sum(rings.map(({ samples }) => samples.length)))
  const progress = yield* Progress

  const iterate = (data: Quads): Effect.Effect<Recovered, NotConverged> => {
    const nodes = rings.map(({ samples }) => new Float64Array(4 * samples.length))
    const history: number[] = []
    const scale = dot(data, data) || 1
    for (let residual = data; ;) {
      const misfits = rings.map((ring) => pickQuads(residual, ring.samples))
      const misfit = Math.sqrt(sum(misfits.map((values) => dot(values, values))) / scale)
      if (misfit <= tolerance) {
        return Effect.succeed({ samples: toGrid(nodes), iterations: history.length, converged: true, warnings })
      }
      history.push(misfit)
      if (history.length > maxIterations || !(misfit < 100)) return Effect.fail(notConverged(history))
      progress("Iterating", Math.max(0, -amplitudeDb(misfit)), -amplitudeDb(tolerance))
      misfits.forEach((values, ring) => correctNodes(nodes[ring], values, diagonals[ring]))
      const { vx, vy } = toSamples(toFine(nodes))
      residual = difference(data, toQuads(vx, vy))
    }
  }
  return { apply: ({ vx, vy }) => Effect.suspend(() => iterate(toQuads(vx, vy))) }
})

function correctNodes(nodes: Quads, misfit: Quads, diagonal: Float64Array): void {
  for (let at = 0; at < nodes.length; at++) nodes[at] += misfit[at] / diagonal[at >> 2]
}

function notConverged(history: ReadonlyArray<number>): NotConverged {
  const message =
    `The iterative recovery did not converge: after ${history.length - 1} steps its residual is ${amplitudeDb(history[history.length - 1]).toFixed(0)} dB. ` +
    "It needs samples within about a third of a step of their nodes."
  return new NotConverged({ history, message })
}

function surplusWarnings(surplus: number): Warning[] {
  if (surplus === 0) return []
  const message = `The iterative recovery uses one sample for each node, and left ${surplus} others unused. --method sources uses them all.`
  return [{ code: "unused-samples", message }]
}
