import type { Frequency, Scan } from "@nearfar/geometry"
import type { OutputOptions } from "@nearfar/io"
import type { Step } from "@nearfar/pipeline"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Call, Work } from "./job.ts"
import { type Problem, wrongCall } from "./problems.ts"
import type { Given } from "./settings/table.ts"

/** What a worker makes once from the call, and then gives each task to. */
export type Handler<Task, Value> = (task: Task) => Work<Value>

export type Reply<Value> = { readonly value: Value; readonly problem?: undefined } | { readonly problem: Problem }

export interface Pool<Task, Value> {
  /** Waits for a free worker. It never rejects: a worker that dies gives a problem, and is replaced. */
  run(task: Task): Promise<Reply<Value>>
}

export interface Tally {
  /** One more is done. One that was `skipped` says nothing of how long the others take. */
  advance(skipped?: boolean): void
  stop(): void
}

/** A plugin's default export, and what tells one module from another. */
export interface LoadedPlugin {
  readonly module: string
  readonly exported: unknown
}

interface HeldScans {
  readonly frequencies: ReadonlyArray<Frequency>
  readonly scanAt: (index: number) => Work<Scan>
}

/** What a front end lends to a job. Progress within a solve goes to `Progress`. */
export interface FrontEnd {
  /** Is told of work that cannot say how far it has come, such as "Drawing". */
  readonly announce: (work: string) => void
  /** Counts a long list of like things. */
  readonly tally: (total: number, things: string) => Tally
  /** Runs before a file is opened, so that an interruption can wait for an unfinished one to be removed. */
  readonly whileWriting: Effect.Effect<void, never, Scope.Scope>
  /** Runs between frequencies, so that an interruption is heard. */
  readonly breathe: Effect.Effect<void>
  readonly loadPlugin: (name: string) => Work<LoadedPlugin>
  /** A program's own steps, by the names that the setting `step` gives them. */
  readonly steps?: Readonly<Record<string, Step>>
  /** A program's scans that are in no file, by the names that the setting `add-scan` gives them. */
  readonly scans?: Readonly<Record<string, ((given: Given) => Work<HeldScans>) | undefined>> | undefined
  /** Takes an output that is named "-". */
  readonly standardOutput?: OutputOptions["sink"]
  /** For a sweep's frequencies. Each thread serves `scanHandler(call)`. */
  readonly threads?: {
    count(given: Given): number
    open<Task, Value>(call: Call, count: number): Work<Pool<Task, Value>>
  }
}

/** Says nothing, runs in one thread and loads no module. */
export const SILENT_HOST: FrontEnd = {
  announce: () => {},
  tally: () => ({ advance: () => {}, stop: () => {} }),
  whileWriting: Effect.void,
  breathe: Effect.sleep(1),
  loadPlugin: (name) => Effect.fail(wrongCall(`The plugin ${name} cannot be loaded here. Use the nearfar command.`))
}

/** The front end that runs the job. */
export const Host: Context.Reference<FrontEnd> = Context.Reference<FrontEnd>("nearfar/Host", {
  defaultValue: () => SILENT_HOST
})
