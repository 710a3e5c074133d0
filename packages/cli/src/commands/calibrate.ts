import { type Call, type Work, warningFields } from "@nearfar/job"
import { calibrateJob } from "@nearfar/job/calibrate"
import { type FaultFinding, describeFault } from "@nearfar/pipeline"
import * as Effect from "effect/Effect"
import { type Command, JSON_FLAG, withFlags } from "../command.ts"
import { print, printJson, printWarnings } from "../terminal/streams.ts"
import { type Fact, factLines, wroteLine } from "../terminal/text.ts"

const factsOf = (name: string, findings: ReadonlyArray<FaultFinding>): Fact[] =>
  findings.map((finding) => [name, `${finding.code}: ${describeFault(finding)}`])

const run = (call: Call): Work<void> =>
  Effect.map(calibrateJob.run(call), ({ settings, scanner, receiver, warnings, written }) => {
    const [file] = call.inputs
    const flags = Object.entries(settings).map(([name, value]) => `--${name} ${value}`)
    if (call.given.json)
      printJson({ results: [{ file, settings, scanner, receiver, ...warningFields(warnings) }], written })
    else {
      print([
        `${file}: ${scanner.length > 0 ? "the scanner's faults, each to three standard errors" : "no misalignment or lag stands out"}`,
        ...factLines([
          ...factsOf("Scanner", scanner),
          ["As flags", flags.join(" ")],
          ...factsOf("This scan only", receiver)
        ]),
        ...wroteLine(written)
      ])
    }
    printWarnings(warnings)
  })

export const command: Command = {
  usage: "SCAN",
  about:
    "Finds a scanner's zero, its miss of the turntable's axis and its lag from an ordinary scan, and writes them as " +
    "a job file for its later scans. A sweep gives one set of values.",
  inputs: [1, 1],
  flags: withFlags(calibrateJob.settings, JSON_FLAG),
  common: ["out", "json", "frequency", "distance", "aut-radius", "arm-length", "probe", "probe-frame"],
  examples: ["calibrate scan.csv --out scanner.yaml"],
  run
}
