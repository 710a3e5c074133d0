import type { ScanLayout } from "@nearfar/geometry"
import { type Quads, clamp, largest, maskQuads, smallest } from "@nearfar/numerics"

/** The outline is taken as a polygon with twice this many sides. */
const AXES = 16
/**
 * The band's width, as a share of the half-width. Narrower bands fell short of the true error on simulated scans, since
 * a band must hold a turn of phase to part the edge's wave from the rest.
 */
const WIDEST_BAND = 0.35
const NARROWEST_BAND = 0.1
/** The band keeps off the antenna's own beam, by taking at most this share of the margin round it. */
const SHARE_OF_MARGIN = 0.7

/** Each sample's distance from the scan's convex outline. */
function depthsOf({ x, y }: ScanLayout): Float64Array {
  const depths = new Float64Array(x.length).fill(Infinity)
  const along = new Float64Array(x.length)
  for (let axis = 0; axis < AXES; axis++) {
    const [cos, sin] = [Math.cos((Math.PI * axis) / AXES), Math.sin((Math.PI * axis) / AXES)]
    for (let i = 0; i < x.length; i++) along[i] = x[i] * cos + y[i] * sin
    const [low, high] = [smallest(along), largest(along)]
    for (let i = 0; i < x.length; i++) depths[i] = Math.min(depths[i], along[i] - low, high - along[i])
  }
  return depths
}

/**
 * The data in a band along the scan's edge, faded towards the inside. Cutting the field off makes a wave that comes from
 * the edge. This band ends on the same edge and on no other, so its transform estimates the truncation error.
 */
export function edgeBand(layout: ScanLayout, data: Quads, antennaRadius: number): Quads {
  const depths = depthsOf(layout)
  const halfWidth = largest(depths)
  const margin = SHARE_OF_MARGIN * (halfWidth - antennaRadius)
  const width = clamp(margin, NARROWEST_BAND * halfWidth, WIDEST_BAND * halfWidth)
  return maskQuads(
    data,
    depths.map((depth) => Math.max(0, 1 - depth / width))
  )
}
