import { largest, sum } from "../vectors.ts"
import type { ComplexMatrix, Compressed } from "./operands.ts"
import { runCalls, threadsOn } from "./threads.ts"
import type { Workspaces } from "./workspaces.ts"

/** Three batches of the kernel's eight rows. */
const WORKING_ROWS = 24

const basisLength = ({ rows, columns }: ComplexMatrix): number => 2 * Math.min(rows, columns) * columns

const scratchFor = ({ rows, columns, data }: ComplexMatrix): number =>
  data.length + 2 * WORKING_ROWS * columns + rows + WORKING_ROWS

function compressCopy(spaces: Workspaces, matrix: ComplexMatrix, floor: number): Compressed {
  const space = spaces.common.clear()
  const [given, basis, rankAt] = [space.put(matrix.data), space.reserve(basisLength(matrix)), space.reserve(1)]
  space.wasm.compressRows(given, matrix.rows, matrix.columns, floor, basis, rankAt, space.reserve(scratchFor(matrix)))
  const [rank] = space.wholes(rankAt, 1)
  return { basis: space.matrix(basis, rank, matrix.columns), coordinates: space.matrix(given, matrix.rows, rank) }
}

/** Matrices that `greenBlocks` made are compressed where they lie, on every core. */
export function compressRows(
  spaces: Workspaces,
  matrices: ReadonlyArray<ComplexMatrix>,
  floor: number,
  onDone: (count: number) => void
): Compressed[] {
  const house = spaces.houseOf(matrices[0].data)
  const scratch = largest(matrices.map(scratchFor))
  const needed = sum(matrices.map(basisLength)) + matrices.length + (scratch + 1) * (house ? threadsOn(house) : 1)
  if (house === undefined || house.room < needed || !matrices.every(({ data }) => house.holds(data))) {
    return matrices.map((matrix, index) => {
      onDone(index)
      return compressCopy(spaces, matrix, floor)
    })
  }
  const ranks = house.wholes(house.clear().reserve(matrices.length), matrices.length)
  const bases = matrices.map((matrix) => house.reserve(basisLength(matrix)))
  const calls = matrices.map(({ rows, columns, data }, index) => {
    return [data.byteOffset, rows, columns, floor, bases[index], ranks.byteOffset + 4 * index]
  })
  runCalls(house, "compressRows", calls, scratch, onDone)
  return matrices.map(({ rows, columns, data }, index) => ({
    basis: house.matrix(bases[index], ranks[index], columns),
    coordinates: { rows, columns: ranks[index], data: data.subarray(0, 2 * rows * ranks[index]) }
  }))
}
