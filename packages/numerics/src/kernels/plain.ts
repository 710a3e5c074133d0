import { addScaled, dot, largest, tabulate } from "../vectors.ts"
import type { Kernels } from "./kernels.ts"
import { type ComplexMatrix, type Compressed, complexMatrix, conjugateTranspose, packedRow } from "./operands.ts"
import { looseBank } from "./bank.ts"
import { bandMultiply, factorNormal, substitute } from "./plain-band.ts"
import { coneHarmonics } from "./plain-bessel.ts"
import { circleMoments, circleValues } from "./plain-circle.ts"
import { firstsAtPlace, pointFields } from "./plain-points.ts"
import { fft } from "./plain-fft.ts"
import { greenBlocks } from "./plain-green.ts"
import { gather, scatter } from "./plain-stencil.ts"
import { resample, taps } from "./plain-taps.ts"
import { durbin, solveToeplitz } from "./plain-toeplitz.ts"
import { multiplyTridiagonal, solveTridiagonal, tridiagonalForm } from "./plain-tridiagonal.ts"

export const rowOf = ({ data, columns }: ComplexMatrix, row: number): Float64Array =>
  data.subarray(2 * row * columns, 2 * (row + 1) * columns)

/** Σ left · conj(right), over the length of `right`. */
function inner(left: Float64Array, right: Float64Array): [number, number] {
  let [re, im] = [0, 0]
  for (let at = 0; at < right.length; at += 2) {
    re += left[at] * right[at] + left[at + 1] * right[at + 1]
    im += left[at + 1] * right[at] - left[at] * right[at + 1]
  }
  return [re, im]
}

/** target += (re + j·im) · source, over the shorter of the two. */
function addRow(target: Float64Array, re: number, im: number, source: Float64Array): void {
  const length = Math.min(target.length, source.length)
  for (let at = 0; at < length; at += 2) {
    target[at] += re * source[at] - im * source[at + 1]
    target[at + 1] += re * source[at + 1] + im * source[at]
  }
}

function innerProducts(left: ComplexMatrix, right: ComplexMatrix): ComplexMatrix {
  const products = complexMatrix(left.rows, right.rows)
  for (let i = 0; i < left.rows; i++) {
    for (let j = 0; j < right.rows; j++) rowOf(products, i).set(inner(rowOf(left, i), rowOf(right, j)), 2 * j)
  }
  return products
}

function gram(matrix: ComplexMatrix): Float64Array {
  const packed = new Float64Array(packedRow(matrix.rows))
  for (let i = 0; i < matrix.rows; i++) {
    for (let j = 0; j <= i; j++) packed.set(inner(rowOf(matrix, i), rowOf(matrix, j)), packedRow(i) + 2 * j)
  }
  return packed
}

function combineRows(factors: ComplexMatrix, matrix: ComplexMatrix): ComplexMatrix {
  const sums = complexMatrix(factors.rows, matrix.columns)
  for (let i = 0; i < factors.rows; i++) {
    const row = rowOf(factors, i)
    for (let j = 0; j < matrix.rows; j++) addRow(rowOf(sums, i), row[2 * j], row[2 * j + 1], rowOf(matrix, j))
  }
  return sums
}

const leading = (packed: Float64Array, row: number, count: number): Float64Array =>
  packed.subarray(packedRow(row), packedRow(row) + 2 * count)

/** B becomes H B H, for the leading block B and the mirror H = I − uᴴu that is stored in the row after it. */
function reflectBlock(packed: Float64Array, size: number): void {
  const mirror = leading(packed, size, size)
  const work = new Float64Array(2 * size)
  for (let i = 0; i < size; i++) {
    work.set(inner(mirror, leading(packed, i, i)), 2 * i)
    addRow(work, mirror[2 * i], mirror[2 * i + 1], leading(packed, i, i + 1))
  }
  addRow(work, -inner(work, mirror)[0] / 2, 0, mirror)
  for (let i = 0; i < size; i++) {
    addRow(leading(packed, i, i + 1), -mirror[2 * i], mirror[2 * i + 1], work)
    addRow(leading(packed, i, i + 1), -work[2 * i], work[2 * i + 1], mirror)
  }
}

