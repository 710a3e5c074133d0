import { type Scan, sampleCount, toCartesian } from "@nearfar/geometry"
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

/** A corner between rows makes the way through a sample √2 times as long as the direct one. */
const DETOUR = 1.5

/** The samples in time order, without the returns to a reference point, which interrupt the rows. */
function withoutReturns(scan: Scan, samePlaces: ReadonlyArray<ReadonlyArray<number>>): Uint32Array {
  const order = scan.time === undefined ? new Uint32Array(sampleCount(scan)).map((_, i) => i) : sortedOrder(scan.time)
  const references = new Set(samePlaces.filter((samples) => samples.length > 2).flat())
  if (references.size === 0) return order
  const { x, y } = toCartesian(scan.coordinates)
  const apart = (from: number, to: number): number =>
    Math.hypot(x[order[to]] - x[order[from]], y[order[to]] - y[order[from]])
  const isDetour = (turn: number): boolean =>
    turn === 0 ||
    turn === order.length - 1 ||
    apart(turn - 1, turn) + apart(turn, turn + 1) > DETOUR * apart(turn - 1, turn + 1)
  return order.filter((sample, turn) => !(references.has(sample) && isDetour(turn)))
}

/**
 * A reading is taken on the move when it belongs to a run of at least two steps that head the same way. So the first
 * of a row moves with its row, and a return to a reference point is at rest.
 */
export function travelOf(scan: Scan, scanner: Scanner, samePlaces: ReadonlyArray<ReadonlyArray<number>>): Travel {
  const order = withoutReturns(scan, samePlaces)
  const arrivals = new Int8Array(order.length + 2)
  let lead = 0
  for (let turn = 1; turn < order.length; turn++) {
    arrivals[turn] = headingOf(scanner, order[turn - 1], order[turn])
    if (arrivals[turn] !== 0) lead += arrivals[turn] & 1 ? 1 : -1
  }
  const unit = lead >= 0 ? 1 : 2
  const inRun = (turn: number): boolean =>
    Math.abs(arrivals[turn]) === unit &&
    (arrivals[turn] === arrivals[turn - 1] || arrivals[turn] === arrivals[turn + 1])
  const motion = new Int8Array(sampleCount(scan))
  for (let turn = 0; turn < order.length; turn++) {
    motion[order[turn]] = Math.sign(inRun(turn) ? arrivals[turn] : inRun(turn + 1) ? arrivals[turn + 1] : 0)
  }
  return { axis: lead >= 0 ? "along" : "across", motion }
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
