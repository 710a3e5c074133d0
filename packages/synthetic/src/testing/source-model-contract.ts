import { type Body, SourceModel, metres, reachOfRing } from "@nearfar/geometry"
import { TWO_PI, largest, sum, tabulate } from "@nearfar/numerics"
import * as Effect from "effect/Effect"
import type * as Layer from "effect/Layer"
import * as fc from "fast-check"
import { inSteps } from "./arbitraries.ts"
import { type Check, type Contract, type ContractOptions, checksOn, demand } from "./contract.ts"

interface Drawn {
  readonly radius: number
  readonly halfHeight: number
  /** The point of observation: its radius, and its height above the body. */
  readonly rho: number
  readonly above: number
}

const PIECES = 200
const SLACK = 1e-3

const tooFast = (excess: number, rho: number, z: number): string =>
  `Seen from ρ = ${rho}, z = ${z.toPrecision(4)}, a source on the body has ${excess.toPrecision(4)} times the bandwidth, and at most ${1 + SLACK} is allowed.`

/** What every `SourceModel` must do: have a consistent outline, and bandwidths that hold every source on it. */
export function sourceModelContract<E>(layer: Layer.Layer<SourceModel, E>, options: ContractOptions = {}): Contract {
  const cases = fc.record({
    radius: inSteps([1, 20], 0.5),
    halfHeight: inSteps([0.5, 8], 0.5),
    rho: inSteps([0.5, 60], 0.5),
    above: inSteps([1, 20], 0.5)
  })
  const check = (name: string, holds: (body: Body, rho: number, z: number, drawn: Drawn) => void): Check =>
    checksOn<Drawn>(
      cases,
      options,
      25
    )(name, (drawn) =>
      SourceModel.useSync((model) => {
        const body = model.enclose(metres(drawn.radius), metres(drawn.halfHeight))
        holds(body, drawn.rho, body.halfHeight + drawn.above, drawn)
      }).pipe(Effect.provide(layer))
    )
  const outlineOf = (body: Body): Array<{ rho: number; z: number }> =>
    Array.from({ length: PIECES + 1 }, (_, i) => body.outline(i / PIECES))
  return [
    check(
      "has an outline from pole to rim, as wide as the antenna and as long as its perimeter",
      (body, _rho, _z, drawn) => {
        const points = outlineOf(body)
        const ends = Math.hypot(
          points[0].rho,
          points[0].z - body.halfHeight,
          points[PIECES].rho - body.radius,
          points[PIECES].z
        )
        const length =
          4 * sum(tabulate(PIECES, (i) => Math.hypot(points[i + 1].rho - points[i].rho, points[i + 1].z - points[i].z)))
        demand(
          body.radius >= drawn.radius,
          `The body's radius is ${body.radius}, and must be at least ${drawn.radius}.`
        )
        demand(
          ends <= SLACK * body.radius,
          `The outline must run from the pole to the rim, but its ends miss them by ${ends}.`
        )
        demand(
          Math.abs(length / body.perimeter - 1) <= SLACK,
          `The outline is ${length} long, but the perimeter is ${body.perimeter}.`
        )
      }
    ),
    check("has a ξ that rises from 0 on the axis to π/2 at the horizon", (body, rho, z) => {
      const [axis, here, further, horizon] = [0, rho, 1.01 * rho, 1e7].map((radius) => body.locate(radius, z).xi)
      demand(
        Math.abs(axis) <= 1e-9 && Math.abs(horizon - Math.PI / 2) <= SLACK,
        `ξ runs from ${axis} to ${horizon}, and must run from 0 to π/2.`
      )
      demand(here > 0 && further > here, `ξ goes from ${here} to ${further} outwards of ρ = ${rho}, and must rise.`)
    }),
    check("keeps the reduced field of any source within the bandwidth in ξ", (body, rho, z) => {
      const [inner, outer] = [rho - 1e-3, rho + 1e-3]
      const [from, to] = [body.locate(inner, z), body.locate(outer, z)]
      const rates = outlineOf(body).flatMap((source) =>
        [source.rho, -source.rho].map((across) => {
          const travel = Math.hypot(outer - across, z - source.z) - Math.hypot(inner - across, z - source.z)
          return Math.abs((travel - (to.path - from.path)) / (to.xi - from.xi))
        })
      )
      const excess = largest(rates) / (body.perimeter / TWO_PI)
      demand(excess <= 1 + SLACK, tooFast(excess, rho, z))
    }),
    check("keeps the field of any source within the bandwidth in φ", (body, rho, z) => {
      const excess = largest(outlineOf(body).map((source) => reachOfRing(source, rho, z))) / body.ringReach(rho, z)
      demand(excess > 0 && excess <= 1 + SLACK, tooFast(excess, rho, z))
    })
  ]
}
