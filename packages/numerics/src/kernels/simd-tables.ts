import type { Quads } from "../complex.ts"
import { TWO_PI, tabulate } from "../vectors.ts"
import type { Kernels } from "./kernels.ts"
import { type Stencils, TAP_BLOCK, type TapAxis } from "./operands.ts"
import type { Workspace } from "./workspace.ts"
import type { Workspaces } from "./workspaces.ts"

/** Short calls keep the working set in the cache, and let the engine swap in optimised code between them. */
const POINTS_PER_CALL = 512
/** No call on a table but the FFT needs more numbers than this beside it. */
const MOST_OPERANDS = 2 ** 18

const twiddleTables = new Map<number, Float64Array>()

export function twiddlesFor(size: number, sign: number): Float64Array {
  const table =
    twiddleTables.get(sign * size) ??
    tabulate(2 * Math.ceil(0.75 * size), (at) => (at & 1 ? Math.sin : Math.cos)((sign * TWO_PI * (at >> 1)) / size))
  twiddleTables.set(sign * size, table)
  return table
}

export function putAxis(space: Workspace, { table, scale, shift, period }: TapAxis): number {
  const address = space.put(Float64Array.of(table.width, table.degree, scale, shift + table.shift, period, 0))
  space.put(table.coefficients)
  return address
}

function runStencils(
  space: Workspace,
  kind: "gather" | "scatter",
  table: number,
  stencils: Stencils,
  values: Quads
): void {
  const { columns, rowTaps, columnTaps, starts, rowWeights, columnWeights } = stencils
  const [startsAt, rowsAt, columnsAt, valuesAt] = [1, rowTaps, columnTaps, 4].map((numbers) =>
    space.reserve(numbers * POINTS_PER_CALL)
  )
  for (let from = 0; from < starts.length; from += POINTS_PER_CALL) {
    const to = Math.min(starts.length, from + POINTS_PER_CALL)
    space.put(starts.subarray(from, to), startsAt)
    space.put(rowWeights.subarray(from * rowTaps, to * rowTaps), rowsAt)
    space.put(columnWeights.subarray(from * columnTaps, to * columnTaps), columnsAt)
    if (kind === "scatter") space.put(values.subarray(4 * from, 4 * to), valuesAt)
    space.wasm[kind](table, columns, to - from, rowTaps, columnTaps, startsAt, rowsAt, columnsAt, valuesAt)
    if (kind === "gather") values.set(space.view(valuesAt, 4 * (to - from)), 4 * from)
  }
}

/** The kernels that work on large tables. One from `newTable` lives in an instance of its own, and is never copied. */
export function tableKernels(
  spaces: Workspaces
): Pick<Kernels, "newTable" | "fft" | "taps" | "resample" | "gather" | "scatter"> {
  const spaceFor = (table: Quads): Workspace => spaces.beside(table, MOST_OPERANDS)

  return {
    newTable(cells) {
      const house = spaces.house(4 * cells)
      return house ? house.view(house.keep(4 * cells), 4 * cells) : new Float64Array(4 * cells)
    },

    fft(data, { size, sign, stride, count, step }) {
      const scratch = (stride === 1 ? 4 : 32) * size
      const space = spaces.beside(data, scratch + 2 * size)
      const touched = data.subarray(0, 4 * ((count - 1) * step + (size - 1) * stride + 1))
      const address = space.locate(touched)
      space.wasm.fft(
        address,
        size,
        stride,
        count,
        step,
        sign,
        space.put(twiddlesFor(size, sign)),
        space.reserve(scratch)
      )
      if (!space.holds(touched)) touched.set(space.view(address, touched.length))
    },

    taps(axis, positions) {
      const space = spaces.common.clear()
      const length = positions.length * axis.table.width
      const [firsts, weights] = [space.reserve(positions.length), space.reserve(length + TAP_BLOCK)]
      space.wasm.taps(putAxis(space, axis), space.put(positions), positions.length, firsts, weights)
      return { firsts: space.wholes(firsts, positions.length).slice(), weights: space.view(weights, length).slice() }
    },

    resample({ cells, columns, down, across }, rowPositions, columnPositions, copies = 1, into) {
      const space = spaceFor(cells)
      const [table, downAt, acrossAt] = [space.locate(cells), putAxis(space, down), putAxis(space, across)]
      const scratch = space.reserve(down.table.width + across.table.width + 3 * TAP_BLOCK + 4 * columns)
      const [rowsAt, columnsAt, valuesAt] = [1, 1, 4 * copies].map((numbers) =>
        space.reserve(numbers * POINTS_PER_CALL)
      )
      const values = into ?? new Float64Array(4 * copies * rowPositions.length)
      for (let from = 0; from < rowPositions.length; from += POINTS_PER_CALL) {
        const to = Math.min(rowPositions.length, from + POINTS_PER_CALL)
        space.put(rowPositions.subarray(from, to), rowsAt)
        space.put(columnPositions.subarray(from, to), columnsAt)
        space.wasm.resample(table, columns, downAt, acrossAt, rowsAt, columnsAt, to - from, valuesAt, copies, scratch)
        values.set(space.view(valuesAt, 4 * copies * (to - from)), 4 * copies * from)
      }
      return values
    },

    gather(table, stencils, into) {
      const space = spaceFor(table)
      const values = into ?? new Float64Array(4 * stencils.starts.length)
      runStencils(space, "gather", space.locate(table), stencils, values)
      return values
    },

    scatter(values, stencils, table) {
      const space = spaceFor(table)
      const address = space.locate(table.fill(0))
      runStencils(space, "scatter", address, stencils, values)
      if (!space.holds(table)) table.set(space.view(address, table.length))
    }
  }
}
