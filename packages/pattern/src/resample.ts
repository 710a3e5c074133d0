import { deg } from "@nearfar/geometry"
import { type Quads, TWO_PI, median, modulo, quadPower, tabulate } from "@nearfar/numerics"
import { powersOf } from "./align.ts"
import { type Directions, signedTheta } from "./directions.ts"
import { unitVector } from "./grids.ts"

/** A field by its Ludwig-3 parts, which are smooth through the z axis and the same at (−θ, φ) as at (θ, φ + π). */
export interface Sampled {
  readonly directions: Directions
  readonly values: Quads
}

/** Directions closer than this are the same. */
const SAME = deg(1e-4)
const STEPS_IN_A_TURN = Math.round(TWO_PI / SAME)
/** The offset keeps round angles away from the edge between two steps. */
const stepOf = (angle: number): number => Math.floor(angle / SAME + 0.4871)
const azimuthStepOf = (theta: number, phi: number): number =>
  modulo(stepOf(theta < 0 ? phi + Math.PI : phi), STEPS_IN_A_TURN)

export function directionKey(theta: number, phi: number): number {
  const signed = signedTheta(theta)
  const ring = stepOf(Math.abs(signed))
  const isPole = ring === 0 || 2 * ring === STEPS_IN_A_TURN
  return ring * STEPS_IN_A_TURN + (isPole ? 0 : azimuthStepOf(signed, phi))
}

export function indexByDirection({ theta, phi }: Directions): Map<number, number> {
  const index = new Map<number, number>()
  for (let i = 0; i < theta.length; i++) index.set(directionKey(theta[i], phi[i]), i)
  return index
}

interface Axis {
  readonly nodes: Float64Array
  /** Nothing is interpolated across a wider gap. */
  readonly widestGap: number
}

/** Samples on two axes, with holes allowed. */
interface Table {
  readonly axes: readonly [Axis, Axis]
  readonly coordinatesOf: (theta: number, phi: number) => [number, number]
  readonly sampleAt: (first: number, second: number) => number | undefined
}

function axisOf(values: Iterable<number>): Axis {
  const nodes = Float64Array.from(values)
    .sort()
    .filter((node, i, all) => i === 0 || node - all[i - 1] > SAME)
  const gaps = tabulate(Math.max(0, nodes.length - 1), (i) => nodes[i + 1] - nodes[i])
  return { nodes, widestGap: Math.min(deg(31), 2.5 * median(gaps)) }
}

function tableOf(directions: Directions): Table {
  const index = indexByDirection(directions)
  const { grid, theta, phi } = directions
  const find = (x: number, y: number, z: number): number | undefined =>
    index.get(directionKey(Math.atan2(Math.hypot(x, y), z), Math.atan2(y, x)))
  if (grid !== undefined && grid.kind !== "theta-phi") {
    const cosines = grid.kind === "u-v"
    return {
      axes: [axisOf(grid.first), axisOf(grid.second)],
      coordinatesOf: (polar, azimuth) => {
        const [x, y, z] = unitVector(polar, azimuth)
        return cosines ? [x, y] : [Math.atan2(x, z), Math.asin(y)]
      },
      sampleAt: (first, second) =>
        cosines
          ? find(first, second, Math.sqrt(1 - first * first - second * second))
          : find(Math.cos(second) * Math.sin(first), Math.sin(second), Math.cos(second) * Math.cos(first))
    }
  }
  const azimuths = [...new Set(phi.map((value, i) => modulo(theta[i] < 0 ? value + Math.PI : value, TWO_PI)))]
  return {
    axes: [
      axisOf([...new Set(theta)].flatMap((value) => [value, -value])),
      axisOf(azimuths.flatMap((value) => [value - TWO_PI, value, value + TWO_PI]))
    ],
    coordinatesOf: (polar, azimuth) => [Math.abs(polar), modulo(polar < 0 ? azimuth + Math.PI : azimuth, TWO_PI)],
    sampleAt: (first, second) => index.get(directionKey(first, second))
  }
}

