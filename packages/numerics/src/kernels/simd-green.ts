import { sum } from "../vectors.ts"
import type { PendingBlocks, RingPairs } from "./operands.ts"
import { circleAt, levelFor } from "./plain-green.ts"
import { twiddlesFor } from "./simd-tables.ts"
import { MOST_THREADS, startCalls } from "./threads.ts"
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

/** `greenRow` takes 40 quads for each point of the largest circle. */
const scratchFor = ({ shapes }: RingPairs): number => 160 * 2 ** levelFor(shapes.length - 1)

/** Starts on the blocks at these addresses, which must hold zeros. */
function startRows(space: Workspace, pairs: RingPairs, starts: ReadonlyArray<number>): ReturnType<typeof startCalls> {
  const { wavenumber, monopoleShare, rings, targets, orders, shapes } = pairs
  const circles = putCircles(space, levelFor(shapes.length - 1))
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
  return startCalls(space, "greenRow", calls, scratchFor(pairs))
}

/** A large table is made where it will stay, with room beside it for `reduceGrams` or `compressRows`. */
export function greenBlocks(spaces: Workspaces, pairs: RingPairs): PendingBlocks {
  const { rings, targets, shapes } = pairs
  const lengths = shapes.map(({ rows, columns }) => 2 * rows * columns)
  const results = sum(shapes.map(({ rows, columns }) => 2 * (Math.min(rows, columns) + 2) * (columns + 1)))
  const lists = targets.length * (rings.length + 2 * shapes.length + 2)
  // A thread's scratch is at its largest here, or when it transposes the first block.
  const house = spaces.house(
    sum(lengths),
    results + lists + (MOST_THREADS + 1) * (scratchFor(pairs) + lengths[0]),
    true
  )
  if (house === undefined) {
    return (onDone) => {
      const space = spaces.common.clear()
      const starts = lengths.map((length) => space.zeros(length))
      startRows(space, pairs, starts)(onDone)
      return shapes.map(({ rows, columns }, m) => space.matrix(starts[m], rows, columns))
    }
  }
  const starts = lengths.map((length) => house.keep(length))
  const finish = startRows(house, pairs, starts)
  return (onDone) => {
    finish(onDone)
    return shapes.map(({ rows, columns }, m) => ({ rows, columns, data: house.view(starts[m], lengths[m]) }))
  }
}
