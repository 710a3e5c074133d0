import type { FaultFinding, FaultQuantity } from "./findings.ts"

/** "0.0498 ± 0.0012°": to the uncertainty's second digit, or to three digits without one. */
function formatQuantity({ value, uncertainty, unit }: FaultQuantity): string {
  const suffix = unit === "deg" ? "°" : ` ${unit}`
  if (!uncertainty) return `${Number(value.toPrecision(3))}${suffix}`
  const decimals = Math.min(9, Math.max(0, 1 - Math.floor(Math.log10(uncertainty))))
  return `${value.toFixed(decimals)} ± ${uncertainty.toFixed(decimals)}${suffix}`
}

/** A finding's numbers in words, such as "arm zero 0.0498 ± 0.0012°, axis miss 0.887 ± 0.031 mm". */
export const describeFault = ({ quantities }: FaultFinding): string =>
  quantities.map((each) => `${each.name} ${formatQuantity(each)}`).join(", ")

const NAMES: Readonly<Record<FaultFinding["code"], string>> = {
  drift: "Drift",
  leakage: "Leakage",
  "channel-imbalance": "Channel imbalance",
  compression: "Compression",
  misaligned: "Misalignment",
  lag: "Lag",
  "cable-phase": "Cable phase"
}
const FATES = { found: "not corrected", corrected: "corrected", stated: "corrected as stated" }

/** A finding in words, for a summary or a table. */
export function summariseFault(
  finding: FaultFinding
): Readonly<Record<"name" | "title" | "numbers", string>> & { readonly effect: string | undefined } {
  const { code, status, effectDb } = finding
  return {
    name: NAMES[code],
    title: `${NAMES[code]}, ${FATES[status]}`,
    numbers: describeFault(finding),
    effect:
      effectDb === undefined
        ? undefined
        : `${status === "found" ? "moves" : "had moved"} the pattern by up to ${effectDb.toFixed(0)} dB`
  }
}
