import { type Warning, formatAngle } from "@nearfar/geometry"
import { amplitudeDb, pairPower, tabulate } from "@nearfar/numerics"
import { type Components, ludwig3, resolve } from "./bases.ts"
import { type Directions, signedTheta } from "./directions.ts"
import type { FarField } from "./fields.ts"
import { type Finding, type Samples, worstJump } from "./jumps.ts"
import { directionKey } from "./resample.ts"

/** Of the peak. A wrong basis gives differences as large as the field, and a range repeats itself far better. */
const NOTICEABLE = 0.1

/** A Map holds 2²⁴ entries, which only a file near the limit of directions can pass. */
const MOST_KEPT = 2 ** 24 - 1

type Values = Omit<FarField, "_tag" | "frequency">

/** The size of the field over its peak, which is NaN where it is not valid, and that peak. */
function levelsOf({ directions: { theta }, eTheta, ePhi, validAngle, probeBlind }: Values): [Float64Array, number] {
  const levels = pairPower(eTheta, ePhi)
  const widest = (validAngle ?? Infinity) + 1e-9
  let peakPower = 0
  for (let i = 0; i < levels.length; i++) {
    if (Math.abs(signedTheta(theta[i])) > widest || probeBlind?.[i]) levels[i] = NaN
    else if (levels[i] > peakPower) peakPower = levels[i]
  }
  for (let i = 0; i < levels.length; i++) levels[i] = Math.sqrt(levels[i] / peakPower)
  return [levels, Math.sqrt(peakPower)]
}

function samplesOf(field: Values): Samples {
  const { directions, eTheta, ePhi } = field
  const { theta, phi } = directions
  const [levels, peak] = levelsOf(field)
  // Ludwig-3 parts are smooth everywhere but at θ = 180°, so the back half takes the same definition about −z.
  const front = resolve(eTheta, ePhi, phi, ludwig3())
  let back: Components | undefined
  const isBehind = (i: number): boolean => Math.abs(signedTheta(theta[i])) > Math.PI / 2
  const step = (i: number, j: number): number => {
    const { co, cross } =
      isBehind(i) && isBehind(j)
        ? (back ??= resolve(
            eTheta,
            ePhi,
            tabulate(phi.length, (n) => -phi[n]),
            ludwig3()
          ))
        : front
    const power =
      (co.re[i] - co.re[j]) ** 2 +
      (co.im[i] - co.im[j]) ** 2 +
      (cross.re[i] - cross.re[j]) ** 2 +
      (cross.im[i] - cross.im[j]) ** 2
    return Math.sqrt(power) / peak
  }
  return { directions, levels, step }
}

/** Whether each of the keys is also another's. */
function repeatedKeys(keys: Float64Array): (key: number) => boolean {
  const sorted = keys.toSorted()
  const repeated = new Set<number>()
  for (let i = 1; i < sorted.length; i++) if (sorted[i] === sorted[i - 1]) repeated.add(sorted[i])
  return (key) => repeated.has(key)
}

/** The rows that may share their direction with another. On a grid its axes tell, which saves sorting every row. */
function rowsThatMayRepeat({ theta, phi, grid }: Directions): Array<number> {
  const rows: Array<number> = []
  if (grid?.kind !== "theta-phi") {
    const keys = tabulate(theta.length, (i) => directionKey(theta[i], phi[i]))
    const isRepeated = repeatedKeys(keys)
    for (let i = 0; i < keys.length; i++) if (isRepeated(keys[i])) rows.push(i)
    return rows
  }
  const coneKeys = grid.first.map((angle) => directionKey(Math.abs(signedTheta(angle)), 0))
  const cutKeys = grid.second.map((angle) => directionKey(Math.PI / 2, angle))
  const [cones, cuts] = [coneKeys, cutKeys].map((keys) => Array.from(keys, repeatedKeys(keys)))
  for (const [cone, angle] of grid.first.entries()) {
    const whole = cones[cone] || directionKey(angle, 0) === directionKey(angle, 1)
    for (let cut = 0; cut < cuts.length; cut++) if (whole || cuts[cut]) rows.push(cone * cuts.length + cut)
  }
  return rows
}

/** The largest difference between rows that name one direction: at a pole, at φ and φ + 360°, or at −θ and θ. */
function worstRepeat({ directions, levels, step }: Samples): Finding {
  const firstRows = new Map<number, number>()
  let worst = { size: 0, at: 0 }
  for (const i of rowsThatMayRepeat(directions)) {
    if (Number.isNaN(levels[i])) continue
    const key = directionKey(directions.theta[i], directions.phi[i])
    const first = firstRows.get(key)
    if (first === undefined) {
      if (firstRows.size < MOST_KEPT) firstRows.set(key, i)
    } else if (step(first, i) > worst.size) worst = { size: step(first, i), at: i }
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
