import { amplitudeDb } from "@nearfar/numerics"
import type { FaultCode } from "../range/values.ts"
import type { NearToFarResult } from "../result.ts"
import { type Mode, NORMAL_95, fieldOf, known } from "./modes.ts"
import { type Inquiry, type Part, besideBars, inBars, notAssessed } from "./part.ts"

/**
 * Faults of an ordinary size move a pattern by −35 to −50 dB. A scan that could hide more than this, and more than its noise,
 * says less of the fault than the engineer already knows, as a small grid does of compression.
 */
const LOOSEST_LIMIT_DB = -50

const FATES = {
  found: "found, and not corrected",
  corrected: "found and corrected",
  none: "found, and too small for a warning"
}

/** `instead` is the same cause by its tolerance. It is undefined for one that has no tolerance of its own. */
export type FaultPart = (code: FaultCode, cause: string, instead: () => Part | undefined) => Part | undefined

/**
 * A fault that was found counts at its size, or at its uncertainty once it is corrected. For one that was not, the scan sets
 * a limit, and the lesser of that and its tolerance counts. `noise` is the parts that such a limit is judged against.
 */
export function faultParts(
  inquiry: Inquiry,
  { range, diagnostics }: NearToFarResult,
  noise: ReadonlyArray<Part>
): FaultPart {
  const { subject, gauge } = inquiry
  const levelOf = (...parts: ReadonlyArray<Part>): number =>
    amplitudeDb(gauge.largestOf(parts.flatMap(({ errors = [] }) => errors)))
  const loosest = Math.max(LOOSEST_LIMIT_DB, levelOf(...noise))
  return (code, cause, instead) => {
    const error = range?.errorOf(code)
    if (error === undefined) return instead()
    const modes: Mode[] = [
      known(
        1,
        fieldOf(subject.scan, () => error.remaining)
      ),
      ...error.modes.map(({ size, make }) => known(NORMAL_95 * size, fieldOf(subject.scan, make)))
    ]
    if (subject.faults.includes(code)) {
      const status = diagnostics.faults?.findLast((each) => each.code === code)?.status
      return inBars(
        inquiry,
        `${cause}: ${FATES[status === "found" || status === "corrected" ? status : "none"]}`,
        modes
      )
    }
    const limit = besideBars(inquiry, `${cause}: none found, so the most that the scan could hide`, modes)
    const other = instead()
    const limitDb = levelOf(limit)
    if (other?.status === "stated") return levelOf(other) < limitDb ? other : limit
    if (limitDb <= loosest) return limit
    const remedy = other?.words.replace(/^.*(?=state --)/, "")
    return remedy === undefined
      ? undefined
      : notAssessed(cause, `${remedy}, since this scan could hide an error of ${limitDb.toFixed(0)} dB`)
  }
}
