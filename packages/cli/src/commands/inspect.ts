import type { Call, Work } from "@nearfar/job"
import { type Inspection, inspectJob } from "@nearfar/job/inspect"
import { inspectionFacts } from "@nearfar/job/inspection-facts"
import * as Effect from "effect/Effect"
import { type Command, JSON_FLAG } from "../command.ts"
import { print, printError, printJson, printWarnings } from "../terminal/streams.ts"
import { factLines } from "../terminal/text.ts"

const inspectionLines = (found: Inspection): string[] => [
  `${found.file}: ${found.kind === "scan" ? "a near-field scan" : "a far-field pattern"}`,
  ...factLines(inspectionFacts(found))
]

function run({ inputs, given }: Call): Work<number> {
  return Effect.map(inspectJob.run({ inputs, given }), (findings) => {
    const results: Inspection[] = []
    for (const { inspection, problem } of findings) {
      if (problem) printError(problem.message)
      if (inspection === undefined) continue
      const { file, warnings } = inspection
      if (!given.json) print([...(results.length > 0 ? [""] : []), ...inspectionLines(inspection)])
      printWarnings(
        warnings.map((text) => ({ message: inputs.length > 1 && !text.startsWith(file) ? `${file}: ${text}` : text }))
      )
      results.push(inspection)
    }
    if (given.json && results.length > 0) printJson({ results })
    return findings.reduce((worst, { problem }) => Math.max(worst, problem?.status ?? 0), 0)
  })
}

export const command: Command = {
  usage: "FILE...",
  about:
    "Says what was understood of a scan or a pattern, without transforming it: its format, columns, frequencies, " +
    "layout, extent, spacing against need and edge level, and the flags that it still needs.",
  inputs: [1, Infinity],
  flags: { Output: JSON_FLAG, ...inspectJob.settings },
  common: ["frequency", "distance", "aut-radius", "columns", "length-unit", "format", "json"],
  examples: ["inspect scan.csv"],
  run
}
