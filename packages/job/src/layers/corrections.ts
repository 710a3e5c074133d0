import { type RangeFaults, type Scan, metres } from "@nearfar/geometry"
import { readSweep } from "@nearfar/io"
import {
  type CorrectionOptions,
  type ScannerCalibration,
  type Services,
  type Step,
  calibrateScanner,
  correctFaults
} from "@nearfar/pipeline"
import { Probe } from "@nearfar/probe"
import * as Effect from "effect/Effect"
import type { Work } from "../job.ts"
import { badData, naming } from "../problems.ts"
import { CORRECTION_SETTINGS } from "../settings/groups/corrections.ts"
import { readOptionsOf } from "../settings/groups/reading.ts"
import { type Given, decode } from "../settings/table.ts"
import type { Scans } from "../transform/scans.ts"
import { withProbeFound } from "./probe.ts"

/** A scan of a sweep, with the geometry that all its frequencies share. Being plain data, that reaches a worker too. */
interface SweptScan extends Scan {
  readonly scanner?: RangeFaults | undefined
}

/** The scan at the first of these places that gives one. If none does, it fails as the last did. */
const firstSound = <Needs>(
  places: ReadonlyArray<number>,
  scanAt: (index: number) => Work<Scan, Needs>
): Work<Scan, Needs> => Effect.firstSuccessOf(places.map((index) => Effect.suspend(() => scanAt(index))))

const nearestFirst = ({ frequencies }: Scans, wanted: number): number[] =>
  [...frequencies.keys()].sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted))

/** A cable's map has no distance or probe. Of a sweep, the highest frequency shows the phase best. */
const readCableMap = (file: string, given: Given): Work<Scan> =>
  Effect.gen(function* () {
    const { armLength, timeConvention, scanOrigin } = yield* readOptionsOf(given)
    const map = yield* readSweep(file, {
      armLength,
      timeConvention,
      scanOrigin,
      distance: metres(1),
      probeFrame: "fixed"
    })
    return yield* firstSound(nearestFirst(map, map.frequencies.length - 1), map.scanAt)
  }).pipe(naming(file))

/** The step that `correct` and `cable-phase` ask for, if any. */
export const correctionSteps = (given: Given): Work<Step[]> =>
  Effect.gen(function* () {
    const { correct = [], "cable-phase": file } = decode(CORRECTION_SETTINGS, given)
    if (correct.length === 0 && file === undefined) return []
    const options: CorrectionOptions = {
      faults: correct.includes("auto") ? "auto" : correct.filter((code) => code !== "auto"),
      cablePhase: file === undefined ? undefined : yield* readCableMap(file, given)
    }
    const before: Step["before"] = (scan: SweptScan, context) =>
      correctFaults({ ...options, scanner: scan.scanner }).before!(scan, context)
    return [{ ...correctFaults(options), before }]
  })

/** Each frequency that is used costs a few transforms, and three show whether they agree. */
const CALIBRATING_FREQUENCIES = 3

/** The scanner's geometry, from the sound frequencies nearest to the ends and the middle of a sweep. */
export const calibrateSweep = (sweep: Scans, given: Given): Work<ScannerCalibration, Services> =>
  Effect.gen(function* () {
    const last = sweep.frequencies.length - 1
    const spread = Array.from({ length: CALIBRATING_FREQUENCIES }, (_, n) =>
      Math.round((n * last) / (CALIBRATING_FREQUENCIES - 1))
    )
    const probe = yield* Probe
    const usableAt = Effect.fnUntraced(function* (index: number) {
      const scan = withProbeFound(yield* sweep.scanAt(index), given)
      yield* probe.at({ frequency: scan.frequency, stated: scan.probe })
      const isDead = [scan.v1, scan.v2].every((values) => !values?.re.some(Boolean) && !values?.im.some(Boolean))
      return isDead ? yield* badData("Every value is zero.") : scan
    })
    const scans = yield* Effect.forEach(new Set(spread), (index) => firstSound(nearestFirst(sweep, index), usableAt))
    return yield* calibrateScanner([...new Map(scans.map((scan) => [scan.frequency, scan])).values()])
  })

/** If the scanner's faults are to be corrected in a sweep, finds them once for all its frequencies. */
export const sharingGeometry = (sweep: Scans, given: Given): Work<Scans, Services> =>
  Effect.gen(function* () {
    const { correct = [] } = decode(CORRECTION_SETTINGS, given)
    if (sweep.frequencies.length < 2 || !correct.some((code) => ["auto", "misaligned", "lag"].includes(code)))
      return sweep
    // A frequency that cannot be transformed is named when its turn comes.
    const calibration = yield* Effect.orElseSucceed(calibrateSweep(sweep, given), () => undefined)
    const withScanner = (scan: Scan): SweptScan => ({ ...scan, scanner: calibration?.faults })
    return { frequencies: sweep.frequencies, scanAt: (index) => Effect.map(sweep.scanAt(index), withScanner) }
  })
