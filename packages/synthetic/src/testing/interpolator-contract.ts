import { amplitudeDb } from "@nearfar/numerics"
import { Interpolator, type Lattice, makeLattice } from "@nearfar/sampling"
import * as Effect from "effect/Effect"
import type * as Layer from "effect/Layer"
import * as fc from "fast-check"
import { inSteps } from "./arbitraries.ts"
import { type Check, type Contract, type ContractOptions, checksOn, demand, demandLevel } from "./contract.ts"

interface Drawn {
  readonly bandOrder: number
  /** The tone's order, as a share of the band. */
  readonly share: number
  /** Where to interpolate, in steps. */
  readonly position: number
}

/** The error in exp(j·order·angle), from its values on the nodes. */
function toneError(lattice: Lattice, order: number, angle: number): number {
  const weights = new Float64Array(lattice.width)
  const first = lattice.taps(angle, weights, 0)
  const part = (wave: (x: number) => number): number =>
    weights.reduce(
      (total, weight, tap) => total + weight * wave(order * (first + tap) * lattice.step),
      -wave(order * angle)
    )
  return Math.hypot(part(Math.cos), part(Math.sin))
}

/** What every `Interpolator` must do. By default the error may be 12 dB above 2·exp(−πp(1 − 1/χ)), which a good window reaches. */
export function interpolatorContract<E>(layer: Layer.Layer<Interpolator, E>, options: ContractOptions = {}): Contract {
  const cases = fc.record({
    bandOrder: fc.integer({ min: 1, max: 300 }),
    share: inSteps([-1, 1], 0.05),
    position: inSteps([-20, 20], 0.05)
  })
  const check = (name: string, holds: (lattice: Lattice, drawn: Drawn, limitDb: number) => void): Check =>
    checksOn<Drawn>(cases, options, 60, { bandOrder: 84, share: 0.9, position: 0.45 })(name, (drawn) =>
      Interpolator.useSync(({ settings, window }) => {
        const count = 2 * Math.floor(settings.oversampling * drawn.bandOrder + 1) + 1
        for (const halfWidth of [settings.radialHalfWidth, settings.azimuthalHalfWidth]) {
          const expected = Math.max(1e-12, 8 * Math.exp(-Math.PI * halfWidth * (1 - 1 / settings.oversampling)))
          holds(
            makeLattice(count, drawn.bandOrder, halfWidth, window),
            drawn,
            options.toleranceDb ?? amplitudeDb(expected)
          )
        }
      }).pipe(Effect.provide(layer))
    )
  return [
    check("gives back the value on a node", (lattice, { bandOrder, position }) => {
      demandLevel(
        `The value on node ${Math.round(position)} of ${lattice.count}`,
        amplitudeDb(toneError(lattice, bandOrder, Math.round(position) * lattice.step)),
        -180
      )
    }),
    check("treats both sides of a node alike", (lattice, { bandOrder, position }) => {
      const [ahead, behind] = [position, -position].map((steps) => toneError(lattice, bandOrder, steps * lattice.step))
      demand(
        Math.abs(ahead - behind) <= 1e-9,
        `The error is ${ahead} at ${position} steps and ${behind} at ${-position}. They may differ by 1e-9.`
      )
    }),
    check("interpolates any tone within the band", (lattice, { bandOrder, share, position }, limitDb) => {
      demandLevel(
        `The tone of order ${Math.round(share * bandOrder)} on ${lattice.count} nodes, at ${position} steps,`,
        amplitudeDb(toneError(lattice, Math.round(share * bandOrder), position * lattice.step)),
        limitDb
      )
    })
  ]
}
