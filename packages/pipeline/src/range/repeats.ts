import { type Quads, addQuad, largest, modulo, quadPower, smallest, sortedOrder, TWO_PI } from "@nearfar/numerics"

/** Repeats must span this share of the scan's duration between them. A file sorted by position has them side by side. */
const LEAST_SPAN = 0.3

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
