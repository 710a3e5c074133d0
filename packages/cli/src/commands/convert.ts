import { counted } from "@nearfar/geometry"
import type { Call, Work } from "@nearfar/job"
import { convertJob } from "@nearfar/job/convert"
import * as Effect from "effect/Effect"
import type { Command } from "../command.ts"
import { printFailures } from "../terminal/failures.ts"
import { print, printWarnings } from "../terminal/streams.ts"

const run = (call: Call): Work<number> =>
  Effect.map(convertJob.run(call), ({ kind, format, frequencies, failures, warnings }) => {
    const [from, to] = call.inputs
    printFailures(failures)
    printWarnings(warnings)
    print(`Wrote ${to}: the ${kind} in ${from} (${format}), ${counted(frequencies, "frequency", "frequencies")}`)
    return failures.length > 0 ? 1 : 0
  })

export const command: Command = {
  usage: "FROM TO",
  about:
    "Writes a scan of any format as a scan file (.csv), with the flags' settings in its header, or a pattern of any " +
    "format as .csv, .npz, .mat, .cut, .grd, .ffe, .ffs or .ffd. TO may be - for standard output.",
  inputs: [2, 2],
  flags: convertJob.settings,
  common: [
    "out-format",
    "frequency",
    "distance",
    "aut-radius",
    "probe",
    "probe-frame",
    "columns",
    "length-unit",
    "time-convention"
  ],
  examples: ["convert far.csv far.ffe", "convert scan.csv mirrored.csv --time-convention minus"],
  run
}
