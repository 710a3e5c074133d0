import { type Angles, radiansOf } from "@nearfar/geometry"
import { TWO_PI, modulo } from "@nearfar/numerics"

/** The two axes that a list of directions was made from. The second runs fastest. */
export interface DirectionGrid {
  readonly kind: "theta-phi" | "u-v" | "azimuth-elevation"
  /** θ or azimuth in radians, or u. */
  readonly first: Float64Array
  /** φ or elevation in radians, or v. */
  readonly second: Float64Array
  /** Each direction's place in the whole grid, when some cells (u² + v² > 1) are left out. */
  readonly cells?: Uint32Array | undefined
}

/**
 * A list of directions. θ may be negative: (−θ, φ) is the direction (θ, φ + π), with unit vectors that continue
 * smoothly through the pole, so both field components there have the opposite sign.
 */
export interface Directions {
  readonly _tag: "Directions"
  readonly theta: Angles
  readonly phi: Angles
  readonly grid?: DirectionGrid | undefined
}

/** The same θ between −180° and 180°. A cut that runs on to 360° comes back to the pole from negative θ. */
export const signedTheta = (theta: number): number =>
  Math.abs(theta) <= Math.PI ? theta : modulo(theta + Math.PI, TWO_PI) - Math.PI

/** The directions (theta[i], phi[i]). */
export const directionList = (theta: Angles, phi: Angles): Directions => ({ _tag: "Directions", theta, phi })

/** Every pair of a θ and a φ, with φ running fastest. */
export function thetaPhiGrid(theta: Angles, phi: Angles): Directions {
  const [cones, azimuths] = [theta, phi].map(() => new Float64Array(theta.length * phi.length))
  for (let row = 0; row < theta.length; row++) {
    cones.fill(theta[row], row * phi.length, (row + 1) * phi.length)
    azimuths.set(phi, row * phi.length)
  }
  return {
    _tag: "Directions",
    theta: radiansOf(cones),
    phi: radiansOf(azimuths),
    grid: { kind: "theta-phi", first: theta, second: phi }
  }
}
