import { Matrix, inverse, determinant } from "ml-matrix"
import { expect, test } from "vitest"
import {
  DampedDescent,
  addQuad,
  addScaled,
  bandProduct,
  circleSeries,
  dampedSystem,
  difference,
  dot,
  harmonicFit,
  kernels,
  mostLikelyDamping,
  normalRoot,
  scaleQuad,
  seededRandom,
  tabulate
} from "../src/index.ts"
import { gap, randomArray, randomBand, randomMatrix } from "./helpers.ts"

const { combineRows, innerProducts } = kernels()

test("a Fourier series at irregular angles equals the direct sum, and has its adjoint", () => {
  const random = seededRandom(1)
  const angles = randomArray(random, 40).map((x) => 9 * x)
  const [harmonics, values] = [randomArray(random, 4 * 33), randomArray(random, 4 * 40)]
  const direct = new Float64Array(4 * 40)
  angles.forEach((angle, i) => {
    const terms = harmonics.slice()
    for (let m = -16; m <= 16; m++) {
      scaleQuad(terms, m + 16, Math.cos(m * angle), Math.sin(m * angle))
      addQuad(direct, i, 1, terms, m + 16)
    }
  })
  const series = circleSeries(angles, 16)
  expect(gap(series.evaluate(harmonics), direct)).toBeLessThan(1e-9)
  expect(dot(series.evaluate(harmonics), values)).toBeCloseTo(dot(harmonics, series.moments(values, 16)), 9)
})

test("a harmonic fit recovers its series without the samples left out, and stops short of amplifying noise", () => {
  const random = seededRandom(2)
  const angles = tabulate(81, (i) => (2 * Math.PI * (i + random.uniform(-0.5, 0.5))) / 81)
  const used = tabulate(81, (i) => (i === 7 ? 0 : 1))
  const harmonics = randomArray(random, 4 * 51)
  const fit = harmonicFit(angles, used, 25, 4)
  const values = fit.evaluate(harmonics)
  values[4 * 7] = 1e3
  expect(gap(fit.fit(values), harmonics)).toBeLessThan(1e-8)
  expect(fit.misfit(values, harmonics)).toBeLessThan(1e-20)
  const limited = harmonicFit(angles, used, 40, 2)
  const noisePowers = Array.from({ length: 200 }, () => limited.fit(tabulate(4 * 81, () => random.normal()))).map(
    (noise) => dot(noise, noise) / noise.length
  )
  expect(limited.variances[25] / fit.variance).toBeCloseTo(1, 8)
  expect(limited.order).toBeLessThan(39)
  expect(80 * limited.variance).toBeLessThanOrEqual(2)
  expect(noisePowers.reduce((a, b) => a + b) / 200 / limited.variance).toBeCloseTo(1, 1)
})

/** The real form of a complex matrix, which holds each singular value twice. */
const realForm = ({ rows, columns, data }) =>
  new Matrix(
    Array.from({ length: 2 * rows }, (_, i) =>
      Array.from(
        { length: 2 * columns },
        (_, j) => (i % 2 < j % 2 ? -1 : 1) * data[2 * ((i >> 1) * columns + (j >> 1)) + ((i + j) % 2)]
      )
    )
  )

test.each([
  [7, 12],
  [12, 7]
])("a damped %i by %i system meets its normal equations, directly and by descent", (rows, columns) => {
  const random = seededRandom(rows)
  const [model, data, damping] = [randomMatrix(random, rows, columns), randomMatrix(random, 1, rows), 0.3]
  const system = dampedSystem(model)
  const problem = system.pose(data)
  const solution = problem.solve(damping)
  const residual = difference(data.data, innerProducts(solution, model).data)
  expect(
    gap(
      combineRows({ ...data, data: residual }, model).data,
      solution.data.map((x) => damping * x)
    )
  ).toBeLessThan(1e-12)
  expect(problem.cost(damping)).toBeCloseTo(dot(residual, residual) + damping * dot(solution.data, solution.data), 11)

  const unshrunk = problem.solve(damping, true).data
  expect(problem.power(damping)).toBeCloseTo(dot(unshrunk, unshrunk), 11)

  expect(gap(problem.fitted(damping).data, innerProducts({ ...solution, data: unshrunk }, model).data)).toBeLessThan(
    1e-12
  )

  const shifted = realForm(model)
    .gram()
    .div(damping)
    .add(Matrix.eye(2 * columns))
  expect(system.logDeterminant(damping)).toBeCloseTo(Math.log(determinant(shifted)) / 2, 9)
  expect(system.degreesOfFreedom(damping)).toBeCloseTo(columns - inverse(shifted).trace() / 2, 9)

  const operator = {
    forward: (x) => innerProducts({ ...solution, data: x }, model).data,
    adjoint: (y) => combineRows({ ...data, data: y }, model).data
  }
  const descent = new DampedDescent(operator, (gradient) => gradient.slice(), data.data, 2 * columns)
  for (let step = 0; step < 14; step++) descent.step(damping)
  expect(gap(descent.solution, solution.data)).toBeLessThan(1e-9)
})

test("the marginal likelihood finds the ratio of noise to signal", () => {
  const random = seededRandom(3)
  const model = randomMatrix(random, 200, 80)
  const data = innerProducts(randomMatrix(random, 2, 80), model)
  addScaled(data.data, 1e-3, randomArray(random, data.data.length))
  const system = dampedSystem(model)
  const problem = system.pose(data)
  const evidence = {
    count: 400,
    scale: system.scale,
    cost: (at) => problem.cost(at),
    logDeterminant: (at) => 2 * system.logDeterminant(at)
  }
  expect(Math.abs(Math.log10(mostLikelyDamping(evidence) / 1e-6))).toBeLessThan(0.2)
})

test("the normal root of a band keeps every sum of squares", () => {
  const random = seededRandom(5)
  const matrix = randomBand(random, 12, 20, 5, (row) => row + (row > 5 ? 4 : 0))
  const x = randomArray(random, 20)
  const [direct, rooted] = [matrix, normalRoot(matrix)].map((one) => bandProduct(one, x, 1))
  expect(dot(rooted, rooted)).toBeCloseTo(dot(direct, direct), 7)
})

test.each([
  [3, 3],
  [4, 3]
])("unshrinking a %i by %i system restores its strong modes and leaves its weak ones damped", (rows, columns) => {
  const strengths = [100, 1, 0.01]
  const model = { rows, columns, data: new Float64Array(2 * rows * columns) }
  const data = { rows: 1, columns: rows, data: new Float64Array(2 * rows) }
  strengths.forEach((strength, i) => (model.data[2 * (i * columns + i)] = data.data[2 * i] = strength))
  const [strong, , middling, , weak] = dampedSystem(model).pose(data).solve(1, true).data
  expect(1 - strong).toBeLessThan(1e-7)
  expect(middling).toBeCloseTo(0.5 * (1 + 1 / 16), 12)
  expect(weak).toBeCloseTo(1e-4, 7)
})
