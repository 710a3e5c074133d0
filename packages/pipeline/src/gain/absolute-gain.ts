import { type Frequency, InvalidSetting, type Warning, wavelengthOf } from "@nearfar/geometry"
import { amplitudeDb } from "@nearfar/numerics"
import { type FiguresOfMerit, figuresOfMerit, gainByComparison } from "@nearfar/pattern"
import * as Effect from "effect/Effect"
import { hasProperty } from "effect/Predicate"
import type { NearToFarResult } from "../result.ts"
import { levelAt, lossAt } from "./by-frequency.ts"
import { checkGainOptions, refusal } from "./check.ts"
import { efficiencyWarnings } from "./efficiency.ts"
import { type Reflections, acceptedDb, echoDb, reflectionsAt } from "./mismatch.ts"
import type { GainOptions } from "./options.ts"
import { type PowerReading, readingAt } from "./power-reading.ts"
import { tabulatedGain } from "./probe-gain.ts"

/** The antenna's gain at its beam's peak, in both polarisations together, and what it was found from. */
export interface AbsoluteGain {
  /** From the probe's gain, or from a standard's. */
  readonly method: "direct" | "comparison"
  /**
   * Over the power that the antenna accepts (the IEEE's gain) if `mismatchCorrected`, and otherwise the realised gain.
   * Left out when a power reading is all that scales the scan.
   */
  readonly gainDbi?: number | undefined
  /** Over the power that a matched generator offers, so the antenna's own mismatch counts as a loss. */
  readonly realisedGainDbi?: number | undefined
  /** Whether the antenna's reflection was given. */
  readonly mismatchCorrected: boolean
  /** `gainDbi` over the forward half's directivity: 1 is 100%. What radiates backward counts as lost. */
  readonly efficiency?: number | undefined
  readonly eirpDbm?: number | undefined
  readonly powerReading?: PowerReading | undefined
  /** The probe's or the standard's gain at this frequency, before its mismatch. */
  readonly referenceGainDbi: number
  readonly referenceFrom: "stated" | "pattern"
  /** Those that were given, at this frequency. */
  readonly reflections: Reflections
  /** All that the reflections added to `gainDbi`. */
  readonly mismatchDb: number
  readonly throughDb?: number | undefined
  readonly insertionLossDb?: number | undefined
  readonly standardThroughDb?: number | undefined
  readonly standardInsertionLossDb?: number | undefined
  readonly warnings: ReadonlyArray<Warning>
}

type Paths = Pick<AbsoluteGain, "throughDb" | "insertionLossDb" | "standardThroughDb" | "standardInsertionLossDb">

function pathsAt(options: GainOptions, frequency: Frequency): Paths {
  const read = (
    name: "through" | "insertionLoss" | "standardThrough" | "standardInsertionLoss",
    at: typeof levelAt
  ): number | undefined => (options[name] === undefined ? undefined : at(name, options[name], frequency))
  return {
    throughDb: read("through", levelAt),
    insertionLossDb: read("insertionLoss", lossAt),
    standardThroughDb: read("standardThrough", levelAt),
    standardInsertionLossDb: read("standardInsertionLoss", lossAt)
  }
}

const PROBE_TAKEN_AS_MATCHED: Warning = {
  code: "probe-mismatch-unknown",
  message:
    "A pattern does not show the probe's mismatch, so the probe is taken as matched. A reflection of 0.3 would leave the gain 0.4 dB too low. Give --probe-reflection."
}

function referenceAt(
  options: GainOptions,
  frequency: Frequency
): Pick<AbsoluteGain, "referenceGainDbi" | "referenceFrom" | "warnings"> {
  const { probeGain, standardGain } = options
  const given = probeGain ?? standardGain
  if (given === undefined) throw refusal("probeGain", "is needed, or else --standard with --standard-gain")
  if (!hasProperty(given, "patterns")) {
    const referenceGainDbi = levelAt(probeGain === undefined ? "standardGain" : "probeGain", given, frequency)
    return { referenceGainDbi, referenceFrom: "stated", warnings: [] }
  }
  if (options.statedRealised) throw refusal("statedRealised", "is not for a gain that comes from the probe's pattern")
  const { dbi, warnings } = tabulatedGain(given, frequency)
  if (options.probeReflection === undefined) warnings.push(PROBE_TAKEN_AS_MATCHED)
  return { referenceGainDbi: dbi, referenceFrom: "pattern", warnings }
}

