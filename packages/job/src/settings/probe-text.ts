import { splitProbeText } from "@nearfar/probe"
import { type Kind, anyText, pathFrom } from "./table.ts"

/** The file that a tabulated probe's text names. */
export function probeFileOf(text: string | undefined): string | undefined {
  if (text === undefined) return undefined
  const { name, argument, options } = splitProbeText(text)
  if (name.toLowerCase() !== "tabulated") return undefined
  return options.find(([key]) => key === "file")?.[1] || argument || undefined
}

/** A probe's text with its file, if it has one, renamed. */
export function withProbeFile(text: string, rename: (file: string) => string): string {
  const file = probeFileOf(text)
  if (file === undefined) return text
  const others = splitProbeText(text).options.filter(([key]) => key !== "file")
  return [`tabulated file="${rename(file)}"`, ...others.map((pair) => pair.join("="))].join(" ")
}

export const probeText: Kind<string, string> = {
  ...anyText("PROBE"),
  reads: probeFileOf,
  rebase: (text, folder) => withProbeFile(text, (file) => pathFrom(file, folder))
}
