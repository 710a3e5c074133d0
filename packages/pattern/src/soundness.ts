import { type Warning, formatAngle } from "@nearfar/geometry"
import { amplitudeDb, largest, pairPower, tabulate, toQuads } from "@nearfar/numerics"
import { ludwig3, resolve } from "./bases.ts"
import { signedTheta } from "./directions.ts"
import type { FarField } from "./fields.ts"
import { type Finding, type Samples, worstJump } from "./jumps.ts"
import { directionKey } from "./resample.ts"

/** Of the peak. A wrong basis gives differences as large as the field, and a range repeats itself far better. */
const NOTICEABLE = 0.1

type Values = Omit<FarField, "_tag" | "frequency">

function samplesOf({ directions, eTheta, ePhi, validAngle, probeBlind }: Values): Samples {
  const { theta, phi } = directions
  const sizes = pairPower(eTheta, ePhi).map((power, i) =>
    Math.abs(signedTheta(theta[i])) > (validAngle ?? Infinity) + 1e-9 || probeBlind?.[i] ? NaN : Math.sqrt(power)
  )
  const peak = largest(sizes.filter((size) => size > 0))
  // Ludwig-3 parts are smooth everywhere but at θ = 180°, so the back half takes the same definition about −z.
  const [front, back] = [phi, phi.map((angle) => -angle)].map((azimuth) => {
    const { co, cross } = resolve(eTheta, ePhi, azimuth, ludwig3())
    return toQuads(co, cross)
  })
  const z = theta.map(Math.cos)
  const step = (i: number, j: number): number => {
    const parts = z[i] + z[j] >= 0 ? front : back
    let power = 0
    for (let part = 0; part < 4; part++) power += (parts[4 * i + part] - parts[4 * j + part]) ** 2
    return Math.sqrt(power) / peak
  }
  return { directions, levels: sizes.map((size) => size / peak), step }
}

/** The largest difference between rows that name one direction: at a pole, at φ and φ + 360°, or at −θ and θ. */
function worstRepeat({ directions: { theta, phi }, levels, step }: Samples): Finding {
  const keys = tabulate(theta.length, (i) => directionKey(theta[i], phi[i]))
  const sorted = keys.toSorted()
  const firstRows = new Map<number, number>()
  for (let i = 1; i < sorted.length; i++) if (sorted[i] === sorted[i - 1]) firstRows.set(sorted[i], -1)
  let worst = { size: 0, at: 0 }
  for (let i = 0; i < keys.length; i++) {
    const first = firstRows.get(keys[i])
    if (first === undefined || Number.isNaN(levels[i])) continue
    if (first < 0) firstRows.set(keys[i], i)
    else if (step(first, i) > worst.size) worst = { size: step(first, i), at: i }
  }
  return worst
}

const LIKELY_CAUSE =
  "Its components there are probably not in the basis that they were read in. Export it in Ludwig-3 form, or with θ from 0 to 180°."

/**
 * Warns of a pattern that no antenna can have: one with several values in one direction, as at a pole, or one that
 * jumps between neighbouring samples. `subject` starts each message.
 */
export function soundnessWarnings(field: Values, subject: string): Array<Warning> {
  const samples = samplesOf(field)
  const { theta, phi } = field.directions
  const told = ({ size, at }: Finding): string =>
    `at θ = ${formatAngle(theta[at])} and φ = ${formatAngle(phi[at])}, by ${(100 * size).toFixed(0)}% of its peak (${amplitudeDb(size).toFixed(0)} dB). ${LIKELY_CAUSE}`
  const repeat = worstRepeat(samples)
  const jump = worstJump(samples)
  const warnings: Array<Warning> = []
  if (repeat.size > NOTICEABLE) {
    const message = `${subject} has more than one value in one direction. They differ ${told(repeat)}`
    warnings.push({ code: "pattern-many-valued", message, grave: true })
  }
  if (jump !== undefined)
    warnings.push({
      code: "pattern-jump",
      message: `${subject} jumps between neighbours ${told(jump)} If the grid is too coarse for the beam, that may be the cause instead.`,
      grave: true
    })
  return warnings
}
