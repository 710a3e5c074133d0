import { expect, test } from "vitest"
import { complexMatrix, kernels, seededRandom, tabulate } from "../src/index.ts"
import { plainKernels } from "../src/kernels/plain.ts"
import { gap, randomMatrix } from "./helpers.ts"

const { combineRows, innerProducts } = kernels()

test.each([
  ["SIMD", kernels()],
  ["plain", plainKernels]
])("the %s row basis is orthonormal, as small as the rank, and gives back the rows", (_, { compressRows }) => {
  const random = seededRandom(4)
  // The singular values fall by half at each step, down to a millionth.
  const graded = randomMatrix(random, 21, 33)
  graded.data.forEach((value, at) => (graded.data[at] = value / 2 ** Math.floor(at / 66)))
  const matrices = [combineRows(randomMatrix(random, 45, 21), graded), randomMatrix(random, 3, 7), complexMatrix(4, 4)]
  const copies = matrices.map((matrix) => ({ ...matrix, data: matrix.data.slice() }))
  const compressed = compressRows(copies, 3e-7, () => {})
  expect(compressed.map(({ basis }) => basis.rows)).toEqual([21, 3, 0])
  compressed.slice(0, 2).forEach(({ basis, coordinates }, index) => {
    expect(gap(combineRows(coordinates, basis).data, matrices[index].data)).toBeLessThan(1e-12)
    const identity = tabulate(2 * basis.rows ** 2, (at) => (at % (2 * basis.rows + 2) === 0 ? 1 : 0))
    expect(gap(innerProducts(basis, basis).data, identity)).toBeLessThan(1e-12)
  })
})
