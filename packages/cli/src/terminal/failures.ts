import { counted } from "@nearfar/geometry"
import { type FailedFrequency, failureText } from "@nearfar/job/transform"
import { printError } from "./streams.ts"
import { type Fact, factLines } from "./text.ts"

/** A whole band below a probe's cut-off would otherwise fill the screen. */
const MOST_LISTED = 20

/** The part of a summary that lists a sweep's failed frequencies. */
export function failureLines(failures: ReadonlyArray<FailedFrequency>): string[] {
  const more = failures.length - MOST_LISTED
  return factLines([
    ...failures.slice(0, MOST_LISTED).map((failure): Fact => ["FAILED", failureText(failure)]),
    ["FAILED", more > 0 && `${counted(more, "more frequency", "more frequencies")}, which standard error lists`]
  ])
}

export function printFailures(failures: ReadonlyArray<FailedFrequency>): void {
  for (const failure of failures) printError(`${failure.file} at ${failureText(failure)}`)
}
