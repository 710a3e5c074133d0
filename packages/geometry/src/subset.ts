import { pick } from "@nearfar/numerics"
import { mapCoordinates, mapSampleArrays } from "./sample-arrays.ts"
import { type Scan, sampleCount } from "./scan.ts"
import { metresOf } from "./units.ts"

/**
 * The scan with only the samples for which `keep` holds, in the rows' order. Positions, heights, voltages, times,
 * other columns and line numbers stay in step. When every sample is kept, the scan itself is returned.
 */
export function keepSamples(scan: Scan, keep: (index: number) => boolean): Scan {
  const all = new Uint32Array(sampleCount(scan)).map((_, index) => index)
  const kept = all.filter((index) => keep(index))
  return kept.length === all.length ? scan : pickSamples(scan, kept)
}

/** The scan of the samples at these indices, in this order. */
export function pickSamples(scan: Scan, kept: Uint32Array): Scan {
  const { lines, channel } = scan
  return {
    ...mapSampleArrays(scan, (values) => pick(values, kept)),
    ...(lines && { lines: kept.map((index) => lines[index]) }),
    ...(channel && { channel: Uint8Array.from(kept, (index) => channel[index]) })
  }
}

/**
 * The scan with some samples at other positions. Each position has the two coordinates in the order of the scan file's
 * columns, and then the height, which is used if the scan has heights.
 */
export function withPositions(scan: Scan, positions: ReadonlyMap<number, ReadonlyArray<number>>): Scan {
  if (positions.size === 0) return scan
  const changed = (values: Float64Array, axis: number): Float64Array => {
    const copy = values.slice()
    for (const [index, position] of positions) copy[index] = position[axis]
    return copy
  }
  return {
    ...scan,
    coordinates: mapCoordinates(scan.coordinates, changed),
    ...(scan.z && { z: metresOf(changed(scan.z, 2)) })
  }
}
