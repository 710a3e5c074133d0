import { addScaled, fromQuads, tabulate } from "@nearfar/numerics"
import type { Directions, Pattern } from "@nearfar/pattern"
import type { ErrorSources } from "@nearfar/transform"
import type { Transformed } from "./result.ts"
import { spreadsOf } from "./spread/causes.ts"
import { type Covariances, addInstance, farFieldOf, rootsOf } from "./spread/spread.ts"

/**
 * The 95% points of Fisher's F(ν, 16ν), which allow for the variance being estimated from 16 values: ν = 2 when all
 * the error is in one polarisation, and ν = 4 when it is shared evenly.
 */
const ONE_POLARISATION = 3.295
const TWO_POLARISATIONS = 2.515

/** The radius that holds a random error of these covariances with 95% confidence. */
export const boundsOf = (covariances: Covariances): Float64Array =>
  tabulate(covariances.length / 4, (i) => {
    const power = covariances[4 * i] + covariances[4 * i + 1]
    const split = covariances[4 * i] - covariances[4 * i + 1]
    // The squared degree of polarisation, from the Stokes parameters.
    const polarised = (split ** 2 + 4 * (covariances[4 * i + 2] ** 2 + covariances[4 * i + 3] ** 2)) / power ** 2 || 0
    return Math.sqrt(power * (TWO_POLARISATIONS + polarised * (ONE_POLARISATION - TWO_POLARISATIONS)))
  })

/** A transform's pattern, with the radius that holds the true field vector with 95% confidence. */
export function boundedPattern(transformed: Transformed, sources: ErrorSources): Pattern {
  const { pattern } = transformed
  const spreads = spreadsOf(transformed, sources)
  function errorBound(directions: Directions): Float64Array {
    const [ofSpectrum, ofField] = [0, 1].map(() => new Float64Array(4 * directions.theta.length))
    for (const spread of spreads.all()) addScaled(ofSpectrum, 1, spread.covarianceAt(directions))
    for (const root of rootsOf(ofSpectrum))
      addInstance(ofField, 1, ...fromQuads(farFieldOf(transformed, root, directions)))
    return boundsOf(ofField)
  }
  return { ...pattern, at: (directions) => ({ ...pattern.at(directions), errorBound: errorBound(directions) }) }
}
