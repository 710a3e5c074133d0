import {
  type Angle,
  type Angles,
  InvalidSetting,
  TooLarge,
  type Warning,
  formatAngle,
  radiansOf
} from "@nearfar/geometry"
import { largest, sum } from "@nearfar/numerics"
import { type Directions, type FarField, thetaPhiGrid } from "@nearfar/pattern"
import * as Effect from "effect/Effect"
import { hasProperty } from "effect/Predicate"

/** The directions to compute: any list, or every pair of a θ and a φ. Angles are in radians: see `deg` and `degrees`. */
export type WantedDirections =
  | Directions
  | { readonly theta: Angles | ReadonlyArray<Angle>; readonly phi: Angles | ReadonlyArray<Angle> }

export const MOST_DIRECTIONS = 10_000_000

const isNumbers = (values: unknown): values is ArrayLike<number> =>
  Array.isArray(values)
    ? values.every((value) => typeof value === "number")
    : ArrayBuffer.isView(values) && "length" in values

function anglesOf(wanted: unknown, setting: "theta" | "phi"): Effect.Effect<Angles, InvalidSetting> {
  const refuse = (message: string): Effect.Effect<never, InvalidSetting> =>
    Effect.fail(new InvalidSetting({ setting, message }))
  const values = hasProperty(wanted, setting) ? wanted[setting] : undefined
  if (!isNumbers(values)) {
    return refuse(
      `The directions need ${setting} as a list of angles, such as { theta: degrees(0, 60, 1), phi: degrees(0, 345, 15) }.`
    )
  }
  const angles = radiansOf(values)
  // A plain array carries no unit. Nobody asks for more than two turns, so larger values are degrees.
  const limit = setting === "theta" ? Math.PI / 2 : 4 * Math.PI
  if (Array.isArray(values) && angles.some((angle) => Math.abs(angle) > limit + 1e-9)) {
    return refuse(`The ${setting} values are too large for radians. If they are degrees, give degreesOf([…]).`)
  }
  return Effect.succeed(angles)
}

export const checkDirections = Effect.fnUntraced(function* (
  wanted: WantedDirections
): Effect.fn.Return<Directions, InvalidSetting | TooLarge> {
  const [theta, phi] = [yield* anglesOf(wanted, "theta"), yield* anglesOf(wanted, "phi")]
  const listed = "_tag" in wanted
  const size = listed ? theta.length : theta.length * phi.length
  if (size > MOST_DIRECTIONS) {
    const message = `${size} directions are past the limit of ${MOST_DIRECTIONS}. Use larger steps in --theta and --phi.`
    return yield* new TooLarge({ size, limit: MOST_DIRECTIONS, message })
  }
  if (!theta.every((theta) => Math.abs(theta) <= Math.PI / 2 + 1e-9)) {
    const message = "A planar scan sees only the forward half: keep --theta from −90 to 90."
    return yield* new InvalidSetting({ setting: "theta", message })
  }
  if (!phi.every(Number.isFinite) || (listed && phi.length !== size)) {
    return yield* new InvalidSetting({ setting: "phi", message: "Every direction needs a finite φ." })
  }
  if (!listed) return thetaPhiGrid(theta, phi)
  return theta === wanted.theta && phi === wanted.phi ? wanted : { ...wanted, theta, phi }
})

export function directionWarnings({ directions, validAngle, probeBlind }: FarField): Warning[] {
  const warnings: Warning[] = []
  const widest = largest(directions.theta.map(Math.abs))
  if (validAngle !== undefined && widest > validAngle + 1e-9) {
    const message = `Directions out to θ = ${formatAngle(widest)} were asked for, but the scan's valid angle is ${formatAngle(validAngle)}. Those beyond it are marked and should not be relied on; a wider or closer scan would cover them.`
    warnings.push({ code: "past-valid-angle", message })
  }
  if (probeBlind !== undefined) {
    const message = `The probe is nearly blind to one polarisation in ${sum(probeBlind)} of the directions asked for. They are marked, and not amplified.`
    warnings.push({ code: "probe-blind", message })
  }
  return warnings
}
