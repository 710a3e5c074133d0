import { fixed } from "@nearfar/geometry"
import type { Agreement, ScanAgreement } from "./agreement.ts"

/** A name, what was found, and perhaps a remark. */
export type AgreementLine = readonly [name: string, found: string, remark?: string]

const signed = (value: number, decimals: number, unit: string): string =>
  `${Number(value.toFixed(decimals)) > 0 ? "+" : ""}${fixed(value, decimals, unit)}`

function scanLine(scan: ScanAgreement, index: number): AgreementLine {
  const { shiftMm, differenceDb } = scan
  const place = `${scan.name} at ${fixed(scan.distanceMm, 1, " mm")}`
  const parts = [
    `${scan.method}, valid to ${fixed(scan.validAngleDeg, 1, "°")}, weight ${fixed(scan.weight, 2)}`,
    index > 0 && `gain ${signed(scan.gainDb, 2, " dB")} and ${signed(scan.phaseDeg, 1, "°")}`,
    shiftMm && `shifted by x = ${fixed(shiftMm[0], 2)}, y = ${fixed(shiftMm[1], 2)} mm`,
    differenceDb !== undefined && `then within ${fixed(differenceDb, 1, " dB")} of scan 1`
  ]
  return [`Scan ${index + 1}`, place, parts.filter(Boolean).join(", ")]
}

/** How joined scans agree, in the words that the summary and the report share. */
export function summariseAgreement({ scans, differenceDb, echoDb }: Agreement): AgreementLine[] {
  return [
    ...scans.map(scanLine),
    ["Agreement", fixed(differenceDb, 1, " dB"), "the largest difference from scan 1, over the peak"],
    echoDb === undefined
      ? ["Echo", "not measured", "that takes two planes about λ/4 apart"]
      : ["Echo", `${fixed(echoDb, 1, " dB")} in one scan`, "over the peak; planes about λ/4 apart cancel it"]
  ]
}
