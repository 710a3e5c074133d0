import { dot, powerDb } from "@nearfar/numerics"
import * as Effect from "effect/Effect"
import type { Transformed } from "../result.ts"
import type { StepContext } from "../step.ts"
import { type Correction, applyCorrection } from "./correction.ts"
import { type Fit, fitOf, ownFit } from "./fit.ts"
import type { Estimate } from "./joint-fit.ts"
import { standardErrors } from "./regression.ts"
import { MATTERS_DB } from "./screen.ts"
import { type Survey, remainingOf, surveyFaults } from "./survey.ts"
import { FAULT_CODES, type FaultCode, addValues, codesOf } from "./values.ts"

/** A correction, with the fit to the scan that it gives and what that says of the faults. */
export interface Examined {
  readonly correction: Correction
  /** Undefined if no sources were fitted, and then only drift is looked for. */
  readonly fitted: Transformed | undefined
  readonly fit: Fit | undefined
  readonly survey: Survey
}

export function examine(
  correction: Correction,
  fitted: Transformed | undefined,
  screened: boolean,
  fit: Fit | undefined = fitted && fitOf(fitted)
): Examined {
  const { readings, values: applied, found: kept } = correction
  return { correction, fitted, fit, survey: surveyFaults({ readings, applied, fit, kept, screened }) }
}

/** A fit to a faulty scan is blunted by the faults, so they are estimated again on the corrected scan. */
const MOST_PASSES = 6
/** Leakage adds up coherently, so a change of the voltages can move the pattern by this much more than its own size. */
const COHERENT_DB = 15
/** The residuals of two fits can differ by this much through their dampings alone. */
const NO_WORSE_DB = 1

/** In standard errors. A step this long would lower the error of a value by a tenth. */
const SETTLED = 0.5

/** Whether a further step would be lost in the estimate's own error. */
const isSettled = ({ remaining, errorRoot }: Estimate): boolean =>
  remaining.every((value, k) => value ** 2 <= SETTLED ** 2 * dot(errorRoot[k], errorRoot[k]))

/** The correction with one more step towards the wanted faults, or undefined if none is worth taking. */
function improved(
  { correction, survey }: Examined,
  wanted: ReadonlyArray<FaultCode>,
  first: boolean
): Correction | undefined {
  const { readings, values, found } = correction
  const remaining = remainingOf(survey.estimates, first ? [] : found)
  const matters = (code: FaultCode): boolean => {
    const change = survey.changeBy({ [code]: remaining[code] })
    return powerDb(dot(change, change) / dot(readings.raw(), readings.raw())) > MATTERS_DB - COHERENT_DB
  }
  const added = codesOf(remaining).filter(
    (code) => wanted.includes(code) && !isSettled(survey.estimates[code]!) && matters(code)
  )
  if (added.length === 0) return undefined
  return {
    ...correction,
    values: addValues(values, Object.fromEntries(added.map((code) => [code, remaining[code]]))),
    found: FAULT_CODES.filter((code) => found.includes(code) || added.includes(code))
  }
}

/** In standard errors: a value that settles this near to zero was only a side effect of another fault on the first fit. */
const SPURIOUS = 2

/**
 * The correction without the faults that came to nothing, or undefined if none did. Leakage stays: a closer fit absorbs
 * more of it, so its first estimate can be the best.
 */
function withoutSpurious({ correction, survey }: Examined, given: ReadonlyArray<FaultCode>): Correction | undefined {
  const { values, found } = correction
  const spurious = found.filter((code) => {
    const estimate = survey.estimates[code]
    if (estimate === undefined || code === "drift" || code === "leakage" || given.includes(code)) return false
    return standardErrors(values[code]!, estimate.errorRoot) < SPURIOUS
  })
  if (spurious.length === 0) return undefined
  const stays = (code: FaultCode): boolean => !spurious.includes(code)
  return {
    ...correction,
    values: Object.fromEntries(
      codesOf(values)
        .filter(stays)
        .map((code) => [code, values[code]])
    ),
    found: found.filter(stays)
  }
}

/**
 * Takes the wanted faults out, fits again, and so on until they settle. A pass that raises the residual is undone.
 * `ownMethod` is for a pipeline whose method fits no sources.
 */
export const search = Effect.fnUntraced(function* (
  start: Examined,
  wanted: ReadonlyArray<FaultCode>,
  transform: StepContext["transform"],
  ownMethod: boolean
): Effect.fn.Return<Examined> {
  let best = start
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const next = improved(best, wanted, pass === 0) ?? withoutSpurious(best, start.correction.found)
    if (next === undefined) break
    const scan = applyCorrection(next)
    const refitting = ownMethod ? ownFit(scan, transform) : Effect.orElseSucceed(transform(scan), () => undefined)
    const fitted = best.fitted && (yield* refitting)
    const [before, after] = [best.fitted, fitted].map((each) => each?.diagnostics.residualDb ?? Infinity)
    if (after > before + NO_WORSE_DB) break
    best = examine(next, fitted, false)
  }
  return best
})
