import {
  type Body,
  type ScanLayout,
  type SourceModel,
  TooLarge,
  lowestHeight,
  metres,
  wavelengthOf
} from "@nearfar/geometry"
import { clamp, largest } from "@nearfar/numerics"

/**
 * In wavelengths. A quarter takes in the reactive field round an element at the rim. A large antenna can afford a half,
 * since the padding is then a thirtieth of its radius and adds only 7% to the unknowns.
 */
const LEAST_PADDING = 0.25
const MOST_PADDING = 0.5
const PADDING_SHARE = 1 / 30
/** In wavelengths: well past what the tables' memory allows, so that a wrong unit is refused before any work. */
export const LARGEST_RADIUS = 400
/** In wavelengths. The tables grow with the span of heights, and no planar scanner strays so far. */
const TALLEST_SCAN = 6

/**
 * The body that the sources stand on: the antenna's, padded and then widened by `growth`. Sources a little outside an
 * antenna reproduce its field with moderate strengths, but every bit of padding adds unknowns that fit noise.
 */
export function paddedBody(model: SourceModel["Service"], body: Body, layout: ScanLayout, growth: number): Body {
  const wavelength = wavelengthOf(layout.frequency)
  // The sources take at most half of the gap, so that they never come close to a sample.
  const room = (lowestHeight(layout) - body.halfHeight) / 2
  const padding = clamp(PADDING_SHARE * body.radius, LEAST_PADDING * wavelength, MOST_PADDING * wavelength)
  const radial = Math.max(padding, layout.probeRadius ?? 0) + growth
  const halfHeight = metres(body.halfHeight + Math.min((padding + growth) / 2, room))
  const padded = model.enclose(metres(body.radius + radial), halfHeight)
  // A sphere's height follows its radius.
  return padded.halfHeight <= halfHeight
    ? padded
    : model.enclose(metres(body.radius + Math.min(radial, room)), halfHeight)
}

export function sizeError(body: Body, layout: ScanLayout): TooLarge | undefined {
  const wavelength = wavelengthOf(layout.frequency)
  const size = Math.round(Math.max(body.radius, body.halfHeight) / wavelength)
  if (size > LARGEST_RADIUS) {
    const message = `An antenna ${size} λ in radius is past the source fit's limit of ${LARGEST_RADIUS} λ. Check the units of --frequency and --aut-radius.`
    return new TooLarge({ size, limit: LARGEST_RADIUS, message })
  }
  const depth = layout.z === undefined ? 0 : (largest(layout.z) - lowestHeight(layout)) / wavelength
  if (depth <= TALLEST_SCAN) return undefined
  const message = `The samples' heights span ${depth.toFixed(1)} λ, past the limit of ${TALLEST_SCAN} λ for a planar scan. Check the z column and its unit.`
  return new TooLarge({ size: depth, limit: TALLEST_SCAN, message })
}
