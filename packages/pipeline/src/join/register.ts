import { wavenumberOf } from "@nearfar/geometry"
import { type Quads, difference, dot, maskQuads, phasorsOf, scale, turnQuads } from "@nearfar/numerics"
import { type Directions, alignOrigin, alignPhase } from "@nearfar/pattern"
import type { Bands } from "./bands.ts"
import type { Cone } from "./cone.ts"
import { STRONGEST_ECHO, isEchoPair } from "./echo.ts"
import type { View } from "./views.ts"

/** How a scan's pattern stands to another's: it is that one times exp(level + j·phase), from an antenna moved by x and y. */
export interface Registration {
  /** In nepers. */
  readonly level: number
  readonly phase: number
  readonly shift?: readonly [x: number, y: number] | undefined
  /** How much further away the plane seems than it is said to be, when that explains most of what is left. Never applied. */
  readonly distanceError?: number | undefined
}

export const IN_REGISTER: Registration = { level: 0, phase: 0 }

/** −50 dB. Scans on a real range differ by about this whatever their bars claim, so no direction counts for more. */
const COMMON_VARIANCE = 1e-5
/** A shift is taken out when it explains half of the difference. Its two numbers would explain far less of any other. */
const LEFT_BY_SHIFT = 1 / 2
/** A distance is named when it explains three quarters of what is then left. */
const LEFT_BY_DISTANCE = 1 / 4

/** Takes a registration out of a pattern's values. */
export function registered(values: Quads, { theta, phi }: Directions, by: Registration, wavenumber: number): Quads {
  const [x, y] = by.shift ?? [0, 0]
  const phases = theta.map(
    (angle, i) => by.phase + wavenumber * Math.sin(angle) * (x * Math.cos(phi[i]) + y * Math.sin(phi[i]))
  )
  const turned = turnQuads(values, phasorsOf(phases), -1)
  scale(turned, Math.exp(-by.level))
  return turned
}

/** Fits the gain of a scan against the first, and a sideways shift where the data bear one out. */
export function register(first: View, view: View, { directions }: Cone, bands: Bands): Registration {
  const wavenumber = wavenumberOf(view.result.scan.frequency)
  const trust = first.variance.map((variance, band) => (COMMON_VARIANCE + variance + view.variance[band]) ** -0.5)
  const weights = directions.theta.map((theta) => bands.at(trust, theta))
  const [wanted, own] = [first, view].map(({ values }) => maskQuads(values, weights))
  // The ratio of the norms treats the two scans alike, where least squares would shrink the second.
  const level = Math.log(dot(own, own) / dot(wanted, wanted)) / 2

  const fitWith = (shift: Registration["shift"]): { fit: Registration; left: number } => {
    const moved = registered(own, directions, { level, phase: 0, shift }, wavenumber)
    const phase = alignPhase(wanted, moved)
    return { fit: { level, phase, shift }, left: misfitOf(moved) }
  }
  function misfitOf(values: Quads): number {
    const gap = difference(values, wanted)
    return dot(gap, gap) / dot(wanted, wanted)
  }
  const [x, y] = alignOrigin(wanted, own.slice(), directions, true)
  const [plain, shifted] = [fitWith(undefined), fitWith([x / wavenumber, y / wavenumber])]
  // The echo of a steered beam looks like a shift, and taking it for one would keep it from cancelling.
  const mayBeEcho = isEchoPair(first.result.scan, view.result.scan) && plain.left < (2 * STRONGEST_ECHO) ** 2
  const { fit, left } = !mayBeEcho && shifted.left < LEFT_BY_SHIFT * plain.left ? shifted : plain

  const refocused = registered(own, directions, { level, phase: 0 }, wavenumber)
  const [, , towards] = alignOrigin(wanted, refocused, directions)
  alignPhase(wanted, refocused)
  const isDistance = misfitOf(refocused) < LEFT_BY_DISTANCE * Math.min(left, shifted.left)
  return { ...fit, distanceError: isDistance ? -towards / wavenumber : undefined }
}
