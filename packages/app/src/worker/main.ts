// The Web Worker: it runs the page's tasks one at a time, each on files of its own in memory.
import { Progress, type ProgressListener } from "@nearfar/geometry"
import { memoryFileLayer } from "@nearfar/io"
import { type FrontEnd, Host, SILENT_HOST, problemOf } from "@nearfar/job"
import * as Effect from "effect/Effect"
import type { Outcome, Request, Response, Status, Task } from "../messages.ts"
import { TASKS } from "./tasks.ts"

/** Milliseconds between two reports of one stage's progress. */
const INTERVAL = 100

const send = (response: Response): void => postMessage(response)

/** In a sweep the bar counts the frequencies, and otherwise it follows the present stage. */
function reporters(id: number): { readonly host: FrontEnd; readonly progress: ProgressListener } {
  let overall: Status | undefined
  let nextReport = 0
  const tell = (stage: string, share?: number): void => {
    nextReport = performance.now() + INTERVAL
    send({ id, status: overall ? { stage: `${overall.stage}: ${stage}`, share: overall.share } : { stage, share } })
  }
  const tally: FrontEnd["tally"] = (total, things) => {
    let done = -1
    const advance = (): void => {
      overall = { stage: `${++done} of ${total} ${things}`, share: done / total }
    }
    advance()
    return { advance, stop: () => (overall = undefined) }
  }
  return {
    host: { ...SILENT_HOST, announce: tell, tally, breathe: Effect.void },
    progress(stage, done, total) {
      if (performance.now() >= nextReport) tell(stage, Math.min(1, done / total || 0))
    }
  }
}

async function serve<Name extends Task>({ id, task, question }: Request<Name>): Promise<void> {
  const { host, progress } = reporters(id)
  const work = Effect.suspend(() => TASKS[task](question)).pipe(
    Effect.scoped,
    Effect.provide(memoryFileLayer()),
    Effect.provideService(Host, host),
    Effect.provideService(Progress, progress)
  )
  const outcome: Outcome<unknown> = await Effect.runPromise(work).then(
    (answer) => ({ answer }),
    (error: unknown) => ({ problem: problemOf(error) })
  )
  send({ id, outcome })
}

let queue = Promise.resolve()
addEventListener("message", ({ data }: MessageEvent<Request>) => {
  queue = queue.then(() => serve(data)).catch((error) => send({ id: data.id, outcome: { problem: problemOf(error) } }))
})
