import { type Angle, type Angles, deg, degreesOf, rad, radiansOf, toDegrees, wavenumberOf } from "@nearfar/geometry"
import { type ComplexArray, clamp, pick, powerDb, sortedOrder, tabulate } from "@nearfar/numerics"
import {
  type Basis,
  type Direction,
  type Directions,
  type FiguresOfMerit,
  type Pattern,
  beamCut,
  componentsIn,
  directionList
} from "@nearfar/pattern"
import type { Cut } from "./cut-panels.ts"
import { significant } from "./plot/markup.ts"

/** A pattern, and what its plots are scaled and laid out by. */
export interface Subject {
  readonly pattern: Pattern
  readonly figures: FiguresOfMerit
  /** False when one channel alone was measured, so that the cross-polar part means nothing. */
  readonly crossPolar: boolean
}

/** A great circle, and the stretch of it to show, in degrees from its point nearest the z axis. */
export interface CutPlan {
  readonly through: Direction
  readonly plane: Angle
  readonly from: number
  readonly to: number
  readonly title: string
}

export const Z_AXIS: Direction = { theta: rad(0), phi: rad(0) }
const POINTS_A_LOBE = 8
const LEAST_LEVEL = -200

/** About the width of the pattern's narrowest lobe, in radians. */
export const lobeWidthOf = ({ frequency, sourceRadius }: Pattern): number =>
  Math.PI / (wavenumberOf(frequency) * sourceRadius)

/** The lowest level worth showing: well under the sidelobes, and under the level of an isotropic radiator. */
export const floorOf = ({ highestSidelobe, directivityDbi = 0 }: FiguresOfMerit): number =>
  clamp(10 * Math.floor(Math.min((highestSidelobe?.levelDb ?? 0) - 30, -directivityDbi - 25) / 10), -100, -50)

export function labelsOf(basis: Basis): [string, string] {
  if (basis.kind === "theta-phi") return ["θ component", "φ component"]
  if (basis.kind === "ludwig3") return ["Co-polar", "Cross-polar"]
  return basis.sense === "right" ? ["Right-hand (co)", "Left-hand (cross)"] : ["Left-hand (co)", "Right-hand (cross)"]
}

/** Where the beam lies on a cut through it, and the θ of that cut's point nearest the z axis. */
function placeOn({ theta, phi }: Direction, plane: number): { beamAt: number; nearest: number } {
  return {
    beamAt: toDegrees(Math.atan2(Math.sin(theta) * Math.cos(plane - phi), Math.cos(theta))),
    nearest: Math.asin(Math.abs(Math.sin(theta) * Math.sin(plane - phi)))
  }
}

export const planeName = (plane: number): string => `${significant(toDegrees(plane), 4)}°`

export const wholeCut = (through: Direction, plane: Angle): CutPlan => ({
  through,
  plane,
  from: -90,
  to: 90,
  title: through.theta === 0 ? `Cut at φ = ${planeName(plane)}` : `${planeName(plane)} plane through the beam`
})

/** The beam; or the z axis, when a cut through that misses the peak by under 0.01 dB. */
export function centreOf({ peak, planes }: FiguresOfMerit): Direction {
  const narrowest = Math.min(deg(30), ...planes.map(({ width }) => width ?? Infinity))
  return peak === undefined || peak.theta < narrowest / 40 ? Z_AXIS : peak
}

/** The two principal planes, and the diagonal one, where the cross-polar part is usually highest. */
export function principalCuts(figures: FiguresOfMerit): CutPlan[] {
  const first = figures.planes[0]?.plane ?? 0
  return [0, 90, 45].map((turn) => wholeCut(centreOf(figures), rad(first + deg(turn))))
}

/** The beam and its first few sidelobes, when they are too narrow to read on a whole cut. */
export function closeCuts(figures: FiguresOfMerit): CutPlan[] {
  const through = centreOf(figures)
  const plans = figures.planes.map(({ plane, width }) => {
    const [{ beamAt }, half] = [placeOn(through, plane), 4.5 * toDegrees(width ?? Infinity)]
    const whole = wholeCut(through, plane)
    return {
      ...whole,
      from: Math.max(-90, beamAt - half),
      to: Math.min(90, beamAt + half),
      title: `${whole.title}, close up`
    }
  })
  return plans.some(({ from, to }) => to - from < 60) ? plans : []
}

/** Writes the level of each power over the peak's, in dB, to its own place. */
function placeLevels(levels: Float64Array, places: Uint32Array, powers: Float64Array, { figures }: Subject): void {
  const peak = (figures.peak?.field ?? 1) ** 2
  for (let i = 0; i < powers.length; i++) {
    const level = powerDb(powers[i] / peak)
    levels[places[i]] = level > LEAST_LEVEL ? Math.min(level, -LEAST_LEVEL) : LEAST_LEVEL
  }
}

