// GRASP's grids and conical cuts give θ and φ components in the basis that it finds from each direction's vector, not
// in that of the row's own angles. Its polar cuts, like our patterns, use the row's own.
import { type Pair, pairOf } from "./polarisation.ts"

/** Radians from a pole within which a row is on it. */
const ON_THE_POLE = 1e-7
/** Misfits closer than this part of the pole's power are equal but for rounding. */
const EQUAL_MISFIT = 1e-6

type Field = ReadonlyArray<number>

const turn = ([aRe, aIm, bRe, bIm]: Field, angle: number): Field => {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  return [aRe * cos - bRe * sin, aIm * cos - bIm * sin, aRe * sin + bRe * cos, aIm * sin + bIm * cos]
}

const misfit = (a: Field, b: Field): number => a.reduce((total, part, i) => total + (part - b[i]) ** 2, 0)

const nearestTo = (target: Field, fields: ReadonlyArray<Field>): Field =>
  fields.reduce((best, field) => (misfit(field, target) < misfit(best, target) ? field : best))

interface Rows {
  readonly theta: Float64Array
  readonly phi: Float64Array
  /** Re and im of the first component, and then of the second. */
  readonly parts: ReadonlyArray<Float64Array>
}

/**
 * On a pole, rounding decides the basis row by row: that of φ = 0, the row's own, or the opposite of its own. The
 * field there is one vector, so each row is read in the basis that agrees with the others. `side` is cos θ.
 */
function mendPole({ theta, phi, parts }: Rows, rows: ReadonlyArray<number>, side: 1 | -1): void {
  const fieldAt = (i: number): Field => parts.map((part) => part[i])
  const ownAt = (i: number): Field => turn(fieldAt(i), side * phi[i])
  const readings = (i: number): Array<Field> => [fieldAt(i), ownAt(i), turn(ownAt(i), Math.PI)]
  const offPole = (i: number): number => Math.acos(side * Math.cos(theta[i]))
  const onPole = rows.filter((i) => offPole(i) < ON_THE_POLE)
  if (onPole.length === 0) return
  // No rounding takes θ = 0 or 180° past the pole, and at φ = 0 the other two bases are one.
  const plain = onPole.filter((i) => theta[i] === 0 || theta[i] === Math.PI)
  const anchor = plain.find((i) => phi[i] === 0) ?? plain[0] ?? onPole[0]
  const candidates = readings(anchor).slice(0, plain.length > 0 ? 2 : 3)
  const totals = candidates.map((field) =>
    onPole.reduce((total, i) => total + misfit(nearestTo(field, readings(i)), field), 0)
  )
  const slack = EQUAL_MISFIT * onPole.length * misfit(candidates[0], [0, 0, 0, 0])
  const best = candidates.filter((_, i) => !(totals[i] > Math.min(...totals) + slack))
  // Where the pole's own rows cannot tell, the nearest direction off it does.
  let beside: number | undefined
  for (let i = 0; i < theta.length; i++)
    if (offPole(i) >= ON_THE_POLE && (beside === undefined || offPole(i) < offPole(beside))) beside = i
  const field = beside === undefined ? best[0] : nearestTo(ownAt(beside), best)
  for (const i of onPole) {
    turn(nearestTo(field, readings(i)), -side * phi[i]).forEach((value, part) => (parts[part][i] = value))
  }
}

/** Rewrites GRASP's θ and φ components in the basis of each row's own angles: in all rows, or in those `chosen`. */
export function inOwnBasis([first, second]: Pair, theta: Float64Array, phi: Float64Array, chosen?: Uint8Array): Pair {
  const parts = [first.re, first.im, second.re, second.im].map((part) => part.slice())
  const nearPoles: Array<number> = []
  for (let i = 0; i < theta.length; i++) {
    if (chosen?.[i] === 0) continue
    const sin = Math.sin(theta[i])
    if (Math.abs(sin) < ON_THE_POLE) nearPoles.push(i)
    // Past a pole, the unit vectors of the true direction are the opposite of those that continue through it.
    else if (sin < 0) for (const part of parts) part[i] = -part[i]
  }
  for (const side of [1, -1] as const) mendPole({ theta, phi, parts }, nearPoles, side)
  return pairOf(parts)
}
