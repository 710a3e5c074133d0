import { type Quads, addScaled, findPeak, largest, quadPowers, sum } from "@nearfar/numerics"

type ModelledCause = "floor" | "proportional"

/** The variance of a reading v is floor + relative·|v|². */
export interface NoiseModel {
  readonly floor: number
  readonly relative: number
  /** Set if the second part is negligible: its largest variance, for which even noise then stands. */
  readonly bound?: number | undefined
}

/** Bins of 5 dB reach down to −60 dB, below which only the noise floor is left. */
const LEVEL_BINS = 12
/** From this many samples on, one instance of the noise measures each bin's response well enough. Fewer take two. */
const AMPLE_SAMPLES = 4000

/** Noise that goes with the reading needs no solve of its own while it is under this share of the floor, even at the peak. */
const NEGLIGIBLE_SHARE = 0.05

/** Each sample's bin, 5 dB wide, by its level below the peak. */
export function levelBins(powers: Float64Array): Uint8Array {
  const peak = largest(powers)
  return new Uint8Array(powers.length).map((_, i) => Math.min(LEVEL_BINS - 1, -2 * Math.log10(powers[i] / peak)))
}

/**
 * A method absorbs part of the noise, and more in some places than in others. So each kind of noise is put through it,
 * and the mix is found whose residual is most like the real one, level by level.
 */
export function findNoise(
  data: Quads,
  residual: Quads,
  residualOf: (cause: ModelledCause, seed: number) => Quads
): NoiseModel {
  const powers = quadPowers(data)
  const bins = levelBins(powers)
  const binned = (values: Float64Array): Float64Array => {
    const totals = new Float64Array(LEVEL_BINS)
    for (let i = 0; i < values.length; i++) totals[bins[i]] += values[i]
    return totals
  }
  const trials = powers.length < AMPLE_SAMPLES ? 2 : 1
  const response = (cause: ModelledCause, variance: number): Float64Array => {
    const totals = new Float64Array(LEVEL_BINS)
    for (let seed = 1; seed <= trials; seed++)
      addScaled(totals, variance / trials, binned(quadPowers(residualOf(cause, seed))))
    return totals
  }
  const peak = largest(powers)
  const seen = quadPowers(residual)
  const [observed, counts] = [binned(seen), binned(seen.map(Math.sign))]
  if (sum(counts) === 0) return { floor: 0, relative: 0 }
  const ofFloor = response("floor", peak)
  function likeliest(ofRelative: Float64Array): NoiseModel {
    const fit = (decades: number): { size: number; likelihood: number } => {
      const shape = ofFloor.map((value, bin) => value + 10 ** decades * ofRelative[bin])
      const size = sum(counts.map((count, bin) => (count > 0 ? (count * observed[bin]) / shape[bin] : 0))) / sum(counts)
      const logs = counts.map((count, bin) => (count > 0 ? count * Math.log(size * shape[bin]) : 0))
      return { size, likelihood: -sum(logs) }
    }
    const decades = findPeak((value) => fit(value).likelihood, -2, 7, 0.02)
    const { size } = fit(decades)
    return { floor: size * peak, relative: size * 10 ** decades }
  }
  // If the method leaves each sample's noise at that sample, the second response follows from the first.
  const [levels, sizes] = [binned(powers), binned(powers.map(() => 1))]
  const rough = likeliest(ofFloor.map((value, bin) => (value * levels[bin]) / (peak * sizes[bin]) || 0))
  const bound = rough.relative * peak
  return trials === 1 && bound < NEGLIGIBLE_SHARE * rough.floor
    ? { ...rough, bound }
    : likeliest(response("proportional", 1))
}
