import type { Kernels } from "./kernels.ts"
import type { BandMatrix } from "./operands.ts"
import { looseBank } from "./bank.ts"
import { housedBank } from "./simd-bank.ts"
import { greenBlocks } from "./simd-green.ts"
import { matrixKernels } from "./simd-matrices.ts"
import { pointKernels } from "./simd-points.ts"
import { ringKernels } from "./simd-rings.ts"
import { compressRows } from "./simd-row-basis.ts"
import { tableKernels } from "./simd-tables.ts"
import { tridiagonalKernels } from "./simd-tridiagonal.ts"
import { Workspaces } from "./workspaces.ts"

/** This many right-hand sides at a time stay in the cache. */
const STRIP = 128

/** Copies `rows` rows between two tables, as far across as the narrower one. */
function copyStrip(to: Float64Array, toWidth: number, from: Float64Array, fromWidth: number, rows: number): void {
  if (toWidth === fromWidth) return to.set(from)
  const width = Math.min(toWidth, fromWidth)
  for (let row = 0; row < rows; row++) to.set(from.subarray(row * fromWidth, row * fromWidth + width), row * toWidth)
}

/** Throws where the engine has no WebAssembly SIMD. */
export function simdKernels(): Kernels {
  const spaces = new Workspaces()
  const space = spaces.common
  const { wasm } = space
  const putBand = ({ firsts, offsets, weights }: BandMatrix): number[] => [
    space.put(firsts),
    space.put(offsets),
    space.put(weights)
  ]

  const all: Kernels = {
    ...tableKernels(spaces),
    ...ringKernels(space),
    ...pointKernels(space),
    ...tridiagonalKernels(space),
    ...matrixKernels(spaces),
    newBank: (shapes, vectors) => housedBank(spaces, shapes, vectors) ?? looseBank(all, shapes, vectors),
    compressRows: (matrices, floor, onDone) => compressRows(spaces, matrices, floor, onDone),
    greenBlocks: (pairs) => greenBlocks(spaces, pairs),

    bandMultiply(matrix, values, width, adjoint) {
      space.clear()
      const rows = adjoint ? values.length / width : matrix.firsts.length
      const length = (adjoint ? matrix.columns : rows) * width
      const [given, product] = [space.put(values), space.zeros(length)]
      const [byColumn, byRow] = adjoint ? [product, given] : [given, product]
      wasm.bandMultiply(...putBand(matrix), rows, matrix.columns, byColumn, byRow, width, adjoint ? 1 : 0)
      return space.view(product, length).slice()
    },

    factorNormal(parts, { firsts, origins, entries }, shift) {
      space.clear()
      const [originsAt, entriesAt] = [space.put(origins), space.zeros(entries.length)]
      for (const matrix of parts)
        wasm.addNormalMatrix(...putBand(matrix), matrix.firsts.length, matrix.columns, originsAt, entriesAt)
      wasm.factorSkyline(space.put(firsts), originsAt, entriesAt, firsts.length, shift)
      entries.set(space.view(entriesAt, entries.length))
    },

    substitute({ firsts, origins, entries }, rhs, width, matrix) {
      space.clear()
      const factor = [space.put(firsts), space.put(origins), space.put(entries)]
      const band = matrix && putBand(matrix)
      const [size, rows] = [firsts.length, rhs.length / width]
      const solution = new Float64Array(size * width)
      const given = space.reserve(rows * Math.min(width, STRIP))
      const values = band ? space.reserve(size * Math.min(width, STRIP)) : given
      for (let from = 0; from < width; from += STRIP) {
        const strip = Math.min(STRIP, width - from)
        copyStrip(space.view(given, rows * strip), strip, rhs.subarray(from), width, rows)
        if (band) {
          space.view(values, size * strip).fill(0)
          wasm.bandMultiply(...band, rows, size, values, given, strip, 1)
        }
        wasm.substitute(...factor, size, values, strip)
        copyStrip(solution.subarray(from), width, space.view(values, size * strip), strip, size)
      }
      return solution
    }
  }
  return all
}
