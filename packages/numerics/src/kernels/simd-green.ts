import { sum } from "../vectors.ts"
import type { ComplexMatrix, RingPairs } from "./operands.ts"
import { circleAt, levelFor } from "./plain-green.ts"
import { twiddlesFor } from "./simd-tables.ts"
import { MOST_THREADS, runCalls } from "./threads.ts"
import type { Workspace } from "./workspace.ts"
import type { Workspaces } from "./workspaces.ts"

/** Puts the tables of every circle up to `topLevel`, and gives the address of the list of their addresses. */
function putCircles(space: Workspace, topLevel: number): number {
  const addresses = new Int32Array(topLevel + 1)
  for (let level = 1; level <= topLevel; level++) {
    const { size, cosines, shifts } = circleAt(level)
    addresses[level] = space.put(cosines)
    space.put(shifts)
    space.put(twiddlesFor(size, -1))
  }
  return space.put(addresses)
}

/** A large table is made where it will stay, with room beside it for `reduceGrams` or `compressRows`. */
export function greenBlocks(spaces: Workspaces, pairs: RingPairs, onDone: (count: number) => void): ComplexMatrix[] {
  const { wavenumber, monopoleShare, rings, targets, orders, shapes } = pairs
  const lengths = shapes.map(({ rows, columns }) => 2 * rows * columns)
  const results = sum(shapes.map(({ rows, columns }) => 2 * (Math.min(rows, columns) + 2) * (columns + 1)))
  const topLevel = levelFor(shapes.length - 1)
  const scratch = 160 * 2 ** topLevel
  const lists = targets.length * (rings.length + 2 * shapes.length + 2)
  // A thread's scratch is at its largest here, or when it transposes the first block.
  const house = spaces.house(sum(lengths), results + lists + (MOST_THREADS + 1) * (scratch + lengths[0]), true)
  const space = house ?? spaces.common.clear()
  const starts = lengths.map((length) => (house ? house.keep(length) : space.zeros(length)))
  const circles = putCircles(space, topLevel)
  const ringsAt = space.put(new Float64Array(rings.flatMap(({ rho, z }) => [rho, z])))
  const bounds = new Int32Array(2 * shapes.length)
  const calls = targets.map(({ rho, z, phase }, target) => {
    for (let m = 0; m < shapes.length; m++) {
      const { rows, columns } = shapes[m]
      bounds[2 * m] = starts[m] + 16 * columns * (rows + target - targets.length)
      bounds[2 * m + 1] = bounds[2 * m] + 16 * columns
    }
    const tables = [space.put(orders[target]), circles, space.put(bounds)]
    return [rho, z, phase, wavenumber, monopoleShare, ringsAt, rings.length, ...tables]
  })
  runCalls(space, "greenRow", calls, scratch, onDone)
  return shapes.map(({ rows, columns }, m) =>
    house ? { rows, columns, data: house.view(starts[m], lengths[m]) } : space.matrix(starts[m], rows, columns)
  )
}
