import type { Warning } from "@nearfar/geometry"
import type { FaultFinding } from "./findings.ts"
import type { FaultCode } from "./values.ts"
import { describeFault } from "./wording.ts"

interface Wording {
  readonly code: FaultCode
  /** What is wrong. */
  readonly lead: string
  /** What to do on the range itself. */
  readonly cure: string
}

const WORDINGS: ReadonlyArray<Wording> = [
  {
    code: "drift",
    lead: "Repeated readings show drift during the scan",
    cure: "Let the receiver warm up, and keep the cables' temperature steady."
  },
  {
    code: "leakage",
    lead: "Every reading holds a constant leakage, given here against the largest sample",
    cure: "Look for a loose connector or a poorly shielded cable."
  },
  {
    code: "channel-imbalance",
    lead: "The channels have an imbalance, given here as v2 over v1",
    cure: "Calibrate the two paths against each other."
  },
  {
    code: "compression",
    lead: "The receiver shows compression at the largest reading",
    cure: "Lower the source's power, or pad the receiver."
  },
  {
    code: "misaligned",
    lead: "The scanner is misaligned",
    cure: "nearfar calibrate writes the scanner's values as a job file for later scans."
  },
  {
    code: "lag",
    lead: "The readings lag their recorded positions along the direction of travel",
    cure: "Scan more slowly, or in one direction only."
  }
]

/** An error this large, against the peak, is as high as a first sidelobe: the key figures are then not the antenna's. */
const GRAVE_DB = -20
/** A smaller change of level than this is not worth a clause. */
const NOTABLE_LEVEL_DB = 0.01

/** The warning for a fault that is still in the pattern. */
export function faultWarning(finding: FaultFinding, alreadyApplied: boolean): Warning {
  const { code, lead, cure } = WORDINGS.find((wording) => wording.code === finding.code)!
  const { effectDb = NaN, levelDb = 0 } = finding
  const level = Math.abs(levelDb) < NOTABLE_LEVEL_DB ? "" : `, and its level by ${levelDb.toFixed(2)} dB`
  const effect = `the pattern by up to ${effectDb.toFixed(0)} dB of its peak${level}`
  const advice = alreadyApplied
    ? `That is not what was taken out, and the difference moves ${effect}. Leave out any stated value, and give --correct auto.`
    : `This moves ${effect}. --correct auto takes it out.`
  return {
    code,
    message: `${lead}: ${describeFault(finding)}. ${advice} ${cure}`,
    ...(effectDb > GRAVE_DB && { grave: true }),
    ...(!alreadyApplied && { remedy: { correct: "auto" } })
  }
}
