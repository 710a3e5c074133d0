import { counted, formatAngle, formatFrequency, formatLength, sampleCount } from "@nearfar/geometry"
import type { Call, Work } from "@nearfar/job"
import { simulateJob } from "@nearfar/job/simulate"
import * as Effect from "effect/Effect"
import type { Command } from "../command.ts"
import { print, printWarnings } from "../terminal/streams.ts"
import { phrase, wroteLine } from "../terminal/text.ts"

const run = (call: Call): Work<void> =>
  Effect.map(simulateJob.run(call), ({ elements, scan, frequencies, validAngle, written, warnings }) => {
    printWarnings(warnings)
    const made = phrase(
      counted(elements, "element"),
      `${counted(sampleCount(scan), "sample")} at ${formatLength(scan.distance)}`,
      frequencies.length > 1 ? `${frequencies.length} frequencies` : formatFrequency(scan.frequency),
      `valid angle ${formatAngle(validAngle)}`
    )
    print([made, ...wroteLine(written)])
  })

export const command: Command = {
  usage: "--out SCAN.csv",
  about:
    "Writes the scan that a range would record of an array whose field is known exactly, and that exact far field.",
  inputs: [0, 0],
  flags: simulateJob.settings,
  common: [
    "out",
    "exact",
    "frequency",
    "radius",
    "elements",
    "steer",
    "distance",
    "layout",
    "arm-length",
    "radial-error",
    "noise",
    "seed"
  ],
  examples: [
    "simulate --out scan.csv --arm-length 15lambda --radial-error 0.25 --azimuthal-error 0.5",
    "simulate --out grid.csv --elements 8x6 --layout grid --steer 20,45 --noise -60"
  ],
  run
}
