import {
  type Call,
  type Problem,
  VERSION,
  type Work,
  badData,
  checkOutputs,
  decode,
  filesNamedBy,
  openSession,
  recorded,
  refuseAny,
  settingsIn,
  wrongCall
} from "@nearfar/job"
import { type Targets, checkTransform, makeScanHandler } from "@nearfar/job/transform"
import * as Effect from "effect/Effect"
import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { statOf } from "../files.ts"
import { shardFile, writeShard } from "../shards.ts"
import { startTally } from "../terminal/progress.ts"
import { holdSignals } from "../terminal/signals.ts"
import { printError } from "../terminal/streams.ts"
import { isInShard, jobsOf } from "../workers/jobs.ts"
import { openPool } from "../workers/pool.ts"
import { checkClaim, claimFolder } from "./claim.ts"
import { digestOf, pluginsDigest } from "./digest.ts"
import { BATCH_FLAGS } from "./flags.ts"
import { expandInputs, stemsOf } from "./inputs.ts"
import { type Outcome, isOwnOutput, readReceipt, workshopOf } from "./ledger.ts"
import type { FileReply, FileTask } from "./one-file.ts"
import { witnessSources } from "./sources.ts"
import { summariseBatch } from "./summary.ts"

const removing = (folder: string): void => rmSync(folder, { recursive: true, force: true })

/** With no output folder, the outcomes wait in one that is removed at the end. */
const scratchFolder: Work<string> = Effect.acquireRelease(
  Effect.sync(() => mkdtempSync(join(tmpdir(), "nearfar-"))),
  (folder) => Effect.sync(() => removing(folder))
)

function checkTargets(tasks: ReadonlyArray<FileTask>, inputs: ReadonlyArray<string>): void {
  const identityOf = (file: string): string | undefined => {
    const found = statOf(file)
    return found && `${found.dev} ${found.ino}`
  }
  const read = new Set(inputs.flatMap((file) => identityOf(file) ?? []))
  for (const { folder, targets } of tasks) {
    for (const target of Object.values(targets).flatMap((name) => (name ? join(folder, name) : []))) {
      if (statOf(target)?.isDirectory()) throw badData(`${target} cannot be written: it is a folder.`)
      if (!read.has(identityOf(target) ?? "")) continue
      throw wrongCall(`${target} is an input, which is never overwritten. Choose another --out-dir.`)
    }
  }
}

/** Gives how many were up to date, and the problems, which a worker that dies cannot record. */
const runTasks = (tasks: ReadonlyArray<FileTask>, { given }: Call): Work<[number, Map<FileTask, Problem>]> =>
  Effect.gen(function* () {
    const jobs = jobsOf(given)
    const tally = startTally(tasks.length, "files")
    const unfinished = new Set<FileTask>()
    yield* Effect.addFinalizer(() =>
      Effect.sync(() => {
        tally.stop()
        for (const { folder, stem, claim } of unfinished) if (statOf(claim)) removing(workshopOf(folder, stem))
      })
    )
    // A lone file has the threads for its frequencies.
    const inner = { ...given, jobs: tasks.length === 1 ? given.jobs : "1" }
    const pool = yield* openPool<FileTask, FileReply>("files", { inputs: [], given: inner }, jobs)
    const problems = new Map<FileTask, Problem>()
    let upToDate = 0
    const run = async (task: FileTask): Promise<void> => {
      unfinished.add(task)
      const reply = await pool.run(task)
      const { wasUpToDate, problem } = reply.problem ? { wasUpToDate: false, problem: reply.problem } : reply.value
      if (reply.problem === undefined) unfinished.delete(task)
      if (wasUpToDate) upToDate++
      if (problem) {
        const message = problem.message.startsWith(task.file) ? problem.message : `${task.file}: ${problem.message}`
        problems.set(task, { ...problem, message })
        printError(message)
      }
      tally.advance(wasUpToDate)
    }
    // One task waits for each worker, so that none stands idle while this thread is asleep.
    yield* Effect.forEach(tasks, (task) => Effect.promise(() => run(task)), { concurrency: 2 * jobs, discard: true })
    return [upToDate, problems] as [number, Map<FileTask, Problem>]
  }).pipe(Effect.scoped)

