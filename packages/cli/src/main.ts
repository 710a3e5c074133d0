import { problemOf } from "@nearfar/job"
import * as Effect from "effect/Effect"
import { dispatch } from "./dispatch.ts"
import { interruption, leaveIfInterrupted } from "./terminal/signals.ts"
import { printError } from "./terminal/streams.ts"

function fail(error: unknown): void {
  leaveIfInterrupted()
  const { message, status } = problemOf(error)
  printError(message)
  process.exitCode = status
}

process.on("uncaughtException", (error) => {
  fail(error)
  process.exit()
})

// By now all output is written; the engine would spend a while longer taking its heap apart.
process.on("beforeExit", () => process.exit())

Effect.runPromise(dispatch(process.argv.slice(2)), { signal: interruption }).then((status) => {
  process.exitCode = status ?? 0
}, fail)
