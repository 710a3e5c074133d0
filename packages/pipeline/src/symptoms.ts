import type { Warning } from "@nearfar/geometry"

/** The causes that a check can prove: a wrong size or centre, a wrong set-up, and a fault of the range. */
export type Cause = "size" | "set-up" | "fault"

/** Warnings that only guess at their cause, and the causes that can give each. They give way to one that is proved. */
const CAUSES_OF: ReadonlyMap<string, ReadonlyArray<Cause>> = new Map([
  ["antenna-too-small", ["size", "set-up", "fault"]],
  ["poor-fit", ["size", "set-up", "fault"]],
  ["strong-edge", ["size", "set-up"]],
  ["stray-sources", ["set-up", "fault"]],
  ["outliers", ["set-up", "fault"]],
  ["few-samples", ["set-up"]],
  ["not-converged", ["set-up"]],
  ["off-centre", ["set-up"]]
])

export const isSymptomOf = (cause: Cause, { code }: Warning): boolean => CAUSES_OF.get(code)?.includes(cause) === true
