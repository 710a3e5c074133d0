import { type ScanLayout, wavenumberOf } from "@nearfar/geometry"
import { type Quads, addScaled, findPeak, largest, quadPowers, seededRandom, sum } from "@nearfar/numerics"
import type { ErrorSources, Outcome } from "./result.ts"
import { sumOfSpectra } from "./spectra.ts"
import type { ErrorDraws } from "./systematic-error.ts"

/** The variance of a reading v is floor + relative·|v|². */
interface NoiseModel {
  readonly floor: number
  readonly relative: number
}

/** Which of the two channels hold anything. */
export const liveChannels = (data: Quads): boolean[] =>
  [0, 1].map((channel) => data.some((value, at) => ((at >> 1) & 1) === channel && value !== 0))

type NoiseCause = "floor" | "proportional" | "positions"
const NOISE_CAUSES: ReadonlyArray<NoiseCause> = ["floor", "proportional", "positions"]

/**
 * Noise of variance 1, or of variance |v|² for a reading v, or the change from phase errors of one radian. Only its signs
 * are random: every result is a sum over many samples, which depends on nothing but their variances.
 */
export function unitNoise(data: Quads, cause: NoiseCause, seed: number): Quads {
  const random = seededRandom(NOISE_CAUSES.length * seed + NOISE_CAUSES.indexOf(cause))
  const live = liveChannels(data)
  const noise = new Float64Array(data.length)
  for (let at = 0, signs = 0; at < data.length; at += 2) {
    signs = at % 16 === 0 ? Math.floor(random.uniform(0, 2 ** 16)) : signs >> 2
    if (cause === "positions") {
      // Both channels of a sample are read at one place.
      const sign = at & 2 ? (signs & 1) * 2 - 1 : ((signs >> 2) & 1) * 2 - 1
      noise[at] = -sign * data[at + 1]
      noise[at + 1] = sign * data[at]
    } else if (live[(at >> 1) & 1]) {
      const size = Math.sqrt(cause === "floor" ? 0.5 : (data[at] ** 2 + data[at + 1] ** 2) / 2)
      noise[at] = signs & 1 ? size : -size
      noise[at + 1] = signs & 2 ? size : -size
    }
  }
  return noise
}

/** Bins of 5 dB reach down to −60 dB, below which only the noise floor is left. */
const LEVEL_BINS = 12
/** From this many samples on, one instance of the noise measures each bin's response well enough. Fewer take two. */
const AMPLE_SAMPLES = 4000

/** Each sample's bin, 5 dB wide, by its level below the peak. */
export function levelBins(powers: Float64Array): Uint8Array {
  const peak = largest(powers)
  return new Uint8Array(powers.length).map((_, i) => Math.min(LEVEL_BINS - 1, -2 * Math.log10(powers[i] / peak)))
}

/**
 * A method absorbs part of the noise, and more in some places than in others. So each kind of noise is put through it,
 * and the mix is found whose residual is most like the real one, level by level.
 */
function findNoise(data: Quads, residual: Quads, residualOf: (cause: NoiseCause, seed: number) => Quads): NoiseModel {
  const powers = quadPowers(data)
  const bins = levelBins(powers)
  const binned = (values: Float64Array): Float64Array => {
    const totals = new Float64Array(LEVEL_BINS)
    for (let i = 0; i < values.length; i++) totals[bins[i]] += values[i]
    return totals
  }
  const trials = powers.length < AMPLE_SAMPLES ? 2 : 1
  const response = (cause: NoiseCause, variance: number): Float64Array => {
    const totals = new Float64Array(LEVEL_BINS)
    for (let seed = 1; seed <= trials; seed++)
      addScaled(totals, variance / trials, binned(quadPowers(residualOf(cause, seed))))
    return totals
  }
  const peak = largest(powers)
  const [ofFloor, ofRelative] = [response("floor", peak), response("proportional", 1)]
  const seen = quadPowers(residual)
  const [observed, counts] = [binned(seen), binned(seen.map(Math.sign))]
  const fit = (decades: number): { size: number; likelihood: number } => {
    const shape = ofFloor.map((value, bin) => value + 10 ** decades * ofRelative[bin])
    const size = sum(counts.map((count, bin) => (count > 0 ? (count * observed[bin]) / shape[bin] : 0))) / sum(counts)
    return { size, likelihood: -sum(counts.map((count, bin) => (count > 0 ? count * Math.log(size * shape[bin]) : 0))) }
  }
  if (sum(counts) === 0) return { floor: 0, relative: 0 }
  const decades = findPeak((value) => fit(value).likelihood, -2, 7, 0.02)
  const { size } = fit(decades)
  return { floor: size * peak, relative: size * 10 ** decades }
}