/**
 * With V the reading over the through's, Friis's equation for the realised gains Ga and Gp is
 *
 *     Ga · Gp = (4π |F| / λ)² · |1 − ΓgΓa|² |1 − ΓpΓl|² / |1 − ΓgΓl|²
 *
 * Between two scans the probe's side cancels. `scaleDb` is (4π |F| / λ)², or the antenna's |F|² over the standard's.
 */
function gainFrom(
  scaleDb: number,
  { scan }: Pick<NearToFarResult, "scan">,
  figures: FiguresOfMerit,
  options: GainOptions
): AbsoluteGain {
  const { frequency, directivityDbi = NaN } = figures
  const method = options.standard === undefined ? "direct" : "comparison"
  const reference = referenceAt(options, frequency)
  const paths = pathsAt(options, frequency)
  const { reflections, warnings } = reflectionsAt(options, frequency)
  const { antenna, probe, standard, generator, load } = reflections

  const referenceMismatchDb = options.statedRealised ? 0 : acceptedDb(probe ?? standard)
  const mismatchOfOthersDb =
    method === "direct"
      ? echoDb(probe, load) - echoDb(generator, load) - referenceMismatchDb
      : referenceMismatchDb - echoDb(generator, standard)
  const realisingDb = echoDb(generator, antenna) + mismatchOfOthersDb
  const { throughDb = 0, insertionLossDb = 0, standardThroughDb = 0, standardInsertionLossDb = 0 } = paths
  const pathDb = insertionLossDb - throughDb - (standardInsertionLossDb - standardThroughDb)
  const levelDb = scaleDb + (method === "direct" ? -1 : 1) * reference.referenceGainDbi
  const realisedGainDbi = levelDb + pathDb + realisingDb
  const gainDbi = realisedGainDbi - acceptedDb(antenna)

  function eirp(): Pick<AbsoluteGain, "eirpDbm" | "powerReading"> {
    const { inputPower, probePower, probePowerAt } = options
    if (inputPower !== undefined) {
      const incidentDbm =
        levelAt("inputPower", inputPower, frequency) + acceptedDb(generator) - echoDb(generator, antenna)
      return { eirpDbm: incidentDbm + realisedGainDbi }
    }
    if (probePower === undefined) return {}
    const at = readingAt(scan, probePowerAt)
    const intoMatchDbm = levelAt("probePower", probePower, frequency) - acceptedDb(load) + echoDb(probe, load)
    return { eirpDbm: intoMatchDbm - at.levelDb + levelDb - referenceMismatchDb, powerReading: at.reading }
  }

  // An antenna with its own transmitter has no port to measure an S21 from.
  const hasGain = options.probePower === undefined || options.through !== undefined
  return {
    method,
    ...(hasGain && { gainDbi, realisedGainDbi, efficiency: 10 ** ((gainDbi - directivityDbi) / 10) }),
    mismatchCorrected: antenna !== undefined,
    ...eirp(),
    ...reference,
    reflections,
    mismatchDb: realisingDb - acceptedDb(antenna),
    ...paths,
    warnings: [
      ...reference.warnings,
      ...warnings,
      ...(hasGain ? efficiencyWarnings(gainDbi, directivityDbi, method) : [])
    ]
  }
}

const refusing = <Value>(work: () => Value): Effect.Effect<Value, InvalidSetting> =>
  Effect.catchDefect(Effect.sync(work), (error) =>
    error instanceof InvalidSetting ? Effect.fail(error) : Effect.die(error)
  )

/** Gain, efficiency and EIRP: from the probe's gain and an S21 or a power reading, or by comparison with a standard. */
export const absoluteGain = Effect.fnUntraced(function* (
  result: Pick<NearToFarResult, "scan" | "pattern">,
  options: GainOptions
): Effect.fn.Return<AbsoluteGain, InvalidSetting> {
  yield* refusing(() => checkGainOptions(options))
  const figures = options.figures ?? figuresOfMerit(result.pattern)
  const scaleDb = options.standard
    ? yield* gainByComparison(figures, options.standard, 0)
    : amplitudeDb((4 * Math.PI * (figures.peak?.field ?? NaN)) / wavelengthOf(figures.frequency))
  if (figures.peak === undefined) return yield* refusal("probeGain", "gives no gain, because the scan holds no field")
  return yield* refusing(() => gainFrom(scaleDb, result, figures, options))
})
