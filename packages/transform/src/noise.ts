import { type ScanLayout, wavenumberOf } from "@nearfar/geometry"
import {
  type Quads,
  type Random,
  difference,
  findPeak,
  largest,
  quadPowers,
  seededRandom,
  sum
} from "@nearfar/numerics"
import type { Spectrum } from "@nearfar/pattern"
import type { ErrorCause, ErrorSources } from "./result.ts"
import type { ErrorDraws } from "./systematic-error.ts"

/** The variance of a reading v is floor + relative·|v|². */
interface NoiseModel {
  readonly floor: number
  readonly relative: number
}

const louder = ({ floor, relative }: NoiseModel, factor: number): NoiseModel => ({
  floor: factor * floor,
  relative: factor * relative
})

/** Which of the two channels hold anything. */
export const liveChannels = (data: Quads): boolean[] =>
  [0, 1].map((channel) => data.some((value, at) => ((at >> 1) & 1) === channel && value !== 0))

function drawNoise(data: Quads, model: NoiseModel, phaseDeviation: number, random: Random): Quads {
  const live = liveChannels(data)
  const noise = new Float64Array(data.length)
  for (let sample = 0; sample < data.length; sample += 4) {
    const phase = phaseDeviation * random.normal()
    for (let at = sample; at < sample + 4; at += 2) {
      if (!live[(at >> 1) & 1]) continue
      const deviation = Math.sqrt((model.floor + model.relative * (data[at] ** 2 + data[at + 1] ** 2)) / 2)
      noise[at] = deviation * random.normal() - phase * data[at + 1]
      noise[at + 1] = deviation * random.normal() + phase * data[at]
    }
  }
  return noise
}

/** Bins of 5 dB reach down to −60 dB, below which only the noise floor is left. */
const LEVEL_BINS = 12
/** Each bin holds many samples, so two instances of the noise measure its response well enough. */
const TRIALS = 2

/** Each sample's bin, 5 dB wide, by its level below the peak. */
export function levelBins(powers: Float64Array): Uint8Array {
  const peak = largest(powers)
  return new Uint8Array(powers.length).map((_, i) => Math.min(LEVEL_BINS - 1, -2 * Math.log10(powers[i] / peak)))
}

/**
 * A method absorbs part of the noise, and more in some places than in others. So each kind of noise is put through it,
 * and the mix is found whose residual is most like the real one, level by level.
 */
function findNoise(data: Quads, residual: Quads, residualOf: (values: Quads) => Quads): NoiseModel {
  const powers = quadPowers(data)
  const bins = levelBins(powers)
  const binned = (values: Float64Array): Float64Array => {
    const totals = new Float64Array(LEVEL_BINS)
    values.forEach((value, i) => (totals[bins[i]] += value))
    return totals
  }
  const random = seededRandom(0)
  const response = (model: NoiseModel): Float64Array => {
    const trials = Array.from({ length: TRIALS }, () =>
      binned(quadPowers(residualOf(drawNoise(data, model, 0, random))))
    )
    return trials[0].map((_, bin) => sum(trials.map((trial) => trial[bin])) / TRIALS)
  }
  const peak = largest(powers)
  const [ofFloor, ofRelative] = [response({ floor: peak, relative: 0 }), response({ floor: 0, relative: 1 })]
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
  readonly spectrumOf: (values: Quads) => Spectrum
  readonly residualOf: (values: Quads) => Quads
  /** How many times more power the misfit puts into propagating waves than white noise would. Default 1. */
  readonly colour?: number | undefined
  /** For a method that adapts to its data: the map that it would have been for these instead. */
  readonly adaptedTo?: ((values: Quads) => LinearMethod["spectrumOf"]) | undefined
}

/** Errors are drawn by putting noise like the data's own through the method. */
export function errorDraws(layout: ScanLayout, data: Quads, method: LinearMethod): ErrorDraws {
  let model: NoiseModel | undefined
  let adapted = { phaseDeviation: 0, spectrumOf: method.spectrumOf }
  const draw = (seed: number, { positionUncertainty }: ErrorSources, only?: ErrorCause): Spectrum => {
    model ??= louder(findNoise(data, method.residualOf(data), method.residualOf), method.colour ?? 1)
    // Whichever way a wave travels, an isotropic position error of σ shifts its phase by kσ.
    const phaseDeviation = wavenumberOf(layout.frequency) * (positionUncertainty ?? 0)
    if (method.adaptedTo !== undefined && phaseDeviation !== adapted.phaseDeviation) {
      // Had the data held such errors, the method would have damped them.
      const shaken = difference(data, drawNoise(data, { floor: 0, relative: 0 }, phaseDeviation, seededRandom(0)))
      adapted = { phaseDeviation, spectrumOf: method.adaptedTo(shaken) }
    }
    const share = (cause: ErrorCause): number => (cause === (only ?? cause) ? 1 : 0)
    const drawn = { floor: share("floor") * model.floor, relative: share("proportional") * model.relative }
    return adapted.spectrumOf(drawNoise(data, drawn, share("positions") * phaseDeviation, seededRandom(seed)))
  }
  return {
    drawError: (seed, sources) => draw(seed, sources),
    drawErrorOf: (cause, seed, sources) =>
      cause === "truncation" || cause === "misfit" ? undefined : draw(seed, sources, cause)
  }
}
