import { InvalidScan, metres, rad, wavenumberOf } from "@nearfar/geometry"
import { amplitudeDb, largest, once, quadPowers } from "@nearfar/numerics"
import type { Directions, Pattern } from "@nearfar/pattern"
import * as Effect from "effect/Effect"
import type { NearToFarResult } from "../result.ts"
import { directionWarnings } from "../wanted.ts"
import { type Agreement, compareWithFirst, levelDb, scanAgreement, sizesWithin } from "./agreement.ts"
import { bandsOf } from "./bands.ts"
import { joinedBounds, scatterOf } from "./bound.ts"
import { type Extent, coneOf } from "./cone.ts"
import { bestEchoPair } from "./echo.ts"
import { meanGain } from "./mean-gain.ts"
import { checkJoinable, nameOf } from "./refusals.ts"
import { IN_REGISTER, register, registered } from "./register.ts"
import { type Term, deviationOf, echoBetween, sumOfPatterns, sumOfSpectra } from "./sum.ts"
import { valuesOf, viewsOf } from "./views.ts"
import { disagreementWarnings, warningsOfParts } from "./warnings.ts"
import { weigh } from "./weights.ts"

/** What several scans tell of each other. */
export interface JoinedScans {
  readonly agreement: Agreement
  /** Each scan's own result, as it was given. */
  readonly parts: ReadonlyArray<NearToFarResult>
  /** The error that the echo gives in one scan alone. Left out unless two of the planes are about λ/4 apart. */
  readonly echo?: Pattern | undefined
  /** Each scan's pattern, with its gain and shift taken out, less the joined one. */
  readonly deviations: ReadonlyArray<Pattern>
  /**
   * The 95% bound on the joined pattern's error that those deviations alone give. The error bars hold it already.
   * @internal
   */
  readonly scatterAt: (directions: Directions) => Float64Array
}

/**
 * Several scans as one result. The pattern, its error bars and the warnings are those of all the scans. What belongs to
 * one scan, such as `scan`, `residual`, `diagnostics` and `range`, is the first one's.
 */
export interface JoinedResult extends NearToFarResult {
  readonly joined: JoinedScans
}

export const agreementOf = (result: NearToFarResult): Agreement | undefined =>
  (result as Partial<JoinedResult>).joined?.agreement

/**
 * Joins the results of several scans of one antenna: at other distances, repeated, or on other layouts. Each is brought
 * into register with the first, and weighted at each θ by how far it can be trusted there. Planes about λ/4 apart cancel
 * the echo between probe and antenna. The far field has the first result's directions.
 */
export const joinResults = Effect.fnUntraced(function* (
  results: ReadonlyArray<NearToFarResult>
): Effect.fn.Return<JoinedResult, InvalidScan> {
  yield* checkJoinable(results.map(({ scan, measured = scan }) => measured))
  const [first, scans] = [results[0], results.map(({ scan }) => scan)]
  const extent: Extent = {
    frequency: first.pattern.frequency,
    sourceRadius: metres(largest(results.map(({ pattern }) => pattern.sourceRadius))),
    validAngle: rad(largest(results.map(({ pattern }) => pattern.validAngle)))
  }
  const cone = coneOf(extent)
  const bands = bandsOf(cone)
  const views = viewsOf(results, cone, bands)
  const blank = views.findIndex(({ peakPower }) => !(peakPower > 0))
  if (blank >= 0) {
    const message = `${nameOf(scans[blank], blank)} gives no field inside the valid angle, so it cannot be joined.`
    return yield* new InvalidScan({ message })
  }

  const fits = views.map((view, i) => (i === 0 ? IN_REGISTER : register(views[0], view, cone, bands)))
  const peakLevel = Math.log(views[0].peakPower) / 2
  const fields = views.map(({ values }, i) =>
    registered(
      values,
      cone.directions,
      { ...fits[i], level: fits[i].level + peakLevel },
      wavenumberOf(extent.frequency)
    )
  )
  const weighings = weigh(
    scans,
    fields,
    views.map(({ variance }) => variance),
    bands
  )

  const powers = quadPowers(fields[0])
  const atBeam = weighings[bands.nearest(cone.directions.theta[powers.indexOf(largest(powers))])].weights.re
  const [level, phase] = (["level", "phase"] as const).map((part) =>
    meanGain(
      fits.map((fit) => fit[part]),
      scans
    )
  )
  const terms = results.map((result, i): Term => {
    const [re, im] = (["re", "im"] as const).map((part) => weighings.map(({ weights }) => weights[part][i]))
    const fit = { ...fits[i], level: fits[i].level - level.mean, phase: fits[i].phase - phase.mean }
    return { result, fit, weightAt: (theta) => [bands.at(re, theta), bands.at(im, theta)] }
  })
  const pattern = sumOfPatterns(terms, extent)
  const farField = pattern.at(first.farField.directions)
  const peak = Math.exp(peakLevel + level.mean)

  const pair = bestEchoPair(scans)
  const echo = pair && echoBetween(terms[pair[0]], terms[pair[1]], extent)
  const comparisons = compareWithFirst(views, fits, fields, cone, bands)
  const agreement: Agreement = {
    scans: comparisons.map((comparison, i) => scanAgreement(comparison, i, atBeam[i])),
    differenceDb: levelDb(largest(comparisons.map((comparison) => comparison.largest))),
    echoDb: echo && levelDb(largest(sizesWithin(valuesOf(echo.at(cone.directions)), echo.validAngle, cone)) / peak),
    levelUncertaintyDb: level.error && amplitudeDb(Math.exp(level.error))
  }
  const scatter = once(() => scatterOf(weighings, peak, cone, bands))
  const parts = views.map(({ result, claimed }, i) => ({ result, claimed, factor: Math.exp(-terms[i].fit.level) }))
  return {
    ...first,
    spectrum: sumOfSpectra(terms, extent),
    pattern,
    farField,
    warnings: [...disagreementWarnings(comparisons), ...warningsOfParts(results), ...directionWarnings(farField)],
    withErrorBound: joinedBounds(pattern, parts, weighings, scatter, bands),
    joined: {
      agreement,
      parts: results,
      echo,
      deviations: terms.map((_, i) => deviationOf(terms, i, extent)),
      scatterAt: (directions) => scatter().boundAt(directions)
    }
  }
})
