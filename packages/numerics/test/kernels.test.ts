import * as fc from "fast-check"
import { expect, test } from "vitest"
import { circleAxis, dot, griddingKernel, packedRow, seededRandom } from "../src/index.ts"
import { plainKernels } from "../src/kernels/plain.ts"
import { simdKernels } from "../src/kernels/simd.ts"
import { gap, randomArray, randomBand, randomMatrix } from "./helpers.ts"

const simd = simdKernels()
const size = fc.integer({ min: 1, max: 40 })
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 40 })

const randomStencils = (random, count, rowTaps, columnTaps) => ({
  columns: 12,
  rowTaps,
  columnTaps,
  starts: new Int32Array(randomArray(random, count).map((x) => Math.floor(12 + 12 * x))),
  rowWeights: randomArray(random, count * rowTaps),
  columnWeights: randomArray(random, count * columnTaps)
})

test("gather and scatter match their plain twins and are adjoint", async () => {
  const taps = fc.integer({ min: 1, max: 7 })
  await check(fc.nat(), fc.integer({ min: 40, max: 1300 }), taps, taps, (seed, count, rowTaps, columnTaps) => {
    const random = seededRandom(seed)
    const stencils = randomStencils(random, count, rowTaps, columnTaps)
    const [table, values] = [randomArray(random, 4 * 120), randomArray(random, 4 * count)]
    const [gathered, scattered, plain] = [simd.gather(table, stencils), table.slice(), table.slice()]
    simd.scatter(values, stencils, scattered)
    plainKernels.scatter(values, stencils, plain)
    expect(gap(gathered, plainKernels.gather(table, stencils))).toBeLessThan(1e-13)
    expect(gap(scattered, plain)).toBeLessThan(1e-13)
    expect(dot(gathered, values)).toBeCloseTo(dot(table, scattered), 9)
  })
})

test.each([1e-3, 1e-6, 1e-11])("tabulated taps of tolerance %f are the kernel's own, in either twin", (tolerance) => {
  const kernel = griddingKernel(2, tolerance)
  const angles = randomArray(seededRandom(1), 50).map((x) => 9 * x)
  const weights = new Float64Array(50 * kernel.width)
  const firsts = angles.map((angle, i) => kernel.taps((angle * 64) / (2 * Math.PI), weights, i * kernel.width) & 63)
  for (const { taps } of [simd, plainKernels]) {
    const found = taps(circleAxis(kernel, 64), angles)
    expect([...found.firsts]).toEqual([...firsts])
    expect(gap(found.weights, weights)).toBeLessThan(tolerance)
  }
})

test("resampling matches its plain twin, on a table that is copied and on one that lives in the kernels' memory", () => {
  const random = seededRandom(1)
  const axes = {
    columns: 28,
    down: circleAxis(griddingKernel(2, 1e-5), 16),
    across: circleAxis(griddingKernel(2, 1e-9), 16)
  }
  const [first, second] = [0, 1].map((housed) => ({ ...axes, cells: simd.newTable(28 * 28 * (1 + 50 * housed)) }))
  for (const { cells } of [first, second]) cells.set(randomArray(random, 4 * 28 * 28))
  const [rows, columns] = [randomArray(random, 700).map((x) => Math.round(3 * x)), randomArray(random, 700)]
  for (const table of [first, first, second, first, undefined, first]) {
    if (table === undefined) simd.gram(randomMatrix(random, 9, 9))
    else
      expect(gap(simd.resample(table, rows, columns, 4), plainKernels.resample(table, rows, columns, 4))).toBeLessThan(
        1e-12
      )
  }
  for (const twin of [simd, plainKernels]) {
    const used = new Float64Array(16 * rows.length).fill(7)
    expect(twin.resample(first, rows, columns, 4, used)).toBe(used)
    expect(used).toEqual(twin.resample(first, rows, columns, 4))
  }
})

test.each([2, 4, 8, 32, 512, 1024])("an FFT of %i points matches fft.js, along rows and down columns", (points) => {
  for (const sign of [1, -1]) {
    for (const layout of [
      { stride: 1, step: points + 1 },
      { stride: 9, step: 1 }
    ]) {
      const data = randomArray(seededRandom(points), 36 * (points + 1))
      const [ours, theirs] = [data.slice(), data.slice()]
      simd.fft(ours, { size: points, sign, count: 9, ...layout })
      plainKernels.fft(theirs, { size: points, sign, count: 9, ...layout })
      expect(gap(ours, theirs)).toBeLessThan(1e-12)
    }
  }
})

test("the band kernels match their plain twins", async () => {
  await check(
    fc.nat(),
    size,
    fc.integer({ min: 1, max: 9 }),
    // The widest are solved in more than one strip.
    fc.constantFrom(1, 2, 3, 4, 5, 128, 129, 260),
    (seed, columns, taps, width) => {
      const random = seededRandom(seed)
      const matrix = randomBand(random, 2 * columns, columns, Math.min(taps, columns), (row) => row >> 1)
      const values = randomArray(random, columns * width)
      const byRow = randomArray(random, 2 * columns * width)
      const [ours, theirs] = [simd, plainKernels].map(({ bandMultiply, factorNormal, substitute }) => {
        const firsts = new Int32Array(columns)
        const factor = {
          firsts,
          origins: firsts.map((_, i) => packedRow(i) / 2),
          entries: new Float64Array(packedRow(columns) / 2)
        }
        factorNormal([matrix, matrix], factor, 0.01)
        return [
          bandMultiply(matrix, values, width, false),
          bandMultiply(matrix, values, width, true),
          substitute(factor, values, width),
          substitute(factor, byRow, width, matrix)
        ]
      })
      ours.forEach((result, i) => expect(gap(result, theirs[i])).toBeLessThan(1e-11))
    }
  )
})

