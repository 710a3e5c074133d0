import { type Angle, deg, formatAngle, rad } from "@nearfar/geometry"
import { type ComplexArray, amplitudeDb, complexZeros, pairPower } from "@nearfar/numerics"
import type { FarField } from "./fields.ts"

export type Sense = "right" | "left"

/** Two orthogonal polarisations in every direction. The first is called co-polar and the second cross-polar. */
export type Basis =
  | { readonly kind: "theta-phi" }
  /** Ludwig's third definition: on the z axis the co-polar vector lies at `tilt` from x towards y. */
  | { readonly kind: "ludwig3"; readonly tilt: Angle }
  /** (Fx ± jFy)/√2 of the Ludwig-3 parts, + for right-hand, so that the phase is smooth through the z axis. */
  | { readonly kind: "circular"; readonly sense: Sense }

/** The spherical components: Eθ stands as the co-polar part, and Eφ as the cross-polar. */
export const thetaPhiBasis: Basis = { kind: "theta-phi" }
/** Ludwig's third definition, with the co-polar direction at `tilt` from x towards y. */
export const ludwig3 = (tilt: Angle = rad(0)): Basis => ({ kind: "ludwig3", tilt })
/** Circular components, with `sense` as the co-polar hand. */
export const circular = (sense: Sense): Basis => ({ kind: "circular", sense })

export function describeBasis(basis: Basis): string {
  if (basis.kind === "theta-phi") return "θ and φ components"
  return basis.kind === "circular" ? `${basis.sense}-hand circular` : `Ludwig-3 linear at ${formatAngle(basis.tilt)}`
}

export interface Components {
  readonly co: ComplexArray
  readonly cross: ComplexArray
}

/** A far field's co- and cross-polar parts in a basis. */
export function componentsIn({ directions, eTheta, ePhi }: FarField, basis: Basis): Components {
  return basis.kind === "theta-phi" ? { co: eTheta, cross: ePhi } : resolve(eTheta, ePhi, directions.phi, basis)
}

/** The parts in a basis of a vector given along and across the azimuth `phi`; x and y parts have the azimuth 0. */
export function resolve(along: ComplexArray, across: ComplexArray, phi: Float64Array, basis: Basis): Components {
  const [co, cross] = [complexZeros(phi.length), complexZeros(phi.length)]
  const tilt = basis.kind === "ludwig3" ? basis.tilt : 0
  const hand = basis.kind !== "circular" ? 0 : basis.sense === "right" ? 1 : -1
  const scale = hand === 0 ? 1 : Math.SQRT1_2
  for (let i = 0; i < phi.length; i++) {
    const cos = scale * Math.cos(phi[i] - tilt)
    const sin = scale * Math.sin(phi[i] - tilt)
    const xRe = along.re[i] * cos - across.re[i] * sin
    const xIm = along.im[i] * cos - across.im[i] * sin
    const yRe = along.re[i] * sin + across.re[i] * cos
    const yIm = along.im[i] * sin + across.im[i] * cos
    co.re[i] = xRe - hand * yIm
    co.im[i] = xIm + hand * yRe
    cross.re[i] = hand === 0 ? yRe : xRe + hand * yIm
    cross.im[i] = hand === 0 ? yIm : xIm - hand * yRe
  }
  return { co, cross }
}

export interface Polarisation {
  /** The ellipse's major axis over its minor one, as an amplitude; at most 100 dB. */
  readonly axialRatioDb: number
  /** "linear" past an axial ratio of 40 dB, where a measurement does not settle the sense. */
  readonly sense: Sense | "linear"
  /** The major axis, from Ludwig-3 x towards y, between −89.5° and 90.5°, so that noise does not flip y to −y. */
  readonly tilt: Angle
}

const LINEAR_DB = 40
const MOST_AXIAL_RATIO_DB = 100
/** At this axial ratio a linear and a circular basis leave the same cross-polar level. */
const CIRCULAR_BELOW_DB = amplitudeDb(1 + Math.SQRT2)
const NOMINAL_TILT_STEP = deg(45)
const NOMINAL_TILT_WITHIN = deg(2)

/** The mean polarisation of the directions inside the valid angle that are within 3 dB of the strongest of them. */
export function polarisationOf(farField: FarField): Polarisation {
  const { co: x, cross: y } = componentsIn(farField, ludwig3())
  const limit = farField.validAngle || Infinity
  const inside = (i: number): boolean => Math.abs(farField.directions.theta[i]) <= limit
  const anyInside = farField.directions.theta.some((_, i) => inside(i))
  const power = pairPower(x, y).map((value, i) => (inside(i) || !anyInside ? value : 0))
  const floor = power.reduce((top, value) => Math.max(top, value), 0) / 2
  let [horizontal, diagonal, right] = [0, 0, 0]
  for (let i = 0; i < power.length; i++) {
    if (power[i] < floor) continue
    horizontal += x.re[i] ** 2 + x.im[i] ** 2 - y.re[i] ** 2 - y.im[i] ** 2
    diagonal += 2 * (x.re[i] * y.re[i] + x.im[i] * y.im[i])
    right += 2 * (x.im[i] * y.re[i] - x.re[i] * y.im[i])
  }
  const ellipticity = Math.atan2(Math.abs(right), Math.hypot(horizontal, diagonal)) / 2
  const axialRatioDb = Math.min(MOST_AXIAL_RATIO_DB, Math.max(0, -amplitudeDb(Math.tan(ellipticity))))
  return {
    axialRatioDb,
    sense: axialRatioDb > LINEAR_DB ? "linear" : right > 0 ? "right" : "left",
    tilt: uprightTilt(Math.atan2(diagonal, horizontal) / 2)
  }
}

const uprightTilt = (tilt: number): Angle => rad(tilt < deg(-89.5) ? tilt + Math.PI : tilt + 0)

/**
 * The circular or linear basis that leaves the lower cross-polar level in the beam. A tilt within 2° of a multiple of
 * 45° is taken as that multiple, so that a slight misalignment shows as cross-polar level and is not fitted away.
 */
export function coPolarBasis(farField: FarField): Basis {
  const { axialRatioDb, sense, tilt } = polarisationOf(farField)
  if (sense !== "linear" && axialRatioDb < CIRCULAR_BELOW_DB) return circular(sense)
  const nominal = NOMINAL_TILT_STEP * Math.round(tilt / NOMINAL_TILT_STEP)
  return ludwig3(Math.abs(tilt - nominal) <= NOMINAL_TILT_WITHIN ? uprightTilt(nominal) : tilt)
}
