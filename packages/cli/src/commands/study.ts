import { counted } from "@nearfar/geometry"
import {
  type Call,
  Refusal,
  VERSION,
  type Work,
  catalogueOf,
  dataNamedBy,
  decode,
  filesNamedBy,
  recorded,
  refuseAny
} from "@nearfar/job"
import {
  STUDY_OUTPUT_SETTINGS,
  STUDY_SETTINGS,
  STUDY_SUBJECT_GROUPS,
  checkStudy,
  studyOf,
  subjectOf
} from "@nearfar/job/study"
import type { TrialResult } from "@nearfar/synthetic"
import * as Effect from "effect/Effect"
import { checkClaim, claimFolder } from "../batch/claim.ts"
import { digestOf, fileDigest, pluginsDigest } from "../batch/digest.ts"
import { type Command, JSON_FLAG } from "../command.ts"
import { shardFile, writeShard } from "../shards.ts"
import { startTally } from "../terminal/progress.ts"
import { print } from "../terminal/streams.ts"
import { tellStudy } from "../terminal/study.ts"
import { SHARING_FLAGS, isInShard, jobsOf } from "../workers/jobs.ts"
import { openPool } from "../workers/pool.ts"

const runTrials = (call: Call, places: ReadonlyArray<number>): Work<TrialResult[]> =>
  Effect.gen(function* () {
    const jobs = jobsOf(call.given)
    const pool = yield* openPool<number, TrialResult>("trials", call, jobs)
    const tally = startTally(places.length, "trials")
    yield* Effect.addFinalizer(() => Effect.sync(() => tally.stop()))
    const runOne = Effect.fnUntraced(function* (place: number) {
      const reply = yield* Effect.promise(() => pool.run(place))
      tally.advance()
      return reply.problem ? yield* new Refusal(reply.problem) : reply.value
    })
    return yield* Effect.forEach(places, runOne, { concurrency: jobs })
  }).pipe(Effect.scoped)

const run = (call: Call): Work<number> =>
  Effect.gen(function* () {
    const { inputs, given } = call
    const { "out-dir": folder, shard } = decode({ ...STUDY_OUTPUT_SETTINGS, ...SHARING_FLAGS }, given)
    if (folder === undefined) refuseAny(given, ["shard", "plots"], "needs --out-dir")
    if (shard) refuseAny(given, ["plots", "json"], "goes to nearfar merge when a study is in shards")
    const catalogue = yield* catalogueOf(given)
    const study = yield* studyOf(call, catalogue)
    yield* checkStudy(call, catalogue)
    const claim = folder && (yield* claimFolder(folder, "study", shard))
    const data = digestOf(dataNamedBy(given).map(fileDigest))
    const total = study.trials.length
    const results = yield* runTrials(
      call,
      [...study.trials.keys()].filter((place) => isInShard(place, shard))
    )
    if (folder && claim) checkClaim(claim, folder)
    const subject = subjectOf(given)
    if (shard === undefined || folder === undefined) {
      return yield* tellStudy(study, results, { subject, given, inputs: filesNamedBy(given) })
    }
    const identity = {
      settings: digestOf([VERSION, inputs, recorded(subject)]),
      plugins: pluginsDigest(catalogue.files),
      "input files": data
    }
    const file = shardFile(folder, shard)
    yield* writeShard(file, { kind: "study", ...shard, total, identity, about: { inputs, given: subject } }, results)
    print(
      `Wrote ${file}: ${results.length} of ${counted(total, "trial")}. Join the shards with nearfar merge ${folder}`
    )
    return 0
  })

export const command: Command = {
  usage: "[paper]",
  about:
    "Simulates scans over seeded trials, at each value of one setting, and tabulates the far-field error and the time " +
    'of each layer named. "study paper" gives the data of the paper\'s figures 3 to 9, and sets the recoveries side by side.',
  inputs: [0, 1],
  inputsArePaths: false,
  flags: {
    Study: { ...STUDY_SETTINGS, ...STUDY_OUTPUT_SETTINGS, ...JSON_FLAG, ...SHARING_FLAGS },
    ...STUDY_SUBJECT_GROUPS
  },
  common: [
    "vary",
    "trials",
    "out-dir",
    "method",
    "recovery",
    "step",
    "plugin",
    "radius",
    "layout",
    "radial-error",
    "noise"
  ],
  examples: [
    "study --vary noise=-80:-40:20 --recovery banded --method sources --out-dir noise",
    "study paper --out-dir paper"
  ],
  run
}
