import { type Scan, type SourceModel, layoutOf } from "@nearfar/geometry"
import type { ComplexArray } from "@nearfar/numerics"
import { Recovery } from "@nearfar/recovery"
import { type Interpolator, type PolarGrid, type UniformSamples, samplingScheme } from "@nearfar/sampling"
import * as Effect from "effect/Effect"
import type * as Layer from "effect/Layer"
import { type ComplexPair, exactNodes, recoveryInput } from "../errors.ts"
import { type Contract, type Places, demand, demandClose } from "./contract.ts"
import { type ScanContractOptions, leavingUnchanged, scanChecks, stageChecks } from "./scan-checks.ts"

const atNodes = ({ rings, spokes }: PolarGrid): Places => ({
  parts: ["vx", "vy"],
  at: (i) => `ring ${Math.floor(i / spokes)} (of 0 to ${rings - 1}), spoke ${i % spokes}`
})

/** What every `Recovery` must do. The default tolerance is −45 dB, on the inner three quarters of the rings. */
export function recoveryContract<E>(
  layer: Layer.Layer<Recovery, E, SourceModel | Interpolator>,
  options: ScanContractOptions = {}
): Contract {
  const planned = Effect.fnUntraced(function* (scan: Scan) {
    const scheme = yield* samplingScheme(layoutOf(scan))
    const { problem } = recoveryInput(scheme, scan)
    const plan = yield* (yield* Recovery).plan(problem)
    const recover = (data: Scan): Effect.Effect<UniformSamples, unknown> => {
      const { voltages } = recoveryInput(scheme, data)
      return Effect.map(
        leavingUnchanged(
          voltages,
          Effect.suspend(() => plan.apply(voltages))
        ),
        ({ samples }) => samples
      )
    }
    return { problem, recover }
  })
  return [
    scanChecks(
      layer,
      options,
      6
    )("finds the exact uniform samples, in amplitude and phase", (scan, simulation) =>
      Effect.gen(function* () {
        const { problem, recover } = yield* planned(scan)
        const samples = yield* recover(scan)
        const nodes = problem.grid.rings * problem.grid.spokes
        const parts = [samples.vx.re, samples.vx.im, samples.vy.re, samples.vy.im]
        const need = `It must give a finite value for each of the ${nodes} nodes`
        for (const part of parts) {
          demand(part.length === nodes, `${need}, but gave ${part.length} values.`)
          const bad = part.findIndex((value) => !Number.isFinite(value))
          demand(bad < 0, `${need}, but gave ${part[bad]} at ${atNodes(problem.grid).at(bad)}.`)
        }
        const { vx, vy } = exactNodes(simulation, problem)
        const inner = ({ re, im }: ComplexArray): ComplexArray => ({
          re: re.subarray(0, vx.re.length),
          im: im.subarray(0, vx.re.length)
        })
        const found: ComplexPair = [inner(samples.vx), inner(samples.vy)]
        demandClose("A node", found, [vx, vy], options.toleranceDb ?? -45, atNodes(problem.grid))
      })
    ),
    ...stageChecks(
      scanChecks(layer, options, 1),
      (scan) =>
        Effect.map(planned(scan), ({ problem, recover }) => ({
          apply: (data) => Effect.map(recover(data), ({ vx, vy }): ComplexPair => [vx, vy]),
          places: atNodes(problem.grid)
        })),
      -70
    )
  ]
}
