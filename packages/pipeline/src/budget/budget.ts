import { type Angles, InvalidSetting, radiansOf } from "@nearfar/geometry"
import { amplitudeDb, largest } from "@nearfar/numerics"
import {
  type Direction,
  type Directions,
  type FiguresOfMerit,
  type Pattern,
  directionList,
  figuresOfMerit
} from "@nearfar/pattern"
import * as Effect from "effect/Effect"
import type { JoinedResult } from "../join/join.ts"
import { remembering } from "../range/readings.ts"
import { scannerOf } from "../range/scanner.ts"
import { NEPERS_PER_DB } from "../range/values.ts"
import type { NearToFarResult } from "../result.ts"
import { type Sampled, radiusOf } from "./covariance.ts"
import { type Gauge, gaugeFor } from "./gauge.ts"
import { type Subject, amplitudeOf, scaled, valuesOf } from "./modes.ts"
import type { Part } from "./part.ts"
import type { BudgetTable, BudgetTerm, LevelRange, Uncertainty } from "./table.ts"
import { type Term, termsOf } from "./terms.ts"
import { type Tolerances, toleranceError } from "./tolerances.ts"
import { headlineOf } from "./wording.ts"

/** What `uncertaintyBudget` takes. */
export interface BudgetOptions extends Tolerances {
  /** They are worked out unless given. */
  readonly figures?: FiguresOfMerit | undefined
}

/** The budget of one result. */
export interface UncertaintyBudget {
  readonly table: BudgetTable
  /**
   * The result's pattern, with an `errorBound` that holds every assessed term but those of gain alone.
   * Left out when the result has no error bars.
   */
  readonly pattern?: Pattern | undefined
}

const LEAST_DB = -200
const levelOf = (amplitude: number): number => Math.max(LEAST_DB, amplitudeDb(amplitude))

function uncertaintyOf(gauge: Gauge, parts: ReadonlyArray<Part>): Uncertainty {
  const errors = parts.flatMap((part) => part.errors ?? [])
  const ofGain = parts.flatMap((part) => part.gainDb ?? [])
  if (errors.length === 0 && ofGain.length > 0) return { gainDb: Math.hypot(...ofGain) }
  if (parts.every((part) => part.errors === undefined)) return {}
  const { gainDb, crossPolar, pattern, ...others } = gauge.effectsOf(errors)
  return {
    gainDb: Math.hypot(gainDb, ...ofGain),
    ...others,
    crossPolarDb: crossPolar === undefined ? undefined : levelOf(crossPolar),
    patternDb: levelOf(pattern)
  }
}

const partsOf = ([, , parts]: Term): Part[] => parts.filter((part) => part !== undefined)

function rowOf(gauge: Gauge, term: Term, index: number): BudgetTerm {
  const [assessed, missing] = [false, true].map((lacks) =>
    partsOf(term).filter(({ status }) => (status === "not-assessed") === lacks)
  )
  const isStated = assessed.some(({ status }) => status === "stated")
  return {
    number: index + 1,
    code: term[0],
    name: term[1],
    status: assessed.length === 0 ? "not-assessed" : missing.length > 0 ? "partial" : isStated ? "stated" : "measured",
    ...uncertaintyOf(gauge, assessed),
    includedIn: assessed.every((part) => part.includedIn !== undefined) ? assessed[0]?.includedIn : undefined,
    basis: assessed.map(({ words }) => words),
    missing: missing.map(({ words }) => words)
  }
}

function rootSumSquare(terms: ReadonlyArray<Uncertainty>): Uncertainty {
  const total = (key: keyof Uncertainty, isLevel: boolean): number | undefined => {
    const values = terms.flatMap((term) => term[key] ?? [])
    if (values.length === 0) return undefined
    return isLevel ? levelOf(Math.hypot(...values.map(amplitudeOf))) : Math.hypot(...values)
  }
  return {
    gainDb: total("gainDb", false),
    beamDeg: total("beamDeg", false),
    sidelobeDb: total("sidelobeDb", false),
    crossPolarDb: total("crossPolarDb", true),
    patternDb: total("patternDb", true)
  }
}

function rangeOf(levelDb: number | undefined, errorOf: (level: number) => number | undefined): LevelRange | undefined {
  const error = levelDb === undefined ? undefined : errorOf(amplitudeOf(levelDb))
  if (levelDb === undefined || error === undefined) return undefined
  const level = amplitudeOf(levelDb)
  return { levelDb, lowestDb: level > error ? levelOf(level - error) : undefined, highestDb: levelOf(level + error) }
}