/** Turns row `size` of a packed triangle into the mirror u (|u|² = 2) that leaves it only its last entry, `below`. */
function makeMirror(packed: Float64Array, size: number, below: Float64Array): void {
  const start = packedRow(size)
  const last = start + 2 * size - 2
  let power = 0
  for (let at = start; at < last + 2; at++) power += packed[at] * packed[at]
  const norm = Math.sqrt(power)
  const pivot = Math.hypot(packed[last], packed[last + 1])
  below[2 * size] = pivot > 0 ? (-norm * packed[last]) / pivot : -norm
  below[2 * size + 1] = pivot > 0 ? (-norm * packed[last + 1]) / pivot : 0
  packed[last] -= below[2 * size]
  packed[last + 1] -= below[2 * size + 1]
  const scale = power > 0 ? 1 / Math.sqrt(norm * (norm + pivot)) : 0
  for (let at = start; at < last + 2; at++) packed[at] *= scale
}

function tridiagonalise(packed: Float64Array, size: number): Float64Array {
  const below = new Float64Array(2 * size)
  for (let row = size - 1; row > 0; row--) {
    makeMirror(packed, row, below)
    reflectBlock(packed, row)
  }
  return below
}

const reduceGrams: Kernels["reduceGrams"] = (matrices, onDone) =>
  matrices.map((matrix, index) => {
    const packed = gram(matrix.rows <= matrix.columns ? matrix : conjugateTranspose(matrix))
    const below = tridiagonalise(packed, Math.min(matrix.rows, matrix.columns))
    onDone(index + 1)
    return { packed, below }
  })

/** Gram-Schmidt on the row that has most left, for as long as that is above the floor. */
function compress(matrix: ComplexMatrix, floor: number): Compressed {
  const rest = { ...matrix, data: matrix.data.slice() }
  const room = complexMatrix(Math.min(matrix.rows, matrix.columns), matrix.columns)
  let rank = 0
  for (; rank < room.rows; rank++) {
    const powers = tabulate(rest.rows, (row) => dot(rowOf(rest, row), rowOf(rest, row)))
    const top = largest(powers)
    if (!(top > floor * floor)) break
    const next = rowOf(room, rank)
    addScaled(next, 1 / Math.sqrt(top), rowOf(rest, powers.indexOf(top)))
    for (let row = 0; row < rank; row++) removeAlong(next, rowOf(room, row))
    for (let row = 0; row < rest.rows; row++) removeAlong(rowOf(rest, row), next)
  }
  const basis = { rows: rank, columns: room.columns, data: room.data.subarray(0, 2 * rank * room.columns) }
  return { basis, coordinates: innerProducts(matrix, basis) }
}

function removeAlong(vector: Float64Array, unit: Float64Array): void {
  const [re, im] = inner(vector, unit)
  addRow(vector, -re, -im, unit)
}

const compressRows: Kernels["compressRows"] = (matrices, floor, onDone) =>
  matrices.map((matrix, index) => {
    onDone(index)
    return compress(matrix, floor)
  })

function reflectRows(packed: Float64Array, vectors: ComplexMatrix, backwards: boolean): void {
  for (let step = 1; step < vectors.columns; step++) {
    const row = backwards ? step : vectors.columns - step
    const mirror = leading(packed, row, row)
    for (let i = 0; i < vectors.rows; i++) {
      const [re, im] = inner(rowOf(vectors, i), mirror)
      addRow(rowOf(vectors, i), -re, -im, mirror)
    }
  }
}

export const plainKernels: Kernels = {
  newTable: (cells) => new Float64Array(4 * cells),
  reducePointFields: (points, sources) => plainKernels.reduceGrams([pointFields(points, sources)], () => {})[0],
  firstsAtPlace,
  newBank: (shapes, vectors) => looseBank(plainKernels, shapes, vectors),
  circleValues,
  circleMoments,
  durbin,
  solveToeplitz,
  coneHarmonics,
  bandMultiply,
  factorNormal,
  substitute,
  fft,
  taps,
  resample,
  gather,
  scatter,
  innerProducts,
  gram,
  combineRows,
  tridiagonalise,
  reduceGrams,
  tridiagonalForm,
  solveTridiagonal,
  multiplyTridiagonal,
  compressRows,
  greenBlocks: (pairs) => (onDone) => greenBlocks(pairs, onDone),
  reflectRows
}
