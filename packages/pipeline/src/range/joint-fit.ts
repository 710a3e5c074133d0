import { type Quads, addScaled, dot, quadPowers, seededRandom } from "@nearfar/numerics"
import { colourOf } from "./colour.ts"
import { type Derivative, type FittedCode, realParts } from "./derivatives.ts"
import type { Fit } from "./fit.ts"
import { timesJ } from "./readings.ts"
import { regression, standardErrors } from "./regression.ts"
import type { Places } from "./scanner.ts"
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

/** What a fit leaves of a derivative. A change of scale would lower any residual, so that part is taken out first. */
function signatureOf({ model, residualOf }: Fit, { change, complex }: Derivative): Derivative {
  if (dot(change, change) === 0) return { change, complex }
  const unscaled = change.slice()
  for (const own of [model, timesJ(model)]) addScaled(unscaled, -dot(own, change) / dot(own, own), own)
  return { change: residualOf(unscaled), complex }
}

/** What a fit leaves of noise with the same size in every real number, so that one solve tells its share at each sample. */
function residualOfNoise({ model, residual, residualOf }: Fit): Quads {
  const random = seededRandom(1)
  const isRead = [0, 2].map((first) => residual.some((value, at) => (at & 2) === first && value !== 0))
  return residualOf(model.map((_, at) => (isRead[(at >> 1) & 1] ? Math.sign(random.uniform(-1, 1)) : 0)))
}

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
  derivatives: Readonly<Partial<Record<FittedCode, ReadonlyArray<Derivative> | undefined>>>,
  kept: ReadonlyArray<FaultCode>
): (residual: Quads, taken: FaultValues) => JointEstimate {
  const needed = kept.length > 0 ? STANDS_OUT_FURTHER : STANDS_OUT
  const ofNoise = residualOfNoise(fit)
  const regress = regression({ places, leftOfNoise: quadPowers(ofNoise) })
  const all = (codesOf(derivatives) as FittedCode[]).map((code) => ({
    code,
    signatures: realParts(derivatives[code]!.map((derivative) => signatureOf(fit, derivative)))
  }))

  return (residual, taken) => {
    const whole = residual.slice()
    for (const { code, signatures } of all) taken[code]?.forEach((value, k) => addScaled(whole, -value, signatures[k]))
    const estimates: Partial<Record<FaultCode, Estimate>> = {}
    for (let faults = all; faults.length > 0;) {
      const { changes, errorRoot, left } = regress(
        faults.flatMap(({ signatures }) => signatures),
        whole
      )
      // Part of a misfit that is not noise lies along any signature. A fault must then outweigh all that it leaves.
      const leastExplained = colourOf(fit.model, left, ofNoise) * dot(left, left)
      let weakest = { code: "", significance: needed }
      let from = 0
      for (const { code, signatures } of faults) {
        const to = from + signatures.length
        const own = { remaining: changes.slice(from, to), errorRoot: errorRoot.slice(from, to) }
        const explained = combine(signatures, own.remaining)
        const counts = isPlausible(code, own.remaining) && dot(explained, explained) >= leastExplained
        const errors = standardErrors(own.remaining, own.errorRoot)
        const significance = counts ? errors : Math.min(errors, needed - 1)
        estimates[code] = { ...own, standsOut: significance >= needed }
        if (significance < weakest.significance && !kept.includes(code)) weakest = { code, significance }
        from = to
      }
      if (weakest.code === "") return { estimates, left }
      faults = faults.filter(({ code }) => code !== weakest.code)
    }
    return { estimates, left: whole }
  }
}
