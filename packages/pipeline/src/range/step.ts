import { InvalidSetting, type RangeFaults, type Scan, faultSettings } from "@nearfar/geometry"
import { addScaled, complexZeros, largest, smallest } from "@nearfar/numerics"
import * as Effect from "effect/Effect"
import { isScan } from "../arguments.ts"
import { wrongSetUpOf } from "../setup/index.ts"
import type { Step, StepContext } from "../step.ts"
import { cablePhaseAt } from "./cable.ts"
import { type Correction, applyCorrection, correctionOf } from "./correction.ts"
import { isClean, ownFit } from "./fit.ts"
import { examine, search } from "./search.ts"
import { FAULT_CODES, type FaultCode, codesOf, movesSamples, statedOfValues, valuesOfStated } from "./values.ts"

/** The options of `correctFaults`. */
export interface CorrectionOptions {
  /** The faults to take out if the scan shows them. Default "auto", which is all of them. */
  readonly faults?: "auto" | ReadonlyArray<FaultCode> | undefined
  /** A scan of the signal through the cable alone, whose phase is taken off each sample. */
  readonly cablePhase?: Scan | undefined
  /** The scanner as `calibrateScanner` found it. It is then not fitted to each scan, so that a sweep shares it. */
  readonly scanner?: RangeFaults | undefined
}

function withCable(correction: Correction, map: Scan): Correction | InvalidSetting {
  const { readings } = correction
  const phase = cablePhaseAt(readings.scan, map)
  if (phase instanceof InvalidSetting) return phase
  const cableSwing = largest(phase) - smallest(phase)
  const known = readings.knownGain ?? complexZeros(readings.count)
  addScaled(phase, 1, known.im)
  return { ...correction, readings: { ...readings, knownGain: { re: known.re, im: phase } }, cableSwing }
}

const findFaults = Effect.fnUntraced(function* (
  start: Correction,
  wanted: ReadonlyArray<FaultCode>,
  transform: StepContext["transform"]
): Effect.fn.Return<Correction> {
  const scan = applyCorrection(start)
  // A refusal is left for the transform proper to give, with its explanation.
  const transformed = yield* Effect.orElseSucceed(transform(scan), () => undefined)
  if (transformed !== undefined && isClean(transformed)) return start
  const ownMethod = transformed?.refit === undefined
  const fitted = ownMethod ? yield* ownFit(scan, transform) : transformed
  return (yield* search(examine(start, fitted, false), wanted, transform, ownMethod)).correction
})

function optionError({ faults = "auto", cablePhase }: CorrectionOptions): InvalidSetting | undefined {
  if (faults !== "auto" && !(Array.isArray(faults) && faults.every((code) => FAULT_CODES.includes(code)))) {
    return new InvalidSetting({
      setting: "correct",
      message: `--correct must be auto, or a list of ${FAULT_CODES.join(", ")}.`
    })
  }
  if (cablePhase === undefined || isScan(cablePhase)) return undefined
  return new InvalidSetting({ setting: "cable-phase", message: "--cable-phase must be a scan of the cable." })
}

/**
 * A step that finds the range's faults from the scan itself, and takes them out before the transform. Only a fault
 * that stands out is taken out, and a value that the scan states is kept. `diagnostics.faults` says what was done.
 */
export function correctFaults(options: CorrectionOptions = {}): Step {
  const { faults = "auto", cablePhase, scanner } = options
  const before = Effect.fnUntraced(function* (scan: Scan, { transform, record }: StepContext) {
    const invalid = optionError(options)
    if (invalid !== undefined) return yield* invalid
    const given = correctionOf(scan)
    const known = cablePhase === undefined ? given : withCable(given, cablePhase)
    if (known instanceof InvalidSetting) return yield* known
    const { readings } = known
    const stated = codesOf(valuesOfStated(known.stated, readings))
    const asked = (faults === "auto" ? FAULT_CODES : faults).filter((code) => !stated.includes(code))
    const geometry = valuesOfStated(scanner ?? {}, readings)
    const shared = codesOf(geometry).filter((code) => asked.includes(code))
    const values = { ...known.values, ...Object.fromEntries(shared.map((code) => [code, geometry[code]])) }
    const start = { ...known, values, found: [...known.found, ...shared] }
    const wanted = asked.filter((code) => scanner === undefined || !movesSamples(code))
    const searchable = wanted.length > 0 && wrongSetUpOf(scan) === undefined
    const correction = searchable ? yield* findFaults(start, wanted, transform) : start
    const { found } = correction
    const foundValues = Object.fromEntries(found.map((code) => [code, correction.values[code]]))
    record({ corrected: found, settings: faultSettings(statedOfValues(foundValues, readings)) })
    return found.length === 0 && cablePhase === undefined ? scan : applyCorrection(correction)
  })
  return {
    name: "correct",
    options: { faults: String(faults) || "none", ...(cablePhase && { "cable-phase": cablePhase.source ?? true }) },
    before
  }
}