/** Up to `order` nodes about x, with their Lagrange weights; none when x is not between near nodes. */
function stencilOf({ nodes, widestGap }: Axis, x: number, order: number): Array<[node: number, weight: number]> {
  let [low, high] = [-1, nodes.length]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (nodes[middle] <= x) low = middle
    else high = middle
  }
  const hit = [nodes[low], nodes[high]].find((node) => Math.abs(node - x) < SAME)
  if (hit !== undefined) return [[hit, 1]]
  const joined = (i: number): boolean => nodes[i + 1] - nodes[i] <= widestGap
  if (!joined(low)) return []
  for (let turn = 0; turn < 2 * order && high - low + 1 < order; turn++) {
    if (turn % 2 === 0 && joined(low - 1)) low--
    else if (turn % 2 === 1 && joined(high)) high++
  }
  const near = Array.from(nodes.subarray(low, high + 1))
  return near.map((node) => [
    node,
    near.reduce((w, other) => (other === node ? w : (w * (x - other)) / (node - other)), 1)
  ])
}

/**
 * Whether the field bends too sharply along each axis, at its strongest sample, to be interpolated. Polynomials of
 * different order can agree with each other on such a grid and still be wrong.
 */
function coarseAxes({ axes, coordinatesOf, sampleAt }: Table, { directions, values }: Sampled): boolean[] {
  const powers = powersOf(values)
  const peak = powers.reduce((best, power, i) => (power > powers[best] ? i : best), 0)
  const place = coordinatesOf(directions.theta[peak], directions.phi[peak])
  return axes.map(({ nodes }, axis) => {
    const at = nodes.findIndex((node) => Math.abs(node - place[axis]) < 2 * SAME)
    const [before, after] = [nodes[at - 1], nodes[at + 1]].map((node) =>
      axis === 0 ? sampleAt(node, place[1]) : sampleAt(place[0], node)
    )
    if (before === undefined || after === undefined) return false
    const bend = tabulate(
      4,
      (part) => values[4 * before + part] + values[4 * after + part] - 2 * values[4 * peak + part]
    )
    return quadPower(bend, 0) > powers[peak]
  })
}

/** A value, and how far it moves when the order of the polynomial falls by two; infinitely far on a coarse grid. */
export type Interpolate = (theta: number, phi: number) => { value: Float64Array; doubt: number } | undefined

/** Polynomial interpolation of the complex field, where its samples form a grid. */
export function interpolatorOf(sampled: Sampled): Interpolate {
  const { values } = sampled
  const table = tableOf(sampled.directions)
  const { axes, coordinatesOf, sampleAt } = table
  const coarse = coarseAxes(table, sampled)
  const valueAt = (x: number, y: number, order: number): Float64Array | undefined => {
    const [rows, columns] = [stencilOf(axes[0], x, order), stencilOf(axes[1], y, order)]
    if (rows.length === 0 || columns.length === 0) return undefined
    const value = new Float64Array(4)
    for (const [row, rowWeight] of rows) {
      for (const [column, columnWeight] of columns) {
        const sample = sampleAt(row, column)
        if (sample === undefined) return undefined
        for (let part = 0; part < 4; part++) value[part] += rowWeight * columnWeight * values[4 * sample + part]
      }
    }
    return value
  }
  return (theta, phi) => {
    const [x, y] = coordinatesOf(theta, phi)
    for (const order of [6, 4]) {
      const value = valueAt(x, y, order)
      const rough = value && valueAt(x, y, order - 2)
      if (value === undefined || rough === undefined) continue
      const unsafe = [x, y].some((place, axis) => coarse[axis] && stencilOf(axes[axis], place, 2).length > 1)
      return { value, doubt: unsafe ? Infinity : Math.hypot(...value.map((part, i) => part - rough[i])) }
    }
    return undefined
  }
}
