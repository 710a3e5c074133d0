// Inside its largest circle a regular grid sums a field as an integral would, so no two harmonics are coupled there.
// What slows an iteration is all in the corners, which take up only the last few rows of the lattice. So a good model
// of the whole normal matrix can be applied without a visit to the samples, or to most of the rows.
import type { ScanLayout } from "@nearfar/geometry"
import {
  type BandMatrix,
  type MatrixBank,
  TWO_PI,
  addScaled,
  bandMatrix,
  bandProduct,
  dot,
  kernels,
  nextPowerOfTwo,
  scale,
  sum
} from "@nearfar/numerics"
import { coarseGridWarnings, extentOf, findRegularGrid, holesOf } from "@nearfar/sampling"
import { type AzimuthTable, projectOnModes, sumModes } from "../model/azimuth-table.ts"
import type { MeridianLattice } from "../model/meridian-lattice.ts"
import type { ScatterModel } from "../model/scatter-model.ts"
import { SIDES } from "../model/source-rings.ts"
import type { HarmonicBlocks } from "./harmonic-blocks.ts"

/** Nearly (normal matrix + damping)⁻¹. A gain in the cost below `negligible` is of no account. */
export type CornerSolve = (gradient: Float64Array, damping: number, negligible: number) => Float64Array

/** The corners fade in over this many cells inside the circle, since a sharp edge would itself couple the harmonics. */
const FADE_CELLS = 3
/** The model is right to about this share of an error's power, so it is solved no more closely. */
const MODEL_ERROR = 1e-4
/** Conjugate gradients gain unevenly, so they are judged over this many steps. */
const STEPS_JUDGED = 4
/** These steps are cheap, and a search that is broken off must start afresh, so they go on for this share of a gain. */
const THOROUGHNESS = 0.1
/** Noisy data take 10 to 40 steps. Clean data would take hundreds, past what the model can tell. */
const MOST_STEPS = 60

/** The radius of the circle that a grid covers; undefined unless it is whole, and too fine to alias one harmonic to another. */
export function gridRadiusOf(layout: ScanLayout): number | undefined {
  const grid = findRegularGrid(layout)
  if (grid === undefined || coarseGridWarnings(layout, grid).length > 0 || holesOf(grid).length > 0) return undefined
  return extentOf(layout).coveredRadius
}

/** The lattice's first row that the corners of a grid reach, if the grid covers a circle of the given radius. */
const firstCornerRow = (lattice: MeridianLattice, coveredRadius: number): number =>
  Math.max(0, Math.floor(lattice.cellAt(coveredRadius) - FADE_CELLS))

/**
 * For each azimuth, the band of Σ wᵀw over the weights w of the samples there, less its mean over the azimuths, which
 * the diagonal blocks already hold. Each sample is shared between two azimuths, which keeps the model positive.
 */
function couplingOf(lattice: MeridianLattice, used: Float64Array, coveredRadius: number, size: number): BandMatrix {
  const { taps, firstRows, weights, positions } = lattice
  const firstRow = firstCornerRow(lattice, coveredRadius)
  const rows = lattice.nodes - firstRow
  const width = Math.min(rows, 2 * taps - 1)
  const firstColumn = (row: number): number => Math.min(rows - width, Math.max(0, row - taps + 1))
  const band = bandMatrix(size * rows, size * rows, width, (at) => at - (at % rows) + firstColumn(at % rows))
  const entries = band.weights
  const edge = lattice.cellAt(coveredRadius)
  for (let i = 0; i < used.length; i++) {
    const first = firstRows[i] - firstRow
    if (first < 0 || used[i] === 0) continue
    const inside = Math.max(0, edge - lattice.cellAt(positions.radius[i])) / FADE_CELLS
    if (inside >= 1) continue
    const fade = (1 + Math.cos(Math.PI * inside)) / 2
    const place = (positions.azimuth[i] * size) / TWO_PI
    const below = Math.floor(place)
    const [before, after] = [(below & (size - 1)) * rows * width, ((below + 1) & (size - 1)) * rows * width]
    for (let tap = 0; tap < taps; tap++) {
      const at = (first + tap) * width + first - firstColumn(first + tap)
      const toAfter = fade * (place - below) * weights[i * taps + tap]
      const toBefore = fade * weights[i * taps + tap] - toAfter
      for (let other = 0; other < taps; other++) {
        entries[before + at + other] += toBefore * weights[i * taps + other]
        entries[after + at + other] += toAfter * weights[i * taps + other]
      }
    }
  }
  const bands = Array.from({ length: size }, (_, q) => entries.subarray(q * rows * width, (q + 1) * rows * width))
  const mean = new Float64Array(rows * width)
  for (const each of bands) addScaled(mean, 1 / size, each)
  for (const each of bands) addScaled(each, -1, mean)
  return band
}

/** The modes' fields on the lattice's last `rows` rows, in the blocks' own basis. */
function outerFields({ blocks }: ScatterModel, diagonal: HarmonicBlocks, rows: number): MatrixBank {
  const shapes = blocks.map(({ fields }) => ({ rows: Math.min(rows, fields.rows), columns: fields.columns }))
  const bank = kernels().newBank(shapes, SIDES)
  bank.matrices.forEach((outer, m) => {
    outer.data.set(blocks[m].fields.data.subarray(-outer.data.length))
    diagonal.rotateRows(m, outer)
  })
  return bank
}

/** For a grid on one level that covers a circle of the given radius. */
export function cornerSolve(
  model: ScatterModel,
  used: Float64Array,
  coveredRadius: number,
  diagonal: HarmonicBlocks
): CornerSolve {
  const { lattice, blocks, unknowns } = model
  const rows = lattice.nodes - firstCornerRow(lattice, coveredRadius)
  const size = nextPowerOfTwo(2 * blocks.length)
  const weights = new Float64Array(blocks.length).fill(1)
  const table: AzimuthTable = { bank: outerFields(model, diagonal, rows), size, rows, weights }
  const coupling = couplingOf(lattice, used, coveredRadius, size)
  const cells = kernels().newTable(size * rows)
  function couple(amplitudes: Float64Array): Float64Array {
    sumModes(table, amplitudes, cells)
    cells.set(bandProduct(coupling, cells, 4))
    return projectOnModes(table, cells)
  }

  // Conjugate gradients on blocks + damping + coupling, in the blocks' own basis.
  // `source` is (blocks + damping) · `direction`.
  return (gradient, damping, negligible) => {
    const residual = diagonal.rotated(gradient, false)
    const [solution, direction, source] = [0, 1, 2].map(() => new Float64Array(unknowns))
    const gains: number[] = []
    for (let previous = Infinity; gains.length < MOST_STEPS;) {
      const steepest = diagonal.invert(residual, damping)
      const slope = dot(residual, steepest)
      for (const [vector, fresh] of [
        [direction, steepest],
        [source, residual]
      ]) {
        scale(vector, slope / previous)
        addScaled(vector, 1, fresh)
      }
      const change = couple(direction)
      addScaled(change, 1, source)
      const length = slope / dot(direction, change)
      if (!(length > 0)) break
      addScaled(solution, length, direction)
      addScaled(residual, -length, change)
      previous = slope
      gains.push(length * slope)
      if (sum(gains.slice(-STEPS_JUDGED)) < Math.max(THOROUGHNESS * negligible, MODEL_ERROR * sum(gains))) break
    }
    return diagonal.rotated(solution, true)
  }
}
