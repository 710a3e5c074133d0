import { addTurned, difference, once, quadPower, quadPowers } from "@nearfar/numerics"
import type { Pattern } from "@nearfar/pattern"
import { boundedPattern, boundsOf } from "../error-bound.ts"
import type { NearToFarResult, Transformed } from "../result.ts"
import { POOLED_VALUES } from "../spread/pool.ts"
import { addInstance } from "../spread/spread.ts"
import { effectsOn } from "./effect.ts"
import { valuesOf } from "./readings.ts"

/**
 * An error of known size e and a random one with the 95% radius b stay within √(e² + b² + 2·0.6·e·b) 95% of the time.
 * For a large e that is e + 0.6 b, the one-sided 95% point of the random error along it: 0.67 b when that is all in one
 * polarisation, and 0.53 b when it is shared evenly.
 */
const ALONG_KNOWN = 0.6

/**
 * Error bars for a result with faults in it. `sound` is the same scan with them taken out: the true pattern lies near
 * that one, within its noise and the uncertainty of the faults.
 */
export function boundWithFaults(
  { pattern }: NearToFarResult,
  sound: Transformed,
  drawFaults: (seed: number) => Pattern
): NearToFarResult["withErrorBound"] {
  if (sound.drawError === undefined) return undefined
  const share = once(() => {
    const { re, im } = effectsOn(pattern)(sound.pattern).share
    return { re: 1 - re, im: -im }
  })
  return (sources = {}) => {
    const ofNoise = boundedPattern(sound, sources)
    return {
      ...pattern,
      at(directions) {
        const [field, corrected] = [pattern.at(directions), ofNoise.at(directions)]
        const covariances = new Float64Array(4 * directions.theta.length)
        for (let seed = 1; seed <= POOLED_VALUES; seed++) {
          const { eTheta, ePhi } = drawFaults(seed).at(directions)
          addInstance(covariances, 1 / POOLED_VALUES, eTheta, ePhi)
        }
        const ofFaults = boundsOf(covariances)
        const known = difference(valuesOf(field), valuesOf(corrected))
        // Patterns are often compared after scaling to each other, and the bar should hold for that too.
        const scaled = known.slice()
        addTurned(scaled, -share().re, -share().im, valuesOf(field))
        const errorBound = quadPowers(known).map((whole, i) => {
          const power = Math.max(whole, quadPower(scaled, i))
          const random = Math.hypot(ofFaults[i], corrected.errorBound![i])
          return Math.sqrt(power + random ** 2 + 2 * ALONG_KNOWN * Math.sqrt(power) * random)
        })
        return { ...field, errorBound }
      }
    }
  }
}
