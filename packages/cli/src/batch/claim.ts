import { type Work, badData } from "@nearfar/job"
import * as Effect from "effect/Effect"
import {
  closeSync,
  fstatSync,
  openSync,
  readFileSync,
  readdirSync,
  readlinkSync,
  rmSync,
  statSync,
  writeFileSync
} from "node:fs"
import { hostname } from "node:os"
import { join } from "node:path"
import { makeFolder, statOf } from "../files.ts"
import { printNote } from "../terminal/streams.ts"
import type { Shard } from "../workers/jobs.ts"
import { digestOf } from "./digest.ts"
import { ledgerIn } from "./ledger.ts"

/*
 * A run writes its claim on a folder, and only then looks for others, so of two that start together at least one sees
 * the other. Lock libraries do not serve: shards must share a folder that a whole run may not, and on a cluster's file
 * system the kernel's locks often hold on one machine only.
 */

/** How often a run writes its claim again, in milliseconds. */
const RENEWAL = 5000
/** A claim this old is a dead run's. It is many renewals, because a busy file server can stall for seconds. */
const LIFETIME = 60_000
const POLLING = 300

const CLAIM = /^run\.(?<index>\d+)-of-(?<count>\d+)\.(?<work>\w+)\.(?<machine>\w+)\.(?<pid>\d+)\.lock$/
type Claim = Readonly<Record<"index" | "count" | "work" | "machine" | "pid", string>>

const shortDigest = (value: unknown): string => digestOf(value).slice(0, 12)

/** Tells where a process number has its meaning. Containers may share a host's name, but not its numbers. */
function machineKey(): string {
  try {
    return shortDigest([
      hostname(),
      readFileSync("/proc/sys/kernel/random/boot_id", "utf8"),
      readlinkSync("/proc/self/ns/pid")
    ])
  } catch {
    return shortDigest(hostname())
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM"
  }
}

/** The file is opened, because NFS may otherwise answer from its cache. */
function renewalOf(file: string): { readonly time: number; readonly holder: string } | undefined {
  let descriptor: number | undefined
  try {
    descriptor = openSync(file, "r")
    return { time: fstatSync(descriptor).mtimeMs, holder: readFileSync(descriptor, "utf8") }
  } catch {
    const found = statOf(file)
    return found && { time: Number(found.mtimeMs), holder: "" }
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}

const areShardsOfOneRun = (a: Claim, b: Claim): boolean =>
  a.work === b.work && a.count === b.count && a.index !== b.index

/** Names a live run that is in the way, and removes the claims of dead ones. */
function rivalOf(own: Claim, ledger: string, ownName: string): string | undefined {
  // Both times are the file server's, so the machines' clocks need not agree.
  const now = statSync(join(ledger, ownName)).mtimeMs
  for (const name of readdirSync(ledger)) {
    const other = CLAIM.exec(name)?.groups as Claim | undefined
    if (other === undefined || name === ownName || areShardsOfOneRun(own, other)) continue
    const renewal = renewalOf(join(ledger, name))
    if (renewal === undefined) continue
    const isDead = now - renewal.time > LIFETIME || (other.machine === own.machine && !isRunning(Number(other.pid)))
    if (!isDead) return renewal.holder || `process ${other.pid}`
    rmSync(join(ledger, name), { force: true })
  }
  return undefined
}

/**
 * Waits until no other run writes into the folder, and keeps others out until the scope closes. Shards of the same
 * `work`, which is any plain data, do not wait for each other. Gives the claim's file, for `checkClaim`.
 */
export const claimFolder = (folder: string, work: unknown, shard: Shard = { index: 1, count: 1 }): Work<string> =>
  Effect.gen(function* () {
    const ledger = ledgerIn(folder)
    const name = `run.${shard.index}-of-${shard.count}.${shortDigest(work)}.${machineKey()}.${process.pid}.lock`
    const own = CLAIM.exec(name)?.groups as Claim
    const [file, holder] = [join(ledger, name), `process ${process.pid} on ${hostname()}`]
    const write = (flag: string): string | undefined => {
      try {
        writeFileSync(file, holder, { flag })
        return undefined
      } catch (error) {
        return (error as NodeJS.ErrnoException).code
      }
    }
    makeFolder(folder)
    makeFolder(ledger)
    yield* Effect.addFinalizer(() => Effect.sync(() => statOf(file) && rmSync(file, { force: true })))
    for (let tries = 0; ; tries++) {
      const code = write("w")
      if (code !== undefined)
        return yield* badData(`The folder ${folder} cannot be written: the system reports ${code}.`)
      const rival = rivalOf(own, ledger, name)
      if (rival === undefined) break
      rmSync(file, { force: true })
      if (tries === 0) printNote(`Waiting for another run to finish with ${folder} (${rival}).`)
      // Two that saw each other must not try again in step.
      yield* Effect.sleep(POLLING * (0.5 + Math.random()))
    }
    // "r+" makes no file, so a claim that another run has removed stays removed.
    const timer = setInterval(() => write("r+"), RENEWAL).unref()
    yield* Effect.addFinalizer(() => Effect.sync(() => clearInterval(timer)))
    return file
  })

/** A run that was suspended for long is taken for dead. When it wakes, it must write nothing more. */
export function checkClaim(claim: string, folder: string): void {
  if (statOf(claim) === undefined) throw badData(`Another run has taken over ${folder}. Run this one again.`)
}
