import { type Call, type Handler, Host, type Reply, type Work, problemOf } from "@nearfar/job"
import * as Effect from "effect/Effect"
import * as Scope from "effect/Scope"
import { parentPort, workerData } from "node:worker_threads"
import { NODE_HOST } from "../host.ts"
import type { Role } from "./pool.ts"

const ROLES = {
  files: async () => (await import("../batch/one-file.ts")).fileHandler,
  scans: async () => (await import("@nearfar/job/transform")).scanHandler,
  trials: async () => (await import("@nearfar/job/study")).trialHandler
} satisfies Record<Role, () => Promise<(call: Call) => Work<Handler<never, unknown>>>>

const { role, call } = workerData as { readonly role: Role; readonly call: Call }

const run = <Value>(work: Effect.Effect<Value, unknown>): Promise<Value> =>
  Effect.runPromise(Effect.provideService(work, Host, NODE_HOST))

/** Its scope lasts as long as the thread. */
async function start(): Promise<Handler<never, unknown>> {
  const making: Work<Handler<never, unknown>> = (await ROLES[role]())(call)
  return run(Scope.provide(making, Scope.makeUnsafe()))
}

let handler: ReturnType<typeof start> | undefined

async function answer(task: never): Promise<void> {
  const reply = (message: Reply<unknown>): void => parentPort?.postMessage(message)
  try {
    const handle = await (handler ??= start())
    reply({ value: await run(Effect.scoped(handle(task))) })
  } catch (error) {
    reply({ problem: problemOf(error) })
  }
}

parentPort?.on("message", (task: unknown) => void answer(task as never))
