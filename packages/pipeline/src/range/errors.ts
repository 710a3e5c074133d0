import { type Scan, sampleCount } from "@nearfar/geometry"
import {
  type Quads,
  addScaled,
  complexZeros,
  difference,
  dot,
  fromQuads,
  quadPower,
  quadPowers,
  seededRandom,
  tabulate,
  toQuads
} from "@nearfar/numerics"
import type { FarField, Pattern, Spectrum } from "@nearfar/pattern"
import { compensate } from "@nearfar/probe"
import * as Effect from "effect/Effect"
import { boundedPattern } from "../error-bound.ts"
import type { NearToFarError, NearToFarResult, Transformed } from "../result.ts"
import type { AfterContext } from "../step.ts"
import { effectsOn } from "./effect.ts"
import { voltagesOf } from "./fit.ts"
import { once, timesJ } from "./readings.ts"
import type { Examined } from "./search.ts"
import { cholesky, rowsOf, times } from "./small-matrix.ts"
import { type FaultCode, type FaultValues, negated } from "./values.ts"

/** The errors that faults give in a pattern: the computed far field less the true one. */
export interface FaultErrors {
  /** By the method that gave the result: an FFT passes all of a leakage, where a fit passes only part. */
  readonly byMethod: (values: FaultValues) => Effect.Effect<Pattern, NearToFarError>
  /** By the fit if there is one, for errors that are asked for later. */
  readonly byFit: (values: FaultValues) => Pattern
  /** One random instance of the error in these faults' estimates. */
  readonly draw: (codes: ReadonlyArray<FaultCode>, seed: number) => Pattern
  /** The error in one fault's estimate, as independent patterns. */
  readonly modesOf: (code: FaultCode) => Array<{ readonly size: number; readonly make: () => Pattern }>
}

/** Keeps these random numbers apart from those of the noise, which have the same seeds. */
const OWN_STREAM = { drift: 2000, fitted: 3000 }

/** A fault with more values than this, which is drift, is stood for by as many random instances. */
const MOST_MODES = 8

const noField: Spectrum["at"] = ({ theta }) => ({ sx: complexZeros(theta.length), sy: complexZeros(theta.length) })

export function faultErrors(
  { fit, survey }: Examined,
  { transformed, transform }: Pick<AfterContext, "transformed" | "transform">
): FaultErrors {
  const inVoltages = (values: FaultValues): Quads => survey.changeBy(negated(values))
  const byMethod: FaultErrors["byMethod"] = (values) => {
    if (fit !== undefined && transformed.refit !== undefined) return Effect.sync(() => byFit(values))
    const change = inVoltages(values)
    // The transform refuses a scan of zeros, which is what exact repeats give.
    if (change.every((value) => value === 0))
      return Effect.succeed(compensate({ ...transformed.spectrum, at: noField }, transformed.response))
    const [v1, v2] = fromQuads(change)
    const trial: Scan = { ...transformed.scan, probeFrame: "fixed", v1, v2 }
    return Effect.map(transform(trial), ({ pattern }) => pattern)
  }
  const byFit: FaultErrors["byFit"] = (values) =>
    fit === undefined
      ? Effect.runSync(byMethod(values))
      : compensate(fit.refit(voltagesOf(inVoltages(values))).spectrum, transformed.response)
  const drawOne = (code: FaultCode, seed: number): Float64Array => {
    const { errorRoot } = survey.estimates[code]!
    const random = seededRandom(seed + (code === "drift" ? OWN_STREAM.drift : OWN_STREAM.fitted))
    return times(
      errorRoot,
      tabulate(errorRoot[0].length, () => random.normal())
    )
  }
  const modesOf: FaultErrors["modesOf"] = (code) => {
    const { errorRoot } = survey.estimates[code]!
    if (errorRoot.length > MOST_MODES) {
      const size = 1 / Math.sqrt(MOST_MODES)
      return Array.from({ length: MOST_MODES }, (_, k) => ({
        size,
        make: () => byFit({ [code]: drawOne(code, k + 1) })
      }))
    }
    // A value that is known exactly, such as the leakage of a channel that was not read, has no mode.
    const open = errorRoot.filter((row) => dot(row, row) > 0)
    const lower = cholesky(rowsOf(open.length, (row, column) => dot(open[row], open[column])))
    return open
      .map((_, k) => Float64Array.from(errorRoot, (row) => lower[open.indexOf(row)]?.[k] || 0))
      .map((values) => ({ size: 1, make: () => byFit({ [code]: values }) }))
  }
  return {
    byMethod,
    byFit,
    modesOf,
    draw: (codes, seed) => byFit(Object.fromEntries(codes.map((code) => [code, drawOne(code, seed)])))
  }
}

/**
 * An error of known size e and a random one with the 95% radius b stay within √(e² + b² + 2·0.6·e·b) 95% of the time.
 * For a large e that is e + 0.6 b, the one-sided 95% point of the random error along it: 0.67 b when that is all in one
 * polarisation, and 0.53 b when it is shared evenly.
 */
const ALONG_KNOWN = 0.6
/** Up to this many samples, the instances of an error are small enough to keep. */
const SMALL_SCAN = 30_000

const valuesOf = ({ eTheta, ePhi }: FarField): Quads => toQuads(eTheta, ePhi)

/**
 * Error bars for a result with faults in it. `sound` is the same scan with them taken out: the true pattern lies near
 * that one, within its noise and the uncertainty of the faults.
 */
export function boundWithFaults(
  { pattern, scan }: NearToFarResult,
  sound: Transformed,
  drawFaults: (seed: number) => Pattern
): NearToFarResult["withErrorBound"] {
  const { drawError, response } = sound
  if (drawError === undefined) return undefined
  const keep = sampleCount(scan) <= SMALL_SCAN
  const ofFaults = boundedPattern(pattern, drawFaults, keep)
  const share = once(() => {
    const { re, im } = effectsOn(pattern)(sound.pattern).share
    return { re: 1 - re, im: -im }
  })
  return (sources = {}) => {
    const ofNoise = boundedPattern(sound.pattern, (seed) => compensate(drawError(seed, sources), response), keep)
    return {
      ...pattern,
      at(directions) {
        const [field, corrected] = [ofFaults.at(directions), ofNoise.at(directions)]
        const known = difference(valuesOf(field), valuesOf(corrected))
        // Patterns are often compared after scaling to each other, and the bar should hold for that too.
        const scaled = known.slice()
        addScaled(scaled, -share().re, valuesOf(field))
        addScaled(scaled, -share().im, timesJ(valuesOf(field)))
        const errorBound = quadPowers(known).map((whole, i) => {
          const power = Math.max(whole, quadPower(scaled, i))
          const random = Math.hypot(field.errorBound![i], corrected.errorBound![i])
          return Math.sqrt(power + random ** 2 + 2 * ALONG_KNOWN * Math.sqrt(power) * random)
        })
        return { ...field, errorBound }
      }
    }
  }
}
