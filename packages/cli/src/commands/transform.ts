import { type Call, type Work, refuseAny, warningFields } from "@nearfar/job"
import { transformJob } from "@nearfar/job/transform"
import * as Effect from "effect/Effect"
import { BATCH_FLAGS } from "../batch/flags.ts"
import { type Command, JSON_FLAG, withFlags } from "../command.ts"
import { statOf } from "../files.ts"
import { STRICT_FLAG, statusOf } from "../strict.ts"
import { verdictLines } from "../terminal/budget.ts"
import { failureLines, printFailures } from "../terminal/failures.ts"
import { print, printJson, printWarnings } from "../terminal/streams.ts"
import { summaryLines } from "../terminal/summary.ts"
import { wroteLine } from "../terminal/text.ts"

const isPatternOrFolder = (input: string): boolean => statOf(input)?.isDirectory() ?? /[*?[{]/.test(input)

const transformOne = (call: Call): Work<number> =>
  Effect.gen(function* () {
    refuseAny(call.given, ["reports", "plots", "budgets", "fresh", "shard"], "needs --out-dir")
    const { verdict, entries, failures, warnings, written, digest } = yield* transformJob.run(call)
    if (call.given.json) printJson({ verdict, results: entries, failures, written, ...warningFields(warnings) })
    else
      print([
        ...verdictLines(verdict, entries),
        ...summaryLines(entries),
        ...failureLines(failures),
        ...wroteLine(written)
      ])
    printFailures(failures)
    printWarnings(digest)
    return failures.length > 0 ? 1 : statusOf(verdict, call.given)
  })

export const command: Command = {
  usage: "SCAN...",
  about:
    "Turns a near-field scan into its probe-compensated far field, and prints the figures of merit. With no flags it " +
    "picks the best method for the data, and says why. Several files, a folder or a quoted glob make a batch.",
  inputs: [1, Infinity],
  flags: { ...withFlags(transformJob.settings, { ...JSON_FLAG, ...STRICT_FLAG }), "Batches and sweeps": BATCH_FLAGS },
  common: [
    "out",
    "report",
    "plot",
    "json",
    "frequency",
    "distance",
    "aut-radius",
    "probe",
    "probe-frame",
    "correct",
    "theta",
    "phi"
  ],
  examples: [
    "transform scan.csv --out far.csv --report report.html",
    "transform scan.csv --recovery svd --theta -50:50:0.5 --phi 0,90 --out cuts.cut",
    'transform "scans/*.csv" --out-dir results --jobs 2'
  ],
  run: (call) =>
    Effect.gen(function* () {
      const { inputs, given } = call
      const isBatch = inputs.length > 1 || given["out-dir"] || given.summary || isPatternOrFolder(inputs[0])
      if (!isBatch) return yield* transformOne(call)
      const { runBatch } = yield* Effect.promise(() => import("../batch/batch.ts"))
      return yield* runBatch(call)
    })
}
