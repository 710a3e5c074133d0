import type { Outcome, Request, Response, Status, Task, Tasks } from "../messages.ts"

interface Waiting {
  readonly id: number
  readonly onStatus: (status: Status) => void
  readonly settle: (outcome: Outcome<unknown> | undefined) => void
}

const code = document.getElementById("worker")?.textContent ?? ""
const address = URL.createObjectURL(new Blob([code], { type: "text/javascript" }))

let worker: Worker | undefined
let waiting: Waiting | undefined
let asked = 0

function settle(outcome: Outcome<unknown> | undefined): void {
  waiting?.settle(outcome)
  waiting = undefined
}

/** Ends the work at once, however deep in a solve it is. The next task gets a new worker. */
export function stopWorker(outcome?: Outcome<never>): void {
  worker?.terminate()
  worker = undefined
  settle(outcome)
}

function startWorker(): Worker {
  const started = new Worker(address)
  started.addEventListener("message", ({ data }: MessageEvent<Response>) => {
    if (data.id !== waiting?.id) return
    if ("status" in data) waiting.onStatus(data.status)
    else settle(data.outcome)
  })
  started.addEventListener("error", ({ message }) => {
    const cause = `The browser stopped the work (${message || "it gave no reason"}).`
    stopWorker({ problem: { message: `${cause} Try a newer browser, or the nearfar command.`, status: 1 } })
  })
  return started
}

/** Gives undefined if the task is cancelled, or if another is asked for before it ends. */
export function ask<Name extends Task>(
  task: Name,
  question: Tasks[Name][0],
  onStatus: Waiting["onStatus"]
): Promise<Outcome<Tasks[Name][1]> | undefined> {
  if (waiting !== undefined) stopWorker()
  return new Promise((resolve) => {
    waiting = { id: ++asked, onStatus, settle: resolve as Waiting["settle"] }
    worker ??= startWorker()
    worker.postMessage({ id: asked, task, question } satisfies Request<Name>)
  })
}
