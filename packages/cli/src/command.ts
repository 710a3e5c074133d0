import { type Call, type SettingGroups, type SettingTable, type Work, toggle } from "@nearfar/job"

export interface Command {
  /** What follows the command's name, such as "SCAN...". */
  readonly usage: string
  readonly about: string
  /** The fewest and the most arguments that are not flags. */
  readonly inputs: readonly [fewest: number, most: number]
  /** False when those arguments are not paths, which a job file's folder would be put before. */
  readonly inputsArePaths?: boolean
  /** By the heading under which the help lists them. */
  readonly flags: SettingGroups
  /** The flags that a bare --help shows, where all of them would not fit on a screen. */
  readonly common?: ReadonlyArray<string>
  /** Each follows "nearfar ". */
  readonly examples: ReadonlyArray<string>
  /** Gives the exit status, or nothing for 0. */
  run(call: Call): Work<number | void>
}

export const JSON_FLAG = { json: [toggle, "print JSON in place of the summary"] } satisfies SettingTable

/** A job's settings, with flags that only a terminal has put into the first group. */
export function withFlags(groups: SettingGroups, flags: SettingTable): SettingGroups {
  const [[title, first]] = Object.entries(groups)
  return { ...groups, [title]: { ...first, ...flags } }
}
