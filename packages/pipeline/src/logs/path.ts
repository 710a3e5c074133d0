import { dot, largest, smallest, sum, tabulate } from "@nearfar/numerics"
import { type Encoder, travel } from "./encoders.ts"

/** What an encoder should have read: `value`, give or take `spread`, which is 0 when the path fixes it. */
export interface Estimate {
  readonly value: number
  readonly spread: number
}

/** The scanner's path, as its sound rows show it. */
export interface Path {
  readonly encoders: ReadonlyArray<Encoder>
  readonly isSound: (row: number) => boolean
  /** On a grid the path is straight, so any scatter about a line is jitter and not a bend. */
  readonly isGrid: boolean
}

/** A line through this many sound rows has two to spare, which show whether the path is straight there. */
const ROWS_IN_LINE = 4
/** A bend may put a mended position off by this share of the encoder's tolerance: a phase error of −38 dB. */
const BEND_SHARE = 0.1

/** An encoder's values in these rows, with whole turns taken out. */
function trackOf(encoder: Encoder, rows: ReadonlyArray<number>): Float64Array {
  const { values } = encoder
  const track = new Float64Array(rows.length).fill(values[rows[0]])
  for (let i = 1; i < rows.length; i++) track[i] = track[i - 1] + travel(encoder, values[rows[i - 1]], values[rows[i]])
  return track
}

/** Lagrange's polynomial through an encoder's values in the `sound` rows. */
function curveAt(encoder: Encoder, row: number, sound: ReadonlyArray<number>): number {
  const weightOf = (node: number): number =>
    sound.reduce((weight, other) => (other === node ? weight : (weight * (row - other)) / (node - other)), 1)
  return dot(trackOf(encoder, sound), Float64Array.from(sound, weightOf))
}

/** What an encoder should read at `row`, by these `sound` rows; undefined if they follow no steady path. */
function estimateAt(
  encoder: Encoder,
  row: number,
  sound: ReadonlyArray<number>,
  isGrid: boolean
): Estimate | undefined {
  const [logged, tolerance] = [encoder.values[row], encoder.toleranceAt(sound[0])]
  // A logged value that agrees with the path is better than any estimate.
  const unlessLogged = (value: number, spread: number): Estimate => {
    const miss = travel(encoder, logged, value)
    return Math.abs(miss) <= tolerance + spread ? { value: logged, spread: 0 } : { value: logged + miss, spread }
  }
  const track = trackOf(encoder, sound)
  const [middle, mean] = [sum(sound) / sound.length, sum(track) / sound.length]
  // An axis at rest, such as the arm while the turntable goes round a ring.
  if (largest(track) - smallest(track) <= 2 * tolerance) {
    const isCreeping = track.every((value, i) => i < 2 || (value - track[i - 1]) * (track[1] - track[0]) > 0)
    if (isGrid || !isCreeping) return unlessLogged(mean, 0)
  }
  const offsets = tabulate(sound.length, (i) => sound[i] - middle)
  const slope = dot(offsets, track) / dot(offsets, offsets)
  const onLine = mean + slope * (row - middle)
  const scatter = largest(offsets.map((offset, i) => Math.abs(track[i] - mean - slope * offset)))
  const gap = smallest(sound.map((other) => Math.abs(other - row)))
  // An axis in even steps. If the scatter is a bend, the line's error grows as the square of the gap.
  const isStraight = isGrid ? scatter * gap <= 2 * tolerance : scatter * (1 + gap) ** 2 <= BEND_SHARE * tolerance
  if (isStraight) return unlessLogged(onLine, 0)
  if (isGrid) return undefined
  if (sound.length > ROWS_IN_LINE) {
    // A smooth curve, as on a spiral: one that the two outermost rows do not change.
    const onCurve = curveAt(encoder, row, sound)
    const change = travel(encoder, onCurve, curveAt(encoder, row, sound.slice(1, -1)))
    if (Math.abs(change) <= BEND_SHARE * tolerance) return unlessLogged(onCurve, 0)
  }
  // Uneven steps, each within half a step of its place, fix a value only to a step or so.
  return scatter <= Math.abs(slope) + tolerance
    ? unlessLogged(onLine, Math.abs(slope) * (1 + gap / 4) + scatter)
    : undefined
}

/**
 * Where else a row may have been read: each encoder's value that continues the path of the sound rows round it, before
 * it, or after it. The last two serve at the end of a ring or of a line.
 */
export function positionsOnPath({ encoders, isSound, isGrid }: Path, row: number): Estimate[][] {
  const soundRows = (direction: 1 | -1): number[] => {
    const found: number[] = []
    for (let other = row + direction; other in encoders[0].values && found.length < ROWS_IN_LINE; other += direction) {
      if (isSound(other)) found.push(other)
    }
    return direction < 0 ? found.reverse() : found
  }
  const [before, after] = [soundRows(-1), soundRows(1)]
  const around = (each: number): number[] => [...before.slice(-each), ...after.slice(0, each)]
  return [around(3), around(2), before, after]
    .filter((sound) => sound.length >= ROWS_IN_LINE)
    .map((sound) => encoders.map((encoder) => estimateAt(encoder, row, sound, isGrid)))
    .filter((position): position is Estimate[] => !position.includes(undefined))
    .filter((position) => position.some(({ value }, axis) => value !== encoders[axis].values[row]))
}
