import { deg, degrees, degreesOf, toDegrees, wavelengthOf } from "@nearfar/geometry"
import { LIMITS } from "@nearfar/io"
import { type Directions, type Pattern, azimuthElevationGrid, thetaPhiGrid, uvGrid } from "@nearfar/pattern"
import { MOST_DIRECTIONS } from "@nearfar/pipeline"
import { wrongCall } from "./problems.ts"
import { DIRECTION_SETTINGS } from "./settings/groups/directions.ts"
import { type Given, decode } from "./settings/table.ts"

/** What sets the default grid. For a sweep it is one for all frequencies, fine enough for the highest. */
export type Reach = Pick<Pattern, "frequency" | "sourceRadius" | "validAngle">

/** Each divides 90°, as the formats that hold a whole sphere need. */
const THETA_STEPS = [1, 0.5, 0.25, 0.15, 0.1, 0.05]
const PHI_STEPS = [5, 3, 2, 1.5, 1, 0.5]
const SAMPLES_ACROSS_A_BEAM = 3
const LEAST_THETA = 10

const stepWithin = (steps: ReadonlyArray<number>, most: number): number =>
  steps.find((step) => step <= most) ?? steps[steps.length - 1]

function defaultAxes({ frequency, sourceRadius, validAngle }: Reach): { theta: Float64Array; phi: Float64Array } {
  const beam = toDegrees(wavelengthOf(frequency) / (2 * sourceRadius))
  const widest = Math.max(LEAST_THETA, Math.floor(toDegrees(validAngle) + 1e-9))
  const phiStep = stepWithin(PHI_STEPS, beam / Math.sin(deg(widest)))
  return {
    theta: degrees(0, widest, stepWithin(THETA_STEPS, beam / SAMPLES_ACROSS_A_BEAM)),
    phi: degrees(0, 360 - phiStep, phiStep)
  }
}

/** For a transform whose pattern is wanted, and no grid. */
export const onAxis = (): Directions => thetaPhiGrid(degreesOf([0]), degreesOf([0]))

export interface Grid {
  /** Whether any flag of the grid was given. */
  readonly isAsked: boolean
  /** The directions, when the flags leave nothing to the default. */
  readonly fixed: Directions | undefined
  within(reach: Reach): Directions
}

function checkSize(first: ArrayLike<number>, second: ArrayLike<number>): void {
  const size = first.length * second.length
  if (size > MOST_DIRECTIONS) {
    throw wrongCall(`${size} directions are past the limit of ${MOST_DIRECTIONS}. Use larger steps in the grid.`)
  }
}

/** Refuses a sweep whose far fields make more rows than a pattern file may hold. */
export function checkRows(directions: Directions | undefined, frequencies: number): void {
  const each = directions?.theta.length ?? 0
  if (each * frequencies <= LIMITS.patternRows) return
  throw wrongCall(
    `${each} directions at ${frequencies} frequencies make ${each * frequencies} rows, past the limit of ${LIMITS.patternRows}. ` +
      "Use larger steps in the grid, or fewer frequencies, as with a band in --frequency."
  )
}

/** The output grid that the flags ask for. */
export function gridOf(given: Given): Grid {
  const { theta, phi, u, v, azimuth, elevation } = decode(DIRECTION_SETTINGS, given)
  const asked = [theta ?? phi, u ?? v, azimuth ?? elevation].filter((axis) => axis !== undefined)
  if (asked.length > 1)
    throw wrongCall("Give one grid: --theta and --phi, or --u and --v, or --azimuth and --elevation.")
  const angular = (fallback?: ReturnType<typeof defaultAxes>): Directions => {
    const [thetas, phis] = [theta ? degreesOf(theta) : fallback?.theta, phi ? degreesOf(phi) : fallback?.phi]
    checkSize(thetas ?? [], phis ?? [])
    return thetaPhiGrid(thetas as Directions["theta"], phis as Directions["phi"])
  }
  let fixed = theta && phi && angular()
  if (asked.length > 0 && (theta ?? phi) === undefined) {
    const [first, second] = [u ?? azimuth ?? asked[0], v ?? elevation ?? asked[0]]
    checkSize(first, second)
    fixed = (u ?? v) ? uvGrid(first, second) : azimuthElevationGrid(degreesOf(first), degreesOf(second))
    if (fixed.theta.length === 0) throw wrongCall("No pair of --u and --v is a direction: u² + v² must be at most 1.")
  }
  return { isAsked: asked.length > 0, fixed, within: (reach) => fixed ?? angular(defaultAxes(reach)) }
}
