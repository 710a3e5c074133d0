import { pick } from "@nearfar/numerics"
import { mapSampleArrays } from "./scan-arguments.ts"
import { type Scan, sampleCount } from "./scan.ts"

/**
 * The scan with only the samples for which `keep` holds, in the rows' order. Positions, heights, voltages, times,
 * other columns and line numbers stay in step. When every sample is kept, the scan itself is returned.
 */
export function keepSamples(scan: Scan, keep: (index: number) => boolean): Scan {
  const all = new Uint32Array(sampleCount(scan)).map((_, index) => index)
  const kept = all.filter((index) => keep(index))
  if (kept.length === all.length) return scan
  const { lines, channel } = scan
  return {
    ...mapSampleArrays(scan, (values) => pick(values, kept)),
    ...(lines && { lines: kept.map((index) => lines[index]) }),
    ...(channel && { channel: Uint8Array.from(kept, (index) => channel[index]) })
  }
}
