import { formatAngle, formatFrequency, formatLength } from "@nearfar/geometry"
import { type Call, type Work, warningsIn } from "@nearfar/job"
import { hologramJob } from "@nearfar/job/hologram"
import { largest } from "@nearfar/numerics"
import * as Effect from "effect/Effect"
import { type Command, JSON_FLAG, withFlags } from "../command.ts"
import { print, printJson, printWarnings } from "../terminal/streams.ts"
import { factLines, wroteLine } from "../terminal/text.ts"

const run = (call: Call): Work<void> =>
  Effect.map(hologramJob.run(call), ({ entry, hologram: { x, z, resolution, within }, written }) => {
    if (call.given.json) printJson({ results: [entry], written })
    else {
      print([
        `${entry.file}: ${formatFrequency(entry.frequencyHz)}, projected back to z = ${formatLength(z)} by the ${entry.method} method`,
        ...factLines([
          ["Grid", `${x.length} by ${x.length} points, out to ±${formatLength(largest(x))}`],
          ["Resolution", `${formatLength(resolution)}, from plane waves up to θ = ${formatAngle(within)}`],
          ["Co-polar", entry.basis]
        ]),
        ...wroteLine(written)
      ])
    }
    printWarnings(warningsIn(entry))
  })

export const command: Command = {
  usage: "SCAN",
  about:
    "Projects a scan of any layout back to the aperture, or to any plane, where a dead or misphased element shows. " +
    "From a sweep, --frequency picks one.",
  inputs: [1, 1],
  flags: withFlags(hologramJob.settings, JSON_FLAG),
  common: ["out", "plot", "z", "half-width", "within", "frequency", "distance", "aut-radius", "probe", "correct"],
  examples: ["hologram scan.csv --plot aperture.png --out aperture.csv"],
  run
}