test("the harmonics on cones match their plain twin", () => {
  const random = seededRandom(3)
  const rings = [1e-13, 0.4, 7, 30].map((rho) => ({ rho, z: random.uniform(0, 9) }))
  const strengths = Array.from({ length: 60 }, (_, m) => randomMatrix(random, 4, 8 - 2 * Math.floor(m / 15)))
  const sources = { wavenumber: 2, rings, strengths, factors: randomArray(random, 60) }
  const cones = {
    thetas: Float64Array.of(0, 1.5, -1e-9, ...randomArray(random, 18)),
    gains: randomArray(random, 21),
    size: 128,
    columns: 131
  }
  const [ours, theirs] = [simd, plainKernels].map(({ coneHarmonics }) => {
    const table = randomArray(random, 4 * 21 * 131)
    coneHarmonics(sources, cones, table)
    return table
  })
  expect(gap(ours, theirs)).toBeLessThan(1e-11)
})

test("the kernels of a harmonic fit match their plain twins", async () => {
  const grid = { axis: circleAxis(griddingKernel(2, 1e-10), 64), correction: randomArray(seededRandom(1), 17) }
  await check(fc.nat(), fc.integer({ min: 0, max: 16 }), size, (seed, order, count) => {
    const random = seededRandom(seed)
    const angles = randomArray(random, count).map((x) => 9 * x)
    const [harmonics, values, factors] = [8 * order + 4, 4 * count, 512].map((length) => randomArray(random, length))
    // The lags of a positive definite matrix, with a bound on the variance that stops some recursions early.
    const lags = randomArray(random, 4 * count).map((x, at) => (at === 0 ? 2 : at < 4 ? 0 : (3 * x) / at))
    const [ours, theirs] = [simd, plainKernels].map(({ circleValues, circleMoments, durbin, solveToeplitz }) => {
      const { predictor, error, variances } = durbin(lags, 0.55)
      return [
        circleValues(grid, angles, harmonics),
        circleMoments(grid, angles, values, order),
        Float64Array.of(error, ...variances, ...predictor),
        solveToeplitz(factors, values)
      ]
    })
    ours.forEach((result, i) => expect(gap(result, theirs[i])).toBeLessThan(1e-11))
  })
})

test("the tridiagonal kernels match their plain twins, and solving undoes multiplying", async () => {
  await check(fc.nat(), size, fc.integer({ min: 1, max: 5 }), (seed, order, count) => {
    const random = seededRandom(seed)
    const bands = randomArray(random, 4 * order).fill(0, 0, 2)
    for (let at = 0; at < bands.length; at += 4)
      bands.set([3 + bands[at + 2] ** 2, bands[at] ** 2 + bands[at + 1] ** 2], at + 2)
    const rows = randomArray(random, 2 * order * count)
    const [ours, theirs] = [simd, plainKernels].map(({ tridiagonalForm, solveTridiagonal, multiplyTridiagonal }) => [
      Float64Array.of(tridiagonalForm(bands, rows, 0.4)),
      solveTridiagonal(bands, rows, 0.4, 1.2),
      solveTridiagonal(bands, multiplyTridiagonal(bands, rows), 0)
    ])
    ours.forEach((result, i) => expect(gap(result, theirs[i])).toBeLessThan(1e-12))
    expect(gap(ours[2], rows)).toBeLessThan(1e-12)
  })
})

test("matrix products match their plain twins", async () => {
  await check(fc.nat(), size, size, size, (seed, rows, others, columns) => {
    const random = seededRandom(seed)
    const [left, right] = [randomMatrix(random, rows, columns), randomMatrix(random, others, columns)]
    const factors = randomMatrix(random, rows, others)
    expect(gap(simd.innerProducts(left, right).data, plainKernels.innerProducts(left, right).data)).toBeLessThan(1e-13)
    expect(gap(simd.combineRows(factors, right).data, plainKernels.combineRows(factors, right).data)).toBeLessThan(
      1e-13
    )
    expect(gap(simd.gram(left), plainKernels.gram(left))).toBeLessThan(1e-13)
  })
})

test.each([
  ["plain", plainKernels],
  ["SIMD", simd]
])("the %s reduction gives Q T Qᴴ = G", async (_, kernels) => {
  await check(fc.nat(), size, size, (seed, order, columns) => {
    const random = seededRandom(seed)
    const [matrix, vector] = [randomMatrix(random, order, columns), randomMatrix(random, 1, order)]
    const expected = plainKernels.innerProducts(plainKernels.combineRows(vector, matrix), matrix)
    const packed = kernels.gram(matrix)
    const below = kernels.tridiagonalise(packed, order)
    const band = { rows: order, columns: order, data: new Float64Array(2 * order * order) }
    for (let i = 0; i < order; i++) {
      band.data[2 * (i * order + i)] = packed[packedRow(i) + 2 * i]
      if (i === 0) continue
      band.data.set([below[2 * i], below[2 * i + 1]], 2 * (i * order + i - 1))
      band.data.set([below[2 * i], -below[2 * i + 1]], 2 * ((i - 1) * order + i))
    }
    kernels.reflectRows(packed, vector, false)
    const product = plainKernels.combineRows(vector, band)
    kernels.reflectRows(packed, product, true)
    expect(gap(product.data, expected.data)).toBeLessThan(1e-12)
  })
})
