import type { ScanLayout } from "@nearfar/geometry"
import { type Quads, clamp, largest, maskQuads } from "@nearfar/numerics"
import { extentOf } from "@nearfar/sampling"

/**
 * The band's width, as a share of the half-width. Narrower bands fell short of the true error on simulated scans, since
 * a band must hold a turn of phase to part the edge's wave from the rest.
 */
const WIDEST_BAND = 0.35
const NARROWEST_BAND = 0.1
/** The band keeps off the antenna's own beam, by taking at most this share of the margin round it. */
const SHARE_OF_MARGIN = 0.7

/**
 * The data in a band along the scan's edge, faded towards the inside. Cutting the field off makes a wave that comes from
 * the edge. This band ends on the same edge and on no other, so its transform estimates the truncation error.
 */
export function edgeBand(layout: ScanLayout, data: Quads, antennaRadius: number): Quads {
  const depths = extentOf(layout).depths()
  const halfWidth = largest(depths)
  const margin = SHARE_OF_MARGIN * (halfWidth - antennaRadius)
  const width = clamp(margin, NARROWEST_BAND * halfWidth, WIDEST_BAND * halfWidth)
  return maskQuads(
    data,
    depths.map((depth) => Math.max(0, 1 - depth / width))
  )
}
