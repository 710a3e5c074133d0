import { type Call, type Given, type SettingTable, unknownName, wrongCall } from "@nearfar/job"
import { parseArgs } from "node:util"

/** Splits a command line. A value may start with one minus, and `--no-NAME` turns a job file's switch off. */
export function parseArguments(command: string, words: ReadonlyArray<string>, table: SettingTable): Call {
  const kinds = new Map(Object.entries(table).map(([name, [kind]]) => [name, kind]))
  const options = Object.fromEntries(
    [...kinds].map(([name, { placeholder }]) => [name, { type: placeholder ? "string" : "boolean" } as const])
  )
  const { tokens, positionals } = parseArgs({ args: [...words], options, strict: false, tokens: true })
  const given: Record<string, Given[string]> = {}
  for (const token of tokens) {
    if (token.kind !== "option") continue
    const { name, value, inlineValue } = token
    const written = words[token.index].split("=")[0]
    const kind = written.startsWith("--") ? kinds.get(name) : undefined
    if (kind === undefined) {
      const negated = name.startsWith("no-") ? kinds.get(name.slice(3)) : undefined
      if (negated === undefined || negated.placeholder !== undefined) {
        const flags = [...kinds.keys()].map((each) => `--${each}`)
        const otherwise = `See nearfar ${command} --help all.`
        throw wrongCall(unknownName(`${written} is not a flag of ${command}`, written, flags, otherwise))
      }
      given[name.slice(3)] = false
    } else if (kind.placeholder === undefined) {
      if (value !== undefined) throw wrongCall(`${written} takes no value.`)
      given[name] = true
    } else if (value === undefined || (!inlineValue && value.startsWith("--"))) {
      throw wrongCall(`${written} needs a value: ${written} ${kind.placeholder}.`)
    } else {
      given[name] = kind.repeats ? [...((given[name] ?? []) as ReadonlyArray<string>), value] : value
    }
  }
  return { inputs: positionals, given }
}