/** A method as a linear map, with any choice that it made from the data held fixed. */
export interface LinearMethod {
  readonly apply: (values: Quads) => Outcome
  /** What it leaves of the data. */
  readonly residual: () => Quads
  /** Its outcome for the first instance of the floor, if others need that too. */
  readonly ofEvenNoise?: (() => Outcome) | undefined
  /** How many times more power the misfit puts into propagating waves than white noise would. Default 1. */
  readonly colour?: number | undefined
  /** For a method that adapts to its data: the map that it would have been for these instead. */
  readonly adaptedTo?: ((values: Quads) => LinearMethod["apply"]) | undefined
}

/** Errors are drawn by putting noise like the data's own through the method. */
export function errorDraws(layout: ScanLayout, data: Quads, method: LinearMethod): ErrorDraws {
  let model: NoiseModel | undefined
  let adapted = { phaseDeviation: 0, apply: method.apply }
  // The instances that find the noise are also the first to be drawn, and wait here until they are.
  const tried = new Map<string, Outcome>()
  const trial = (cause: NoiseCause, seed: number): Quads => {
    const shared = cause === "floor" && seed === 1 ? method.ofEvenNoise?.() : undefined
    const outcome = shared ?? method.apply(unitNoise(data, cause, seed))
    tried.set(`${cause} ${seed}`, outcome)
    return outcome.residual()
  }
  function prepare({ positionUncertainty }: ErrorSources): Record<NoiseCause, number> {
    model ??= findNoise(data, method.residual(), trial)
    // Whichever way a wave travels, an isotropic position error of σ shifts its phase by kσ.
    const phaseDeviation = wavenumberOf(layout.frequency) * (positionUncertainty ?? 0)
    if (method.adaptedTo !== undefined && phaseDeviation !== adapted.phaseDeviation) {
      // Had the data held such errors, the method would have damped them.
      const shaken = data.slice()
      addScaled(shaken, phaseDeviation, unitNoise(data, "positions", 0))
      adapted = { phaseDeviation, apply: phaseDeviation === 0 ? method.apply : method.adaptedTo(shaken) }
    }
    const [floor, proportional] = [model.floor, model.relative].map((own) => Math.sqrt((method.colour ?? 1) * own))
    return { floor, proportional, positions: phaseDeviation }
  }
  return {
    drawError(seed, sources) {
      const [sizes, noise] = [prepare(sources), new Float64Array(data.length)]
      for (const cause of NOISE_CAUSES) addScaled(noise, sizes[cause], unitNoise(data, cause, seed))
      return adapted.apply(noise).spectrum()
    },
    drawErrorOf(cause, seed, sources) {
      if (cause === "truncation" || cause === "misfit") return undefined
      const size = prepare(sources)[cause]
      const ready = adapted.apply === method.apply ? tried.get(`${cause} ${seed}`) : undefined
      tried.delete(`${cause} ${seed}`)
      return sumOfSpectra([size, (ready ?? adapted.apply(unitNoise(data, cause, seed))).spectrum()])
    }
  }
}
