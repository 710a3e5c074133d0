import type { FrontEnd } from "@nearfar/job"
import * as Effect from "effect/Effect"
import { showStep, startTally } from "./terminal/progress.ts"
import { breathe, holdSignals } from "./terminal/signals.ts"
import { writeStandardOutput } from "./terminal/streams.ts"
import { jobsOf } from "./workers/jobs.ts"

/** The terminal, the signals, the threads and the modules of this process, as a job uses them. */
export const NODE_HOST: FrontEnd = {
  announce: showStep,
  tally: startTally,
  whileWriting: holdSignals,
  breathe,
  standardOutput: writeStandardOutput,
  loadPlugin: (name) =>
    Effect.flatMap(
      Effect.promise(() => import("./plugin-modules.ts")),
      ({ importPlugin }) => importPlugin(name)
    ),
  threads: {
    count: jobsOf,
    open: (call, count) =>
      Effect.flatMap(
        Effect.promise(() => import("./workers/pool.ts")),
        ({ openPool }) => openPool("scans", call, count)
      )
  }
}
