// Independent calls of one kernel, spread over the cores. Each call is the same whoever makes it, and so is the result.
import type { Exported, Workspace } from "./workspace.ts"

/** Beyond this the memory's speed is the limit, and each thread still takes 10 MB and 30 ms to start. */
export const MOST_THREADS = 8

/** The places of the counts that the threads share. */
const [TAKEN, FINISHED, FAILED] = [0, 1, 2]

/** A helper waits this long for its memory's next job, in milliseconds. Then it ends, and lets go of the memory. */
const PATIENCE = 1000

/** Plain text, so that no bundler has to find a worker's file. */
const HELPER = `
const { parentPort, workerData: { module, memory, ended } } = process.getBuiltinModule("node:worker_threads")
const kernels = new WebAssembly.Instance(module, { env: { memory } }).exports
let timer
parentPort.on("message", ({ name, calls, scratch, counts }) => {
  clearTimeout(timer)
  for (let next; (next = Atomics.add(counts, ${TAKEN}, 1)) < calls.length; ) {
    try {
      kernels[name](...calls[next], scratch)
    } catch {
      Atomics.add(counts, ${FAILED}, 1)
    }
    Atomics.add(counts, ${FINISHED}, 1)
    Atomics.notify(counts, ${FINISHED})
  }
  timer = setTimeout(() => {
    Atomics.store(ended, 0, 1)
    parentPort.close()
  }, ${PATIENCE})
})`

interface Helper {
  readonly worker: { postMessage(job: object): void }
  /** Becomes 1 when it has stopped waiting. */
  readonly ended: Int32Array
}

const helpers = new WeakMap<Workspace, Helper[]>()

/** One in a browser, before Node 20.16, and inside a worker, whose fellows already fill the cores. */
export function threadCount(): number {
  if (!globalThis.process?.getBuiltinModule?.("node:worker_threads").isMainThread) return 1
  const asked = Number.parseInt(process.env.NEARFAR_THREADS ?? "")
  return Math.min(MOST_THREADS, asked >= 1 ? asked : process.getBuiltinModule("node:os").availableParallelism())
}

export const threadsOn = (space: Workspace): number => (space.isShared ? threadCount() : 1)

/** This thread takes its share of the calls, so a helper that starts late or not at all costs nothing but time. */
function helpersFor(space: Workspace): Helper[] {
  const wanted = threadsOn(space) - 1
  const waiting = (helpers.get(space) ?? []).filter(({ ended }) => Atomics.load(ended, 0) === 0).slice(0, wanted)
  helpers.set(space, waiting)
  try {
    while (waiting.length < wanted) {
      const ended = new Int32Array(new SharedArrayBuffer(4))
      const options = { eval: true, execArgv: [], workerData: { module: space.module, memory: space.memory, ended } }
      const worker = new (process.getBuiltinModule("node:worker_threads").Worker)(HELPER, options)
      worker.on("error", () => {}).unref()
      waiting.push({ worker, ended })
    }
  } catch {
    // The system or Node's permissions forbid threads.
  }
  return waiting
}

type Calls = ReadonlyArray<ReadonlyArray<number>>
type OnDone = (count: number) => void

/**
 * Hands the helpers a kernel to call with each list of arguments, and then the address of `scratchSize` numbers of its
 * thread's own. The function that is returned joins them and waits for the end. Until then the workspace is theirs.
 */
export function startCalls(
  space: Workspace,
  name: Exported,
  calls: Calls,
  scratchSize: number
): (onDone: OnDone) => void {
  const counts = new Int32Array(space.isShared ? new SharedArrayBuffer(12) : new ArrayBuffer(12))
  for (const { worker } of helpersFor(space))
    worker.postMessage({ name, calls, counts, scratch: space.reserve(scratchSize) })
  const scratch = space.reserve(scratchSize)
  return (onDone) => {
    for (let next; (next = Atomics.add(counts, TAKEN, 1)) < calls.length;) {
      space.wasm[name](...calls[next], scratch)
      Atomics.add(counts, FINISHED, 1)
      onDone(next + 1)
    }
    for (let finished; (finished = Atomics.load(counts, FINISHED)) < calls.length;)
      Atomics.wait(counts, FINISHED, finished)
    if (counts[FAILED] > 0) throw new Error(`The kernel ${name} failed on another thread.`)
    onDone(calls.length)
  }
}

export const runCalls = (space: Workspace, name: Exported, calls: Calls, scratchSize: number, onDone: OnDone): void =>
  startCalls(space, name, calls, scratchSize)(onDone)
