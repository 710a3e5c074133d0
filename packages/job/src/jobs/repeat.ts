import type { Call } from "../job.ts"
import { withoutOff } from "../settings/table.ts"

/** Double quotes mean the same to sh, PowerShell and cmd, but only single ones keep every character from sh. */
function quoted(word: string): string {
  if (/^[\w./:+=-]+$/.test(word)) return word
  return /^[\p{L}\p{N} _./:+=,()-]+$/u.test(word) ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`
}

/** The command line that makes a call. */
export function commandLineOf(command: string, { inputs, given }: Call): string {
  const flags = Object.entries(withoutOff(given)).flatMap(([name, value]) =>
    [value].flat().flatMap((text) => {
      if (typeof text !== "string") return [`--${name}`]
      return text.startsWith("--") ? [`--${name}=${text}`] : [`--${name}`, text]
    })
  )
  const files = inputs.map((file) => (file.startsWith("-") ? `./${file}` : file))
  return ["nearfar", command, ...files, ...flags].map(quoted).join(" ")
}

/** The job file, in YAML, that makes a call. */
export const jobFileOf = (command: string, { inputs, given }: Call): string =>
  Object.entries({ command, inputs, ...withoutOff(given) })
    .map(([key, value]) => `${key}: ${JSON.stringify(value)}\n`)
    .join("")
