import { type Scan, toCartesian, wavelengthOf } from "@nearfar/geometry"
import { type Quads, addQuad, largest, modulo, quadPower, smallest, sortedOrder, TWO_PI } from "@nearfar/numerics"

/** Readings this close, in wavelengths, are at one position: an encoder's jitter, and a fraction of any grid's step. */
const SAME_PLACE = 0.005
/** Repeats must span this share of the scan's duration between them. A file sorted by position has them side by side. */
const LEAST_SPAN = 0.3

/** Groups of samples at one position, by hashing cells eight times as wide as the tolerance. */
function groupsByPlace(x: Float64Array, y: Float64Array, z: Float64Array | undefined, tolerance: number): number[][] {
  const mask = 2 ** Math.ceil(Math.log2(2 * x.length)) - 1
  const [latest, earlier] = [new Int32Array(mask + 1).fill(-1), new Int32Array(x.length)]
  const groups = new Map<number, number[]>()
  // The cells are set off from the origin, which is where most repeats lie.
  const cellOf = (position: number): number => Math.floor(position / (8 * tolerance) + 0.4)
  const slotOf = (column: number, row: number): number =>
    ((Math.imul(column, 0x9e3779b1) + Math.imul(row, 0x85ebca77)) >>> 7) & mask
  const firstAtPlaceOf = (i: number): number => {
    for (let column = cellOf(x[i] - tolerance); column <= cellOf(x[i] + tolerance); column++) {
      for (let row = cellOf(y[i] - tolerance); row <= cellOf(y[i] + tolerance); row++) {
        for (let j = latest[slotOf(column, row)]; j >= 0; j = earlier[j]) {
          const height = z === undefined ? 0 : z[i] - z[j]
          if ((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2 + height ** 2 <= tolerance ** 2) return j
        }
      }
    }
    return -1
  }
  for (let i = 0; i < x.length; i++) {
    const first = firstAtPlaceOf(i)
    if (first < 0) {
      const slot = slotOf(cellOf(x[i]), cellOf(y[i]))
      earlier[i] = latest[slot]
      latest[slot] = i
    } else if (groups.has(first)) groups.get(first)?.push(i)
    else groups.set(first, [first, i])
  }
  return [...groups.values()]
}

/** The share of the scan's duration that lies between two readings of one position. */
function spanOf(groups: ReadonlyArray<number[]>, elapsed: Float64Array): number {
  const [starts, ends] = [smallest, largest].map((end) =>
    Float64Array.from(groups, (group) => end(group.map((i) => elapsed[i])))
  )
  let [span, reached] = [0, 0]
  for (const g of sortedOrder(starts)) {
    span += Math.max(0, ends[g] - Math.max(reached, starts[g]))
    reached = Math.max(reached, ends[g])
  }
  return span
}

/** The samples of each position that was read more than once. */
export function samePlacesOf(scan: Scan): number[][] {
  const { x, y } = toCartesian(scan.coordinates)
  return groupsByPlace(x, y, scan.z, SAME_PLACE * wavelengthOf(scan.frequency))
}

/** Whether repeats lie far enough apart in time to show a drift. */
export const spanTheScan = (groups: ReadonlyArray<number[]>, elapsed: Float64Array): boolean =>
  spanOf(groups, elapsed) >= LEAST_SPAN

/** One position's readings in time order, each against the middle one. */
export interface Repeat {
  readonly samples: ReadonlyArray<number>
  /** The power of the middle one. */
  readonly power: number
  /** The natural logarithm of each reading's ratio: nepers, and radians. */
  readonly gain: Float64Array
  readonly phase: Float64Array
}

/** The phase is followed from each reading to the next, so a drift of many turns can be told. */
export function compareRepeats(samples: ReadonlyArray<number>, voltages: Quads, elapsed: Float64Array): Repeat {
  const inTime = samples.toSorted((a, b) => elapsed[a] - elapsed[b])
  const reference = new Float64Array(4)
  addQuad(reference, 0, 1, voltages, inTime[inTime.length >> 1])
  const power = quadPower(reference, 0)
  const [gain, phase] = [new Float64Array(inTime.length), new Float64Array(inTime.length)]
  inTime.forEach((i, turn) => {
    let [re, im] = [0, 0]
    for (let part = 0; part < 4; part += 2) {
      re += reference[part] * voltages[4 * i + part] + reference[part + 1] * voltages[4 * i + part + 1]
      im += reference[part] * voltages[4 * i + part + 1] - reference[part + 1] * voltages[4 * i + part]
    }
    const last = turn === 0 ? 0 : phase[turn - 1]
    gain[turn] = Math.log(Math.hypot(re, im) / power)
    phase[turn] = last + modulo(Math.atan2(im, re) - last + Math.PI, TWO_PI) - Math.PI
  })
  return { samples: inTime, power, gain, phase }
}
