import type { NearToFarResult } from "../result.ts"
import type { FaultCode } from "../range/values.ts"
import { summariseFault } from "../range/wording.ts"
import { type Mode, NORMAL_95, fieldOf, known } from "./modes.ts"
import { type Inquiry, type Part, besideBars, inBars } from "./part.ts"

/**
 * A fault that the scan can show. One that was found counts at its size, or at its uncertainty once it is corrected. For one
 * that was not, the scan sets a limit, and the lesser of that and `stated` counts. Undefined if there is neither.
 */
export function faultPart<Stated extends Part | undefined>(
  inquiry: Inquiry,
  { range, diagnostics }: NearToFarResult,
  code: FaultCode,
  cause: string,
  stated: () => Stated
): Part | Stated {
  const { subject, gauge } = inquiry
  const error = range?.errorOf(code)
  if (error === undefined) return stated()
  const modes: Mode[] = [
    known(
      1,
      fieldOf(subject.scan, () => error.remaining)
    ),
    ...error.modes.map(({ size, make }) => known(NORMAL_95 * size, fieldOf(subject.scan, make)))
  ]
  if (subject.faults.includes(code)) {
    const finding = diagnostics.faults?.findLast((each) => each.code === code && each.status !== "stated")
    const fate = finding && summariseFault(finding).title.replace(/^.*?, /, "")
    return inBars(inquiry, `${cause}: ${fate ? `found, and ${fate}` : "found, and too small for a warning"}`, modes)
  }
  const [limit, other] = [
    besideBars(inquiry, `${cause}: none found, so the most that the scan could hide`, modes),
    stated()
  ]
  const sizeOf = ({ errors = [] }: Part): number => gauge.effectsOf(errors).pattern
  return other?.status === "stated" && sizeOf(other) < sizeOf(limit) ? other : limit
}
