import { type ScanLayout, wavenumberOf } from "@nearfar/geometry"
import { type Quads, addScaled, seededRandom } from "@nearfar/numerics"
import { type NoiseModel, findNoise } from "./noise-model.ts"
import type { ErrorSources, Outcome } from "./result.ts"
import { sumOfSpectra } from "./spectra.ts"
import type { ErrorDraws } from "./systematic-error.ts"

export { levelBins } from "./noise-model.ts"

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
      const sizes = prepare(sources)
      const bound = model?.bound
      const [drawn, size] =
        cause === "proportional" && bound !== undefined
          ? (["floor", Math.sqrt((method.colour ?? 1) * bound)] as const)
          : [cause, sizes[cause]]
      const ready = adapted.apply === method.apply ? tried.get(`${drawn} ${seed}`) : undefined
      if (bound === undefined) tried.delete(`${drawn} ${seed}`)
      return sumOfSpectra([size, (ready ?? adapted.apply(unitNoise(data, drawn, seed))).spectrum()])
    }
  }
}
