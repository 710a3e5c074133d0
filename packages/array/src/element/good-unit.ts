import { metres, rad, wavelengthOf } from "@nearfar/geometry"
import {
  type ComplexArray,
  clamp,
  complexMatrix,
  dampedSystem,
  fromQuads,
  mostLikelyDamping,
  tabulate,
  toQuads
} from "@nearfar/numerics"
import { type Pattern, componentsIn, ludwig3, resolve, unitVector, uvGrid } from "@nearfar/pattern"
import { arrayFactor } from "../array-pattern.ts"
import { rotationLayers } from "../coupling/layers.ts"
import { type Sites, radiusOf } from "../layout.ts"

/** Enough for an element about a wavelength wide. Each degree is expected to be weaker by `FALL`. */
const DEGREE = 6
const FALL = 0.6

/** The powers of u, v and 1 − cos θ in each term. The last is of second degree near the axis. */
const TERMS = [0, 1].flatMap((c) =>
  Array.from({ length: DEGREE - 2 * c + 1 }, (_, degree) =>
    Array.from({ length: degree + 1 }, (_unused, a) => [a, degree - a, c] as const)
  ).flat()
)

function termsAt(theta: number, phi: number): Float64Array {
  const [u, v, w] = unitVector(theta, phi)
  return Float64Array.from(TERMS, ([a, b, c]) => u ** a * v ** b * (1 - w) ** c * FALL ** (a + b + 2 * c))
}

/** `coefficients` holds the terms of the Ludwig-3 x part, and then those of the y part. */
const smoothPattern = (like: Pattern, coefficients: Float64Array): Pattern => ({
  _tag: "Pattern",
  frequency: like.frequency,
  sourceRadius: metres(0),
  validAngle: rad(like.validAngle),
  at(directions) {
    const { theta, phi } = directions
    const values = new Float64Array(4 * theta.length)
    for (let i = 0; i < theta.length; i++) {
      termsAt(theta[i], phi[i]).forEach((term, t) => {
        for (let part = 0; part < 4; part++)
          values[4 * i + part] += term * coefficients[2 * ((part >> 1) * TERMS.length + t) + (part & 1)]
      })
    }
    const { co, cross } = resolve(
      ...fromQuads(values),
      phi.map((azimuth) => -azimuth),
      ludwig3()
    )
    return { _tag: "FarField", frequency: like.frequency, directions, eTheta: co, ePhi: cross }
  }
})

/**
 * The element's pattern, from the pattern of a whole array that is fed as commanded. Dividing by the array factor would
 * fail at its nulls, so a smooth pattern is fitted instead, and each direction counts by the array factor there.
 */
export function elementOfGoodUnit(unit: Pattern, sites: Sites, weights: ComplexArray): Pattern {
  const reach = Math.sin(unit.validAngle)
  // Two directions to a beamwidth, within bounds that keep the fit determined and small.
  const half = clamp(Math.ceil((4 * reach * radiusOf(sites)) / wavelengthOf(unit.frequency)), 12, 48)
  const axis = tabulate(2 * half + 1, (i) => (reach * (i - half)) / half)
  const directions = uvGrid(axis, axis)
  const { theta, phi } = directions
  const { co, cross } = componentsIn(unit.at(directions), ludwig3())
  const data = toQuads(co, cross)
  const inside = theta.map((angle) => (angle <= unit.validAngle ? 1 : 0))
  // `dampedSystem` takes the conjugate of the matrix that gives the data.
  const model = complexMatrix(2 * theta.length, 2 * TERMS.length)
  for (const { at: rotation, share } of rotationLayers(sites.rotation, () => DEGREE + 1)) {
    const shared = {
      re: weights.re.map((part, n) => part * share[n]),
      im: weights.im.map((part, n) => part * share[n])
    }
    const factor = arrayFactor(sites, shared, unit.frequency)(directions)
    const turn = [Math.cos(rotation), -Math.sin(rotation), Math.sin(rotation), Math.cos(rotation)]
    for (let i = 0; i < theta.length; i++) {
      if (!inside[i]) continue
      termsAt(theta[i], phi[i] - rotation).forEach((term, t) => {
        for (let entry = 0; entry < 4; entry++) {
          const at = 2 * ((2 * i + (entry >> 1)) * model.columns + (entry & 1) * TERMS.length + t)
          model.data[at] += turn[entry] * term * factor.re[i]
          model.data[at + 1] -= turn[entry] * term * factor.im[i]
        }
      })
    }
  }
  const system = dampedSystem(model)
  const problem = system.pose({ rows: 1, columns: model.rows, data: data.map((part, at) => part * inside[at >> 2]) })
  const damping = mostLikelyDamping({
    // Neighbouring directions repeat each other about four times over.
    count: inside.reduce((total, value) => total + value) / 2,
    scale: system.scale,
    cost: (trial) => problem.cost(trial),
    logDeterminant: (trial) => system.logDeterminant(trial)
  })
  return smoothPattern(unit, problem.solve(damping).data)
}
