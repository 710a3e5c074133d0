import { type Call, type Pool, type Reply, type Work, firstLine } from "@nearfar/job"
import * as Effect from "effect/Effect"
import { setFlagsFromString } from "node:v8"
import { Worker } from "node:worker_threads"

/** What a thread does. worker.ts has a handler for each. */
export type Role = "files" | "scans" | "trials"

const ENTRY = new URL(import.meta.url.endsWith(".ts") ? "worker.ts" : "worker.js", import.meta.url)

/**
 * V8 collects a small heap after nearly every scan, and each time drops the optimised code of the closures that have
 * died. Compiling them again takes a third of a batch's processor time, unless a thread's heap starts roomy.
 */
const ROOMY_HEAP = "--initial-old-space-size=128"
/** For the same reason, lukewarm code is not worth optimising. Later engines have other flags, and need them less. */
const THRIFTY_COMPILER = process.versions.v8.startsWith("11.3.")
  ? ["--max-bytecode-size-for-early-opt=0", "--interrupt-budget=600000", "--max-inlined-bytecode-size-cumulative=200"]
  : []

/** Up to `size` threads, started as they are needed and ended with the scope. */
export function openPool<Task, Value>(role: Role, call: Call, size: number): Work<Pool<Task, Value>> {
  type Settle = (reply: Reply<Value>) => void
  /** Each live worker, with the task's promise if it is busy. */
  const workers = new Map<Worker, Settle | undefined>()
  const waiting: Array<readonly [Task, Settle]> = []

  function start(): Worker {
    for (const flag of [ROOMY_HEAP, ...THRIFTY_COMPILER]) setFlagsFromString(flag)
    const worker = new Worker(ENTRY, { workerData: { role, call } })
    const die = (cause: string): void => {
      workers.get(worker)?.({ problem: { message: `A worker thread stopped: ${cause}.`, status: 1 } })
      workers.delete(worker)
      assign()
    }
    worker.on("message", (reply: Reply<Value>) => {
      workers.get(worker)?.(reply)
      workers.set(worker, undefined)
      assign()
    })
    worker.on("error", (error) => die(firstLine(error)))
    worker.on("exit", (status) => die(`it exited with status ${status}`))
    return worker
  }

  function assign(): void {
    if (waiting.length === 0) return
    const idle = [...workers].find(([, settle]) => settle === undefined)?.[0]
    const worker = idle ?? (workers.size < size ? start() : undefined)
    if (worker === undefined) return
    const [[task, settle]] = waiting.splice(0, 1)
    workers.set(worker, settle)
    worker.postMessage(task)
  }

  const run = (task: Task): Promise<Reply<Value>> =>
    new Promise((settle) => {
      waiting.push([task, settle])
      assign()
    })
  return Effect.acquireRelease(Effect.succeed({ run }), () => {
    const live = [...workers.keys()]
    // Tasks that are cut short here have not failed, and nobody waits for them.
    waiting.length = 0
    workers.clear()
    return Effect.promise(() => Promise.all(live.map((worker) => worker.terminate())))
  })
}
