import { type Quads, addScaled, dot, once, quadPowers } from "@nearfar/numerics"
import { colourOf } from "./colour.ts"
import { type FittedCode, realParts } from "./derivatives.ts"
import type { Fit } from "./fit.ts"
import { regressionOn, standardErrors } from "./regression.ts"
import type { Places } from "./scanner.ts"
import type { Signature } from "./signatures.ts"
import { type Rows, combine } from "./small-matrix.ts"
import { type FaultCode, type FaultValues, codesOf } from "./values.ts"

/** What a scan says of one fault. */
export interface Estimate {
  /** What is still to be added to the values that were applied. */
  readonly remaining: Float64Array
  /** A row for each value. Faults fitted together share their columns, so one set of normal numbers gives a joint error. */
  readonly errorRoot: Rows
  /** Whether the fault is more than noise or a sound scan's misfit could give. */
  readonly standsOut: boolean
}

export interface JointEstimate {
  readonly estimates: Readonly<Partial<Record<FaultCode, Estimate>>>
  /** The residual that the faults which stand out do not explain. */
  readonly left: Quads
}

/** White noise passes 6 standard errors, in as many as four values together, once in three million scans. */
const STANDS_OUT = 6
/** A range that has shown one fault is likelier to have another. Noise passes this once in two thousand at worst. */
const STANDS_OUT_FURTHER = 4.5

/** In nepers: 3 dB of compression, and 6 dB or 40° between channels. Larger values are some other fault's doing. */
const MOST_COMPRESSION = 0.35
const MOST_IMBALANCE = 0.7

/** No receiver expands, though an echo between probe and antenna can seem to. */
export function isPlausible(code: FaultCode, [first, second]: Float64Array): boolean {
  if (code === "compression") return first > 0 && first < MOST_COMPRESSION
  return code !== "channel-imbalance" || Math.hypot(first, second) < MOST_IMBALANCE
}

/**
 * Fits all the faults together, and then leaves out the least significant until the rest all stand out: to apply every
 * estimate would cost a sound scan several dB. The function that it gives takes a residual, and the values that have
 * been taken out of it.
 */
export function jointFit(
  fit: Fit,
  places: Places,
  signaturesOf: Readonly<Partial<Record<FittedCode, ReadonlyArray<Signature> | undefined>>>,
  kept: ReadonlyArray<FaultCode>
): (residual: Quads, taken: FaultValues) => JointEstimate {
  const needed = kept.length > 0 ? STANDS_OUT_FURTHER : STANDS_OUT
  const ofNoise = fit.leftOfEvenNoise()
  const codes = codesOf(signaturesOf) as FittedCode[]
  const parts = codes.map((code) => realParts(signaturesOf[code]!))
  const owners = codes.flatMap((code, k) => parts[k].map(() => code))
  const regress = regressionOn({ places, leftOfNoise: quadPowers(ofNoise) }, parts.flat())

  return (residual, taken) => {
    const whole = residual.slice()
    codes.forEach((code, i) => taken[code]?.forEach((value, k) => addScaled(whole, -value, parts[i][k])))
    const fitWith = regress(whole)
    const estimates: Partial<Record<FaultCode, Estimate>> = {}
    for (let faults = codes; faults.length > 0;) {
      const { changes, errorRoot, left } = fitWith(owners.map((code) => faults.includes(code)))
      // Part of a misfit that is not noise lies along any signature. A fault must then outweigh all that it leaves.
      const leastExplained = once(() => colourOf(fit.model, left(), ofNoise) * dot(left(), left()))
      let weakest = { code: "", significance: needed }
      for (const code of faults) {
        const [from, to] = [owners.indexOf(code), owners.lastIndexOf(code) + 1]
        const own = { remaining: changes.slice(from, to), errorRoot: errorRoot.slice(from, to) }
        const counts = (): boolean => {
          const explained = combine(parts[codes.indexOf(code)], own.remaining)
          return isPlausible(code, own.remaining) && dot(explained, explained) >= leastExplained()
        }
        const errors = standardErrors(own.remaining, own.errorRoot)
        const significance = errors > needed - 1 && !counts() ? needed - 1 : errors
        estimates[code] = { ...own, standsOut: significance >= needed }
        if (significance < weakest.significance && !kept.includes(code)) weakest = { code, significance }
      }
      if (weakest.code === "") return { estimates, left: left() }
      faults = faults.filter((code) => code !== weakest.code)
    }
    return { estimates, left: whole }
  }
}
