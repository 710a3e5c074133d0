// A recovery of your own: damped least squares by conjugate gradients, for samples at any positions.
import assert from "node:assert"
import { Effect, Layer } from "effect"
import { Recovery, type RecoveryProblem, type ReducedVoltages, adjointOf, bandLimiterOf } from "nearfar"
import { failuresOf, recoveryContract } from "nearfar/testing"

type Pair = Omit<ReducedVoltages, "_tag">
const parts = ({ vx, vy }: Pair): Float64Array[] => [vx.re, vx.im, vy.re, vy.im]
const power = (a: Pair): number => parts(a).reduce((total, part) => part.reduce((sum, v) => sum + v * v, total), 0)
function plus<Kind extends Pair>(a: Kind, weight: number, b: Kind): Kind {
  const [xr, xi, yr, yi] = parts(b).map((add, k) => parts(a)[k].map((v, i) => v + weight * add[i]))
  return { ...a, vx: { re: xr, im: xi }, vy: { re: yr, im: yi } }
}

/** Minimises ‖interpolate(x) − data‖² + damping²‖x‖² over the nodes x that hold nothing above each ring's band. */
function solver(problem: RecoveryProblem, damping: number) {
  const [adjoint, limitBand] = [adjointOf(problem), bandLimiterOf(problem)]
  return (data: ReducedVoltages) => {
    let gradient = limitBand(adjoint(data))
    let [samples, residual, direction, iterations] = [plus(gradient, -1, gradient), data, gradient, 0]
    // The nodes are off by at most the gradient over damping², so this holds them to about −80 dB.
    const goal = (1e-4 * damping ** 2) ** 2 * power(gradient)
    for (; power(gradient) > goal && iterations < 2000; iterations++) {
      const [image, before] = [problem.interpolate(direction), power(gradient)]
      const length = before / (power(image) + damping ** 2 * power(direction))
      samples = plus(samples, length, direction)
      residual = plus(residual, -length, image)
      gradient = plus(limitBand(adjoint(residual)), -(damping ** 2), samples)
      direction = plus(gradient, power(gradient) / before, direction)
    }
    return Effect.succeed({ samples, iterations, converged: power(gradient) <= goal })
  }
}

export const conjugateGradients = (damping = 3e-3): Layer.Layer<Recovery> =>
  Layer.succeed(Recovery, { name: "cg", plan: (problem) => Effect.succeed({ apply: solver(problem, damping) }) })

const cases = { layouts: ["scattered", "rings"], radius: [2, 3] } as const
assert.deepEqual(await failuresOf(recoveryContract(conjugateGradients(), { cases, runs: 1, shrink: false })), [])
console.log("conjugate gradients keep the contract")
