import { largest, sum } from "../vectors.ts"
import { type MatrixBank, type Shape, vectorStarts } from "./bank.ts"
import { type ComplexMatrix, packedRow } from "./operands.ts"
import { STRIP } from "./simd-matrices.ts"
import { MOST_THREADS, runCalls } from "./threads.ts"
import type { Workspaces } from "./workspaces.ts"

/** Room is left for a band this wide: three times that of the tallest scan. Untouched pages cost nothing. */
const WIDEST_BAND = 1024

/** A bank in a house of its own, whose matrices are shared among the cores; undefined if it is too small for one. */
export function housedBank(spaces: Workspaces, shapes: ReadonlyArray<Shape>, count: number): MatrixBank | undefined {
  const starts = vectorStarts(shapes, count)
  const length = starts[shapes.length]
  const [tallest, widest] = [largest(shapes.map(({ rows }) => rows)), largest(shapes.map(({ columns }) => columns))]
  const scratchFor = (rows: number): number => 2 * widest * (3 * Math.max(rows, widest + 1) + STRIP)
  const kept = sum(shapes.map(({ rows, columns }) => 2 * rows * (columns + count))) + length
  const triangles = sum(shapes.map(({ columns }) => packedRow(columns + 1)))
  const house = spaces.house(kept, triangles + tallest * WIDEST_BAND + 2 * MOST_THREADS * scratchFor(tallest), true)
  if (house === undefined) return undefined
  const keep = (numbers: number): Float64Array => house.view(house.keep(numbers), numbers)
  const keepMatrix = (rows: number, columns: number): ComplexMatrix => ({
    rows,
    columns,
    data: keep(2 * rows * columns)
  })
  const matrices = shapes.map(({ rows, columns }) => keepMatrix(rows, columns))
  const images = shapes.map(({ rows }) => keepMatrix(count, rows))
  const vectors = keep(length)
  const places = matrices.map(({ rows, columns, data }, index) => ({
    matrix: [data.byteOffset, rows, columns],
    own: vectors.byteOffset + 8 * starts[index],
    image: images[index].data.byteOffset,
    rows
  }))
  const forwards = places.map(({ matrix, own, image, rows }) => [own, count, ...matrix, image, rows])
  const adjoints = places.map(({ matrix, own, image }) => [image, count, ...matrix, own])

  return {
    matrices,
    images,
    forward(given) {
      vectors.set(given)
      runCalls(house.clear(), "innerProducts", forwards, 0, () => {})
    },
    adjoint() {
      runCalls(house.clear(), "combineRows", adjoints, 0, () => {})
      return vectors.slice()
    },
    reduceWith({ firsts, offsets, weights }, onDone) {
      const reductions = shapes.map(({ columns }) => ({
        packed: keep(packedRow(columns)),
        below: keep(2 * columns).fill(0)
      }))
      const band = [house.clear().put(firsts), house.put(offsets), house.put(weights), firsts.length]
      const calls = reductions.map(({ packed, below }, index) => {
        return [...band, ...places[index].matrix, packed.byteOffset, below.byteOffset]
      })
      runCalls(house, "reduceBanded", calls, scratchFor(firsts.length), onDone)
      return reductions
    }
  }
}
