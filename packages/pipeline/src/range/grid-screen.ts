import { type Scan, layoutOf, wavenumberOf } from "@nearfar/geometry"
import { type Quads, addQuad, clamp, dot, largest, median, quadPowers, sum, tabulate } from "@nearfar/numerics"
import { toFixedFrame } from "@nearfar/probe"
import { type RegularGrid, findRegularGrid, highPass } from "@nearfar/sampling"
import { quadsOf } from "./fit.ts"
import type { Readings } from "./readings.ts"
import { regression, standardErrors } from "./regression.ts"
import { runsBothWays } from "./travel.ts"
import { MATTERS_DB } from "./screen.ts"

// The FFT of a grid fits no model, and a source fit costs many times as much. These filters stand in for its residual,
// to tell whether it is worth making. They name nothing themselves.

/** In standard errors. */
const SUSPECT = 4.5
/** The edge of the scan is cut into this many tiles a side. */
const TILES = 5

/**
 * Near the edge the antenna's wave runs steeply across the plane, so a tapered mean over a tile leaves little of it,
 * and all of a constant.
 */
function mayLeak({ x, y, cells }: RegularGrid, voltages: Quads): boolean {
  const [means, weights] = [new Float64Array(4 * TILES * TILES), new Float64Array(TILES * TILES)]
  const [placeX, placeY] = [x, y].map(({ count }) => tabulate(count, (line) => (TILES * (line + 0.5)) / count))
  const [taperX, taperY] = [placeX, placeY].map((places) => places.map((place) => Math.sin(Math.PI * place) ** 2))
  const whole = new Float64Array(4)
  for (let i = 0; i < cells.length; i++) {
    const [column, row] = [cells[i] % x.count, Math.floor(cells[i] / x.count)]
    const tile = Math.floor(placeY[row]) * TILES + Math.floor(placeX[column])
    weights[tile] += taperX[column] * taperY[row]
    addQuad(means, tile, taperX[column] * taperY[row], voltages, i)
  }
  const onEdge = (tile: number): boolean =>
    [tile % TILES, Math.floor(tile / TILES)].some((at) => at % (TILES - 1) === 0)
  const edge = Array.from(weights.keys()).filter((tile) => onEdge(tile) && weights[tile] > 0)
  // Most tiles see the constant alone, so the median finds it even if the beam crosses some of them.
  const parts = [0, 1, 2, 3].map((part) => Float64Array.from(edge, (tile) => means[4 * tile + part] / weights[tile]))
  parts.forEach((values, part) => (whole[part] = median(values)))
  const scatter = median(edge.map((_, at) => sum(parts.map((values, part) => (values[at] - whole[part]) ** 2))))
  const onAxis = dot(whole, whole) * cells.length
  return (
    dot(whole, whole) * edge.length > SUSPECT ** 2 * scatter &&
    onAxis > (10 ** (MATTERS_DB / 10) * dot(voltages, voltages)) / cells.length
  )
}

/** Lag and compression are looked for in a square this many samples wide, round the strongest. */
const CROP = 48
const FILTER_DEGREE = 8

/**
 * What changes sign from row to row is no propagating wave, or one at grazing incidence. A lag on alternate rows puts
 * the field's slope there, and compression widens the spectrum towards it.
 */
function mayLagOrCompress(grid: RegularGrid, voltages: Quads, readings: Readings): boolean {
  const { x, y, cells } = grid
  const powers = quadPowers(voltages)
  const strongest = cells[powers.indexOf(largest(powers))]
  const [columns, rows] = [Math.min(CROP, x.count), Math.min(CROP, y.count)]
  if (Math.min(columns, rows) < 2 * FILTER_DEGREE) return false
  const left = clamp((strongest % x.count) - (columns >> 1), 0, x.count - columns)
  const bottom = clamp(Math.floor(strongest / x.count) - (rows >> 1), 0, y.count - rows)
  const samples = new Int32Array(columns * rows).fill(-1)
  for (let i = cells.length - 1; i >= 0; i--) {
    const [column, row] = [(cells[i] % x.count) - left, Math.floor(cells[i] / x.count) - bottom]
    if (column >= 0 && column < columns && row >= 0 && row < rows) samples[row * columns + column] = i
  }
  const table = new Float64Array(4 * samples.length)
  samples.forEach((sample, cell) => sample >= 0 && addQuad(table, cell, 1, voltages, sample))
  const filter = (values: Quads, taps: Float64Array, axis: number): Quads => {
    const [stride, count, half] = [axis === 0 ? 1 : columns, axis === 0 ? columns : rows, taps.length >> 1]
    const filtered = new Float64Array(values.length)
    for (let cell = 0; cell < samples.length; cell++) {
      const line = Math.floor(cell / stride) % count
      if (line < half || line >= count - half) continue
      for (let tap = 0; tap < taps.length; tap++)
        addQuad(filtered, cell, taps[tap], values, cell + (tap - half) * stride)
    }
    return filtered
  }
  const places = {
    x: tabulate(samples.length, (cell) => (cell % columns) - columns / 2),
    y: tabulate(samples.length, (cell) => Math.floor(cell / columns) - rows / 2)
  }
  const regress = regression({ places, leftOfNoise: new Float64Array(samples.length).fill(1) })
  const wavenumber = wavenumberOf(readings.scan.frequency)
  const stands = (change: Quads, acrossAxis: number): boolean => {
    const taps = highPass(FILTER_DEGREE, Math.min(0.75 * Math.PI, wavenumber * [x, y][acrossAxis].step))
    const { changes, errorRoot } = regress([filter(change, taps, acrossAxis)], filter(table, taps, acrossAxis))
    const matters = changes[0] ** 2 * dot(change, change) > 10 ** (MATTERS_DB / 10) * dot(table, table)
    return matters && standardErrors(changes, errorRoot) > SUSPECT
  }
  if (
    stands(
      table.map((value, at) => value * (value ** 2 + table[at ^ 1] ** 2)),
      1
    )
  )
    return true
  const travel = readings.travel()
  if (!runsBothWays(travel)) return false
  const axis = travel.axis === "along" ? 0 : 1
  const slope = filter(table, Float64Array.of(1 / 12, -2 / 3, 0, 2 / 3, -1 / 12), axis)
  return stands(
    slope.map((value, at) => value * (travel.motion[samples[at >> 2]] ?? 0)),
    1 - axis
  )
}

/** Whether a grid may have a fault that a source fit would find. Undefined for a scan that is no such grid. */
export function gridIsSuspect(scan: Scan, readings: Readings): boolean | undefined {
  const grid = scan.probeFrame === "fixed" ? findRegularGrid(layoutOf(scan)) : undefined
  if (grid === undefined) return undefined
  const voltages = quadsOf(toFixedFrame(scan))
  return mayLeak(grid, voltages) || mayLagOrCompress(grid, voltages, readings)
}
