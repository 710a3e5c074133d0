import { type Scan, coordinateArrays, wavelengthOf } from "@nearfar/geometry"
import { TWO_PI, dot, largest, median, sum, tabulate } from "@nearfar/numerics"

/** One axis of the scanner, as logged. */
export interface Encoder {
  readonly values: Float64Array
  /** A turntable: whole turns make no difference. */
  readonly wraps: boolean
  /** How far the probe moves for one unit, in wavelengths, at a row whose position is sound. */
  readonly wavelengthsPerUnit: (row: number) => number
}

/** Rows on each side that a row is compared with, and how many of those must lie near it. Runs of three stand out. */
const SIDE_ROWS = 4
const FEWEST_NEAR = 3
/** The paper's samples stray by half a step each, and a step may be half as long again as its neighbours' median. */
const SPARE_STEPS = 1.5
/** The usual step is the median over this many rows. */
const BLOCK_ROWS = 24
/** In wavelengths: more than an encoder's jitter, and a phase error of at most 7°. */
export const SAME_POSITION = 0.02
/** A line through this many sound rows has two to spare, which show whether the path is straight there. */
const ROWS_IN_LINE = 4

export function encodersOf({ coordinates, z, frequency }: Scan): Encoder[] {
  const perMetre = 1 / wavelengthOf(frequency)
  const [first, second] = coordinateArrays(coordinates)
  const linear = (values: Float64Array, metresPerUnit = 1): Encoder => ({
    values,
    wraps: false,
    wavelengthsPerUnit: () => metresPerUnit * perMetre
  })
  const turntable = (values: Float64Array, radiusAt: (row: number) => number): Encoder => ({
    values,
    wraps: true,
    // Near the centre the turntable moves the probe little, but still turns its polarisation.
    wavelengthsPerUnit: (row) => Math.max(1, Math.abs(radiusAt(row)) * perMetre)
  })
  const heights = z ? [linear(z)] : []
  if (coordinates.kind === "cartesian") return [linear(first), linear(second), ...heights]
  if (coordinates.kind === "polar") return [linear(first), turntable(second, (row) => first[row]), ...heights]
  const { armLength } = coordinates
  return [turntable(first, (row) => 2 * armLength * Math.sin(second[row] / 2)), linear(second, armLength), ...heights]
}

/** The shortest way from one value of an encoder to another. */
const travel = ({ wraps }: Encoder, from: number, to: number): number =>
  wraps ? to - from - TWO_PI * Math.round((to - from) / TWO_PI) : to - from

function markJumps(encoder: Encoder, marks: Uint8Array): void {
  const { values } = encoder
  const steps = tabulate(values.length - 1, (row) => Math.abs(travel(encoder, values[row], values[row + 1])))
  for (let start = 0; start < values.length; start += BLOCK_ROWS) {
    const from = Math.max(0, Math.min(start, steps.length - BLOCK_ROWS))
    const step = median(steps.subarray(from, from + BLOCK_ROWS))
    for (let row = start; row < Math.min(values.length, start + BLOCK_ROWS); row++) {
      const jitter = (2 * SAME_POSITION) / encoder.wavelengthsPerUnit(row)
      let near = 0
      for (let other = Math.max(0, row - SIDE_ROWS); other <= row + SIDE_ROWS && other < values.length; other++) {
        const allowed = (Math.abs(other - row) + SPARE_STEPS) * step + jitter
        if (other !== row && Math.abs(travel(encoder, values[row], values[other])) <= allowed && ++near === FEWEST_NEAR)
          break
      }
      if (near < FEWEST_NEAR) marks[row] = 1
    }
  }
}

/** Marks the rows at which an encoder jumps away from the rows before and after. Many are sound, such as a return to the centre. */
export function offPath(encoders: ReadonlyArray<Encoder>): Uint8Array {
  const marks = new Uint8Array(encoders[0].values.length)
  for (const encoder of encoders) markJumps(encoder, marks)
  return marks
}

/** What an encoder should read at `row`, by a straight line through `sound` rows; undefined if they cannot say. */
function valueOnLine(encoder: Encoder, row: number, sound: ReadonlyArray<number>): number | undefined {
  const { values } = encoder
  const track = new Float64Array(sound.length).fill(values[sound[0]])
  for (let i = 1; i < sound.length; i++)
    track[i] = track[i - 1] + travel(encoder, values[sound[i - 1]], values[sound[i]])
  const [middle, mean] = [sum(sound) / sound.length, sum(track) / sound.length]
  const offsets = tabulate(sound.length, (i) => sound[i] - middle)
  const slope = dot(offsets, track) / dot(offsets, offsets)
  const scatter = largest(offsets.map((offset, i) => Math.abs(track[i] - mean - slope * offset)))
  const reach = Math.abs(row - middle)
  const miss = travel(encoder, values[row], mean + slope * (row - middle))
  const tolerance = SAME_POSITION / encoder.wavelengthsPerUnit(sound[0])
  const isStraight = scatter * (1 + reach / largest(offsets)) <= tolerance
  if (isStraight) return Math.abs(miss) <= tolerance ? values[row] : values[row] + miss
  // Uneven steps cannot replace a logged value, but they can show that it is in sequence.
  return Math.abs(miss) <= Math.abs(slope) * (1 + reach / 2) + 3 * Math.min(scatter, Math.abs(slope) + 5 * tolerance)
    ? values[row]
    : undefined
}

/**
 * Where else a row may have been read: the encoders' values that continue the path of the sound rows round it, before
 * it, or after it. The last two serve at the end of a ring or of a line.
 */
export function positionsOnPath(encoders: ReadonlyArray<Encoder>, row: number, isSuspect: Uint8Array): number[][] {
  const soundRows = (direction: 1 | -1): number[] => {
    const found: number[] = []
    for (let other = row + direction; other in isSuspect && found.length < ROWS_IN_LINE; other += direction) {
      if (!isSuspect[other]) found.push(other)
    }
    return direction < 0 ? found.reverse() : found
  }
  const [before, after] = [soundRows(-1), soundRows(1)]
  const around = [...before.slice(-ROWS_IN_LINE / 2), ...after.slice(0, ROWS_IN_LINE / 2)]
  return [around, before, after]
    .filter((sound) => sound.length === ROWS_IN_LINE)
    .map((sound) => encoders.map((encoder) => valueOnLine(encoder, row, sound)))
    .filter((position): position is number[] => !position.includes(undefined))
    .filter((position) => position.some((value, axis) => value !== encoders[axis].values[row]))
}
