import { type Scan, wavelengthOf, wavenumberOf } from "@nearfar/geometry"

type Plane = Pick<Scan, "frequency" | "distance">

/** −20 dB. A range with absorber round its probe stays below this, so a larger difference is put down to something else. */
export const STRONGEST_ECHO = 0.1

/**
 * In wavelengths. The echo's own pattern changes with the distance: waves 20° off the axis fall behind by a radian and a
 * half, there and back, over this length.
 */
const COHERENCE_LENGTH = 2

/** How far the echo of one plane leads that of another, against the direct wave. It has crossed the gap twice more. */
export const echoLead = (plane: Plane, other: Plane): number =>
  -2 * wavenumberOf(plane.frequency) * (plane.distance - other.distance)

/** How much alike the echoes of two planes are, apart from that phase: 1 at one distance, and 0 far apart. */
export const echoCoherence = (plane: Plane, other: Plane): number =>
  Math.exp(-(((plane.distance - other.distance) / (COHERENCE_LENGTH * wavelengthOf(plane.frequency))) ** 2))

/** 1 for echoes that are opposite, and −1 for those that are the same. */
export const echoContrast = (plane: Plane, other: Plane): number =>
  -echoCoherence(plane, other) * Math.cos(echoLead(plane, other))

/**
 * Whether two planes tell the echo from the direct wave: λ/8 to 3λ/8 apart, or half a wavelength more. Within that span,
 * cancelling the echo leaves no more noise than one scan has.
 */
export const isEchoPair = (plane: Plane, other: Plane): boolean =>
  Math.abs(plane.distance - other.distance) < wavelengthOf(plane.frequency) && echoContrast(plane, other) > -1e-9

/** The two planes that show the echo best, if any do. */
export function bestEchoPair(planes: ReadonlyArray<Plane>): readonly [number, number] | undefined {
  const pairs = planes.flatMap((plane, i) =>
    planes.flatMap((other, j) => (j > i && isEchoPair(plane, other) ? [[i, j] as const] : []))
  )
  const contrastOf = ([i, j]: readonly [number, number]): number => echoContrast(planes[i], planes[j])
  return pairs.toSorted((one, other) => contrastOf(other) - contrastOf(one))[0]
}
