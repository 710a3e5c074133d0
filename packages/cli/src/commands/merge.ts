import {
  BUILT_IN,
  type Call,
  type SettingTable,
  type Work,
  badData,
  checkOutputs,
  decode,
  path,
  refuseAny,
  tableFile
} from "@nearfar/job"
import { STUDY_OUTPUT_SETTINGS, studyOf } from "@nearfar/job/study"
import type { TrialResult } from "@nearfar/synthetic"
import * as Effect from "effect/Effect"
import { readdirSync } from "node:fs"
import { dirname, join } from "node:path"
import { expandInputs } from "../batch/inputs.ts"
import type { Outcome } from "../batch/ledger.ts"
import { refuseStale } from "../batch/sources.ts"
import { summariseBatch } from "../batch/summary.ts"
import { type Command, JSON_FLAG } from "../command.ts"
import { makeFolder, statOf } from "../files.ts"
import { joinShards } from "../shards.ts"
import { STRICT_FLAG } from "../strict.ts"
import { printError, printWarnings } from "../terminal/streams.ts"
import { tellStudy } from "../terminal/study.ts"

const FLAGS = {
  ...STUDY_OUTPUT_SETTINGS,
  ...JSON_FLAG,
  ...STRICT_FLAG,
  "out-dir": [
    path("FOLDER"),
    "where the summary, or a study's tables and charts, go; by default beside the first shard"
  ],
  summary: [tableFile, "a batch's summary table, in place of summary.csv in that folder"]
} satisfies SettingTable

const FROM_FIRST_RELEASE =
  "These shards are of an earlier release: they do not tell whether the scans have changed, and the method has since been corrected. Run them again."

function shardsIn(input: string): string[] {
  if (!statOf(input)?.isDirectory()) return expandInputs([input])
  const names = readdirSync(input).filter((name) => /^shard-\d+-of-\d+\.json$/.test(name))
  if (names.length === 0) throw badData(`The folder ${input} holds no shards. Make them with --shard I/N.`)
  return names.sort().map((name) => join(input, name))
}

const run = ({ inputs, given }: Call): Work<number> =>
  Effect.gen(function* () {
    const files = inputs.flatMap(shardsIn)
    const { "out-dir": folder = dirname(files[0]), summary } = decode(FLAGS, given)
    const { header, items, shards } = joinShards(files)
    if (header.kind === "study") {
      refuseAny(given, ["summary", "strict"], "is for a batch, and these shards are a study's")
      // No trial runs here, so no plugin is loaded.
      const call = header.about as Call
      const telling = { subject: call.given, given: { ...given, "out-dir": folder }, inputs: files }
      return yield* tellStudy(yield* studyOf(call, BUILT_IN), items as TrialResult[], telling)
    }
    refuseAny(given, ["plots"], "is for a study, and these shards are a batch's")
    const outcomes = items as Outcome[]
    const scans = outcomes.map(({ file }) => file)
    refuseStale(shards, scans)
    const table = summary ?? join(folder, "summary.csv")
    const read = [...files, ...scans]
    makeFolder(folder)
    yield* checkOutputs([table], read)
    if (header.sources === undefined) printWarnings([{ message: FROM_FIRST_RELEASE }])
    for (const { problem } of outcomes) if (problem) printError(problem.message)
    const settings = header.about as Record<string, string>
    return yield* summariseBatch(() => outcomes, { table, settings, inputs: read, given })
  })

export const command: Command = {
  usage: "FOLDER | SHARD...",
  about:
    "Joins the shards of a batch or a study into the summary that a single run gives. It refuses when a shard is " +
    "missing, repeated, damaged, stale or from another run.",
  inputs: [1, Infinity],
  flags: { Output: FLAGS },
  examples: ["merge results"],
  run
}
