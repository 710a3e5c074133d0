import { type Scan, layoutOf } from "@nearfar/geometry"
import { type Quads, addQuad, clamp, dot, largest, median, quadPowers, sum, tabulate } from "@nearfar/numerics"
import { toFixedFrame } from "@nearfar/probe"
import { type RegularGrid, findRegularGrid } from "@nearfar/sampling"
import { quadsOf } from "./fit.ts"
import { isPlausible } from "./joint-fit.ts"
import type { Readings } from "./readings.ts"
import { regression, standardErrors } from "./regression.ts"
import { MATTERS_DB } from "./screen.ts"
import { runsBothWays } from "./travel.ts"

// The FFT of a grid fits no model, and a source fit costs many times as much. These filters stand in for its residual,
// to tell whether it is worth making. They name nothing themselves.

const MATTERS = 10 ** (MATTERS_DB / 10)
/** The scan is cut into this many tiles a side. */
const TILES = 5
/** A constant is suspected when its power is this many times that by which the tiles usually differ from it. */
const OVER_SCATTER = 4

/**
 * Near the edge the antenna's wave runs steeply across the plane, so a tapered mean over a tile leaves little of it,
 * and all of a constant.
 */
function mayLeak({ x, y, cells }: RegularGrid, voltages: Quads): boolean {
  const [means, weights] = [new Float64Array(4 * TILES * TILES), new Float64Array(TILES * TILES)]
  const [placeX, placeY] = [x, y].map(({ count }) => tabulate(count, (line) => (TILES * (line + 0.5)) / count))
  const [taperX, taperY] = [placeX, placeY].map((places) => places.map((place) => Math.sin(Math.PI * place) ** 2))
  for (let i = 0; i < cells.length; i++) {
    const column = cells[i] % x.count
    const row = Math.floor(cells[i] / x.count)
    const tile = Math.floor(placeY[row]) * TILES + Math.floor(placeX[column])
    weights[tile] += taperX[column] * taperY[row]
    addQuad(means, tile, taperX[column] * taperY[row], voltages, i)
  }
  const onEdge = (tile: number): boolean =>
    [tile % TILES, Math.floor(tile / TILES)].some((at) => at % (TILES - 1) === 0)
  const edge = Array.from(weights.keys()).filter((tile) => onEdge(tile) && weights[tile] > 0)
  // Most tiles see the constant alone, so the median finds it even if the beam crosses some of them.
  const parts = [0, 1, 2, 3].map((part) => Float64Array.from(edge, (tile) => means[4 * tile + part] / weights[tile]))
  const constant = Float64Array.from(parts, median)
  const scatter = median(edge.map((_, at) => sum(parts.map((values, part) => (values[at] - constant[part]) ** 2))))
  // On the axis a constant adds up over the whole scan, and no pattern's peak is below its mean.
  const power = dot(constant, constant)
  return power > OVER_SCATTER * scatter && power * cells.length ** 2 > MATTERS * dot(voltages, voltages)
}

/** Lag and compression are looked for in a square this many samples wide, round the strongest. */
const CROP = 48
/** The eighth difference passes what alternates from row to row, and 24 dB less of a wave at 30° on a λ/2 grid. */
const ALTERNATING = Float64Array.of(1, -8, 28, -56, 70, -56, 28, -8, 1)
const SLOPE = Float64Array.of(1 / 12, -2 / 3, 0, 2 / 3, -1 / 12)
/** In standard errors. */
const SUSPECT = 5

interface Crop {
  readonly columns: number
  readonly rows: number
  /** The first sample in each cell, or −1. */
  readonly samples: Int32Array
}

function cropOf({ x, y, cells }: RegularGrid, voltages: Quads): Crop {
  const powers = quadPowers(voltages)
  const strongest = cells[powers.indexOf(largest(powers))]
  const [columns, rows] = [Math.min(CROP, x.count), Math.min(CROP, y.count)]
  const left = clamp((strongest % x.count) - (columns >> 1), 0, x.count - columns)
  const bottom = clamp(Math.floor(strongest / x.count) - (rows >> 1), 0, y.count - rows)
  const samples = new Int32Array(columns * rows).fill(-1)
  for (let i = cells.length - 1; i >= 0; i--) {
    const column = (cells[i] % x.count) - left
    const row = Math.floor(cells[i] / x.count) - bottom
    if (column >= 0 && column < columns && row >= 0 && row < rows) samples[row * columns + column] = i
  }
  return { columns, rows, samples }
}

/** Along x or y, for axis 0 or 1. Cells too near the edge are left at zero. */
function filtered({ columns, rows }: Crop, values: Quads, taps: Float64Array, axis: number): Quads {
  const [stride, count, half] = [axis === 0 ? 1 : columns, axis === 0 ? columns : rows, taps.length >> 1]
  const result = new Float64Array(values.length)
  for (let cell = 0; cell < columns * rows; cell++) {
    const line = Math.floor(cell / stride) % count
    if (line < half || line >= count - half) continue
    for (let tap = 0; tap < taps.length; tap++) addQuad(result, cell, taps[tap], values, cell + (tap - half) * stride)
  }
  return result
}

/**
 * What changes sign from one sample to the next is no propagating wave, or one at grazing incidence. A lag on alternate
 * rows puts the field's slope there, and compression widens the spectrum towards it.
 */
function mayLagOrCompress(crop: Crop, voltages: Quads, readings: Readings): boolean {
  const { columns, rows, samples } = crop
  if (Math.min(columns, rows) < 2 * ALTERNATING.length) return false
  const table = new Float64Array(4 * samples.length)
  samples.forEach((sample, cell) => sample >= 0 && addQuad(table, cell, 1, voltages, sample))
  const places = {
    x: tabulate(samples.length, (cell) => (cell % columns) - columns / 2),
    y: tabulate(samples.length, (cell) => Math.floor(cell / columns) - rows / 2)
  }
  const regress = regression({ places, leftOfNoise: new Float64Array(samples.length).fill(1) })
  /** The multiple of `change` that the table lacks, if that stands out and matters. */
  const sizeOf = (change: Quads, filter: (values: Quads) => Quads): Float64Array | undefined => {
    const { changes, errorRoot } = regress([filter(change)], filter(table))
    const matters = changes[0] ** 2 * dot(change, change) > MATTERS * dot(table, table)
    return matters && standardErrors(changes, errorRoot) > SUSPECT ? changes : undefined
  }

  const peak = readings.peakPower()
  const loss = sizeOf(
    table.map((value, at) => (value * (value ** 2 + table[at ^ 1] ** 2)) / peak),
    (values) => filtered(crop, filtered(crop, values, ALTERNATING, 0), ALTERNATING, 1)
  )
  if (loss !== undefined && isPlausible("compression", loss)) return true

  const travel = readings.travel()
  if (!runsBothWays(travel)) return false
  const axis = travel.axis === "along" ? 0 : 1
  const shift = filtered(crop, table, SLOPE, axis).map((value, at) => value * (travel.motion[samples[at >> 2]] ?? 0))
  return sizeOf(shift, (values) => filtered(crop, values, ALTERNATING, 1 - axis)) !== undefined
}

/** Whether a grid may have a fault that a source fit would find. Undefined for a scan that is no such grid. */
export function gridIsSuspect(scan: Scan, readings: Readings): boolean | undefined {
  const grid = scan.probeFrame === "fixed" ? findRegularGrid(layoutOf(scan)) : undefined
  if (grid === undefined) return undefined
  const voltages = quadsOf(toFixedFrame(scan))
  return mayLeak(grid, voltages) || mayLagOrCompress(cropOf(grid, voltages), voltages, readings)
}
