import type { Scan, Warning } from "@nearfar/geometry"
import { NotConverged } from "@nearfar/recovery"
import { SamplingGap } from "@nearfar/sampling"
import * as Effect from "effect/Effect"
import type { Check, Explanation, Preparation } from "../built-in.ts"
import type { NearToFarResult } from "../result.ts"
import type { StepContext } from "../step.ts"
import { isSymptomOf } from "../symptoms.ts"
import { absurdSetUp } from "./absurd.ts"
import { changedScan } from "./changes.ts"
import { cutShortWarning } from "./cut-short.ts"
import { misreadingOf } from "./misreadings.ts"
import { flatPhaseWarning } from "./phases.ts"

const CAUSES: ReadonlySet<string> = new Set([
  "conjugated",
  "wrong-frame",
  "wrong-sense",
  "wrong-phase-unit",
  "random-phase",
  "no-phase",
  "wrong-amplitude-scale",
  "only-noise",
  "scan-cut-short"
])
/** A fit of the whole scan that is this close leaves no room for a mistake that could be seen. */
const CLEAN_FIT_DB = -80
/** The symptoms which say that sources on the stated body do not explain the scan. */
const MISFITS: ReadonlySet<string> = new Set(["antenna-too-small", "poor-fit", "stray-sources", "not-converged"])
const SIZE_SETTINGS = ["aut-radius", "aut-half-height", "scan-origin"]

/** Whether these warnings hold a proved mistake, after which other checks of the misfit mean nothing. */
export const namesWrongSetUp = (warnings: ReadonlyArray<Warning>): boolean =>
  warnings.some(({ code }) => CAUSES.has(code))

const isSymptom = (warning: Warning): boolean =>
  isSymptomOf("set-up", warning) ||
  CAUSES.has(warning.code) ||
  SIZE_SETTINGS.some((name) => name in (warning.remedy ?? {}))

/** The one mistake in a scan's set-up that its data show, if there is one. The plainest are looked for first. */
export function wrongSetUpOf(scan: Scan, misfit = false): Warning | undefined {
  return flatPhaseWarning(scan) ?? cutShortWarning(scan) ?? misreadingOf(scan, misfit)
}

export const refuseAbsurdSetUp: Preparation = (scan) => {
  const refusal = absurdSetUp(scan)
  return refusal === undefined ? Effect.succeed(scan) : Effect.fail(refusal)
}

/** Half the misfit. Aliased data fit either way about as badly. */
const CLEARLY_BETTER_DB = 3

/**
 * On sparse rings, a patch of an antenna that is larger than stated can look a little better conjugated. So where the
 * antenna may be too small, the whole scan must fit better too.
 */
const fitsBetterConjugated = Effect.fnUntraced(function* (
  { scan, diagnostics, warnings }: NearToFarResult,
  transform: StepContext["transform"]
): Effect.fn.Return<boolean> {
  if (diagnostics.residualDb === undefined || !warnings.some(({ code }) => code === "antenna-too-small")) return true
  const trial = yield* Effect.orElseSucceed(transform(changedScan(scan, { conjugate: true })), () => undefined)
  return (trial?.diagnostics.residualDb ?? -Infinity) < diagnostics.residualDb - CLEARLY_BETTER_DB
})

export const nameWrongSetUp: Check = Effect.fnUntraced(function* (result, { transform }) {
  const { scan, diagnostics, warnings } = result
  if ((diagnostics.residualDb ?? 0) < CLEAN_FIT_DB && !warnings.some(isSymptom)) return result
  const hasMisfit = warnings.some(({ code }) => MISFITS.has(code))
  const cause = wrongSetUpOf(scan, hasMisfit)
  if (cause === undefined) return result
  if (cause.code === "conjugated" && !(yield* fitsBetterConjugated(result, transform))) return result
  return { ...result, warnings: [cause, ...warnings.filter((warning) => !isSymptom(warning))] }
})

/** A wrong set-up is what most often keeps an iteration from converging, and may come with a gap. */
export const explainByWrongSetUp: Explanation = (refusal, scan) =>
  Effect.sync(() => {
    const cause =
      refusal instanceof NotConverged || refusal instanceof SamplingGap
        ? wrongSetUpOf(scan, refusal instanceof NotConverged)
        : undefined
    if (cause === undefined) return refusal
    if (refusal instanceof NotConverged) {
      return new NotConverged({ history: refusal.history, message: `The iteration did not converge. ${cause.message}` })
    }
    const { radius, missing, message } = refusal as SamplingGap
    return new SamplingGap({ radius, missing, message: `${cause.message} ${message}` })
  })
