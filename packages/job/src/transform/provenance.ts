import type { Scan } from "@nearfar/geometry"
import { settingsIn } from "../settings/groups/index.ts"
import { type Given, recorded } from "../settings/table.ts"
import { VERSION } from "../version.ts"

/** What an output records of how it was made: the scan's own facts, and every flag that bears on the result. */
export function provenance(scan: Scan, method: string, given: Given): Record<string, string> {
  const lengths = {
    distance: scan.distance,
    "aut-radius": scan.antenna?.radius,
    "aut-half-height": scan.antenna?.halfHeight,
    "arm-length": scan.armLength
  }
  const stated = Object.entries(lengths).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, `${Number((1000 * value).toPrecision(12))}mm`]]
  )
  return {
    "made-by": `nearfar ${VERSION}`,
    scan: scan.source ?? "",
    method,
    ...Object.fromEntries(stated),
    probe: scan.probe ?? "ideal",
    "probe-frame": scan.probeFrame,
    ...recorded(settingsIn(given)),
    ...(given.method === "auto" && { method })
  }
}
