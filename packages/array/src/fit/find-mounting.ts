import { metres, rad, wavelengthOf } from "@nearfar/geometry"
import { type ComplexArray, addScaled, difference, dot, largest, pairPower, sum, tabulate } from "@nearfar/numerics"
import type { Pattern } from "@nearfar/pattern"
import { hologramOf } from "@nearfar/transform"
import * as Effect from "effect/Effect"
import { arrayPattern } from "../array-pattern.ts"
import type { Coupling } from "../coupling/geometry.ts"
import { type ArrayLayout, type Mounting, mount, radiusOf } from "../layout.ts"
import { factorise, solveLower, solveUpper } from "./cholesky.ts"
import type { FeedFit } from "./fit-feeds.ts"
import type { FeedModel } from "./model.ts"

/** In wavelengths at the array's rim: the step of the differences, the longest move, and a move that no longer matters. */
const NUDGE = 0.01
const LONGEST_MOVE = 0.3
const SETTLED = 1e-4
const MOST_STEPS = 12
const WIDTH_95 = 1.96
/** The aperture's centroid is that of the cells within 10 dB of the strongest. */
const APERTURE_LEVEL = 0.1

export interface Trial {
  readonly model: FeedModel
  readonly fit: FeedFit
}

export interface MountingSearch<Failure> {
  readonly layout: ArrayLayout
  readonly wavelength: number
  couplingAt(mounting: Mounting): Effect.Effect<Coupling, Failure>
  fitAt(mounting: Mounting): Effect.Effect<Trial, Failure>
}

const apertureCentre = Effect.fnUntraced(function* (pattern: Pattern, { z }: Mounting, halfWidth: number) {
  const step = metres(wavelengthOf(pattern.frequency) / 4)
  const { x, y, ex, ey } = yield* hologramOf(pattern, { z, step, halfWidth: metres(halfWidth) })
  const power = pairPower(ex, ey)
  const floor = APERTURE_LEVEL * largest(power)
  // Capped, so that the outline counts and the single elements' errors do not.
  const weight = power.map((value) => Math.min(floor, Math.max(0, value - floor)))
  const mean = (at: (cell: number) => number): number => dot(weight, tabulate(weight.length, at)) / sum(weight)
  return [mean((cell) => x[cell % x.length]), mean((cell) => y[Math.floor(cell / x.length)])]
})

/** Lays the array's outline over the measured aperture. A fit begun further off could settle a whole pitch away. */
export const roughMounting = Effect.fnUntraced(function* (
  measured: Pattern,
  layout: ArrayLayout,
  stated: Mounting,
  { weights, element }: { readonly weights: ComplexArray; readonly element: Pattern }
) {
  const sites = mount(layout, stated)
  const expected = arrayPattern(sites, weights, element, measured.validAngle)
  const halfWidth = radiusOf(sites) + 3 * wavelengthOf(measured.frequency)
  const [found, nominal] = [
    yield* apertureCentre(measured, stated, halfWidth),
    yield* apertureCentre(expected, stated, halfWidth)
  ]
  const [x, y] = difference(Float64Array.from(found), Float64Array.from(nominal))
  return Number.isFinite(x + y) ? { ...stated, x: metres((stated.x ?? 0) + x), y: metres((stated.y ?? 0) + y) } : stated
})

interface Move {
  readonly move: Float64Array
  /** Whether it is shorter than its own standard error. */
  readonly isWithinNoise: boolean
  /** What the doubt that remains of the mounting adds to each feed's variance. */
  readonly variances: Float64Array
  /** Each parameter's standard error. */
  readonly errors: Float64Array
}

/** Gauss-Newton's move, from how the voltages change with each parameter once the feeds have taken up what they can. */
function bestMove({ model, fit }: Trial, slopes: ReadonlyArray<Float64Array>): Move {
  const { prior } = fit
  const takenUp = slopes.map((slope) => model.solver.solve(slope, prior))
  const remainders = slopes.map((slope, i) => difference(slope, model.coupling.forward(takenUp[i])))
  const normal = Float64Array.from(
    slopes.flatMap((slope, i) =>
      // The slight excess on the diagonal holds still what the scan does not settle, such as one element's rotation.
      remainders
        .slice(0, i + 1)
        .flatMap((remainder, j) => [dot(slope, remainder) + (i === j ? 1e-9 * dot(slopes[0], slopes[0]) : 0), 0])
    )
  )
  const factor = factorise(normal, slopes.length)
  const gradient = Float64Array.from(slopes.flatMap((slope) => [dot(slope, fit.residual), 0]))
  const variances = prior.usual.map((_, n) => {
    const effects = solveLower(
      factor,
      tabulate(2 * slopes.length, (at) => takenUp[at >> 1][2 * n + (at & 1)])
    )
    return (prior.noise / 2) * dot(effects, effects)
  })
  const errors = tabulate(
    slopes.length,
    (i) =>
      Math.sqrt(prior.noise / 2) *
      Math.hypot(
        ...solveLower(
          factor,
          tabulate(2 * slopes.length, (at) => (at === 2 * i ? 1 : 0))
        )
      )
  )
  const whitened = solveLower(factor, gradient)
  const isWithinNoise = dot(whitened, whitened) < prior.noise / 2
  return { move: solveUpper(factor, whitened).filter((_, at) => (at & 1) === 0), isWithinNoise, variances, errors }
}

/** The offset across the scan plane, and the rotation, at which the array's feeds explain the scan best. */
export const findMounting = Effect.fnUntraced(function* <Failure>(search: MountingSearch<Failure>, start: Mounting) {
  const { layout, wavelength } = search
  const radius = Math.max(wavelength, radiusOf(mount(layout)))
  const moved = (from: Mounting, [x, y, turn]: Iterable<number>): Mounting => ({
    ...from,
    x: metres((from.x ?? 0) + x * wavelength),
    y: metres((from.y ?? 0) + y * wavelength),
    rotation: rad((from.rotation ?? 0) + (turn * wavelength) / radius)
  })
  let mounting = start
  for (let step = 1; ; step++) {
    const trial = yield* search.fitAt(mounting)
    const voltages = trial.model.coupling.forward(trial.fit.feeds)
    const slopes: Float64Array[] = []
    for (let parameter = 0; parameter < 3; parameter++) {
      const nudged = yield* search.couplingAt(
        moved(
          mounting,
          tabulate(3, (i) => (i === parameter ? NUDGE : 0))
        )
      )
      const slope = new Float64Array(voltages.length)
      addScaled(slope, 1 / NUDGE, difference(nudged.forward(trial.fit.feeds), voltages))
      slopes.push(slope)
    }
    const { move, isWithinNoise, variances, errors } = bestMove(trial, slopes)
    const length = Math.hypot(...move)
    const settled = isWithinNoise || length <= SETTLED
    if (settled || Number.isNaN(length) || step === MOST_STEPS)
      return {
        ...trial,
        mounting,
        uncertainty: moved(
          {},
          errors.map((error) => WIDTH_95 * error)
        ),
        variances,
        settled
      }
    mounting = moved(
      mounting,
      move.map((part) => part * Math.min(1, LONGEST_MOVE / length))
    )
  }
})
