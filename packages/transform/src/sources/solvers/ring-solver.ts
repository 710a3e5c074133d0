import { type ProgressListener, TooLarge } from "@nearfar/geometry"
import {
  type DampedProblem,
  type HarmonicFit,
  type Quads,
  dampedSystems,
  largest,
  mostLikelyDamping,
  phasorsOf,
  quadPower,
  scaleRow,
  sum
} from "@nearfar/numerics"
import type { Ring, SamplePositions } from "@nearfar/sampling"
import { startGreenTable } from "../model/green.ts"
import { lastOrderOf, ringHarmonics, simplified } from "./ring-harmonics.ts"
import { ringSlopes } from "./ring-slopes.ts"
import { ringFit, ringSeries } from "./ring-series.ts"
import { sidesOfRings, writeToRings } from "../model/sides.ts"
import type { Solution, SourceFit, SourceSolver } from "./solver.ts"
import { type SourceRings, type Strengths, signsOf } from "../model/source-rings.ts"

export interface RingScan {
  readonly rings: ReadonlyArray<Ring>
  readonly positions: SamplePositions
  readonly distance: number
  /** γ on each ring itself. */
  readonly phases: ReadonlyArray<number>
  /** The phase error that remains from treating each sample as if it were on its ring. */
  readonly offsets: Float64Array
}

/** Harmonics are kept until they have fallen by this much: −139 dB, the weakest damping. */
const NEPERS = 16
/** Fewer harmonics are worth a second pass when they lower the noise power by this factor, 0.6 dB. */
const WORTHWHILE_GAIN = 1.15
/** Below −100 dB the data are simulated and have no noise, so dropping harmonics could only lose signal. */
const NOISELESS_DAMPING = 1e-10

/** Samples on rings: each ring is resolved into harmonics, and then each harmonic is a small problem of its own. */
export function ringSolver(
  sources: SourceRings,
  scan: RingScan,
  used: Float64Array,
  progress: ProgressListener
): SourceSolver | TooLarge {
  const targets = scan.rings.map(({ radius }, r) => ({ rho: radius, z: scan.distance, phase: scan.phases[r] }))
  const started = startGreenTable(sources, targets, NEPERS)
  if (started instanceof TooLarge) return started
  const ringFits = scan.rings.map((ring, r) => ringFit(ring, scan.positions, used, started.orders[r]))
  const phasors = phasorsOf(scan.positions.phase)
  const table = started.finish(progress)
  const rings = ringFits.map((each, r) => ringSeries(each, r, table))
  const full = rings.map((ring) => ring.full)
  const weights = rings.map((ring) => (ring.inUse ? 1 / Math.sqrt(ring.full.variance) : 0))
  const blocks = table.slice(0, largest(full.map(({ order }) => order)) + 1)
  blocks.forEach(({ firstTarget, matrix }, m) => {
    for (let r = firstTarget; r < rings.length; r++)
      scaleRow(matrix, r - firstTarget, m <= full[r].order ? weights[r] : 0)
  })
  const systems = dampedSystems(
    blocks.map(({ matrix }) => matrix),
    (done) => progress("Factoring harmonics", done, blocks.length)
  )
  const top = largest(systems.map((system) => system.scale))
  const onRings = ringHarmonics(rings, phasors)
  const count = sum(used)
  const shorterFits = new Map<number, HarmonicFit[]>()

  const pose = (harmonics: ReadonlyArray<Quads>, last: number = blocks.length): DampedProblem[] =>
    blocks
      .slice(0, last + 1)
      .map(({ firstTarget }, m) => systems[m].pose(sidesOfRings(harmonics, weights, firstTarget, m)))

  /** Many callers want only one of the two parts, so each waits until it is read. */
  function solve(problems: ReadonlyArray<DampedProblem>, damping: number, values: Quads): Solution {
    let strengths: Strengths | undefined
    let predicted: Quads | undefined
    return {
      get strengths(): Strengths {
        return (strengths ??= problems.map((problem) => problem.solve(damping, true)))
      },
      get predicted(): Quads {
        return (predicted ??= predict(problems, damping, values))
      }
    }
  }

  function predict(problems: ReadonlyArray<DampedProblem>, damping: number, values: Quads): Quads {
    const harmonics = full.map(({ order }) => new Float64Array(4 * (2 * Math.min(order, problems.length - 1) + 1)))
    problems.forEach((problem, m) =>
      writeToRings(problem.fitted(damping), harmonics, weights, blocks[m].firstTarget, m)
    )
    return onRings.evaluate(harmonics, values.slice())
  }

  /** The fits of only the harmonics above the noise at this damping, and by how much they lower its power. */
  function shorterFitsAt(damping: number): { fits: ReadonlyArray<HarmonicFit>; gain: number } {
    if (damping < NOISELESS_DAMPING * top) return { fits: full, gain: 1 }
    const decade = Math.floor(Math.log10(damping))
    const orders = rings.map((ring) => ring.orderAboveNoise(10 ** decade))
    const shares = full.map(({ variances, variance }, r) => (rings[r].samples.length * variances[orders[r]]) / variance)
    const gain = count / sum(shares)
    if (!(gain >= WORTHWHILE_GAIN)) return { fits: full, gain: 1 }
    const fits = shorterFits.get(decade) ?? rings.map((ring, r) => ring.upTo(orders[r]))
    shorterFits.set(decade, fits)
    return { fits, gain }
  }

  function modelVariance(data: Quads): number {
    let total = 0
    for (const { samples, droppedShare } of rings) {
      for (let n = 0; n < samples.length; n++) {
        const i = samples[n]
        total += used[i] * quadPower(data, i) * (droppedShare + scan.offsets[i] ** 2)
      }
    }
    return total / count
  }

  function fit(data: Quads, channels: number, given?: number): SourceFit {
    const harmonics = onRings.resolve(data)
    const misfit = sum(
      rings.map(({ inUse }, r) => (inUse ? full[r].misfit(onRings.reducedOn(r, data), harmonics[r]) : 0))
    )
    const problems = pose(harmonics)
    const evidence = {
      count: channels * count,
      scale: top,
      cost: (damping: number) => misfit + sum(problems.map((problem) => problem.cost(damping))),
      logDeterminant: (damping: number) =>
        channels * sum(systems.map((system, m) => signsOf(m) * system.logDeterminant(damping)))
    }
    const damping = given === undefined ? mostLikelyDamping(evidence) : given * top
    const { fits, gain } = shorterFitsAt(damping)
    const again = (values: Quads): Solution => {
      const own = onRings.resolve(values, fits)
      return solve(pose(own, lastOrderOf(onRings.powersOf(own))), damping / gain, values)
    }
    const chosen = fits === full ? problems : pose(onRings.resolve(data, fits))
    return {
      ...solve(chosen, damping / gain, data),
      again,
      slopesOf: (field) => ringSlopes(sources, scan, onRings, field),
      simplified: (field, mostDropped) => simplified(onRings, field, mostDropped),
      solvedAt: (other) => solve(chosen, (other * top) / gain, data),
      powerAt: (other) => sum(problems.map((problem) => problem.power(other * top))),
      noiseVariance: evidence.cost(damping) / evidence.count,
      spare: channels * (count - sum(systems.map((system, m) => signsOf(m) * system.degreesOfFreedom(damping)))),
      damping: damping / top,
      converged: true,
      modelVariance: modelVariance(data) / channels
    }
  }
  return { name: "rings", fit }
}
