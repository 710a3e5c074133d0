import { largest, sum } from "../vectors.ts"
import type { Kernels } from "./kernels.ts"
import { type ComplexMatrix, type Reduction, packedRow } from "./operands.ts"
import { runCalls, threadsOn } from "./threads.ts"
import type { Workspaces } from "./workspaces.ts"

/** As many rows as stay in the cache while the others pass by them. It must match assembly/triangle.ts, whose scratch it sizes. */
export const STRIP = 16

const smallerSide = ({ rows, columns }: ComplexMatrix): number => Math.min(rows, columns)

const scratchToReduce = (matrix: ComplexMatrix): number =>
  2 * STRIP * smallerSide(matrix) + (matrix.rows > matrix.columns ? matrix.data.length : 0)

/** The kernels of dense complex matrices. One that `greenBlocks` made is used where it lies. */
export function matrixKernels(
  spaces: Workspaces
): Pick<Kernels, "innerProducts" | "gram" | "combineRows" | "tridiagonalise" | "reduceGrams" | "reflectRows"> {
  function reduceCopy(matrix: ComplexMatrix): Reduction {
    const space = spaces.common.clear()
    const size = smallerSide(matrix)
    const [given, packed, below] = [space.put(matrix.data), space.reserve(packedRow(size)), space.zeros(2 * size)]
    space.wasm.reduceGram(given, matrix.rows, matrix.columns, packed, below, space.reserve(scratchToReduce(matrix)))
    return { packed: space.view(packed, packedRow(size)).slice(), below: space.view(below, 2 * size).slice() }
  }

  return {
    innerProducts(left, right) {
      const space = spaces.beside(right.data, left.data.length + 2 * left.rows * right.rows)
      const [leftAt, rightAt] = [space.put(left.data), space.locate(right.data)]
      const products = space.reserve(2 * left.rows * right.rows)
      for (let row = 0; row < left.rows; row += STRIP) {
        const rows = Math.min(STRIP, left.rows - row)
        const [from, to] = [leftAt + 16 * row * left.columns, products + 16 * row * right.rows]
        space.wasm.innerProducts(from, rows, rightAt, right.rows, left.columns, to, right.rows)
      }
      return space.matrix(products, left.rows, right.rows)
    },

    gram({ rows, columns, data }) {
      const space = spaces.beside(data, packedRow(rows) + 2 * STRIP * rows)
      const [matrix, packed] = [space.locate(data), space.reserve(packedRow(rows))]
      space.wasm.gram(matrix, rows, columns, packed, space.reserve(2 * STRIP * rows))
      return space.view(packed, packedRow(rows)).slice()
    },

    combineRows(factors, matrix) {
      const space = spaces.beside(matrix.data, factors.data.length + 2 * factors.rows * matrix.columns)
      const [factorsAt, matrixAt] = [space.put(factors.data), space.locate(matrix.data)]
      const sums = space.reserve(2 * factors.rows * matrix.columns)
      space.wasm.combineRows(factorsAt, factors.rows, matrixAt, matrix.rows, matrix.columns, sums)
      return space.matrix(sums, factors.rows, matrix.columns)
    },

    tridiagonalise(packed, size) {
      const space = spaces.common.clear()
      const [address, below] = [space.put(packed), space.zeros(2 * size)]
      space.wasm.tridiagonalise(address, size, below, space.reserve(2 * size))
      packed.set(space.view(address, packed.length))
      return space.view(below, 2 * size).slice()
    },

    reduceGrams(matrices, onDone) {
      const sizes = matrices.map(smallerSide)
      const scratch = largest(matrices.map(scratchToReduce))
      const house = spaces.houseOf(matrices[0].data)
      const needed = sum(sizes.map((size) => packedRow(size + 1))) + scratch * (house ? threadsOn(house) : 1)
      if (house === undefined || house.room < needed || !matrices.every(({ data }) => house.holds(data))) {
        return matrices.map((matrix, index) => {
          onDone(index)
          return reduceCopy(matrix)
        })
      }
      const reductions = sizes.map((size) => ({
        packed: house.view(house.keep(packedRow(size)), packedRow(size)),
        below: house.view(house.keep(2 * size), 2 * size).fill(0)
      }))
      const calls = matrices.map(({ rows, columns, data }, index) => {
        const { packed, below } = reductions[index]
        return [data.byteOffset, rows, columns, packed.byteOffset, below.byteOffset]
      })
      runCalls(house, "reduceGram", calls, scratch, onDone)
      return reductions
    },

    reflectRows(packed, vectors, backwards) {
      const space = spaces.beside(packed, vectors.data.length)
      const [mirrors, address] = [space.locate(packed), space.put(vectors.data)]
      space.wasm.reflectRows(mirrors, vectors.columns, address, vectors.rows, backwards ? 1 : 0)
      vectors.data.set(space.view(address, vectors.data.length))
    }
  }
}
