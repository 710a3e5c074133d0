import { type Quads, addScaled, difference, powerDb } from "@nearfar/numerics"
import type { Spectrum } from "@nearfar/pattern"
import { sumOfSpectra } from "../../spectra.ts"
import type { SolvedFit } from "../solvers/fitter.ts"
import type { Solution } from "../solvers/solver.ts"
import type { Classical } from "./classical.ts"
import type { Safeguarded } from "./safeguard.ts"

/** Some values, with what the chosen fit and the most likely fit make of them. */
export interface Solved {
  readonly values: Quads
  readonly chosen: Solution
  readonly likeliest: Solution
}

/** Whether the pattern is that of the sources at their most likely damping, with nothing from the FFT. */
export const isPlainFit = ({ fit, trust, dropped }: Safeguarded, likeliest: SolvedFit): boolean =>
  fit === likeliest && trust === 1 && dropped === 1

/** The sum that `Safeguarded` describes, given the far field of the chosen fit's sources. */
export function blend(guarded: Safeguarded, solved: Solved, ofSources: Spectrum, classical: Classical): Spectrum {
  const { trust, dropped, residual } = guarded
  const { values, chosen, likeliest } = solved
  if (residual === undefined || (chosen === likeliest && trust === 1 && dropped === 1)) return ofSources
  const rest = values.slice()
  addScaled(rest, -trust, chosen.predicted)
  addScaled(rest, -dropped, difference(values, likeliest.predicted))
  const ofRest = classical(rest)?.spectrum
  return ofRest === undefined ? ofSources : sumOfSpectra([trust, ofSources], [1, ofRest])
}

/** What the safeguard did, to complete "the source fit, because …". */
export function blendReason(guarded: Safeguarded, likeliest: SolvedFit): string {
  const level = ({ damping }: SolvedFit): string => `${powerDb(damping).toFixed(0)} dB`
  const damped =
    guarded.fit === likeliest ? [] : [`its damping was raised from ${level(likeliest)} to ${level(guarded.fit)}`]
  const carried = guarded.residual === undefined ? [] : ["the FFT carries what the sources leave"]
  return `the antenna's size is known; to keep the misfit out of the pattern, ${[...damped, ...carried].join(", and ")}`
}
