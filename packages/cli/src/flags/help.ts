import { type SettingTable, VERSION } from "@nearfar/job"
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

export const commandHelp = (name: string, command: Command, general: SettingTable): string[] => [
  `Usage: nearfar ${[name, command.usage].join(" ").trim()} [flags]`,
  "",
  ...wrapped(command.about, WIDTH),
  "",
  command.examples.length > 1 ? "Examples:" : "Example:",
  ...command.examples.map((example) => `  nearfar ${example}`),
  ...Object.entries({ ...command.flags, General: general }).flatMap(([title, table]) => [
    "",
    `${title}:`,
    ...flagLines(table)
  ])
]
