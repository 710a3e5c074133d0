import { nextPowerOfTwo } from "../vectors.ts"
import type { Kernels } from "./kernels.ts"
import { packedRow } from "./operands.ts"
import { STRIP } from "./simd-matrices.ts"
import type { Workspace } from "./workspace.ts"

/** The kernels on lists of points. */
export function pointKernels(space: Workspace): Pick<Kernels, "reducePointFields" | "firstsAtPlace"> {
  const { wasm } = space
  return {
    reducePointFields(points, sources) {
      const [rows, columns] = [points.length / 3, sources.length / 3]
      const places = [space.clear().put(points), rows, space.put(sources), columns]
      const fields = space.reserve(2 * rows * columns)
      wasm.pointFields(...places, fields, space.zeros(columns), space.reserve(columns))
      const [packed, below] = [space.reserve(packedRow(rows)), space.zeros(2 * rows)]
      wasm.reduceGram(fields, rows, columns, packed, below, space.reserve(2 * STRIP * rows))
      return { packed: space.view(packed, packedRow(rows)).slice(), below: space.view(below, 2 * rows).slice() }
    },

    firstsAtPlace({ x, y, z }, tolerance, depth) {
      const count = x.length
      const points = space.clear().zeros(3 * count)
      for (const [axis, values] of [x, y, z].entries()) if (values) space.put(values, points + 8 * axis * count)
      // Two whole numbers take the room of one double.
      const slots = nextPowerOfTwo(2 * count)
      const [firsts, latest, earlier] = [space.reserve(count / 2), space.zeros(slots / 2), space.reserve(count / 2)]
      wasm.firstsAtPlace(points, count, tolerance, depth, firsts, latest, slots - 1, earlier)
      return space.wholes(firsts, count).slice()
    }
  }
}
