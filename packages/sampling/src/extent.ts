import {
  type Angle,
  type FixedVoltages,
  type ScanLayout,
  type Warning,
  formatLength,
  radiiOf,
  toDegrees,
  wavelengthOf
} from "@nearfar/geometry"
import { TWO_PI, largest, pairPower, pick, powerDb, smallest, tabulate } from "@nearfar/numerics"
import type { RegularGrid } from "./regular-grid.ts"
import { validAngleOf } from "./scan-plan.ts"

/** How far a scan reaches, in metres, and the valid angle that follows. */
export interface ScanExtent {
  /** The radius of the largest circle about the z axis that the scan covers: its half-width. */
  readonly coveredRadius: number
  /** The distance of the farthest sample from the z axis. */
  readonly outerRadius: number
  /** With the antenna's size unknown it is taken as a point, so this is an upper bound. */
  readonly validAngle: Angle
  /** The distance from the z axis to the scan's outline at an azimuth. */
  readonly reachAlong: (azimuth: number) => number
  /** The samples on the scan's outline. */
  readonly edge: Uint32Array
}

const SIDES = 32
const STRONG_EDGE_DB = -30

/** Measures the scan's convex outline from `SIDES` directions. */
export function extentOf(layout: ScanLayout): ScanExtent {
  const { x, y } = layout
  const cos = tabulate(SIDES / 2, (side) => Math.cos((TWO_PI * side) / SIDES))
  const sin = tabulate(SIDES / 2, (side) => Math.sin((TWO_PI * side) / SIDES))
  const reach = new Float64Array(SIDES)
  const margin = wavelengthOf(layout.frequency) / 20
  const onEdge = new Uint8Array(x.length)
  const along = new Float64Array(x.length)
  for (let side = 0; side < SIDES / 2; side++) {
    project(x, y, cos[side], sin[side], along)
    const [high, low] = [largest(along), smallest(along)]
    reach[side] = high
    reach[side + SIDES / 2] = -low
    markOutside(along, low + margin, high - margin, onEdge)
  }
  const edge: number[] = []
  for (let i = onEdge.indexOf(1); i >= 0; i = onEdge.indexOf(1, i + 1)) edge.push(i)
  const coveredRadius = Math.max(0, smallest(reach))
  const validAngle = validAngleOf(coveredRadius, layout.antenna?.radius ?? 0, layout.distance)
  const reachAlong = (azimuth: number): number => {
    const facing = tabulate(SIDES, (side) => Math.cos(azimuth - (TWO_PI * side) / SIDES))
    return Math.max(0, smallest(facing.map((share, side) => (share > 0.1 ? reach[side] / share : Infinity))))
  }
  return { coveredRadius, reachAlong, outerRadius: largest(radiiOf(layout)), validAngle, edge: new Uint32Array(edge) }
}

function project(x: Float64Array, y: Float64Array, cos: number, sin: number, along: Float64Array): void {
  for (let i = 0; i < along.length; i++) along[i] = x[i] * cos + y[i] * sin
}

function markOutside(values: Float64Array, low: number, high: number, marks: Uint8Array): void {
  for (let i = 0; i < values.length; i++) if (values[i] <= low || values[i] >= high) marks[i] = 1
}

/** The strongest sample on the scan's outline, over the strongest of all. */
export function edgeLevelDb({ edge }: ScanExtent, { vx, vy }: FixedVoltages): number {
  const power = pairPower(vx, vy)
  return powerDb(largest(pick(power, edge)) / largest(power))
}

/** Warns when the field at the scan's edge, over its peak, is strong enough to spoil the pattern. */
export function edgeWarnings(levelDb: number): Warning[] {
  if (!(levelDb > STRONG_EDGE_DB)) return []
  const message = `The field at the scan's edge is ${levelDb.toFixed(1)} dB from its peak, so the scan misses part of it and the pattern may be off even inside the valid angle. Scan wider or closer, for an edge below ${STRONG_EDGE_DB} dB.`
  return [{ code: "strong-edge", message }]
}

/** Warns of a grid coarser than λ/2, and says where its aliases fall. */
export function coarseGridWarnings(layout: ScanLayout, grid: RegularGrid): Warning[] {
  const wavelength = wavelengthOf(layout.frequency)
  const step = Math.max(grid.x.step, grid.y.step)
  if (step <= 0.5005 * wavelength) return []
  const clear =
    step < wavelength ? `beyond θ = ${toDegrees(Math.asin(wavelength / step - 1)).toFixed(0)}°` : "in any direction"
  const message = `The grid's step, ${formatLength(step)}, is ${(step / wavelength).toFixed(3)} λ: coarser than λ/2, so aliases can appear ${clear}. Use a step of at most ${formatLength(wavelength / 2)}.`
  return [{ code: "coarse-grid", message }]
}
