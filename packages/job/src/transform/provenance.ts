import { type Scan, faultSettings } from "@nearfar/geometry"
import { toDigits } from "@nearfar/numerics"
import { stepText } from "@nearfar/report/step-text"
import { settingsIn } from "../settings/groups/index.ts"
import { type Given, recorded } from "../settings/table.ts"
import { VERSION } from "../version.ts"
import type { Entry } from "./entry.ts"

/** What an output records of how it was made: the scan's own facts, and every flag that bears on the result. */
export function provenance(
  scan: Scan,
  { method, diagnostics, steps }: Pick<Entry, "method" | "diagnostics" | "steps">,
  given: Given
): Record<string, string> {
  const lengths = {
    distance: scan.distance,
    "aut-radius": scan.antenna?.radius,
    "found-radius": diagnostics.foundRadiusMm && diagnostics.foundRadiusMm / 1000,
    "aut-half-height": scan.antenna?.halfHeight,
    "arm-length": scan.armLength
  }
  const stated = Object.entries(lengths).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, `${toDigits(1000 * value, 12)}mm`]]
  )
  return {
    "made-by": `nearfar ${VERSION}`,
    scan: scan.source ?? "",
    method,
    ...Object.fromEntries(stated),
    probe: scan.probe ?? "ideal",
    "probe-frame": scan.probeFrame,
    ...faultSettings(scan.faults),
    ...recorded(settingsIn(given)),
    ...(given.method === "auto" && { method }),
    ...(steps && { step: steps.map(stepText).join(", ") })
  }
}
