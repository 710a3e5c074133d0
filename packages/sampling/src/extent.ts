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
  /**
   * Each sample's distance from the outline.
   * @internal
   */
  readonly depths: () => Float64Array
}

const SIDES = 32
const STRONG_EDGE_DB = -30
/** So many samples give a first outline, inside which most of the others can be passed over. */
const SCOUTS = 256

const COSINES = tabulate(SIDES, (side) => Math.cos((TWO_PI * side) / SIDES))
const SINES = tabulate(SIDES, (side) => Math.sin((TWO_PI * side) / SIDES))

/** How far some samples reach in each of `SIDES` directions, and those of them within `margin` of that outline. */
function outlineOf(
  layout: ScanLayout,
  samples: Uint32Array,
  margin: number
): { reach: Float64Array; edge: Uint32Array } {
  const [x, y] = [pick(layout.x, samples), pick(layout.y, samples)]
  const reach = new Float64Array(SIDES)
  const onEdge = new Uint8Array(x.length)
  const along = new Float64Array(x.length)
  for (let side = 0; side < SIDES / 2; side++) {
    project(x, y, COSINES[side], SINES[side], along)
    const [high, low] = [largest(along), smallest(along)]
    reach[side] = high
    reach[side + SIDES / 2] = -low
    markOutside(along, low + margin, high - margin, onEdge)
  }
  return { reach, edge: samples.filter((_, i) => onEdge[i] === 1) }
}

function samplesBeyond(radii: Float64Array, radius: number): Uint32Array {
  const samples = new Uint32Array(radii.length)
  let count = 0
  for (let i = 0; i < radii.length; i++) if (radii[i] >= radius) samples[count++] = i
  return samples.subarray(0, count)
}

/** Measures the scan's convex outline from `SIDES` directions. */
export function extentOf(layout: ScanLayout): ScanExtent {
  const radii = radiiOf(layout)
  const margin = wavelengthOf(layout.frequency) / 20
  const scouts = new Uint32Array(SCOUTS).map((_, i) => (i * radii.length) / SCOUTS)
  const inside = smallest(outlineOf(layout, scouts, 0).reach) - 2 * margin
  const { reach, edge } = outlineOf(layout, samplesBeyond(radii, inside), margin)
  const coveredRadius = Math.max(0, smallest(reach))
  const validAngle = validAngleOf(coveredRadius, layout.antenna?.radius ?? 0, layout.distance)
  const reachAlong = (azimuth: number): number => {
    const [cos, sin] = [Math.cos(azimuth), Math.sin(azimuth)]
    let nearest = Infinity
    for (let side = 0; side < SIDES; side++) {
      const facing = cos * COSINES[side] + sin * SINES[side]
      if (facing > 0.1) nearest = Math.min(nearest, reach[side] / facing)
    }
    return Math.max(0, nearest)
  }
  return {
    coveredRadius,
    reachAlong,
    outerRadius: largest(radii),
    validAngle,
    edge,
    depths: () => depthsIn(reach, layout)
  }
}

function depthsIn(reach: Float64Array, { x, y }: ScanLayout): Float64Array {
  const depths = new Float64Array(x.length)
  for (let i = 0; i < x.length; i++) {
    let nearest = Infinity
    for (let side = 0; side < SIDES / 2; side++) {
      const along = x[i] * COSINES[side] + y[i] * SINES[side]
      const depth = Math.min(reach[side] - along, reach[side + SIDES / 2] + along)
      if (depth < nearest) nearest = depth
    }
    depths[i] = nearest
  }
  return depths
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
