import { type Quads, difference } from "@nearfar/numerics"
import type { SolvedFit } from "../solvers/fitter.ts"
import { sourcePower } from "../model/source-rings.ts"
import { rmsOf } from "./valid-view.ts"

/** A fit at one damping, and the pattern that it gives inside the valid angle. */
export interface Rung {
  readonly fit: SolvedFit
  readonly seen: Quads
}

export interface SteadiestRung {
  readonly rung: Rung
  /** The rung before it and the two after it, whose patterns the data support nearly as well. */
  readonly neighbours: ReadonlyArray<Rung>
  /** How far its pattern may be off, as an rms over the valid angle. */
  readonly uncertainty: number
}

/** The rungs are 10 dB apart. The last may be from half a step to one and a half. */
const STEP = 10
/** At this damping the sources hold the whole antenna, and as yet none of the misfit. */
const BASE_DAMPING = 1e-2
/** The most likely damping is kept unless another is steadier by this factor, since chance alone moves the measure so far. */
const CLEARLY_STEADIER = 1.5
/** Once the pattern is this much less steady than at its best, weaker damping never mends it, and the solves are saved. */
const HOPELESS = 30

function dampingsAbove(weakest: number): number[] {
  const dampings: number[] = []
  for (let rung = 1; STEP ** (-rung - 0.5) > weakest; rung++) dampings.push(1 / STEP ** rung)
  return dampings
}

/**
 * Lowers the damping step by step, down to the most likely, and finds where the pattern changes least: the
 * quasi-optimality rule of Tikhonov and Glasko, which assumes nothing about the misfit. Before that point the fit is
 * still learning the antenna; after it, it is buying the misfit with large sources that cancel over the scan. So each
 * change is also weighted by how much the sources have grown. `start` is the pattern at infinite damping.
 */
export function steadiestRung(likeliest: SolvedFit, start: Quads, patternOf: (fit: SolvedFit) => Quads): SteadiestRung {
  const rungs: Rung[] = []
  const changes: number[] = []
  const growths: number[] = []
  let basePower = Infinity
  const uncertaintyOf = (index: number): number =>
    (growths[index] * Math.hypot(changes[index], changes[index + 1] ?? changes[index])) / Math.SQRT2

  let best = 0
  for (const damping of [...dampingsAbove(likeliest.damping), undefined]) {
    const fit = damping === undefined ? likeliest : likeliest.dampedBy(damping)
    const seen = patternOf(fit)
    const power = sourcePower(fit.strengths)
    if (rungs.length === 0 || fit.damping > BASE_DAMPING / 2) basePower = power
    changes.push(rmsOf(difference(seen, rungs.at(-1)?.seen ?? start)))
    growths.push(Math.sqrt(Math.max(1, power / basePower)))
    const previous = rungs.push({ fit, seen }) - 2
    if (previous < 0) continue
    if (uncertaintyOf(previous) < uncertaintyOf(best)) best = previous
    if (uncertaintyOf(previous) > HOPELESS * uncertaintyOf(best)) break
  }
  const last = rungs.length - 1
  if (rungs[last].fit === likeliest && uncertaintyOf(last) < CLEARLY_STEADIER * uncertaintyOf(best)) best = last
  return {
    rung: rungs[best],
    neighbours: [rungs[best - 1], rungs[best + 1], rungs[best + 2]].filter((rung) => rung !== undefined),
    uncertainty: uncertaintyOf(best)
  }
}
