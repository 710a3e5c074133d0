import { type Scan, type Warning, sampleCount } from "@nearfar/geometry"
import { AS_READ } from "./changes.ts"
import { noWaveWarning } from "./no-wave.ts"
import { type PatchSizes, type Patches, patchesOf } from "./patches.ts"
import { SUSPECTS, type Suspect } from "./suspects.ts"
import { type Advantage, type Trial, type Trials, advantageOf, regionsOf, trialsFrom } from "./trials.ts"

/** Every scan is screened on these. With the usual oversampling, a fifth or so of their samples test the rest. */
const SMALL: PatchSizes = { axis: 90, others: 50, sectors: 2 }
/** A suspicion is tried on these, where nearly half do. */
const LARGE: PatchSizes = { axis: 260, others: 130, sectors: 3 }
/** Sizes to try for the antenna, over the scan's half-width. The last of each list is wider than the scan. */
const FEW_SIZES = [0.5, 0.22, 1.25]
const MANY_SIZES = [0.12, 0.22, 0.35, 0.55, 0.8, 1.25]
/** Fewer samples than this fit any set-up. */
const FEWEST_SAMPLES = 40
/** If the likeliest size leaves more noise than this, other sizes are screened too. */
const DOUBTFUL_SIZE_DB = -25
/** Random phases give under 1 dB of evidence for waves. A test that needs no model must then agree. */
const NO_WAVE_DB = 1
/** A change that leaves more noise than this has not found the waves. */
const EXPLAINED_DB = -7

interface Finding extends Advantage {
  readonly suspect: Suspect
  readonly best: Trial
  readonly tried: ReadonlyArray<Trial>
}

/** Tries a suspect's changes, and sets the likeliest against the scan as it was read. */
function tryOut(suspect: Suspect, scan: Scan, all: Patches, trials: Trials): Finding[] {
  const patches = suspect.patches(all)
  const tried = suspect.changes(scan).map((change) => trials(change, patches))
  if (tried.length === 0) return []
  const best = tried.reduce((leader, trial) => (trial.evidenceDb > leader.evidenceDb ? trial : leader))
  return [{ suspect, best, tried, ...advantageOf(best, trials(AS_READ, patches)) }]
}

function screeningTrials(scan: Scan, { outline, axis, skirts }: Patches): Trials {
  const regions = regionsOf(scan, outline, FEW_SIZES)
  const likeliest = trialsFrom(regions.slice(0, 1))
  return likeliest(AS_READ, [axis, ...skirts]).noiseDb < DOUBTFUL_SIZE_DB ? likeliest : trialsFrom(regions)
}

/** Whether the strong parts of the scan hold next to no waves from any region. */
const seemsRandom = ({ peak, skirts }: Patches, trials: Trials): boolean =>
  trials(AS_READ, [peak, ...skirts]).evidenceDb < NO_WAVE_DB

/**
 * Fits waves to patches of the scan, as it was read and as each likely mistake would have it. Small patches can miss a
 * mistake on a large antenna, so with a known `misfit` of the whole scan every suspect is tried on the large ones.
 */
export function misreadingOf(scan: Scan, misfit: boolean): Warning | undefined {
  const small = patchesOf(scan, SMALL)
  if (sampleCount(small.axis) < FEWEST_SAMPLES) return undefined
  const screening = screeningTrials(scan, small)
  const suspected = SUSPECTS.flatMap((suspect) => tryOut(suspect, scan, small, screening)).filter(
    (found) => misfit || found.suspect.suspected(found, found.best)
  )
  const noWave = seemsRandom(small, screening) ? noWaveWarning(scan, small) : undefined
  if (suspected.length === 0 && noWave === undefined) return undefined

  const large = patchesOf(scan, LARGE)
  const trials = trialsFrom(regionsOf(scan, large.outline, MANY_SIZES))
  const proved = suspected
    .flatMap(({ suspect }) => tryOut(suspect, scan, large, trials))
    .filter((found) => found.suspect.proved(found, found.best) && found.best.noiseDb < EXPLAINED_DB)
  if (proved.length === 0) return noWave !== undefined && seemsRandom(large, trials) ? noWave : undefined
  // A wrong change can mend a little of what the right one mends.
  const { suspect, best, tried, gainDb, dropDb } = proved.reduce((leader, found) =>
    found.gainDb > leader.gainDb ? found : leader
  )
  return suspect.warning(scan, best, tried, Math.max(gainDb, dropDb))
}
