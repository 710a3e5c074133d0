import { type Quads, pick, quadPower, scaleQuad, sortedOrder, sum, tabulate, wrapAngle } from "@nearfar/numerics"
import type { Directions } from "./directions.ts"
import { type Vector, unitVector } from "./grids.ts"
import { fitColumns } from "./least-squares.ts"

/** Re and im of a · conj(b) in each direction. */
function productsOf(a: Quads, b: Quads): [Float64Array, Float64Array] {
  const over = (term: (at: number) => number): Float64Array =>
    tabulate(a.length / 4, (i) => term(4 * i) + term(4 * i + 2))
  return [over((at) => a[at] * b[at] + a[at + 1] * b[at + 1]), over((at) => a[at + 1] * b[at] - a[at] * b[at + 1])]
}

export const powersOf = (field: Quads): Float64Array => tabulate(field.length / 4, (i) => quadPower(field, i))

/** Turns `b` in place by the one phase that best matches it to `a`, and gives the phase that it led by. */
export function alignPhase(a: Quads, b: Quads): number {
  const [re, im] = productsOf(a, b).map(sum)
  const turn = Math.atan2(im, re)
  for (let i = 0; i < b.length / 4; i++) scaleQuad(b, i, Math.cos(turn), Math.sin(turn))
  return -turn
}

/**
 * Moves the phase origin of `b` in place to best match `a`, and gives k times the displacement of its antenna from
 * that of `a`. The fit grows outward from the strongest direction, each stage unwrapped by the one before.
 * With `sideways` the origin stays in its plane.
 */
export function alignOrigin(a: Quads, b: Quads, { theta, phi }: Directions, sideways = false): Vector {
  const [re, im] = productsOf(a, b)
  const weight = re.map((part, i) => Math.sqrt(Math.hypot(part, im[i])))
  const strongest = weight.reduce((best, value, i) => (value > weight[best] ? i : best), 0)
  const centre = unitVector(theta[strongest], phi[strongest])
  const offsets = [0, 1, 2].map((axis) => tabulate(re.length, (i) => unitVector(theta[i], phi[i])[axis] - centre[axis]))
  const order = sortedOrder(re.map((_, i) => Math.hypot(offsets[0][i], offsets[1][i], offsets[2][i])))
  const columns = [new Float64Array(re.length).fill(1), ...offsets.slice(0, sideways ? 2 : 3)]
  const fit = [Math.atan2(-im[strongest], re[strongest]), 0, 0, 0]
  const modelAt = (i: number): number =>
    fit[0] + fit[1] * offsets[0][i] + fit[2] * offsets[1][i] + fit[3] * offsets[2][i]
  for (let count = 8; count < 4 * order.length; count *= 2) {
    const near = order.subarray(0, count)
    const weighted = (values: Float64Array): Float64Array => values.map((value, j) => value * weight[near[j]])
    const misfit = tabulate(near.length, (j) => {
      const phase = Math.atan2(-im[near[j]], re[near[j]]) - modelAt(near[j])
      return wrapAngle(phase)
    })
    // Close to one direction, a move along it has too little effect to be told from noise.
    const ridge = (column: number): number[] => [0, 1, 2, 3].map((j) => (j === column ? 1e-5 * weight[strongest] : 0))
    const { coefficients } = fitColumns(
      columns.map((column, j) => joined(weighted(pick(column, near)), ridge(j))),
      joined(weighted(misfit), ridge(-1))
    )
    coefficients.forEach((change, j) => (fit[j] += change))
  }
  for (let i = 0; i < re.length; i++) scaleQuad(b, i, Math.cos(modelAt(i) - fit[0]), -Math.sin(modelAt(i) - fit[0]))
  return [fit[1], fit[2], fit[3]]
}

const joined = (head: Float64Array, tail: number[]): Float64Array =>
  tabulate(head.length + tail.length, (i) => (i < head.length ? head[i] : tail[i - head.length]))
