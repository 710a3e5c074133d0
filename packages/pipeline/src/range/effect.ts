import { deg, radiansOf, wavelengthOf } from "@nearfar/geometry"
import {
  TWO_PI,
  addTurned,
  amplitudeDb,
  clamp,
  largest,
  powerDb,
  quadPowers,
  tabulate,
  toQuads
} from "@nearfar/numerics"
import { type Pattern, thetaPhiGrid } from "@nearfar/pattern"
import { shareOf } from "./readings.ts"

/** What an error does to a pattern, inside its valid angle. */
export interface PatternEffect {
  /** The largest error, over the peak. */
  readonly wholeDb: number
  /** The same once one complex scale is fitted away. */
  readonly effectDb: number
  /** That scale's size. */
  readonly levelDb: number
  /** The part of the error that is a copy of the pattern, as a multiple of it. */
  readonly share: { readonly re: number; readonly im: number }
}

/** Lobes are about λ/2a wide, so this many cones for each radian and wavelength of radius take three on each. */
const CONES_PER_LOBE = 6
const NARROWEST = deg(10)

export function effectsOn(pattern: Pattern): (error: Pattern) => PatternEffect {
  const widest = Math.max(NARROWEST, pattern.validAngle)
  const cones = clamp(
    Math.ceil((CONES_PER_LOBE * widest * pattern.sourceRadius) / wavelengthOf(pattern.frequency)),
    16,
    160
  )
  const directions = thetaPhiGrid(
    radiansOf(tabulate(cones + 1, (i) => (widest * i) / cones)),
    radiansOf(tabulate(2 * cones, (i) => (TWO_PI * i) / (2 * cones)))
  )
  const valuesOf = (source: Pattern): Float64Array => {
    const { eTheta, ePhi } = source.at(directions)
    return toQuads(eTheta, ePhi)
  }
  const field = valuesOf(pattern)
  const peak = largest(quadPowers(field))
  return (error) => {
    const values = valuesOf(error)
    const wholeDb = powerDb(largest(quadPowers(values)) / peak)
    const { re, im } = shareOf(field, values)
    addTurned(values, -re, -im, field)
    return {
      wholeDb,
      share: { re, im },
      effectDb: powerDb(largest(quadPowers(values)) / peak),
      levelDb: -amplitudeDb(Math.hypot(1 - re, im))
    }
  }
}
