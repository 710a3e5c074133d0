import * as Effect from "effect/Effect"
import { type PlatformError, isPlatformError } from "effect/PlatformError"
import { FileAccess } from "../problems.ts"

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EBUSY: "another program has it open",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its links form a loop"
}

export const fileAccess = (path: string, verb: "read" | "written", cause: string): FileAccess =>
  new FileAccess({ path, message: `${path} cannot be ${verb}: ${cause}.` })

/** What a file system that is not Node's reports in place of the system's codes. */
const CODES: Readonly<Record<string, string>> = {
  NotFound: "ENOENT",
  PermissionDenied: "EACCES",
  Busy: "EBUSY"
}

/** The system's code in an error of Node's, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  const code = (error as { readonly code?: unknown } | undefined)?.code
  return typeof code === "string" ? code : undefined
}

export const causeOf = (code: string): string => CAUSES[code] ?? `the system reports ${code}`

/** Words what goes wrong in calls to a FileSystem as FileAccess. */
export const accessing =
  (path: string, verb: "read" | "written") =>
  <Value, Failure, Services>(
    calls: Effect.Effect<Value, Failure | PlatformError, Services>
  ): Effect.Effect<Value, Exclude<Failure, PlatformError> | FileAccess, Services> =>
    Effect.mapError(calls, (error) => {
      if (!isPlatformError(error)) return error as Exclude<Failure, PlatformError>
      const { _tag, cause, description } = error.reason
      const code = codeOf(cause) ?? CODES[_tag]
      return fileAccess(path, verb, code === undefined ? (description ?? causeOf(_tag)) : causeOf(code))
    })