export function powersOf({ re, im }: ComplexArray): Float64Array {
  const powers = new Float64Array(re.length)
  for (let i = 0; i < re.length; i++) powers[i] = re[i] * re[i] + im[i] * im[i]
  return powers
}

/**
 * The far field's levels, as lists of `count` with each direction at its place, and NaN elsewhere. Patterns are fastest
 * where equal θ stand together.
 */
export function levelsAt(
  subject: Subject,
  { theta, phi }: Directions,
  places: Uint32Array,
  count: number,
  atOnce: number = theta.length
): { co: Float64Array; cross: Float64Array; bound?: Float64Array | undefined } {
  const blank = (): Float64Array => new Float64Array(count).fill(NaN)
  const [co, cross] = [blank(), blank()]
  let bound: Float64Array | undefined
  for (let start = 0; start < theta.length; start += atOnce) {
    const some = (angles: Angles): Angles => radiansOf(angles.subarray(start, start + atOnce))
    const [field, own] = [subject.pattern.at(directionList(some(theta), some(phi))), places.subarray(start)]
    const parts = componentsIn(field, subject.figures.basis)
    placeLevels(co, own, powersOf(parts.co), subject)
    placeLevels(cross, own, powersOf(parts.cross), subject)
    const squares = field.errorBound?.map((radius) => radius * radius)
    if (squares) placeLevels((bound ??= blank()), own, squares, subject)
  }
  return { co, cross, bound }
}

/** A pattern with the error bars of `bounded` out to a little past an angle, and none beyond: they are dear to find. */
export const boundedWithin = (pattern: Pattern, bounded: Pattern, angle: number): Pattern => ({
  ...pattern,
  at(directions) {
    const { theta, phi } = directions
    const inside = Uint32Array.from(theta.keys()).filter((i) => Math.abs(theta[i]) <= angle + deg(0.01))
    const found = bounded.at(directionList(radiansOf(pick(theta, inside)), radiansOf(pick(phi, inside)))).errorBound
    const errorBound = found && new Float64Array(theta.length)
    found?.forEach((radius, n) => (errorBound![inside[n]] = radius))
    return { ...pattern.at(directions), errorBound }
  }
})

/** The cuts, and the error bound at some further places. All go in one call, since each call may draw the errors anew. */
export function cutsOf(
  subject: Subject,
  plans: ReadonlyArray<CutPlan>,
  places: ReadonlyArray<Direction> = []
): { cuts: Cut[]; bounds: Float64Array | undefined } {
  const { pattern, figures } = subject
  const paths = plans.map(({ through, plane, from, to }) => {
    const wanted = (POINTS_A_LOBE * deg(to - from)) / lobeWidthOf(pattern)
    const steps = to - from < 180 ? 240 : 360 * clamp(Math.ceil(wanted / 360), 1, 10)
    const { beamAt } = placeOn(through, plane)
    return beamCut(through, plane, degreesOf(tabulate(steps + 1, (i) => from + ((to - from) * i) / steps - beamAt)))
  })
  const joined = (angle: "theta" | "phi") =>
    radiansOf([...paths.flatMap((path) => Array.from(path[angle])), ...places.map((place) => place[angle])])
  // θ that differ only by rounding are made equal.
  const theta = joined("theta").map((value) => Math.min(Math.PI / 2, Math.round(value * 2 ** 36) / 2 ** 36))
  const order = sortedOrder(theta)
  const sorted = directionList(radiansOf(pick(theta, order)), radiansOf(pick(joined("phi"), order)))
  const { co, cross, bound } = levelsAt(subject, sorted, order, order.length)
  let end = 0
  const cuts = plans.map(({ through, plane, from, to, title }, index): Cut => {
    const start = end
    end += paths[index].theta.length
    const own = (levels: Float64Array): number[] =>
      Array.from(levels.subarray(start, end), (level) => Math.round(100 * level) / 100)
    const { nearest } = placeOn(through, plane)
    return {
      title,
      angleLabel: nearest < deg(0.05) ? "θ" : "Angle along the cut",
      from,
      to,
      co: own(co),
      cross: subject.crossPolar ? own(cross) : undefined,
      bound: bound && own(bound),
      valid: toDegrees(Math.acos(Math.min(1, Math.cos(pattern.validAngle) / Math.cos(nearest)))),
      floor: floorOf(figures),
      labels: labelsOf(figures.basis)
    }
  })
  return { cuts, bounds: bound?.subarray(end) }
}
