import { tabulate } from "@nearfar/numerics"
import { LIMITS } from "../limits.ts"
import { type Place, checkSize, invalidSetting, missingSetting } from "../problems.ts"
import type { ReadOptions } from "../settings/options.ts"

/** The grid that flags give for a file that holds values alone. */
export interface StatedGrid {
  readonly x: ReadonlyArray<number>
  readonly y: ReadonlyArray<number>
}

/** The grid of `--scan-x` and `--scan-y`; undefined when the file is to give its own positions. */
export function statedGrid(
  place: Place,
  { scanX: x, scanY: y, fastAxis, serpentine }: ReadOptions
): StatedGrid | undefined {
  if (x === undefined && y === undefined && fastAxis === undefined && !serpentine) return undefined
  if (x === undefined || y === undefined) {
    const flag = x === undefined ? "scan-x" : "scan-y"
    throw missingSetting(place, flag, `A grid needs both its axes. Give --${flag}, as in -30mm:30mm:15mm.`)
  }
  checkSize(place, x.length * y.length, LIMITS.samples, "points of --scan-x by --scan-y")
  return { x, y }
}

/** The axis along which one value follows another. It is never guessed: the wrong one mirrors the pattern. */
export function fastAxisOf(place: Place, { fastAxis }: ReadOptions): "x" | "y" {
  if (fastAxis !== undefined) return fastAxis
  const cause = "The order of the values is not stated. Give --fast-axis x if they run along x, a row for each y, or y."
  throw missingSetting(place, "fast-axis", `${cause} Add --serpentine if every other row runs back.`)
}

/** The x and y of each of `count` values, in the order in which they were taken. */
export function gridPositions(
  place: Place,
  { x, y }: StatedGrid,
  count: number,
  options: ReadOptions
): [x: Float64Array, y: Float64Array] {
  if (count !== x.length * y.length) {
    const cause = `--scan-x and --scan-y give ${x.length} × ${y.length} = ${x.length * y.length} points`
    throw invalidSetting(place, "scan-x", `${cause}, but the file holds ${count} values.`)
  }
  const alongX = fastAxisOf(place, options) === "x"
  const [fast, slow] = alongX ? [x, y] : [y, x]
  const rowOf = (i: number): number => Math.floor(i / fast.length)
  const runsBack = (i: number): boolean => options.serpentine === true && rowOf(i) % 2 === 1
  const along = tabulate(count, (i) => fast[runsBack(i) ? fast.length - 1 - (i % fast.length) : i % fast.length])
  const across = tabulate(count, (i) => slow[rowOf(i)])
  return alongX ? [along, across] : [across, along]
}
