import { dot, packedRow, tabulate } from "@nearfar/numerics"
import type { Coupling } from "../coupling/geometry.ts"
import { factorise, solveLower, solveUpper } from "./cholesky.ts"
import type { Prior, Solver } from "./solver.ts"

function unitFeed(count: number, element: number): Float64Array {
  const feeds = new Float64Array(2 * count)
  feeds[2 * element] = 1
  return feeds
}

function gramByColumns(coupling: Coupling, count: number): Float64Array {
  const packed = new Float64Array(packedRow(count))
  for (let n = 0; n < count; n++) {
    const column = coupling.adjoint(coupling.forward(unitFeed(count, n)))
    for (let i = n; i < count; i++) packed.set(column.subarray(2 * i, 2 * i + 2), packedRow(i) + 2 * n)
  }
  return packed
}

/** By the normal equations, whose inverse holds every feed's variance. */
export function exactSolver(coupling: Coupling, count: number): Solver {
  const gram = coupling.gram?.() ?? gramByColumns(coupling, count)
  let last: { prior: Prior; factor: Float64Array } | undefined
  function factorFor(prior: Prior): Float64Array {
    if (last?.prior === prior) return last.factor
    const damped = gram.slice()
    for (let n = 0; n < count; n++) damped[packedRow(n) + 2 * n] += prior.damping / prior.variance[n]
    last = { prior, factor: factorise(damped, count) }
    return last.factor
  }
  return {
    // The model's own tolerance, as a power.
    leastDamping: 1e-8,
    mostRounds: 16,
    solve: (data, prior) => solveUpper(factorFor(prior), solveLower(factorFor(prior), coupling.adjoint(data))),
    errorVariances: (prior) =>
      tabulate(count, (n) => {
        const column = solveLower(factorFor(prior), unitFeed(count, n), n)
        return prior.damping * dot(column, column)
      })
  }
}
