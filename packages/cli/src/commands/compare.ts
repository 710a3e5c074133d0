import { fixed, formatFrequency } from "@nearfar/geometry"
import { type Call, type Work, warningFields } from "@nearfar/job"
import { type ComparisonEntry, compareJob } from "@nearfar/job/compare"
import * as Effect from "effect/Effect"
import { type Command, JSON_FLAG, withFlags } from "../command.ts"
import { print, printJson, printWarnings } from "../terminal/streams.ts"
import { tableLines, wroteLine } from "../terminal/text.ts"

const FITTED = {
  none: "nothing",
  phase: "one phase",
  scale: "one level and one phase",
  origin: "a level, a phase and a displacement",
  amplitude: "one level, and all phase"
}

const HEADINGS = [
  "Frequency",
  "Error dB",
  "rms dB",
  "Worst at θ°",
  "φ°",
  "Within θ°",
  "B over A, dB",
  "Phase°",
  "Moved x, y, z mm",
  "Limit"
]

const rowOf = (entry: ComparisonEntry): string[] => [
  formatFrequency(entry.frequencyHz),
  ...[entry.errorLevelDb, entry.rmsErrorLevelDb, entry.worst.thetaDeg, entry.worst.phiDeg, entry.withinDeg].map(
    (value) => fixed(value, 1)
  ),
  fixed(entry.levelDifferenceDb, 2),
  fixed(entry.phaseDifferenceDeg, 1),
  Object.values(entry.displacement ?? {})
    .map((value) => fixed(value, 2))
    .join(", "),
  entry.passed === undefined ? "" : entry.passed ? "within" : "EXCEEDED"
]

const run = (call: Call): Work<number> =>
  Effect.map(compareJob.run(call), ({ warnings, digest, ...found }) => {
    const { results, limitDb, passed, written } = found
    const [first, second] = call.inputs
    if (call.given.json) printJson({ ...found, ...warningFields(warnings) })
    else {
      print([
        `${second} against ${first}: the largest difference of the field over the peak, with ${FITTED[results[0].align]} fitted away`,
        ...tableLines(HEADINGS, results.map(rowOf)),
        ...wroteLine(written),
        ...(passed === undefined ? [] : [`${passed ? "PASS" : "FAIL"} at a limit of ${limitDb} dB`])
      ])
    }
    printWarnings(digest)
    return passed === false ? 1 : 0
  })

export const command: Command = {
  usage: "A B",
  about:
    "Gives the equivalent error level of pattern B against pattern A: the largest difference of their complex field " +
    "vectors over the peak of A, which is the stray signal that would account for it. The files may differ in format and grid.",
  inputs: [2, 2],
  flags: withFlags(compareJob.settings, JSON_FLAG),
  examples: ["compare scan.exact.csv far.csv --limit -40 --plot overlay.png"],
  run
}
