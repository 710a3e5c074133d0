import type { Scan, Warning } from "@nearfar/geometry"
import { adviceOf, remedyOf } from "./advice.ts"
import type { Change } from "./changes.ts"
import type { Patches } from "./patches.ts"
import { radiansWarning } from "./phases.ts"
import { movesTear, rotationWarning, rotationsOf } from "./rotation.ts"
import type { Advantage, Trial } from "./trials.ts"

/** One kind of wrong set-up: the changes that would mend it, and what they must achieve. */
export interface Suspect {
  readonly changes: (scan: Scan) => ReadonlyArray<Change>
  /** Where it shows. */
  readonly patches: (patches: Patches) => ReadonlyArray<Scan>
  /** On the small patches: enough to look closer. */
  readonly suspected: (advantage: Advantage, best: Trial) => boolean
  /** On the large ones: enough to name it. */
  readonly proved: (advantage: Advantage, best: Trial) => boolean
  readonly warning: (scan: Scan, best: Trial, tried: ReadonlyArray<Trial>, betterDb: number) => Warning
}

/*
 * The limits below lie between the advantages that chance gives on sound scans and those of the true cause, on the
 * random scans of test/wrong-set-ups.test.ts and on measured and solver data.
 */

/**
 * Conjugated waves run inwards. So do those of a focusing antenna, but its edge waves still run outwards, and some
 * region holds the sources of both. The change must therefore lower the noise, and not only allow a smaller antenna.
 */
const timeConvention: Suspect = {
  changes: () => [{ conjugate: true }],
  patches: ({ axis, skirts, edges }) => [axis, ...skirts, ...edges],
  // Conjugates that are explained both poorly and clearly worse than the data are not worth a closer look.
  suspected: ({ gainDb, dropDb }, { noiseDb }) =>
    (gainDb > 0.5 && (dropDb > -2 || noiseDb < -6)) || (gainDb > -0.5 && dropDb > 1.5),
  // Rings that are spaced for the true antenna are too sparse to rule out a larger one, so there the noise falls less.
  // On a large, tapered antenna it is the likelihood that rises less.
  proved: ({ gainDb, dropDb }) =>
    (gainDb > -0.3 && dropDb > 6) || (gainDb > 0.5 && dropDb > 3) || (gainDb > 5 && dropDb > 1),
  warning(scan, { change }, _, betterDb) {
    const remedy = remedyOf(scan, change)
    const message = `The waves run towards the antenna, and the conjugated data fit ${betterDb.toFixed(0)} dB better: the scan uses the other time convention, which mirrors the pattern. ${adviceOf(remedy)}`
    return { code: "conjugated", message, grave: true, remedy }
  }
}

/** Phases that were unwrapped, and so span more than the few degrees that would give them away. */
const unwrappedRadians: Suspect = {
  changes: () => [{ radians: true }],
  patches: ({ axis, skirts }) => [axis, ...skirts],
  suspected: ({ gainDb }) => gainDb > 1,
  proved: ({ gainDb, dropDb }) => gainDb > 2 && dropDb > 6,
  warning: (scan, _, __, betterDb) =>
    radiansWarning(scan, `The data fit ${betterDb.toFixed(0)} dB better with every phase 57.3 times larger`)
}

const tear: Suspect = {
  changes: (scan) => rotationsOf(scan).filter((change) => movesTear(scan, change)),
  patches: ({ axis }) => [axis],
  suspected: ({ gainDb, dropDb }) => gainDb > 1 || dropDb > 3,
  // A field that fits to −45 dB as it was read has no tear, even if another reading is as smooth, as a vortex's can be.
  proved: ({ gainDb, dropDb }, { noiseDb }) => noiseDb + dropDb > -45 && (gainDb > 1.7 || (gainDb > 0.5 && dropDb > 3)),
  warning: rotationWarning
}

/** In circular polarisation a drift of phase looks like a slight twist, so the change must leave little else unexplained. */
const twist = (isTried: (change: Change) => boolean, leastGainDb: number): Suspect => ({
  changes: (scan) => rotationsOf(scan).filter((change) => !movesTear(scan, change) && isTried(change)),
  patches: ({ axis }) => [axis],
  suspected: ({ gainDb, dropDb }) => gainDb > leastGainDb || dropDb > 3,
  proved: ({ gainDb, dropDb }, { noiseDb }) => gainDb > 0.5 && dropDb > (noiseDb < -50 ? 2.5 : 8),
  warning: rotationWarning
})

const movesSamples = ({ reverse = [] }: Change): boolean => reverse.length > 0

function amplitudes(exponent: number, cause: string, leastGainDb: number, leastDropDb: number): Suspect {
  return {
    changes: () => [{ amplitudeExponent: exponent }],
    patches: ({ axis, peak }) => [axis, peak],
    suspected: ({ gainDb, dropDb }) => gainDb > -1 && dropDb > leastDropDb / 3,
    proved: ({ gainDb, dropDb }) => gainDb > leastGainDb && dropDb > leastDropDb,
    warning(scan, { change }, _, betterDb) {
      const remedy = remedyOf(scan, change)
      const message = `The data fit ${betterDb.toFixed(0)} dB better if ${cause}. As they stand, the beam's width and the sidelobes are wrong. ${adviceOf(remedy)}`
      return { code: "wrong-amplitude-scale", message, grave: true, remedy }
    }
  }
}

export const SUSPECTS: ReadonlyArray<Suspect> = [
  timeConvention,
  unwrappedRadians,
  tear,
  // Fits at the same positions compare closely, and those at others only to about 1 dB.
  twist((change) => !movesSamples(change), 0.15),
  twist(movesSamples, 1),
  // A square root halves any error of amplitude, which is 6 dB, and shrinks a spike by a little more. It must do better.
  amplitudes(
    0.5,
    "the amplitudes are squared: they are powers, whose decibels are 10 log, and were read as voltages",
    2,
    8.5
  ),
  amplitudes(
    2,
    "the amplitudes are square roots: their decibels are 10 log of a voltage, and were read as 20 log",
    0,
    3
  )
]
