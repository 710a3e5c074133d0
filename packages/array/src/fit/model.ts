import { TWO_PI, addScaled, seededRandom, sum, tabulate } from "@nearfar/numerics"
import type { Coupling } from "../coupling/geometry.ts"
import type { Sites } from "../layout.ts"
import { exactSolver } from "./exact-solver.ts"
import { iterativeSolver } from "./iterative-solver.ts"
import type { Solver } from "./solver.ts"
import { powersOf } from "./vectors.ts"

/** The exact solver's time goes as the cube of the count, and passes the iterative one's about here. */
const MOST_SOLVED_EXACTLY = 600
export const ILLUMINATION_DRAWS = 8

/** All that a fit needs and that depends on neither the voltages nor the weights. */
export interface FeedModel {
  readonly sites: Sites
  readonly pitch: number
  readonly coupling: Coupling
  readonly solver: Solver
  /** The power that all the elements give each channel of each probe position, for unit feeds of random phase. */
  readonly illumination: Float64Array
  readonly elementPower: number
}

export function feedModel(coupling: Coupling, sites: Sites, pitch: number, positions: number): FeedModel {
  const count = sites.x.length
  const random = seededRandom(2)
  const illumination = new Float64Array(2 * positions)
  for (let draw = 0; draw < ILLUMINATION_DRAWS; draw++) {
    const phases = tabulate(count, () => random.uniform(0, TWO_PI))
    const feeds = tabulate(2 * count, (at) => (at & 1 ? Math.sin : Math.cos)(phases[at >> 1]))
    addScaled(illumination, 1 / ILLUMINATION_DRAWS, powersOf(coupling.forward(feeds)))
  }
  const elementPower = sum(illumination) / count
  const solver =
    count <= MOST_SOLVED_EXACTLY
      ? exactSolver(coupling, count)
      : iterativeSolver({ coupling, sites, pitch, elementPower, readings: 4 * positions })
  return { sites, pitch, coupling, solver, illumination, elementPower }
}