/** Transforms many files on worker threads. */
export const runBatch = (call: Call): Work<number> =>
  Effect.gen(function* () {
    const { given } = call
    const { "out-dir": outDir, shard, reports, plots, budgets, summary } = decode(BATCH_FLAGS, given)
    const session = yield* openSession(given)
    refuseAny(
      given,
      ["out", "report", "plot", "budget"],
      "is for one scan. A batch takes --out-dir, --reports, --plots and --budgets"
    )
    if (!outDir) refuseAny(given, ["reports", "plots", "budgets", "fresh", "shard"], "needs --out-dir")
    const extension = yield* session.use(checkTransform(given, { out: outDir && "far.csv", plot: plots !== undefined }))
    if (shard) refuseAny(given, ["summary"], "goes to nearfar merge when a batch is in shards")
    const files = expandInputs(call.inputs).filter((file) => outDir === undefined || !isOwnOutput(outDir, file))
    if (files.length === 0) return yield* wrongCall(`Every file named is an earlier run's output in ${outDir}.`)
    if (files.length > 1) refuseAny(given, ["second-channel", "add-scan"], "is for one scan, not a batch")
    // A standard that cannot be read is told of once, not for every file.
    yield* makeScanHandler(session, given)

    yield* holdSignals
    const folder = outDir ?? (yield* scratchFolder)
    const claim = yield* claimFolder(folder, files, shard)
    const chosen = { "made-by": `nearfar ${VERSION}`, ...recorded(settingsIn(given)) }
    const settings = digestOf([
      chosen,
      pluginsDigest(session.catalogue.files),
      extension,
      reports,
      plots,
      ...(budgets ? ["budgets"] : [])
    ])
    const targetsOf = (stem: string): Targets => ({
      out: extension && `${stem}.far${extension}`,
      budget: budgets ? `${stem}.budget.csv` : undefined,
      report: reports ? `${stem}.report.html` : undefined,
      plot: plots && `${stem}.plot.${plots}`
    })
    const tasks = stemsOf(files)
      .map((stem, i): FileTask => ({ file: files[i], stem, folder, claim, targets: targetsOf(stem), settings }))
      .filter((_, place) => isInShard(place, shard))
    const inputs = [...files, ...filesNamedBy(given)]
    const table = shard ? undefined : (summary ?? (outDir && join(outDir, "summary.csv")))
    const part = shard && shardFile(folder, shard)
    checkTargets(tasks, inputs)
    yield* checkOutputs([table, part], inputs)
    // If this run is killed, what an earlier one left must not be taken for its result.
    for (const file of [part, join(folder, "summary.csv")])
      if (file && isOwnOutput(folder, file)) rmSync(file, { force: true })

    const sourcesWith = shard && witnessSources(files, folder)
    const [upToDate, problems] = yield* runTasks(tasks, call)
    checkClaim(claim, folder)
    function* outcomes(): Iterable<Outcome> {
      for (const task of tasks) {
        const problem = problems.get(task)
        const outcome = problem ? undefined : readReceipt(folder, task.stem)?.outcome
        if (!problem && outcome?.file !== task.file)
          throw badData(`Another run has changed ${folder}. Run this one again.`)
        yield outcome ?? { file: task.file, entries: [], warnings: [], outputs: [], problem }
      }
    }
    if (shard && part && sourcesWith) {
      const identity = { settings, inputs: digestOf(files) }
      const read = new Map(tasks.flatMap(({ stem }) => readReceipt(folder, stem)?.read ?? []))
      const sources = sourcesWith([...read].map(([file, digest]) => [file, digest ?? null]))
      const header = { kind: "batch", ...shard, total: files.length, identity, about: chosen, sources } as const
      yield* writeShard(part, header, outcomes())
    }
    return yield* summariseBatch(outcomes, { table, written: part, settings: chosen, inputs, given, upToDate })
  })
