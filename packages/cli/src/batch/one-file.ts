import { writeFileAtomically } from "@nearfar/io"
import {
  type Call,
  type Handler,
  type Problem,
  type Work,
  dataNamedBy,
  naming,
  openSession,
  probeFileOf,
  problemOf
} from "@nearfar/job"
import { type ScanHandler, type Targets, makeScanHandler, reusingPlanner, transformFile } from "@nearfar/job/transform"
import * as Effect from "effect/Effect"
import { renameSync, rmSync } from "node:fs"
import { basename, join } from "node:path"
import { makeFolder } from "../files.ts"
import { checkClaim } from "./claim.ts"
import { fileDigest } from "./digest.ts"
import { type Outcome, type Receipt, intactOutputs, readReceipt, receiptFile, workshopOf } from "./ledger.ts"

export interface FileTask {
  readonly file: string
  readonly stem: string
  readonly folder: string
  /** The file of this run's claim on the folder. */
  readonly claim: string
  /** Names within the folder. */
  readonly targets: Targets
  /** The digest of the version, the flags and the plugins. */
  readonly settings: string
}

export interface FileReply {
  readonly wasUpToDate: boolean
  readonly problem: Problem | undefined
}

const isUpToDate = (receipt: Receipt, task: FileTask, digest: (file: string) => string | undefined): boolean =>
  receipt.settings === task.settings &&
  receipt.outcome.file === task.file &&
  receipt.outcome.problem === undefined &&
  // A refused frequency would be refused again, but one that met with an accident deserves another try.
  (receipt.outcome.failures ?? []).every(({ tag }) => tag !== undefined) &&
  receipt.read.every(([file, then]) => typeof then === "string" && digest(file) === then) &&
  intactOutputs(task.folder, receipt).length === receipt.outcome.outputs.length

/** For a worker thread that takes a batch's files in turn. */
export const fileHandler = ({ given }: Call): Work<Handler<FileTask, FileReply>> =>
  Effect.gen(function* () {
    const session = yield* openSession(given)
    // The files that all inputs share are read once, so their digests are taken once, beforehand.
    const shared = new Map<string, string | undefined>()
    const sharedDigest = (file: string): string | undefined =>
      shared.has(file) ? shared.get(file) : shared.set(file, fileDigest(file)).get(file)
    const named = dataNamedBy(given)
    named.forEach(sharedDigest)
    const probeFiles = new Set<string>()
    const noteProbe = (probe: string | undefined): void => {
      const file = probeFileOf(probe)
      if (file === undefined) return
      probeFiles.add(file)
      sharedDigest(file)
    }
    const transform = yield* makeScanHandler(session, given, reusingPlanner())
    const handle: ScanHandler = (task) => {
      noteProbe(task.scan.probe)
      return Effect.tap(transform(task), ({ standardProbe }) => Effect.sync(() => noteProbe(standardProbe)))
    }

    return Effect.fnUntraced(
      function* (task: FileTask) {
        const { file, stem, folder, claim, settings } = task
        checkClaim(claim, folder)
        const workshop = workshopOf(folder, stem)
        rmSync(workshop, { recursive: true, force: true })
        const ownDigest = fileDigest(file)
        const digest = (each: string): string | undefined => (each === file ? ownDigest : sharedDigest(each))
        const earlier = readReceipt(folder, stem)
        if (earlier && !given.fresh && isUpToDate(earlier, task, digest))
          return { wasUpToDate: true, problem: undefined }

        makeFolder(workshop)
        probeFiles.clear()
        const targets = Object.fromEntries(
          Object.entries(task.targets).map(([key, name]) => [key, name && join(workshop, name)])
        )
        const outcome = yield* Effect.match(naming(file)(session.use(transformFile(file, targets, given, handle))), {
          onSuccess: ({ entries, failures, warnings, written }): Outcome => ({
            file,
            entries,
            failures,
            warnings,
            outputs: written.map((each) => basename(each))
          }),
          onFailure: (error): Outcome => {
            const { message, status } = problemOf(error)
            const problem = { message: message.replaceAll(join(workshop, "/"), ""), status }
            return { file, entries: [], warnings: [], outputs: [], problem }
          }
        })
        const receipt: Receipt = {
          outcome,
          settings,
          read: [file, ...named, ...probeFiles].map((each) => [each, digest(each)]),
          written: outcome.outputs.map((name) => fileDigest(join(workshop, name)))
        }
        checkClaim(claim, folder)
        // What was made from this input before must not stay, to be taken for this run's result.
        const stale = earlier?.outcome.file === file ? intactOutputs(folder, earlier) : []
        for (const name of stale) rmSync(join(folder, name))
        // The receipt goes first: if a kill comes between, its outputs are found missing and are made again.
        yield* writeFileAtomically(join(workshop, "receipt"), JSON.stringify(receipt))
        renameSync(join(workshop, "receipt"), receiptFile(folder, stem))
        for (const name of outcome.outputs) renameSync(join(workshop, name), join(folder, name))
        rmSync(workshop, { recursive: true, force: true })
        return { wasUpToDate: false, problem: outcome.problem }
      },
      (work, { file }) => naming(file)(work)
    )
  })
