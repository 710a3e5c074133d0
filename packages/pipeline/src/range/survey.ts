import { type Quads, addScaled, difference, once, phasorsOf } from "@nearfar/numerics"
import { correctChannels, placesOf } from "./apply.ts"
import { recentring } from "./centre.ts"
import { derivativesAt, slopesOf, testableFaults } from "./derivatives.ts"
import { type DriftEstimate, driftEstimator } from "./drift-estimate.ts"
import type { Fit } from "./fit.ts"
import { type Estimate, jointFit } from "./joint-fit.ts"
import { type Readings, turnChannels } from "./readings.ts"
import { anySuspect } from "./screen.ts"
import { type Signature, signaturesOf } from "./signatures.ts"
import { type FaultCode, type FaultValues, addValues, codesOf, movesSamples } from "./values.ts"

export interface Survey {
  /** A fault that the scan cannot show, or that was only screened, is left out. */
  readonly estimates: Readonly<Partial<Record<FaultCode, Estimate>>>
  readonly drift?: DriftEstimate | undefined
  /** The spectra of a fitted fault's derivatives. Undefined for drift, and for a fault that was only screened. */
  readonly spectraOf: (code: FaultCode) => ReadonlyArray<Omit<Signature, "change">> | undefined
  /** How the corrected voltages, in the fixed frame and at the same places, change when these are added to the values. */
  readonly changeBy: (values: FaultValues) => Quads
}

export interface SurveyRequest {
  readonly readings: Readings
  readonly applied: FaultValues
  /** Of the scan corrected by `applied`. Without it only drift is looked for. */
  readonly fit: Fit | undefined
  /** Faults that stay in the joint fit even if nothing remains of them, because they were found before. */
  readonly kept: ReadonlyArray<FaultCode>
  /** Skips the solves if the scores give no ground for them. */
  readonly screened: boolean
}

/** The logarithm of the odds that a drift needs: about 20,000 to 1. */
const DRIFT_EVIDENCE = 10
/** Drift and the other faults each disturb the estimate of the other a little, so they are estimated in turn. */
const ROUNDS = 3

/** The faults that stand out or are kept, with what remains of each. */
export const remainingOf = (estimates: Survey["estimates"], kept: ReadonlyArray<FaultCode>): FaultValues =>
  Object.fromEntries(
    codesOf(estimates)
      .filter((code) => estimates[code]?.standsOut || kept.includes(code))
      .map((code) => [code, estimates[code]?.remaining])
  )

/**
 * Receivers follow one law at the onset of compression, and differ in the next order: by about half the square of the
 * loss in nepers. That is added to the loss's error.
 */
function withLawUnknown(estimates: Survey["estimates"], applied: FaultValues): Survey["estimates"] {
  const { compression } = estimates
  if (compression === undefined) return estimates
  const loss = (applied.compression?.[0] ?? 0) + compression.remaining[0]
  return {
    ...estimates,
    compression: { ...compression, errorRoot: [Float64Array.of(...compression.errorRoot[0], loss ** 2 / 2)] }
  }
}

/** Estimates what remains of each fault, by Gauss-Newton steps on the residual of one fit. */
export function surveyFaults({ readings, applied, fit, kept, screened }: SurveyRequest): Survey {
  const places = once(() => placesOf(readings, applied))
  const psi = once(() => {
    const azimuths = places().psi
    return azimuths && phasorsOf(azimuths)
  })
  const derivativesOf = once(() => {
    const slopes = once(() => fit?.slopes() ?? (fit?.fieldAt && slopesOf(fit.fieldAt, readings, places())))
    return fit && derivativesAt({ readings, applied, places: places(), model: fit.model, slopes })
  })
  const ofPosition = {
    misaligned: once(() => derivativesOf()?.("misaligned")),
    lag: once(() => derivativesOf()?.("lag"))
  }
  const centre = once(() => applied.misaligned && recentring(readings, places()))
  const voltagesWith = (values: FaultValues): Quads => {
    const voltages = turnChannels(correctChannels(readings, addValues(applied, values)), psi())
    centre()?.carry(voltages)
    for (const code of ["misaligned", "lag"] as const) {
      values[code]?.forEach((value, k) => addScaled(voltages, value, ofPosition[code]()![k].change))
    }
    return voltages
  }
  const present = once(() => voltagesWith({}))
  const changeBy = (values: FaultValues): Quads => difference(voltagesWith(values), present())

  const estimator = driftEstimator(readings)
  let drift: DriftEstimate | undefined
  const estimateDrift = (values: FaultValues, residual: Quads | undefined): Survey["estimates"] => {
    if (estimator === undefined) return {}
    const fitted = fit && residual && { model: fit.model, residual }
    drift = estimator(voltagesWith(values), addValues(applied, values).drift, fitted)
    const remaining = applied.drift === undefined ? drift.coefficients : difference(drift.coefficients, applied.drift)
    return { drift: { remaining, errorRoot: drift.errorRoot, standsOut: drift.evidence > DRIFT_EVIDENCE } }
  }

  const fitted = testableFaults(readings)
  const spectra = new Map<FaultCode, ReturnType<Survey["spectraOf"]>>()
  let estimates = estimateDrift({}, fit?.residual)
  const isFaulty = (): boolean => codesOf(remainingOf(estimates, kept)).length > 0
  const suspect = (own: Fit): boolean =>
    kept.length > 0 || isFaulty() || anySuspect({ readings, applied, places: places(), model: own.model }, own, fitted)
  if (fit !== undefined && (!screened || suspect(fit))) {
    const signatures = fitted.map((code) => {
      const derivatives = movesSamples(code) ? ofPosition[code]() : derivativesOf()?.(code)
      const own = derivatives && signaturesOf(fit, code, derivatives)
      if (own)
        spectra.set(
          code,
          own.map(({ complex, share, spectrum }) => ({ complex, share, spectrum }))
        )
      return [code, own] as const
    })
    const joint = jointFit(fit, places(), Object.fromEntries(signatures), kept)
    for (let round = 0; round < ROUNDS && (round === 0 || isFaulty()); round++) {
      const values = remainingOf(estimates, kept)
      const residual = fit.residual.slice()
      if (isFaulty()) addScaled(residual, 1, fit.residualOf(changeBy(values)))
      const found = joint(residual, values)
      const others = remainingOf({ ...estimates, ...found.estimates }, kept)
      estimates = {
        ...(codesOf(others).length > 0 ? estimateDrift(others, found.left) : estimates),
        ...found.estimates
      }
    }
  }
  return { estimates: withLawUnknown(estimates, applied), drift, changeBy, spectraOf: (code) => spectra.get(code) }
}
