import { type Frequency, type Scan, type Warning, gigahertz, metres, toDegrees } from "@nearfar/geometry"
import {
  type BadFrequency,
  type FileDescription,
  type ReadOptions,
  describeFile,
  readFarFields,
  readSweep
} from "@nearfar/io"
import { largest, pairPower, smallest } from "@nearfar/numerics"
import type { FarField } from "@nearfar/pattern"
import type { Services } from "@nearfar/pipeline"
import { Probe, type ProbeError } from "@nearfar/probe"
import * as Effect from "effect/Effect"
import { type Survey, surveyScan } from "../inspect/survey.ts"
import type { Call, Job, Work } from "../job.ts"
import { openSession } from "../layers/session.ts"
import { type Problem, naming, problemOf } from "../problems.ts"
import { GRID_SETTINGS, PLUGIN_SETTINGS } from "../settings/groups/method.ts"
import { SCAN_GROUPS, readOptionsOf } from "../settings/groups/reading.ts"
import { type Warned, warningFields } from "../warnings.ts"

export type { Survey } from "../inspect/survey.ts"

export interface PatternSurvey {
  readonly directions: number
  readonly grid: string | undefined
  readonly thetaDeg: ReadonlyArray<number>
  readonly phiDeg: ReadonlyArray<number>
  readonly strongest: { readonly thetaDeg: number; readonly phiDeg: number; readonly field: number }
  readonly validAngleDeg: number | undefined
}

/** A file as `--json` gives it. The survey is that of its highest sound frequency. */
export interface Inspection extends Omit<FileDescription, "frequencies" | "badFrequencies" | "warnings">, Warned {
  readonly file: string
  readonly frequenciesHz: ReadonlyArray<number>
  readonly badFrequencies?: ReadonlyArray<{ readonly frequencyHz: number; readonly cause: string }> | undefined
  readonly scan?: Survey | undefined
  readonly pattern?: PatternSurvey | undefined
}

/** They let a file be read for what does not depend on them. */
const STAND_INS: Readonly<Record<string, ReadOptions | undefined>> = {
  frequency: { frequency: gigahertz(10) },
  distance: { distance: metres(1) },
  "probe-frame": { probeFrame: "fixed" }
}

function surveyPattern({ directions, eTheta, ePhi, validAngle }: FarField): PatternSurvey {
  const { theta, phi, grid } = directions
  const power = pairPower(eTheta, ePhi)
  const top = power.indexOf(largest(power))
  const ends = (angles: Float64Array): number[] => [smallest(angles), largest(angles)].map(toDegrees)
  return {
    directions: theta.length,
    grid: grid?.kind,
    thetaDeg: ends(theta),
    phiDeg: ends(phi),
    strongest: { thetaDeg: toDegrees(theta[top]), phiDeg: toDegrees(phi[top]), field: Math.sqrt(power[top]) },
    validAngleDeg: validAngle && toDegrees(validAngle)
  }
}

/** The frequencies at which the stated probe carries no wave. Its other faults are not those of one frequency. */
const belowCutOff = (frequencies: ReadonlyArray<Frequency>, stated: string | undefined): Work<BadFrequency[], Probe> =>
  Effect.gen(function* () {
    const probe = yield* Probe
    const bad: BadFrequency[] = []
    for (const frequency of frequencies) {
      const refusal: Partial<ProbeError> | undefined = yield* Effect.match(probe.at({ frequency, stated }), {
        onSuccess: () => undefined,
        onFailure: (error) => error
      })
      // The frequencies rise, so none after the first above cut-off can be below it.
      if (refusal?.reason !== "below-cut-off") break
      bad.push({ frequency, cause: problemOf(refusal).message })
    }
    return bad
  })

const badField = (bad: ReadonlyArray<BadFrequency>): Pick<Inspection, "badFrequencies"> =>
  bad.length === 0 ? {} : { badFrequencies: bad.map(({ frequency, cause }) => ({ frequencyHz: frequency, cause })) }

/** `onScan` is shown the scan that is surveyed. */
export const inspectFile = (
  file: string,
  options: ReadOptions,
  onScan?: (scan: Scan) => void
): Work<Inspection, Services> =>
  Effect.gen(function* () {
    const { frequencies, warnings, badFrequencies = [], ...found } = yield* describeFile(file, options)
    const finish = (further: Partial<Inspection>, doubts: ReadonlyArray<Warning> = []): Inspection => ({
      file,
      ...found,
      frequenciesHz: frequencies,
      ...badField(badFrequencies),
      ...further,
      ...warningFields([...warnings, ...doubts])
    })
    if (found.missing.some((name) => STAND_INS[name] === undefined)) return finish({})
    const filled: ReadOptions = Object.assign({}, options, ...found.missing.map((name) => STAND_INS[name]))
    const isPicked = (options.frequency ?? options.onlyFrequencies) !== undefined
    const picked = (frequenciesHz: ReadonlyArray<number>): Partial<Inspection> => (isPicked ? { frequenciesHz } : {})
    if (found.kind === "pattern") {
      const fields = yield* readFarFields(file, filled)
      return finish({
        ...picked(fields.map(({ frequency }) => frequency)),
        pattern: surveyPattern(fields[fields.length - 1])
      })
    }
    const sweep = yield* readSweep(file, filled)
    const highest = sweep.frequencies.findLastIndex((each) =>
      badFrequencies.every(({ frequency }) => frequency !== each)
    )
    const surveyed = yield* sweep.scanAt(Math.max(0, highest))
    onScan?.(surveyed)
    const [scan, doubts] = yield* surveyScan(surveyed, found.missing)
    const cutOff = found.missing.includes("frequency") ? [] : yield* belowCutOff(sweep.frequencies, surveyed.probe)
    const causes = new Map([...cutOff, ...badFrequencies].map((bad) => [bad.frequency, bad]))
    const bad = [...causes.values()].sort((a, b) => a.frequency - b.frequency)
    return finish({ ...picked(sweep.frequencies), ...badField(bad), scan }, doubts)
  }).pipe(naming(file))

/** What was understood of one input, or why it cannot be read at all. */
export interface Finding {
  readonly inspection?: Inspection
  readonly problem?: Problem
}

const inspectAll = ({ inputs, given }: Call): Work<Finding[], Services> =>
  Effect.flatMap(readOptionsOf(given), (options) =>
    Effect.forEach(inputs, (file) =>
      Effect.match(inspectFile(file, options), {
        onSuccess: (inspection): Finding => ({ inspection }),
        onFailure: (error): Finding => ({ problem: problemOf(error) })
      })
    )
  )

/** Says what each input holds, and which settings it still needs. */
export const inspectJob: Job<ReadonlyArray<Finding>> = {
  settings: {
    ...SCAN_GROUPS,
    "The need that the spacing is judged by": { ...GRID_SETTINGS, ...PLUGIN_SETTINGS }
  },
  run: (call) => Effect.flatMap(openSession(call.given), ({ use }) => use(inspectAll(call)))
}
