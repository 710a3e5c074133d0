import type * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Given, SettingGroups } from "./settings/table.ts"

/** What was asked for. It is plain data, so it can be sent to a worker. */
export interface Call {
  readonly inputs: ReadonlyArray<string>
  readonly given: Given
}

/** Work that may fail in any way. `problemOf` makes a message of a failure, and of whatever a helper throws. */
export type Work<Value, Services = never> = Effect.Effect<Value, unknown, Services | Scope.Scope>

/** Settings and input go in, and plain data come out. Files are read and written through Effect's `FileSystem`. */
export interface Job<Result> {
  /** `settingsSchema` makes their Schema. */
  readonly settings: SettingGroups
  run(call: Call): Work<Result>
}
