import { InvalidSetting, deg, radiansOf, toDegrees } from "@nearfar/geometry"
import { TWO_PI, complexZeros, modulo, tabulate } from "@nearfar/numerics"
import { type FarField, signedTheta, thetaPhiGrid } from "@nearfar/pattern"
import { LIMITS } from "../limits.ts"
import { checkSize } from "../problems.ts"
import { arrange, axisOf } from "./directions.ts"
import type { Warn } from "./format.ts"

/** A field on a θ-φ grid whose axes both rise, with φ fastest. */
export interface Gridded extends FarField {
  readonly theta: Float64Array
  readonly phi: Float64Array
}

export const unfit = (format: string, needs: string): InvalidSetting =>
  new InvalidSetting({
    setting: "out",
    message: `A ${format} file needs ${needs}. Change --theta and --phi, or write .csv.`
  })

/** The field in a grid's order, if its directions fill one. */
export function asGrid(field: FarField): Gridded | undefined {
  const arranged = { ...field, ...arrange(field.directions.theta, field.directions.phi, field) }
  const { grid } = arranged.directions
  return grid && { ...arranged, theta: grid.first, phi: grid.second }
}

/** Angles read from a file are rounded, so a step is even to within this part of itself. */
const STEP_TOLERANCE = 0.01

export const stepOf = (axis: Float64Array): number =>
  axis.length < 2 ? 0 : (axis[axis.length - 1] - axis[0]) / (axis.length - 1)

export function isEven(axis: Float64Array): boolean {
  const step = stepOf(axis)
  return axis.every((value, i) => Math.abs(value - axis[0] - i * step) <= STEP_TOLERANCE * Math.abs(step))
}

/** Into how many steps the angles divide the span, if they all lie on such steps from zero, with no holes between. */
function divisions(angles: Float64Array, span: number): number | undefined {
  const { axis } = axisOf(angles)
  const gaps = axis
    .subarray(1)
    .map((angle, i) => angle - axis[i])
    .filter((gap) => gap > deg(0.002))
    .sort()
  if (gaps.length === 0) return undefined
  // The mean of the short gaps, since one alone is too rough after rounding.
  const short = gaps.filter((gap) => gap < 1.5 * gaps[0])
  const count = Math.round((span * short.length) / short.reduce((a, b) => a + b))
  const onStep = (angle: number): boolean =>
    Math.abs((angle * count) / span - Math.round((angle * count) / span)) <= STEP_TOLERANCE
  return count >= 1 && axis.every(onStep) ? count : undefined
}

interface SphereSteps extends Readonly<Record<"signed" | "down" | "around", Float64Array>> {
  readonly rows: number
  readonly columns: number
  /** The directions of the whole sphere, with both ends of each axis. */
  readonly count: number
}

/** A field's angles with θ made positive, and how many of their steps go down and around the sphere. */
export function sphereSteps(field: FarField, format: string): SphereSteps {
  const signed = field.directions.theta.map(signedTheta)
  const down = signed.map(Math.abs)
  const around = field.directions.phi.map((angle, i) => modulo(signed[i] < -1e-12 ? angle + Math.PI : angle, TWO_PI))
  const [rows, columns] = [divisions(down, Math.PI), divisions(around, TWO_PI)]
  if (rows === undefined || columns === undefined) {
    throw unfit(format, "two or more θ and φ, in even steps from 0 that divide 180° and 360°, as in 0:60:1 and 0:355:5")
  }
  return { signed, down, around, rows, columns, count: (rows + 1) * (columns + 1) }
}

/** The field on θ = 0 to 180° and φ = 0 to 360°, ends included, in its own steps. What it lacks is zero. */
export function wholeSphere(field: FarField, format: string, warn: Warn): Gridded {
  const { signed, down, around, rows, columns, count } = sphereSteps(field, format)
  checkSize({ path: `The ${format} file` }, count, LIMITS.directions, "directions on the whole sphere")
  const [eTheta, ePhi, filled] = [complexZeros(count), complexZeros(count), new Uint8Array(count)]
  const put = (row: number, column: number, from: number, sign: number): void => {
    const cell = row * (columns + 1) + column
    // A direction that was given outright wins over its image through the pole.
    if (filled[cell] === 2 || (filled[cell] === 1 && sign < 0)) return
    filled[cell] = sign < 0 ? 1 : 2
    eTheta.re[cell] = sign * field.eTheta.re[from]
    eTheta.im[cell] = sign * field.eTheta.im[from]
    ePhi.re[cell] = sign * field.ePhi.re[from]
    ePhi.im[cell] = sign * field.ePhi.im[from]
    if (column === 0) put(row, columns, from, sign)
  }
  for (let i = 0; i < down.length; i++) {
    const row = Math.round((down[i] * rows) / Math.PI)
    const column = Math.round((around[i] * columns) / TWO_PI) % columns
    const sign = signed[i] < -1e-12 ? -1 : 1
    put(row, column, i, sign)
    if ((row === 0 || row === rows) && columns % 2 === 0) put(row, (column + columns / 2) % columns, i, -sign)
  }
  const zeros = filled.reduce((total, state) => total + (state === 0 ? 1 : 0), 0)
  if (zeros > 0) {
    const widest = toDegrees(down.reduce((a, b) => Math.max(a, b)))
    const found = `${zeros} of its ${count} directions were not in the pattern, which ends at θ = ${Number(widest.toFixed(3))}°`
    warn({ code: "zero-filled", message: `A ${format} file covers the whole sphere: ${found}, and hold zeros.` })
  }
  const theta = radiansOf(tabulate(rows + 1, (i) => (i * Math.PI) / rows))
  const phi = radiansOf(tabulate(columns + 1, (i) => (i * TWO_PI) / columns))
  return {
    _tag: "FarField",
    frequency: field.frequency,
    directions: thetaPhiGrid(theta, phi),
    eTheta,
    ePhi,
    theta,
    phi
  }
}
