import { radiiOf, metresOf, wavelengthOf } from "@nearfar/geometry"
import { type Quads, dot, seededRandom, sum } from "@nearfar/numerics"
import { noiseByLevel } from "@nearfar/transform"
import { type Derivative, type FittedCode, type Linearisation, derivativesAt, slopesOf } from "./derivatives.ts"
import type { Fit } from "./fit.ts"
import { once } from "./readings.ts"

// A sound scan should not pay for a solve for every fault. The score of a derivative against the residual needs none,
// and it tells the fault's size and significance once the derivative's visible share is known: the part of its power
// that a fit leaves. So that share is first given a floor, and then estimated for all faults from a single solve.

/** A fault that moves no part of the pattern by more than this, against its peak, is not named. */
export const MATTERS_DB = -70

/**
 * The least visible shares, in dB, on scans of antennas from 2 to 110 wavelengths wide that can show the fault at all.
 * A grid holds far more samples than the field needs, so most of a constant is left there.
 */
const leastVisibleDb = (code: FittedCode, onGrid: boolean): number =>
  ({ leakage: onGrid ? -15 : -45, lag: -10, compression: -36, "channel-imbalance": -36, misaligned: -25 })[code]

/** A scan in x and y with this share of its samples in straight rows is a grid. */
const IN_ROWS = 0.9

/** In standard errors: well below what is needed to name a fault, since these estimates are rough. */
const SUSPECT_AT_FLOOR = 5
const SUSPECT = 3.5

/** A misplaced scanner shows within a few wavelengths of the axis, and a lag shows there as well as anywhere. */
const WINDOW_WAVELENGTHS = 8

function centralWindow({ places, readings }: Omit<Linearisation, "slopes">): Float64Array {
  const reach = WINDOW_WAVELENGTHS * wavelengthOf(readings.scan.frequency)
  const radii = radiiOf({ x: metresOf(places.x), y: metresOf(places.y) })
  return radii.map((radius) => (radius < reach ? Math.cos((Math.PI / 2) * (radius / reach) ** 2) ** 2 : 0))
}

/** Σ conj(first) · second, between one channel of each. */
function channelProduct(first: Quads, one: number, second: Quads, other: number): [number, number] {
  let [re, im] = [0, 0]
  for (let a = 2 * one, b = 2 * other; a < first.length; a += 4, b += 4) {
    re += first[a] * second[b] + first[a + 1] * second[b + 1]
    im += first[a] * second[b + 1] - first[a + 1] * second[b]
  }
  return [re, im]
}

/** The mean square of the score's real parts. */
function scorePower({ change, complex }: Derivative, residual: Quads): number {
  const [[re, im], [otherRe, otherIm]] = [0, 1].map((channel) => channelProduct(change, channel, residual, channel))
  return complex ? (re + otherRe) ** 2 + (im + otherIm) ** 2 : (re + otherRe) ** 2
}

/** From one solve on noise like the scan's own: the variance that a derivative's score has on a sound range. */
function scoreVariances(fit: Fit): (derivative: Derivative) => number {
  const random = seededRandom(0)
  const variances = noiseByLevel(fit.model, fit.residual)
  const noise = fit.model.map((_, at) => Math.sqrt(3 * variances[at >> 2]) * random.uniform(-1, 1))
  const left = fit.residualOf(noise)
  // The residual that this noise was modelled on had already lost the part that the fit absorbs.
  const absorbed = dot(noise, noise) / dot(left, left)
  return ({ change }) =>
    (absorbed *
      sum(
        [0, 1, 2, 3].flatMap((pair) => channelProduct(change, pair >> 1, left, pair & 1).map((part) => part * part))
      )) /
    4
}

/** Whether any of these faults may stand out and matter. */
export function anySuspect(at: Omit<Linearisation, "slopes">, fit: Fit, codes: ReadonlyArray<FittedCode>): boolean {
  const slopes = once(() => fit.fieldAt && slopesOf(fit.fieldAt, at.readings, at.places, centralWindow(at)))
  const derivativesOf = derivativesAt({ ...at, slopes })
  const [signal, noise] = [dot(fit.model, fit.model), dot(fit.residual, fit.residual) / fit.residual.length]
  const varianceOf = once(() => scoreVariances(fit))
  const { scanner, travel, count } = at.readings
  const onGrid = scanner().kind === "cartesian" && travel().motion.filter(Boolean).length > IN_ROWS * count
  return codes.some((code) =>
    derivativesOf(code)?.some((derivative) => {
      const score = scorePower(derivative, fit.residual)
      const visible = 10 ** (leastVisibleDb(code, onGrid) / 10)
      const explained = score / (visible * dot(derivative.change, derivative.change))
      if (!(explained > SUSPECT_AT_FLOOR ** 2 * noise && explained / visible > 10 ** (MATTERS_DB / 10) * signal))
        return false
      return score > SUSPECT ** 2 * varianceOf()(derivative)
    })
  )
}
