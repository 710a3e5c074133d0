// Independent calls of one kernel, spread over the cores. Each call is the same whoever makes it, and so is the result.
import type { Exported, Workspace } from "./workspace.ts"

/** Beyond this the memory's speed is the limit, and each thread still takes 10 MB and 30 ms to start. */
export const MOST_THREADS = 8

/** The places of the counts that the threads share. */
const [TAKEN, FINISHED, FAILED] = [0, 1, 2]

/** Plain text, so that no bundler has to find a worker's file. It ends when no call is left, and lets go of the memory. */
const HELPER = `
const { module, memory, name, calls, scratch, counts } = process.getBuiltinModule("node:worker_threads").workerData
const kernel = new WebAssembly.Instance(module, { env: { memory } }).exports[name]
for (let next; (next = Atomics.add(counts, ${TAKEN}, 1)) < calls.length; ) {
  try {
    kernel(...calls[next], scratch)
  } catch {
    Atomics.add(counts, ${FAILED}, 1)
  }
  Atomics.add(counts, ${FINISHED}, 1)
  Atomics.notify(counts, ${FINISHED})
}`

/** One in a browser, before Node 20.16, and inside a worker, whose fellows already fill the cores. */
export function threadCount(): number {
  if (!globalThis.process?.getBuiltinModule?.("node:worker_threads").isMainThread) return 1
  const asked = Number.parseInt(process.env.NEARFAR_THREADS ?? "")
  return Math.min(MOST_THREADS, asked >= 1 ? asked : process.getBuiltinModule("node:os").availableParallelism())
}

export const threadsOn = (space: Workspace): number => (space.isShared ? threadCount() : 1)

/** This thread takes its share of the calls, so a helper that starts late or not at all costs nothing but time. */
function startHelper(workerData: object): void {
  const { Worker } = process.getBuiltinModule("node:worker_threads")
  try {
    new Worker(HELPER, { eval: true, execArgv: [], workerData }).on("error", () => {}).unref()
  } catch {
    // The system or Node's permissions forbid threads.
  }
}

/** Calls a kernel with each list of arguments, and then the address of `scratchSize` numbers of its thread's own. */
export function runCalls(
  space: Workspace,
  name: Exported,
  calls: ReadonlyArray<ReadonlyArray<number>>,
  scratchSize: number,
  onDone: (count: number) => void
): void {
  const { module, memory } = space
  const counts = new Int32Array(space.isShared ? new SharedArrayBuffer(12) : new ArrayBuffer(12))
  for (let helpers = threadsOn(space) - 1; helpers > 0; helpers--)
    startHelper({ module, memory, name, calls, counts, scratch: space.reserve(scratchSize) })
  const scratch = space.reserve(scratchSize)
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
