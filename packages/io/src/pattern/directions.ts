import { rad, radiansOf } from "@nearfar/geometry"
import { type ComplexArray, complexZeros, largest } from "@nearfar/numerics"
import { directionList, thetaPhiGrid } from "@nearfar/pattern"
import { scaled } from "../table/values.ts"
import { pairOf } from "../vendors/polarisation.ts"
import type { PatternSet } from "./format.ts"

/** Radians within which two printed angles are the same. */
export const SAME_ANGLE = 1e-7

/** The distinct values, rising, and the place of each value among them. */
export function axisOf(values: Float64Array): { axis: Float64Array; places: Uint32Array } {
  const axis: Array<number> = []
  const placeOf = new Map<number, number>()
  for (const value of Float64Array.from(new Set(values)).sort()) {
    if (axis.length === 0 || value - axis[axis.length - 1] > SAME_ANGLE) axis.push(value)
    placeOf.set(value, axis.length - 1)
  }
  return {
    axis: Float64Array.from(axis),
    places: new Uint32Array(values.length).map((_, i) => placeOf.get(values[i])!)
  }
}

/** Values in directions of any order. When they fill a θ-φ grid, they are put in its order: both rising, φ fastest. */
export function arrange(theta: Float64Array, phi: Float64Array, values: Omit<PatternSet, "directions">): PatternSet {
  const [down, across] = [axisOf(theta), axisOf(phi)]
  const cells = down.places.map((row, i) => row * across.axis.length + across.places[i])
  const filled = new Uint8Array(cells.length)
  const isGrid = down.axis.length * across.axis.length === cells.length && cells.every((cell) => filled[cell]++ === 0)
  if (!isGrid) return { ...values, directions: directionList(radiansOf(theta), radiansOf(phi)) }
  const place = <Values extends Float64Array | Uint8Array>(from: Values, to: Values): Values => {
    for (let i = 0; i < cells.length; i++) to[cells[i]] = from[i]
    return to
  }
  const placeComplex = ({ re, im }: ComplexArray, to = complexZeros(cells.length)): ComplexArray => ({
    re: place(re, to.re),
    im: place(im, to.im)
  })
  const { eTheta, ePhi, errorBound, probeBlind } = values
  return {
    ...values,
    directions: thetaPhiGrid(radiansOf(down.axis), radiansOf(across.axis)),
    eTheta: placeComplex(eTheta),
    ePhi: placeComplex(ePhi),
    ...(errorBound && { errorBound: place(errorBound, new Float64Array(cells.length)) }),
    ...(probeBlind && { probeBlind: place(probeBlind, new Uint8Array(cells.length)) })
  }
}

/** From the columns θ, φ, and the real and imaginary parts of Eθ and Eφ. */
export function fromColumns([theta, phi, ...parts]: ReadonlyArray<Float64Array>, radiansPerUnit: number): PatternSet {
  const [eTheta, ePhi] = pairOf(parts)
  return arrange(scaled(theta, radiansPerUnit), scaled(phi, radiansPerUnit), { eTheta, ePhi })
}

/** A file's `valid` marks give back the widest valid θ, and the blind directions within it. */
export function validity(
  theta: Float64Array,
  valid: Float64Array | undefined
): Pick<PatternSet, "validAngle" | "probeBlind"> {
  if (valid === undefined || !valid.includes(0)) return {}
  const widest = largest(theta.map((angle, i) => (valid[i] === 0 ? 0 : Math.abs(angle))))
  const blind = Uint8Array.from(theta, (angle, i) => (valid[i] === 0 && Math.abs(angle) <= widest ? 1 : 0))
  return { validAngle: rad(widest), ...(blind.includes(1) && { probeBlind: blind }) }
}
