import { type Angle, type Frequency, deg, radiansOf, wavelengthOf } from "@nearfar/geometry"
import { type Quads, TWO_PI, clamp, dot, largest, quadPowers, tabulate, toQuads } from "@nearfar/numerics"
import { type Spectrum, thetaPhiGrid } from "@nearfar/pattern"

/** A spectrum on a fixed set of directions inside the valid angle, where patterns are compared. */
export type ValidView = (spectrum: Spectrum) => Quads

/** A scan with next to no valid angle is still judged by its main beam. */
const LEAST_ANGLE = deg(15)
/** Enough cones and cuts for a steady rms, and few enough to cost little beside a solve. */
const CONES = { least: 12, most: 80 }
const CUTS = { least: 32, most: 200 }

export const viewAngle = (validAngle: Angle): Angle => (validAngle > LEAST_ANGLE ? validAngle : LEAST_ANGLE)

export function validView(frequency: Frequency, radius: number, validAngle: Angle): ValidView {
  const angle = viewAngle(validAngle)
  // Two directions to a lobe, which is λ/2a wide.
  const perRadian = (4 * radius) / wavelengthOf(frequency)
  const cones = Math.round(clamp(perRadian * angle, CONES.least, CONES.most))
  const cuts = Math.round(clamp(perRadian * Math.PI * Math.sin(angle), CUTS.least, CUTS.most))
  const directions = thetaPhiGrid(
    radiansOf(tabulate(cones + 1, (i) => (angle * i) / cones)),
    radiansOf(tabulate(cuts, (i) => (TWO_PI * i) / cuts))
  )
  // Probe compensation divides one polarisation by about cos θ and leaves the other; this is their rms.
  const weights = directions.theta.map((theta) => Math.sqrt((1 + 1 / Math.cos(theta) ** 2) / 2))
  return (spectrum) => {
    const { sx, sy } = spectrum.at(directions)
    return toQuads(sx, sy).map((value, at) => value * weights[at >> 2])
  }
}

export const rmsOf = (values: Quads): number => Math.sqrt((4 * dot(values, values)) / values.length)

export const peakOf = (values: Quads): number => Math.sqrt(largest(quadPowers(values)))
