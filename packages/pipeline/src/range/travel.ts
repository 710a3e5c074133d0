import { TWO_PI, modulo, sortedOrder } from "@nearfar/numerics"
import { type Scanner, radiusAt } from "./scanner.ts"

/**
 * The scanner's motion along its rows or rings. The other axis has a drive of its own and steps between them, so
 * readings along it, as in a tie, are taken to be at rest.
 */
export interface Travel {
  readonly axis: "along" | "across"
  /** At each reading: +1, −1, or 0 at rest. */
  readonly motion: Int8Array
}

/** A step runs along one axis if it goes less than this share as far along the other. */
const STRAIGHT = 0.3

/** ±1 for a step along the first axis, ±2 along the second, and 0 for any other. */
function headingOf(scanner: Scanner, from: number, to: number): number {
  const turn = scanner.along[to] - scanner.along[from]
  const along = scanner.kind === "cartesian" ? turn : (modulo(turn + Math.PI, TWO_PI) - Math.PI) * radiusAt(scanner, to)
  const across = (scanner.across[to] - scanner.across[from]) * scanner.lever
  if (Math.abs(across) < STRAIGHT * Math.abs(along)) return Math.sign(along)
  return Math.abs(along) < STRAIGHT * Math.abs(across) ? 2 * Math.sign(across) : 0
}

/**
 * A reading is taken on the move when it belongs to a run of at least two steps that head the same way. So the first
 * of a row moves with its row, and a return to a reference point is at rest.
 */
export function travelOf(scanner: Scanner, time: Float64Array | undefined): Travel {
  const count = scanner.along.length
  const order = time === undefined ? undefined : sortedOrder(time)
  const sampleAt = (turn: number): number => (order === undefined ? turn : order[turn])
  const arrivals = new Int8Array(count + 2)
  for (let turn = 1; turn < count; turn++) arrivals[turn] = headingOf(scanner, sampleAt(turn - 1), sampleAt(turn))
  const onFirstAxis = arrivals.reduce((lead, heading) => lead + (heading === 0 ? 0 : heading & 1 ? 1 : -1), 0) >= 0
  const unit = onFirstAxis ? 1 : 2
  const inRun = (turn: number): boolean =>
    Math.abs(arrivals[turn]) === unit &&
    (arrivals[turn] === arrivals[turn - 1] || arrivals[turn] === arrivals[turn + 1])
  /** A return can cut the first or last readings of a row off from the rest. */
  const acrossReturn = (turn: number): number => {
    for (const other of [turn - 2, turn + 2, turn - 3, turn + 3].filter((at) => at >= 0 && at < count)) {
      const run = other < turn ? other : other + 1
      const bridge = Math.sign(other - turn) * headingOf(scanner, sampleAt(turn), sampleAt(other))
      if (inRun(run) && arrivals[run] === bridge) return bridge
    }
    return 0
  }
  const motion = new Int8Array(count)
  for (let turn = 0; turn < count; turn++) {
    const heading = inRun(turn) ? arrivals[turn] : inRun(turn + 1) ? arrivals[turn + 1] : acrossReturn(turn)
    motion[sampleAt(turn)] = Math.sign(heading)
  }
  return { axis: onFirstAxis ? "along" : "across", motion }
}

/** Lag shows only if at least this share of the readings run each way; otherwise it merely shifts or turns the scan. */
const EACH_WAY = 0.2

export function runsBothWays({ motion }: Travel): boolean {
  let [forth, back] = [0, 0]
  for (let i = 0; i < motion.length; i++) {
    if (motion[i] > 0) forth++
    else if (motion[i] < 0) back++
  }
  return Math.min(forth, back) > EACH_WAY * motion.length
}
