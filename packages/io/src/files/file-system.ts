import { defaultFileSystem } from "#files"
import * as Effect from "effect/Effect"
import { FileSystem } from "effect/FileSystem"
import * as Option from "effect/Option"

/** The FileSystem that the program provides, or else that of @effect/platform-node. A browser has no default. */
export const fileSystem: Effect.Effect<FileSystem> = Effect.flatMap(
  Effect.serviceOption(FileSystem),
  Option.match({ onSome: Effect.succeed, onNone: () => defaultFileSystem })
)
