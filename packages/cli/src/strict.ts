import type { Verdict } from "@nearfar/geometry"
import { type Given, type SettingTable, toggle } from "@nearfar/job"
import { printError } from "./terminal/streams.ts"

export const STRICT_FLAG = {
  strict: [toggle, 'exit with status 1 if the verdict is "do not rely"; the files are still written']
} satisfies SettingTable

/** The exit status that a verdict gives. */
export function statusOf({ grade }: Verdict, { strict }: Given): number {
  if (!strict || grade !== "unsound") return 0
  printError('The verdict is "do not rely", and --strict is given.')
  return 1
}
