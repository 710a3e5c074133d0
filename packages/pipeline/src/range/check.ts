import type { Warning } from "@nearfar/geometry"
import { once } from "@nearfar/numerics"
import * as Effect from "effect/Effect"
import type { Check } from "../built-in.ts"
import type { NearToFarError, NearToFarResult, Transformed } from "../result.ts"
import { namesWrongSetUp } from "../setup/index.ts"
import { isSymptomOf } from "../symptoms.ts"
import { assessmentOf } from "./assessment.ts"
import { boundWithFaults } from "./bound.ts"
import { type Correction, applyCorrection, correctionOf, earlierCorrection } from "./correction.ts"
import { effectsOn } from "./effect.ts"
import { faultErrors } from "./errors.ts"
import { type FaultFinding, findingOf, statedFindings } from "./findings.ts"
import { isClean, ownFit } from "./fit.ts"
import { gridIsSuspect } from "./grid-screen.ts"
import { MATTERS_DB } from "./screen.ts"
import { type Examined, examine, search } from "./search.ts"
import { FAULT_CODES, type FaultCode, addValues, codesOf, negated } from "./values.ts"
import { faultWarning } from "./warnings.ts"

type Context = Parameters<Check>[1]

/** Past this many samples, a fit made only to look for faults would take many times as long as the FFT that was asked for. */
const MOST_FOR_OWN_FIT = 120_000

/** The transform's own fit, or one made for the purpose if there is ground for it. */
function fitFor(
  { transformed, transform }: Context,
  { readings, found }: Correction
): Effect.Effect<Transformed | undefined> {
  if (transformed.refit !== undefined) return Effect.succeed(transformed)
  const { scan } = transformed
  const needed = found.length > 0 || (readings.count <= MOST_FOR_OWN_FIT && (gridIsSuspect(scan, readings) ?? true))
  return needed ? ownFit(scan, transform) : Effect.succeed(undefined)
}

/** What was taken out from the data's own evidence, and what is still in the pattern and matters. */
const describeFaults = Effect.fnUntraced(function* (
  applied: Correction,
  final: Examined,
  context: Context
): Effect.fn.Return<FaultFinding[], NearToFarError> {
  const { correction, survey } = final
  const { byMethod } = faultErrors(final, context)
  const effectOf = effectsOn(context.transformed.pattern)
  const findings: FaultFinding[] = []
  const describe = Effect.fnUntraced(function* (
    code: FaultCode,
    status: "found" | "corrected",
    values: Float64Array,
    cause: Float64Array
  ) {
    const { wholeDb, share: _, ...effect } = effectOf(yield* byMethod({ [code]: cause }))
    if (status === "corrected" || wholeDb > MATTERS_DB)
      findings.push({ ...findingOf(code, status, values, survey, correction.readings), ...effect })
  })
  const left = addValues(correction.values, negated(applied.values))
  for (const code of correction.found) {
    const taken = applied.found.includes(code) ? earlierCorrection(context.transformed.scan)?.values[code] : undefined
    if (taken !== undefined) yield* describe(code, "corrected", taken, taken)
    if (correction.values[code] !== applied.values[code])
      yield* describe(code, "found", correction.values[code]!, left[code]!)
  }
  return findings
})

const listing = (result: NearToFarResult, faults: ReadonlyArray<FaultFinding>): NearToFarResult =>
  faults.length === 0 ? result : { ...result, diagnostics: { ...result.diagnostics, faults } }

/** Looks for the faults of a range in every result, names those that stand out and matter, and adds them to its error bars. */
export const checkRange: Check = Effect.fnUntraced(function* (result, context) {
  const { transformed, transform } = context
  const [applied, earlier] = [correctionOf(transformed.scan), earlierCorrection(transformed.scan)]
  const stated = earlier === undefined ? [] : statedFindings(earlier)
  if (applied.found.length === 0 && namesWrongSetUp(result.warnings)) return listing(result, stated)
  if (applied.found.length === 0 && isClean(transformed)) {
    const whenAsked = once(() => examine(applied, transformed, false))
    return listing({ ...result, range: assessmentOf(applied, whenAsked, context) }, stated)
  }

  const ownMethod = transformed.refit === undefined
  const first = examine(applied, yield* fitFor(context, applied), true)
  const final = yield* search(first, FAULT_CODES, transform, ownMethod)
  const range = assessmentOf(applied, () => final, context)
  const codes = final.correction.found.filter((code) => final.survey.estimates[code] !== undefined)
  if (codes.length === 0) return listing({ ...result, range }, stated)

  const findings = yield* describeFaults(applied, final, context)
  const sound =
    final === first
      ? transformed
      : ownMethod
        ? yield* Effect.orElseSucceed(transform(applyCorrection(final.correction)), () => ({
            ...transformed,
            pattern: (final.fitted ?? transformed).pattern
          }))
        : (final.fitted ?? transformed)
  const named = findings.filter(({ status }) => status === "found")
  // A misfit's other explanations give way if taking the faults out ends them.
  const persists = (warning: Warning): boolean =>
    named.length === 0 || !isSymptomOf("fault", warning) || sound.warnings.some(({ code }) => code === warning.code)
  const wasTaken = ({ code }: FaultFinding): boolean => codesOf(earlier?.values ?? {}).some((taken) => taken === code)
  const { draw } = faultErrors(final, context)
  return listing(
    {
      ...result,
      range,
      warnings: [
        ...result.warnings.filter(persists),
        ...named.map((finding) => faultWarning(finding, wasTaken(finding)))
      ],
      sensitivity: { transformed, transform, faults: codes, sound },
      withErrorBound: result.withErrorBound && boundWithFaults(result, sound, (seed) => draw(codes, seed))
    },
    [...stated, ...findings]
  )
})
