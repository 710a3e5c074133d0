import {
  type Lengths,
  type Scan,
  heightsOf,
  layoutOf,
  nameSample,
  pickSamples,
  sampleCount,
  wavelengthOf
} from "@nearfar/geometry"
import { type ComplexArray, type Quads, complexZeros, tabulate, toQuads } from "@nearfar/numerics"
import { probeAzimuths, toFixedFrame } from "@nearfar/probe"
import { nameSampleAt } from "@nearfar/sampling"

/** A point in front of the antenna, in metres. */
export interface Point {
  readonly x: number
  readonly y: number
  readonly z: number
}

/** A scan's positions in Cartesian form, whatever its scanner. */
export interface Positions {
  readonly wavelength: number
  readonly x: Lengths
  readonly y: Lengths
  readonly z: Float64Array
}

/** A scan's rows in Cartesian form, whatever its scanner and probe frame. */
export interface Readings extends Positions {
  /** Vx and Vy. A row that holds one channel has its voltage along that channel's axis. */
  readonly values: Quads
  /** For a scan of separate passes: the azimuth of the probe's axis in each row. */
  readonly axes: Float64Array | undefined
}

/** Where a row says that it was read. */
export const pointOf = ({ x, y, z }: Positions, row: number): Point => ({ x: x[row], y: y[row], z: z[row] })

export function positionsOf(scan: Scan): Positions {
  const layout = layoutOf(scan)
  return { wavelength: wavelengthOf(scan.frequency), x: layout.x, y: layout.y, z: heightsOf(layout) }
}

/** A row that holds both channels, among rows that hold one, counts as v1 here. */
export function readingsOf(scan: Scan): Readings {
  const { channel } = scan
  const held = (values: ComplexArray | undefined, isSecond: boolean): ComplexArray => {
    const { re, im } = values ?? complexZeros(sampleCount(scan))
    const only = (part: Float64Array): Float64Array =>
      part.map((value, i) => ((channel?.[i] === 2) === isSecond ? value : 0))
    return { re: only(re), im: only(im) }
  }
  const { vx, vy } = toFixedFrame(channel ? { ...scan, v1: held(scan.v1, false), v2: held(scan.v2, true) } : scan)
  const turn = channel && probeAzimuths(scan)
  return {
    ...positionsOf(scan),
    values: toQuads(vx, vy),
    axes: channel && tabulate(channel.length, (i) => (turn?.[i] ?? 0) + (channel[i] === 2 ? Math.PI / 2 : 0))
  }
}

/** The readings of these rows alone. A sound scan is judged by a few dozen, so the rest are never converted. */
export const readingsAt = (scan: Scan, rows: Iterable<number>): Readings =>
  readingsOf(pickSamples(scan, Uint32Array.from(rows)))

/** Each of two files counts its own lines, so a row of one pass says which. */
export function nameRow({ lines, channel }: Scan, row: number, at?: Pick<Point, "x" | "y">): string {
  const name = at === undefined ? nameSample(lines, row) : nameSampleAt(lines, row, at.x, at.y)
  return channel?.[row] ? `v${channel[row]} ${name}` : name
}

/** The rows for which `holds` is true, in order. */
export function rowsWhere(count: number, holds: (row: number) => boolean): number[] {
  const rows: number[] = []
  for (let row = 0; row < count; row++) if (holds(row)) rows.push(row)
  return rows
}
