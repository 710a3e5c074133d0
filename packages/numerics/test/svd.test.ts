import { Matrix, SingularValueDecomposition } from "ml-matrix"
import { expect, test } from "vitest"
import { dot, largest, loadSvd, seededRandom, tabulate } from "../src/index.ts"
import { gap, randomArray } from "./helpers.ts"

const decompose = await loadSvd()
const random = seededRandom(1)
const cyclic = (row, column, size) => Math.exp(-((((row - column + 1.5 * size) % size) - size / 2) ** 2) / 3)

test.each([
  ["of random numbers", 130, 205, () => random.uniform(-1, 1)],
  ["whose columns span twelve decades", 120, 130, (_, column) => random.uniform(-1, 1) / 10 ** (column / 10)],
  ["of an even ring, whose values come in pairs", 204, 204, (row, column) => cyclic(row, column, 204)],
  ["of a ring with a gap", 128, 128, (row, column) => (row < 100 ? cyclic(row + Math.sin(row), column, 128) : 0)],
  ["whose values are all equal", 110, 110, (row, column) => (row === column ? 2 : 0)]
])("a matrix %s has the same SVD in parts as ml-matrix finds at once", (_, size, rows, entryAt) => {
  const columns = Array.from({ length: size }, (__, column) => tabulate(rows, (row) => entryAt(row, column)))
  const matrix = new Matrix(columns).transpose()
  const plain = new SingularValueDecomposition(matrix, { computeLeftSingularVectors: false }).diagonal
  const { values, toModes, fromModes } = decompose(columns)
  const falling = values.slice().sort().reverse()
  expect(largest(falling.map((value, i) => Math.abs(value - plain[i])))).toBeLessThan(1e-13 * plain[0])

  const x = randomArray(random, 2 * size)
  const modes = toModes(x, 2)
  expect(dot(modes, modes) / dot(x, x)).toBeCloseTo(1, 12)
  expect(gap(fromModes(modes, 2), x)).toBeLessThan(1e-12)
  // V Σ² Vᵀ = AᵀA.
  const normal = matrix.transpose().mmul(matrix.mmul(Matrix.from1DArray(size, 2, x)))
  const weighted = modes.map((mode, at) => mode * values[at >> 1] ** 2)
  expect(gap(fromModes(weighted, 2), new Float64Array(normal.to1DArray()))).toBeLessThan(1e-12)
})
