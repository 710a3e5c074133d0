import { TooLarge, type Warning, formatLength } from "@nearfar/geometry"
import { dot, largest, powerDb, quadPowers } from "@nearfar/numerics"
import type { SamplingScheme } from "@nearfar/sampling"
import type { Fitter, SolvedFit } from "../solvers/fitter.ts"
import type { Fitted } from "./screen.ts"

/** A smaller residual than this moves no pattern by more than a good range's other errors do. */
const WORTH_EXPLAINING_DB = -45
/** Above this, a sixteenth of the measured power is no field of the antenna. */
const POOR_FIT_DB = -12
/** Noise this far below the peak sample is that of an ordinary range, however much of it a wide scan gathers. */
const ORDINARY_NOISE_DB = -27
/** True noise is the same for every body. So a body that halves the noise found has explained something. */
const LEAST_NOISE_GAIN_DB = 3
/** A noise power found from n spare readings scatters by 4.3/√n dB. This is 3.5 times that, which chance does not reach. */
const NOISE_SCATTER_DB = 15
/** Sound sources have some excess power, since not all of a pattern meets the scan. test/source-fit.test.ts holds this limit both ways. */
const MOST_EXCESS_POWER_DB = 24
/** If a larger body needs sources this much weaker, the stated body is too small. */
const LEAST_POWER_SAVED_DB = 12
/** An iteration that gets below this residual ends before its damping settles, so that says nothing of the sources. */
const UNSETTLED_DB = -70
/** With fewer spare readings, the noise found is off by more than 1.5 dB in one scan out of twenty. */
const FEWEST_SPARE = 30

/** A wider body than the stated one, planned when it is first tried. */
export interface LargerBody {
  readonly radius: number
  readonly fitter: () => Fitter | TooLarge
  /** Whether the scan is dense enough for an antenna of that radius, which would otherwise be refused. */
  readonly isSampled: () => boolean
}

export interface FittedData extends Fitted {
  readonly channels: number
  /** Whether the misfit is already known to be white noise, which no other body would explain. */
  readonly isNoise: boolean
}

/**
 * The sources' power over the least that could give these data. A body that is too small can still fit closely, but
 * only with large sources that cancel over the scan and radiate past its edge.
 */
function excessSourcePowerDb({ data, channels }: FittedData, fit: SolvedFit): number {
  const determined = (channels * data.length) / 4 - fit.spare
  return powerDb((determined * fit.noiseVariance) / (fit.damping * dot(data, data)))
}

/** How much lower another fit finds the noise; 0 unless that is well beyond the scatter of its estimate. */
function noiseGainDb(fit: SolvedFit, other: SolvedFit): number {
  const gain = powerDb(fit.noiseVariance / other.noiseVariance)
  return gain > LEAST_NOISE_GAIN_DB + NOISE_SCATTER_DB / Math.sqrt(Math.max(0.5, other.spare)) ? gain : 0
}

/** What speaks for a larger body, to complete "the sources would …"; undefined if nothing does. */
function advantageOfLargerBody(fitted: FittedData, residualDb: number, largerBody: LargerBody): string | undefined {
  const { data, channels, fit } = fitted
  const excessDb = fit.solver === "iterative" && residualDb < UNSETTLED_DB ? 0 : excessSourcePowerDb(fitted, fit)
  const [fitsBadly, isTooStrong] = [
    residualDb > WORTH_EXPLAINING_DB && !fitted.isNoise,
    excessDb > MOST_EXCESS_POWER_DB
  ]
  if (!fitsBadly && !isTooStrong) return undefined
  const fitter = largerBody.fitter()
  if (fitter instanceof TooLarge) return undefined
  const larger = fitter(data, channels)
  const [gainDb, savedDb] = [noiseGainDb(fit, larger), excessDb - excessSourcePowerDb(fitted, larger)]
  const savesPower = savedDb > LEAST_POWER_SAVED_DB
  if (gainDb > 0 && (fitsBadly || savesPower)) return `fit ${gainDb.toFixed(0)} dB better`
  const fitsAsClosely = powerDb(larger.noiseVariance / fit.noiseVariance) < LEAST_NOISE_GAIN_DB
  return isTooStrong && savesPower && fitsAsClosely ? `be ${savedDb.toFixed(0)} dB weaker` : undefined
}

/** Says when the stated body is too small, or when the fit is poor for some other cause. */
export function misfitWarnings(
  { scheme, largerBody }: { readonly scheme: SamplingScheme; readonly largerBody: LargerBody },
  fitted: FittedData
): Warning[] {
  const { data, fit } = fitted
  const { residualDb } = fitted.misfit
  const lead = `The sources leave a residual of ${residualDb.toFixed(1)} dB`
  const advantage = advantageOfLargerBody(fitted, residualDb, largerBody)
  if (advantage !== undefined) {
    const radius = formatLength(largerBody.radius)
    const advice = largerBody.isSampled()
      ? `Try --aut-radius ${radius} or more, and check --aut-half-height.`
      : `This scan is too sparse for a radius of ${radius}, so check --aut-half-height, or plan a new one for the antenna's true size.`
    const message = `${lead}, and would ${advantage} on a larger body: the antenna, or what scatters near it, reaches beyond ${formatLength(scheme.body.radius)}. ${advice}`
    return [{ code: "antenna-too-small", message, grave: true }]
  }
  if (!(residualDb > POOR_FIT_DB)) return []
  const noiseDb = powerDb(fit.noiseVariance / largest(quadPowers(data)))
  const cause =
    fitted.isNoise && noiseDb <= ORDINARY_NOISE_DB
      ? `It looks like noise, ${(-noiseDb).toFixed(0)} dB below the peak, so read the pattern with its error bars. A narrower receiver bandwidth would lower it.`
      : "This pattern is not to be trusted: the data are very noisy, or are not the field of an antenna of this size, distance and frequency. --aut-radius auto finds the size."
  return [{ code: "poor-fit", message: `${lead}. ${cause}`, grave: true }]
}

export function fewSamplesWarnings(fit: SolvedFit): Warning[] {
  if (fit.spare >= FEWEST_SPARE) return []
  const message =
    "The scan has hardly more samples than the fit has unknowns, so its residual proves little, and the noise level and error bars are rough. Sample more densely."
  return [{ code: "few-samples", message }]
}
