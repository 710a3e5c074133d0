import { TooLarge } from "@nearfar/geometry"
import { bandedLeastSquares, loadSvdLeastSquares } from "@nearfar/numerics"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type { RecoveryError, RecoveryMethod, RecoveryPlan, RecoveryProblem } from "./contract.ts"
import { type IterativeOptions, planIterative } from "./iterative.ts"
import { type TwoStepOptions, planTwoStep } from "./two-step.ts"

/** Past this, one ring's decomposition takes minutes. */
const MOST_SVD_NODES = 1500

/** Irregular samples to the uniform samples of the nonredundant grid. */
export class Recovery extends Context.Service<Recovery, RecoveryMethod>()("nearfar/Recovery") {
  /** The paper's method, for samples on rings. */
  static svd(options: TwoStepOptions = {}): Layer.Layer<Recovery> {
    return Layer.succeed(Recovery, { name: "svd", plan: (problem) => planSvd(problem, options) })
  }

  /** The same least-squares problems as `svd`, at a cost linear in the samples. */
  static banded(options: TwoStepOptions = {}): Layer.Layer<Recovery> {
    return Layer.succeed(Recovery, {
      name: "banded",
      plan: (problem) => planTwoStep(problem, bandedLeastSquares, options)
    })
  }

  /** For samples that lie on no rings, but each near a node of its own. */
  static iterative(options: IterativeOptions = {}): Layer.Layer<Recovery> {
    return Layer.succeed(Recovery, { name: "iterative", plan: (problem) => planIterative(problem, options) })
  }

  /** The fastest that fits the data: `banded` on rings, and `iterative` otherwise. */
  static auto(): Layer.Layer<Recovery> {
    const named =
      (name: string) =>
      (plan: RecoveryPlan): RecoveryPlan => ({ ...plan, name })
    return Layer.succeed(Recovery, {
      name: "auto",
      plan: (problem) =>
        planTwoStep(problem, bandedLeastSquares, {}).pipe(
          Effect.map(named("banded")),
          Effect.catchTag("NotOnRings", () => Effect.map(planIterative(problem, {}), named("iterative")))
        )
    })
  }
}

const planSvd = Effect.fnUntraced(function* (
  problem: RecoveryProblem,
  options: TwoStepOptions
): Effect.fn.Return<RecoveryPlan, RecoveryError> {
  const size = problem.grid.spokes
  if (size > MOST_SVD_NODES) {
    const message = `The outer ring has ${size} nodes, past the SVD's limit of ${MOST_SVD_NODES}.`
    return yield* new TooLarge({ size, limit: MOST_SVD_NODES, message })
  }
  return yield* planTwoStep(problem, yield* Effect.promise(loadSvdLeastSquares), options)
})
