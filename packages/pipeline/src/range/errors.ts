import { type Scan, sampleCount } from "@nearfar/geometry"
import {
  type Quads,
  addScaled,
  addTurned,
  complexZeros,
  dot,
  fromQuads,
  seededRandom,
  tabulate
} from "@nearfar/numerics"
import type { Directions, Pattern, Spectrum } from "@nearfar/pattern"
import { compensate } from "@nearfar/probe"
import * as Effect from "effect/Effect"
import type { NearToFarError } from "../result.ts"
import { keeping } from "../spread/causes.ts"
import type { AfterContext } from "../step.ts"
import { remembering, valuesOf } from "./readings.ts"
import type { Examined } from "./search.ts"
import { cholesky, rowsOf, times } from "./small-matrix.ts"
import { FAULT_CODES, type FaultCode, type FaultValues, negated } from "./values.ts"

/** The errors that faults give in a pattern: the computed far field less the true one. */
export interface FaultErrors {
  /** By the method that gave the result: an FFT passes all of a leakage, where a fit passes only part. */
  readonly byMethod: (values: FaultValues) => Effect.Effect<Pattern, NearToFarError>
  /** By the fit if there is one, for errors that are asked for later. */
  readonly byFit: (values: FaultValues) => Pattern
  /** The same to first order, for values as small as an estimate's error. It needs no further solve but for drift. */
  readonly ifSmall: (code: FaultCode, values: Float64Array) => Pattern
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

/** A pattern like another, whose field `addTo` adds up. */
const patternOf = (like: Pattern, addTo: (directions: Directions, total: Quads) => void): Pattern => ({
  ...like,
  at(directions) {
    const total = new Float64Array(4 * directions.theta.length)
    addTo(directions, total)
    const [eTheta, ePhi] = fromQuads(total)
    return { _tag: "FarField", frequency: like.frequency, validAngle: like.validAngle, directions, eTheta, ePhi }
  }
})

function errorsFor(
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
      : compensate(fit.again(inVoltages(values)).spectrum(), transformed.response)
  const fieldOf = (spectrum: () => Spectrum): ((directions: Directions) => Quads) =>
    remembering((directions) => valuesOf(compensate(spectrum(), transformed.response).at(directions)))
  const ofModel = fit && fieldOf(() => fit.spectrum)
  const ofDerivatives = new Map(
    FAULT_CODES.map((code) => [
      code,
      survey.spectraOf(code)?.map((own) => ({ ...own, at: own.spectrum && fieldOf(own.spectrum) }))
    ])
  )
  const ifSmall: FaultErrors["ifSmall"] = (code, values) => {
    const derivatives = ofDerivatives.get(code)
    if (derivatives === undefined) return byFit({ [code]: values })
    return patternOf(transformed.pattern, (directions, total) => {
      let k = 0
      for (const { complex, share, at } of derivatives) {
        const [re, im] = [-values[k++], complex ? -values[k++] : 0]
        if (at === undefined) continue
        addTurned(total, re, im, at(directions))
        addTurned(total, re * share.re - im * share.im, re * share.im + im * share.re, ofModel!(directions))
      }
    })
  }
  const instanceOf = (code: FaultCode, seed: number): Pattern => {
    const { errorRoot } = survey.estimates[code]!
    const random = seededRandom(seed + (code === "drift" ? OWN_STREAM.drift : OWN_STREAM.fitted))
    const normals = tabulate(errorRoot[0].length, () => random.normal())
    return ifSmall(code, times(errorRoot, normals))
  }
  const ofDrift = keeping(sampleCount(transformed.scan), (seed) => instanceOf("drift", seed))
  const drawOne = (code: FaultCode, seed: number): Pattern =>
    code === "drift" ? ofDrift(seed) : instanceOf(code, seed)
  const modesOf: FaultErrors["modesOf"] = (code) => {
    const { errorRoot } = survey.estimates[code]!
    if (errorRoot.length > MOST_MODES) {
      const size = 1 / Math.sqrt(MOST_MODES)
      return Array.from({ length: MOST_MODES }, (_, k) => ({
        size,
        make: () => drawOne(code, k + 1)
      }))
    }
    // A value that is known exactly, such as the leakage of a channel that was not read, has no mode.
    const open = errorRoot.filter((row) => dot(row, row) > 0)
    const lower = cholesky(rowsOf(open.length, (row, column) => dot(open[row], open[column])))
    return open
      .map((_, k) => Float64Array.from(errorRoot, (row) => lower[open.indexOf(row)]?.[k] || 0))
      .map((values) => ({ size: 1, make: () => ifSmall(code, values) }))
  }
  return {
    byMethod,
    byFit,
    ifSmall,
    modesOf,
    draw: (codes, seed) =>
      patternOf(transformed.pattern, (directions, total) => {
        for (const code of codes) addScaled(total, 1, valuesOf(drawOne(code, seed).at(directions)))
      })
  }
}

const made = new WeakMap<Examined, FaultErrors>()

/** They are made once for each survey, so that the error bars, the budget and the report share their solves. */
export function faultErrors(examined: Examined, context: Pick<AfterContext, "transformed" | "transform">): FaultErrors {
  if (!made.has(examined)) made.set(examined, errorsFor(examined, context))
  return made.get(examined)!
}
