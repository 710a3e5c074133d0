import { badData } from "@nearfar/job"
import { mkdirSync, statSync } from "node:fs"

/** What a path is, or undefined if it cannot be reached. */
export function statOf(file: string): ReturnType<typeof statSync> {
  try {
    return statSync(file)
  } catch {
    return undefined
  }
}

export function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true })
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    const cause = code === "EEXIST" || code === "ENOTDIR" ? "a file is in its place" : `the system reports ${code}`
    throw badData(`The folder ${folder} cannot be made: ${cause}.`)
  }
}
