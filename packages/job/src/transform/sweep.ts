import type { Scan } from "@nearfar/geometry"
import * as Effect from "effect/Effect"
import type { Reach } from "../directions.ts"
import { Host, type Pool, type Reply } from "../host.ts"
import type { Work } from "../job.ts"
import { withProbeFound } from "../layers/probe.ts"
import { Refusal } from "../problems.ts"
import type { Given } from "../settings/table.ts"
import { type FailedFrequency, SweepFailures } from "./failures.ts"
import type { ScanHandler, ScanResult, ScanTask } from "./one-scan.ts"
import type { Scans } from "./scans.ts"

export type { Scans }

export interface SweepRun {
  readonly file: string
  readonly sweep: Scans
  readonly given: Given
  readonly wants: ScanTask["wants"]
  readonly handle: ScanHandler
  /** Is given each result in the order of the frequencies, whichever thread made it. */
  take(result: ScanResult, scan: Scan): Work<void>
}

/** A thread takes about a second to start and warm up, so less work than this, in milliseconds, is done in place. */
const WORTH_THREADS = 3000

/** Transforms a file's frequencies, holding only a few at a time. Gives those that failed, and fails if all did. */
export const runSweep = ({ file, sweep, given, wants, handle, ...run }: SweepRun): Work<FailedFrequency[]> =>
  Effect.gen(function* () {
    const host = yield* Host
    const { frequencies } = sweep
    const count = frequencies.length
    const jobs = count > 2 ? (host.threads?.count(given) ?? 1) : 1
    const tally = count > 1 ? host.tally(count, "frequencies") : undefined
    yield* Effect.addFinalizer(() => Effect.sync(() => tally?.stop()))
    const failures = new SweepFailures(file, count)
    let reach: Reach | undefined
    let pool: Pool<ScanTask, ScanResult> | undefined
    const pending: Array<readonly [Scan, Promise<Reply<ScanResult>>]> = []

    const finish = Effect.fnUntraced(function* (scan: Scan, work: Work<ScanResult>) {
      const result = yield* failures.attempt(scan.frequency, work)
      reach ??= result?.reach
      if (result) yield* run.take(result, scan)
      tally?.advance()
      if (count > 1) yield* host.breathe
    })
    const drainTo = Effect.fnUntraced(function* (left: number) {
      for (const [scan, promise] of pending.splice(0, Math.max(0, pending.length - left))) {
        const reply = yield* Effect.promise(() => promise)
        yield* finish(scan, reply.problem ? Effect.fail(new Refusal(reply.problem)) : Effect.succeed(reply.value))
      }
    })

    for (let index = 0; index < count; index++) {
      const read = yield* failures.attempt(frequencies[index], sweep.scanAt(index))
      if (read === undefined) {
        tally?.advance(true)
        continue
      }
      const scan = withProbeFound(read, given)
      const task: ScanTask = { scan, index, count, highestFrequency: frequencies[count - 1], reach, wants }
      if (pool !== undefined) {
        pending.push([scan, pool.run(task)])
        yield* drainTo(2 * jobs - 1)
        continue
      }
      const started = Date.now()
      yield* finish(scan, handle(task))
      // The first result sets the grid for all, so no thread starts before there is one.
      if (reach === undefined) continue
      const [spent, left] = [Date.now() - started, count - 1 - index]
      // The first frequency also warms the code up, so its time says little unless it is long.
      const isFirst = task.reach === undefined
      const pays = given.jobs !== undefined || (isFirst ? spent > WORTH_THREADS / 2 : spent * left > WORTH_THREADS)
      if (host.threads && jobs > 1 && left > 1 && pays)
        pool = yield* host.threads.open<ScanTask, ScanResult>({ inputs: [], given }, jobs)
    }
    yield* drainTo(0)
    return yield* failures.list()
  })
