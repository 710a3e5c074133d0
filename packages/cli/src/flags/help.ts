import { type SettingGroups, type SettingTable, VERSION, tableOfGroups } from "@nearfar/job"
import type { Command } from "../command.ts"

const WIDTH = Math.max(70, Math.min(110, process.stdout.columns ?? 100))
const HELP_COLUMN = 32

function wrapped(text: string, width: number): string[] {
  const lines = [""]
  for (const word of text.split(" ")) {
    const last = lines[lines.length - 1]
    if (last !== "" && last.length + 1 + word.length > width) lines.push(word)
    else lines[lines.length - 1] = last === "" ? word : `${last} ${word}`
  }
  return lines
}

/** A term and its meaning in two columns. A long term gets a line to itself. */
export function termLines(term: string, meaning: string, column: number = HELP_COLUMN): string[] {
  const lines = wrapped(meaning, WIDTH - column).map((line) => " ".repeat(column) + line)
  return term.length + 2 > column ? [term, ...lines] : [term + lines[0].slice(term.length), ...lines.slice(1)]
}

const flagLines = (table: SettingTable): string[] =>
  Object.entries(table).flatMap(([name, [{ placeholder }, help]]) =>
    termLines(`  --${name} ${placeholder ?? ""}`.trimEnd(), help)
  )

export const overview = (commands: ReadonlyArray<readonly [name: string, summary: string]>): string[] => [
  `nearfar ${VERSION}: planar near-field antenna scans to far-field patterns`,
  "",
  "Usage: nearfar COMMAND [flags]",
  "",
  ...commands.flatMap(([name, summary]) => termLines(`  ${name}`, summary, 14)),
  "",
  "Try nearfar demo first. nearfar COMMAND --help gives a command's flags, with examples."
]

const groupLines = (groups: SettingGroups): string[] =>
  Object.entries(groups).flatMap(([title, table]) => ["", `${title}:`, ...flagLines(table)])

/** The groups whose heading has the topic in it, and the flags of other groups whose name has. */
function groupsAbout(topic: string, groups: SettingGroups): SettingGroups {
  const isAbout = (text: string): boolean => text.toLowerCase().includes(topic.toLowerCase())
  const found = Object.entries(groups).map(
    ([title, table]) => [title, Object.entries(table).filter(([name]) => isAbout(title) || isAbout(name))] as const
  )
  return Object.fromEntries(
    found.filter(([, flags]) => flags.length > 0).map(([title, flags]) => [title, Object.fromEntries(flags)])
  )
}

function commonLines(name: string, common: ReadonlyArray<string>, groups: SettingGroups): string[] {
  const table = tableOfGroups(groups)
  const topics = Object.keys(groups).map((title) => title.replace(/,.*| \(.*/, ""))
  return [
    ...groupLines({ "Common flags": Object.fromEntries(common.map((flag) => [flag, table[flag]])) }),
    "",
    ...wrapped(
      `For all ${Object.keys(table).length} flags, run nearfar ${name} --help all. For some of them, put a word ` +
        `from a flag's name or from one of these topics after --help: ${topics.join("; ")}.`,
      WIDTH
    )
  ]
}

/** `topic` is the word after --help. One that finds no flag, such as a file's name, is passed over. */
export function commandHelp(name: string, command: Command, general: SettingTable, topic?: string): string[] {
  const groups = { ...command.flags, General: general }
  const usage = `Usage: nearfar ${[name, command.usage].join(" ").trim()} [flags]`
  const asked = topic && topic !== "all" ? groupLines(groupsAbout(topic, groups)) : []
  if (asked.length > 0) return [usage, ...asked]
  return [
    usage,
    "",
    ...wrapped(command.about, WIDTH),
    "",
    command.examples.length > 1 ? "Examples:" : "Example:",
    ...command.examples.map((example) => `  nearfar ${example}`),
    ...(command.common && topic !== "all" ? commonLines(name, command.common, groups) : groupLines(groups))
  ]
}
