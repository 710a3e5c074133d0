import { SPEED_OF_LIGHT, degrees, metresOf, spheroid } from "@nearfar/geometry"
import {
  TWO_PI,
  addQuad,
  complexMatrix,
  difference,
  dot,
  kernels,
  rowOf,
  scaleQuad,
  seededRandom,
  tabulate,
  toQuads,
  turnQuads
} from "@nearfar/numerics"
import { thetaPhiGrid } from "@nearfar/pattern"
import { describe, expect, test } from "vitest"
import { spectrumOfSources } from "../src/sources/model/far-field.ts"
import { fieldOfSources } from "../src/sources/model/field-at.ts"
import { greenTable } from "../src/sources/model/green.ts"
import { scatterModel, sidesOf, strengthsOf } from "../src/sources/model/scatter-model.ts"
import { scatterOperator } from "../src/sources/model/scatter-operator.ts"
import { MONOPOLE_SHARE, elementPattern, signsOf, sourceRings } from "../src/sources/model/source-rings.ts"

const sources = sourceRings(spheroid(1.5, 0.6), TWO_PI)
const POINTS_ON_A_RING = 96

/** Every point source that the strengths stand for, with its two channels. */
function pointSources(strengths) {
  return sources.rings.flatMap(({ rho, z }, ring) =>
    [0, 1].flatMap((face) =>
      Array.from({ length: POINTS_ON_A_RING }, (_, point) => {
        const phi = (TWO_PI * point) / POINTS_ON_A_RING
        const value = new Float64Array(4)
        strengths.forEach((sides, m) => {
          const at = 2 * (sides.columns - 2 * (sources.rings.length - ring) + face)
          for (let sign = 0; at >= 0 && sign < signsOf(m); sign++) {
            const term = Float64Array.from(
              [0, 1].flatMap((channel) => [...rowOf(sides, 2 * sign + channel).subarray(at, at + 2)])
            )
            scaleQuad(term, 0, Math.cos(m * phi), (1 - 2 * sign) * Math.sin(m * phi))
            addQuad(value, 0, Math.sqrt(rho) / POINTS_ON_A_RING, term, 0)
          }
        })
        return { x: rho * Math.cos(phi), y: rho * Math.sin(phi), z: face === 0 ? z : -z, value }
      })
    )
  )
}

function directSum(points, count, waveAt) {
  const sums = new Float64Array(4 * count)
  for (let i = 0; i < count; i++) {
    for (const point of points) {
      const [amplitude, phase] = waveAt(point, i)
      const term = point.value.slice()
      scaleQuad(term, 0, Math.cos(phase), Math.sin(phase))
      addQuad(sums, i, amplitude, term, 0)
    }
  }
  return sums
}

function relativeError(found, exact) {
  const error = difference(found, exact)
  return Math.sqrt(dot(error, error) / dot(exact, exact))
}

describe.each([0, 0.5])("with heights off by ±%f λ", (height) => {
  const random = seededRandom(5)
  const draw = (count, size, centre = 0) => metresOf(tabulate(count, () => centre + random.uniform(-size, size)))
  const layout = { frequency: SPEED_OF_LIGHT, distance: 3, x: draw(200, 9), y: draw(200, 9), z: draw(200, height, 3) }
  const model = scatterModel(sources, layout, () => {})
  const operator = scatterOperator(model)
  const amplitudes = draw(model.unknowns, 1)
  // +0 and −0 are one harmonic.
  sidesOf(amplitudes, model.blocks[0]).data.fill(0, 4 * model.blocks[0].basis.rows)
  const strengths = strengthsOf(model, amplitudes)
  const points = pointSources(strengths)

  test("the matrix-free operator has its adjoint", () => {
    const values = draw(4 * 200, 1)
    expect(dot(operator.forward(amplitudes), values) / dot(amplitudes, operator.adjoint(values))).toBeCloseTo(1, 11)
  })

  test("the operator gives the sum of the sources' own fields", () => {
    const exact = directSum(points, 200, ({ x, y, z }, i) => {
      const monopole = (lift) => {
        const range = Math.hypot(layout.x[i] - x, layout.y[i] - y, layout.z[i] + lift - z)
        return [Math.cos(TWO_PI * range) / range, -Math.sin(TWO_PI * range) / range]
      }
      const [at, above, below] = [0, 1e-5, -1e-5].map(monopole)
      const slope = above.map((value, part) => ((1 - MONOPOLE_SHARE) * (value - below[part])) / (2e-5 * TWO_PI))
      const [re, im] = [MONOPOLE_SHARE * at[0] - slope[1], MONOPOLE_SHARE * at[1] + slope[0]]
      return [Math.hypot(re, im), Math.atan2(im, re)]
    })
    expect(relativeError(turnQuads(operator.forward(amplitudes), model.phasors, -1), exact)).toBeLessThan(2e-5)
  })

  test("the spectrum is the sum of the sources' plane waves", () => {
    const directions = thetaPhiGrid(degrees(-90, 90, 22.5), degrees(3, 300, 37))
    const { theta, phi } = directions
    const exact = directSum(points, theta.length, ({ x, y, z }, i) => [
      elementPattern(theta[i]),
      TWO_PI * (Math.sin(theta[i]) * (x * Math.cos(phi[i]) + y * Math.sin(phi[i])) + z * Math.cos(theta[i]))
    ])
    const { sx, sy } = spectrumOfSources(sources, { strengths }, layout, 1).at(directions)
    expect(relativeError(toQuads(sx, sy), exact)).toBeLessThan(1e-7)
  })
})

test.each([
  { radius: 10, distance: 3, reach: 22 },
  { radius: 5, distance: 2, reach: 60 }
])("the lattice holds the field at $reach λ from the axis, $distance λ above a radius of $radius λ", (scan) => {
  const wide = sourceRings(spheroid(scan.radius, 0.5), TWO_PI)
  const x = metresOf(tabulate(20, (i) => scan.reach * (0.6 + i / 50)))
  const targets = Array.from(x, (rho) => ({ rho, z: scan.distance, phase: 0 }))
  const random = seededRandom(2)
  const exact = new Float64Array(4 * x.length)
  // At φ = 0 the harmonics simply add.
  const strengths = greenTable(wide, targets, 20, () => {}).map(({ firstTarget, matrix }) => {
    const sides = complexMatrix(4, matrix.columns)
    rowOf(sides, 0).set(tabulate(2 * matrix.columns, () => random.uniform(-1, 1)))
    const field = rowOf(kernels().innerProducts(sides, matrix), 0)
    field.forEach((part, at) => (exact[4 * (firstTarget + (at >> 1)) + (at & 1)] += part))
    return sides
  })
  const layout = { frequency: SPEED_OF_LIGHT, distance: scan.distance, x, y: x.map(() => 0) }
  const { vx, vy } = fieldOfSources(wide, strengths, layout)
  expect(relativeError(toQuads(vx, vy), exact)).toBeLessThan(5e-5)
})
