import type { Call, Work } from "@nearfar/job"
import { elementsJob } from "@nearfar/job/elements"
import * as Effect from "effect/Effect"
import { expandInputs } from "../batch/inputs.ts"
import { type Command, JSON_FLAG, withFlags } from "../command.ts"
import { STRICT_FLAG, statusOf } from "../strict.ts"
import { feedLines, feedTable } from "../terminal/elements.ts"
import { print, printJson, printWarnings } from "../terminal/streams.ts"
import { wroteLine } from "../terminal/text.ts"

const run = ({ inputs, given }: Call): Work<number> =>
  Effect.gen(function* () {
    // The scans keep the order in which they are given, since each may have a layout and a beam of its own.
    const files = inputs.flatMap((input) => expandInputs([input]))
    const { entries, verdict, digest, note, written } = yield* elementsJob.run({ inputs: files, given })
    if (given.json) printJson({ results: entries, verdict, note, written })
    else {
      const findings = entries.length === 1 ? feedLines(entries[0]) : feedTable(entries)
      print([...findings, note, ...wroteLine(written)])
    }
    printWarnings(digest)
    return statusOf(verdict, given)
  })

export const command: Command = {
  usage: "SCAN...",
  about:
    "Finds the complex feed of each element of a phased array, flags the dead, reversed and out-of-tolerance ones, " +
    "and gives the corrections to load. Several scans are several beam states, and a sweep gives every frequency.",
  inputs: [1, Infinity],
  flags: withFlags(elementsJob.settings, { ...JSON_FLAG, ...STRICT_FLAG }),
  common: [
    "out",
    "plot",
    "report",
    "array",
    "lattice",
    "pitch",
    "steer",
    "fit-mounting",
    "element-pattern",
    "element",
    "phase-bits",
    "attenuator-step"
  ],
  examples: [
    "elements scan.csv --array layout.csv --element-pattern element.cut --out feeds.csv --report array.html",
    "elements scan.csv --lattice 16x8 --pitch 15mm --element cosine --steer 0,0 --fit-mounting --plot feeds.png"
  ],
  run
}
