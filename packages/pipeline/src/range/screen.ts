import { pickSamples, wavelengthOf } from "@nearfar/geometry"
import { type Quads, dot, once, pick, pickQuads, placeQuads, quadPowers, scaleQuad, sum } from "@nearfar/numerics"
import { noiseByLevel } from "@nearfar/transform"
import {
  type Derivative,
  type FittedCode,
  type Linearisation,
  type Slopes,
  derivativesAt,
  slopesOf
} from "./derivatives.ts"
import type { Fit } from "./fit.ts"
import { readingsOf } from "./readings.ts"
import type { Places } from "./scanner.ts"
import { movesSamples } from "./values.ts"

// A sound scan should not pay for a solve for every fault. The score of a derivative against the residual needs none,
// and it tells the fault's size and significance once the derivative's visible share is known: the part of its power
// that a fit leaves. So that share is first given a floor, and then estimated for all faults from a single solve.
// That estimate is rough, and puts one sound scan in ten under suspicion, so a suspect gets one solve of its own.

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
/** The joint fit weights its samples better than a plain score does, and has named a fault that scored 3.5. */
const STILL_SUSPECT = 2.5

/** These change every reading by its own level, and so move the pattern by at most this much more than the readings. */
const IN_PROPORTION: ReadonlyArray<FittedCode> = ["compression", "channel-imbalance"]
const MOST_GAIN_DB = 10

/** A misplaced scanner shows within a few wavelengths of the axis, and a lag shows there as well as anywhere. */
const WINDOW_WAVELENGTHS = 8

/** Up to this many samples, the slopes at all of them cost less than the sources' field within the window. */
const FEW_SAMPLES = 30_000

type About = Omit<Linearisation, "slopes">

/** Some samples of a scan, with the derivatives there. */
interface Part {
  readonly derivativesOf: (code: FittedCode) => Derivative[] | undefined
  readonly residual: Quads
  readonly ofNoise: () => Quads
  /** Values at these samples, with zeros at all the others. */
  readonly onWholeScan: (values: Quads) => Quads
}

function rowsWithin({ x, y }: Places, reach: number): Uint32Array {
  const rows: number[] = []
  for (let i = 0; i < x.length; i++) if (x[i] * x[i] + y[i] * y[i] < reach * reach) rows.push(i)
  return Uint32Array.from(rows)
}

/** The samples near the axis, with their derivatives faded out towards the window's rim. */
function centralPart({ readings: whole, applied, places: all, model }: About, fit: Fit): Part {
  const reach = WINDOW_WAVELENGTHS * wavelengthOf(whole.scan.frequency)
  const rows = rowsWithin(all, reach)
  const travel = once(() => ({ ...whole.travel(), motion: Int8Array.from(rows, (i) => whole.travel().motion[i]) }))
  const readings = { ...readingsOf(pickSamples(whole.scan, rows)), travel }
  const places = { x: pick(all.x, rows), y: pick(all.y, rows), psi: all.psi && pick(all.psi, rows) }
  const slopes = once((): Slopes | undefined => {
    const everywhere = whole.count <= FEW_SAMPLES ? fit.slopes() : undefined
    if (everywhere !== undefined) return [pickQuads(everywhere[0], rows), pickQuads(everywhere[1], rows)]
    return rows.length > 0 ? fit.fieldAt && slopesOf(fit.fieldAt, readings, places) : undefined
  })
  const weights = places.x.map((x, i) => Math.cos(((Math.PI / 2) * (x ** 2 + places.y[i] ** 2)) / reach ** 2) ** 2)
  const faded = (derivative: Derivative): Derivative => {
    for (let i = 0; i < rows.length; i++) scaleQuad(derivative.change, i, weights[i], 0)
    return derivative
  }
  const derivativesOf = derivativesAt({ readings, applied, places, model: pickQuads(model, rows), slopes })
  return {
    derivativesOf: (code) => derivativesOf(code)?.map(faded),
    residual: pickQuads(fit.residual, rows),
    ofNoise: once(() => pickQuads(fit.ofNoise(), rows)),
    onWholeScan(values) {
      const placed = new Float64Array(model.length)
      placeQuads(placed, rows, values)
      return placed
    }
  }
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

/** The variance that a score has on a sound range. A fit treats both channels alike, so each pairing is a trial. */
function scoreVariance({ change }: Derivative, ofNoise: Quads): number {
  const parts = Float64Array.from([0, 1, 2, 3].flatMap((pair) => channelProduct(change, pair >> 1, ofNoise, pair & 1)))
  return dot(parts, parts) / 4
}

/** Whether any of these faults may stand out and matter. */
export function anySuspect(at: About, fit: Fit, codes: ReadonlyArray<FittedCode>): boolean {
  const whole: Part = {
    ...fit,
    onWholeScan: (values) => values,
    derivativesOf: derivativesAt({ ...at, slopes: fit.slopes })
  }
  const centre = once(() => centralPart(at, fit))
  const [signal, noise] = [dot(fit.model, fit.model), dot(fit.residual, fit.residual) / fit.residual.length]
  const { scanner, travel, count } = at.readings
  const onGrid = scanner().kind === "cartesian" && travel().motion.filter(Boolean).length > IN_ROWS * count
  return codes.some((code) => {
    const { derivativesOf, residual, ofNoise, onWholeScan } = movesSamples(code) ? centre() : whole
    const visible = 10 ** (leastVisibleDb(code, onGrid) / 10)
    return derivativesOf(code)?.some((derivative) => {
      const score = scorePower(derivative, residual)
      const explained = score / (visible * dot(derivative.change, derivative.change))
      if (!(explained > SUSPECT_AT_FLOOR ** 2 * noise && explained / visible > 10 ** (MATTERS_DB / 10) * signal))
        return false
      if (!(score > SUSPECT ** 2 * scoreVariance(derivative, ofNoise()))) return false
      const left = quadPowers(fit.residualOf(onWholeScan(derivative.change)))
      // The fault's whole power is now known too, and on a very large scan it can stand out and still not matter.
      const power = (score * dot(derivative.change, derivative.change)) / sum(left) ** 2
      if (IN_PROPORTION.includes(code) && power < 10 ** ((MATTERS_DB - MOST_GAIN_DB) / 10) * signal) return false
      // The noise is taken as the residual shows it, which is too low and so errs towards suspicion.
      return score > STILL_SUSPECT ** 2 * dot(left, noiseByLevel(fit.model, fit.residual))
    })
  })
}
