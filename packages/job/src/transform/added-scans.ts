import { type Scan, formatFrequency, isSameFrequency } from "@nearfar/geometry"
import { readSweep } from "@nearfar/io"
import {
  type JoinedResult,
  type NearToFarResult,
  type Services,
  checkJoinable,
  joinResults,
  nearToFar
} from "@nearfar/pipeline"
import * as Effect from "effect/Effect"
import { onAxis } from "../directions.ts"
import { Host } from "../host.ts"
import type { Work } from "../job.ts"
import { sharingGeometry } from "../layers/corrections.ts"
import { withProbeFound } from "../layers/probe.ts"
import { Refusal, badData, naming, problemOf, rewording, wrongCall } from "../problems.ts"
import { ADDED_SCAN_SETTINGS, type AddedScan, NOT_GIVEN, READING_SETTINGS } from "../settings/groups/added-scans.ts"
import { readOptionsOf } from "../settings/groups/reading.ts"
import { type Given, decode, withoutOff } from "../settings/table.ts"
import type { Scans } from "./scans.ts"

/** Joins the added scans at this one's frequency to its result, which `transformFirst` gives. */
export type Joiner = (scan: Scan, transformFirst: Work<NearToFarResult, Services>) => Work<JoinedResult, Services>

/** These describe one scan and not the range, so the first scan's value would be a silent wrong one for another. */
const OF_ONE_SCAN = ["distance", "plane-z", "second-channel", "phase-file", "linear-drift"]

const example = (file: string, setting: string): string =>
  `--add-scan "${file} ${setting}=${READING_SETTINGS[setting][0].placeholder ?? "true"}"`

/** An added scan is read with the first one's flags, and its own settings over them. */
function flagsFor({ file, settings }: AddedScan, given: Given): Given {
  const unsaid = OF_ONE_SCAN.find((name) => given[name] !== undefined && settings[name] === undefined)
  if (unsaid !== undefined) {
    const message = `--${unsaid} is for the first scan alone, so ${file} needs its own: ${example(file, unsaid)}, or ${unsaid}=${NOT_GIVEN} to go by the file.`
    throw wrongCall(message, "add-scan")
  }
  const own = Object.entries(settings).map(([name, text]) => {
    const isSwitch = READING_SETTINGS[name][0].placeholder === undefined
    return [name, text === NOT_GIVEN ? undefined : isSwitch ? text === "true" : text]
  })
  return withoutOff({ ...given, ...Object.fromEntries(own) })
}

/** Advice to give a flag would reach the first scan, or every scan. */
const advisingOwn = (file: string): ReturnType<typeof rewording> =>
  rewording((error) => {
    const { message, setting, ...rest } = problemOf(error)
    if (setting === undefined || !Object.hasOwn(READING_SETTINGS, setting))
      return new Refusal({ message, setting, ...rest })
    const advice = `For an added scan, write it as ${example(file, setting)}.`
    return new Refusal({ ...rest, message: `${message} ${advice}`, setting: "add-scan" })
  })

interface Opened {
  readonly file: string
  readonly flags: Given
  readonly sweep: Scans
}

const open = (added: AddedScan, given: Given): Work<Opened, Services> =>
  Effect.gen(function* () {
    const { file } = added
    const flags = flagsFor(added, given)
    const own = (yield* Host).scans?.[file]
    const reading = own?.(flags) ?? Effect.flatMap(readOptionsOf(flags), (options) => readSweep(file, options))
    const sweep = yield* advisingOwn(file)(naming(file)(reading))
    return { file, flags, sweep: yield* sharingGeometry(sweep, flags) }
  })

const scanLike = (first: Scan, { file, flags, sweep }: Opened): Work<Scan> =>
  Effect.gen(function* () {
    const index = sweep.frequencies.findIndex((each) => isSameFrequency(each, first.frequency))
    if (index < 0) return yield* badData(`The added scan ${file} holds nothing at ${formatFrequency(first.frequency)}.`)
    const scan = withProbeFound(yield* advisingOwn(file)(sweep.scanAt(index)), flags)
    if ((scan.probe === undefined) !== (first.probe === undefined)) {
      const message = `Of this scan and ${file}, only one names its probe, and the other would be taken as ideal. Give --probe for both, or ${example(file, "probe")}.`
      if (scan.probe !== "ideal" && first.probe !== "ideal") return yield* wrongCall(message, "add-scan")
    }
    // It is the same antenna, so one statement of its size serves.
    const size = scan.antenna === undefined &&
      !scan.sizeFromData && { antenna: first.antenna, sizeFromData: first.sizeFromData }
    return { ...scan, ...size, source: scan.source ?? file }
  })

/** Opens the files that `add-scan` names. Each is transformed by itself, with the same method, steps and corrections. */
export const scanJoiner = (given: Given): Work<Joiner, Services> =>
  Effect.gen(function* () {
    const host = yield* Host
    const { "add-scan": added = [] } = decode(ADDED_SCAN_SETTINGS, given)
    const opened = yield* Effect.forEach(added, (each) => open(each, given))
    return Effect.fnUntraced(function* (first: Scan, transformFirst: Work<NearToFarResult, Services>) {
      const scans = yield* Effect.forEach(opened, (each) => scanLike(first, each))
      yield* checkJoinable([first, ...scans])
      const results = [yield* transformFirst]
      for (const [i, { file }] of opened.entries()) {
        results.push(yield* advisingOwn(file)(naming(file, `The added scan ${file}`)(nearToFar(scans[i], onAxis()))))
      }
      host.announce("Joining the scans")
      return yield* joinResults(results)
    })
  })