/** Modes keep their last values, so this bounds their memory. */
const DIRECTIONS_AT_ONCE = 2 ** 19

/** The result's own bars, and what each part adds to them. */
function totalBars(own: Pattern, parts: ReadonlyArray<Part>): Pattern {
  function* addedAt(directions: Directions): Iterable<Sampled> {
    for (const { addsToBars = [], errors = [] } of parts) {
      for (const [i, { at, size }] of addsToBars.entries()) yield { ...errors[i], values: scaled(at(directions), size) }
    }
  }
  return {
    ...own,
    at(directions) {
      const field = own.at(directions)
      const [values, errorBound] = [valuesOf(field), field.errorBound!.slice()]
      for (let start = 0; start < errorBound.length; start += DIRECTIONS_AT_ONCE) {
        const cut = (angles: Angles): Angles => radiansOf(angles.subarray(start, start + DIRECTIONS_AT_ONCE))
        const some =
          errorBound.length > DIRECTIONS_AT_ONCE
            ? directionList(cut(directions.theta), cut(directions.phi))
            : directions
        const added = radiusOf(addedAt(some), values.subarray(4 * start, 4 * (start + DIRECTIONS_AT_ONCE)))
        for (let i = 0; i < added.length; i++)
          errorBound[start + i] = Math.sqrt(errorBound[start + i] ** 2 + added[i] ** 2)
      }
      return { ...field, errorBound }
    }
  }
}

function drawUp(
  result: NearToFarResult,
  subject: Subject,
  beam: Direction,
  figures: FiguresOfMerit,
  tolerances: Tolerances
): UncertaintyBudget {
  const gauge = gaugeFor(subject, beam, figures)
  const listed = termsOf({ subject, gauge, tolerances }, result)
  const terms = listed.map((term, index) => rowOf(gauge, term, index))
  const own = result.withErrorBound?.({ positionUncertainty: tolerances.positionUncertainty })
  const pattern = own && totalBars(own, listed.flatMap(partsOf))
  const summed = rootSumSquare(terms)
  const total = pattern
    ? { ...summed, patternDb: levelOf(largest(pattern.at(gauge.directions).errorBound!) / subject.peak) }
    : summed
  const { sidelobeDb, crossPolarDb } = total
  const table: BudgetTable = {
    headline: headlineOf(total, terms),
    total,
    sidelobe: rangeOf(figures.highestSidelobe?.levelDb, (level) => sidelobeDb && level * sidelobeDb * NEPERS_PER_DB),
    crossPolar: rangeOf(figures.crossPolarAtPeakDb, () => crossPolarDb && amplitudeOf(crossPolarDb)),
    terms
  }
  return { table, pattern }
}

/** Whether the pattern is the transform's own, or a sum of such. The errors of one that a step replaced are not known. */
function isAsTransformed(result: NearToFarResult): boolean {
  const parts = (result as Partial<JoinedResult>).joined?.parts
  return parts ? parts.every(isAsTransformed) : result.pattern === result.sensitivity?.transformed.pattern
}

/**
 * Newell's 18-term uncertainty budget for a result, at 95% confidence. Each term is measured from the data, worked out
 * from a tolerance in `options`, or marked as not assessed. It costs from ten to some dozens of further solves. It is undefined for a
 * pattern that holds no field, or that a step has replaced.
 */
export const uncertaintyBudget = Effect.fnUntraced(function* (
  result: NearToFarResult,
  options: BudgetOptions = {}
): Effect.fn.Return<UncertaintyBudget | undefined, InvalidSetting> {
  const refusal = toleranceError(options)
  if (refusal !== undefined) return yield* refusal
  const { scan, pattern, sensitivity } = result
  if (options.armLengthTolerance !== undefined && scannerOf(scan).kind !== "bipolar") {
    const message =
      "--arm-length-tolerance is for a bi-polar scanner, and this scan is not from one. Give --xy-tolerance."
    return yield* new InvalidSetting({ setting: "arm-length-tolerance", message })
  }
  const figures = options.figures ?? figuresOfMerit(pattern)
  if (sensitivity === undefined || figures.peak === undefined || !isAsTransformed(result)) return undefined
  const field = remembering((directions) => valuesOf(pattern.at(directions)))
  const subject: Subject = {
    ...sensitivity,
    scan,
    pattern,
    field,
    peak: figures.peak.field,
    response: sensitivity.transformed.response
  }
  return drawUp(result, subject, figures.peak, figures, options)
})
