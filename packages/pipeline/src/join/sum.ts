import { rad, wavenumberOf } from "@nearfar/geometry"
import { type ComplexArray, type Quads, addScaled, fromQuads, scaleQuad, toQuads } from "@nearfar/numerics"
import type { Directions, Pattern, Spectrum } from "@nearfar/pattern"
import type { NearToFarResult } from "../result.ts"
import type { Extent } from "./cone.ts"
import { echoLead } from "./echo.ts"
import { type Registration, registered } from "./register.ts"
import { valuesOf } from "./views.ts"

/** One scan in a weighted sum. */
export interface Term {
  readonly result: NearToFarResult
  readonly fit: Registration
  readonly weightAt: (theta: number) => readonly [re: number, im: number]
}

function sumAt(terms: ReadonlyArray<Term>, fields: ReadonlyArray<Quads>, directions: Directions): ComplexArray[] {
  const total = new Float64Array(4 * directions.theta.length)
  terms.forEach(({ result, fit, weightAt }, i) => {
    const values = registered(fields[i], directions, fit, wavenumberOf(result.scan.frequency))
    directions.theta.forEach((theta, at) => scaleQuad(values, at, ...weightAt(theta)))
    addScaled(total, 1, values)
  })
  return fromQuads(total)
}

export const sumOfPatterns = (terms: ReadonlyArray<Term>, extent: Extent): Pattern => ({
  _tag: "Pattern",
  ...extent,
  at(directions) {
    const fields = terms.map(({ result }) => result.pattern.at(directions))
    const [eTheta, ePhi] = sumAt(terms, fields.map(valuesOf), directions)
    const flags = fields.flatMap(({ probeBlind }) => (probeBlind ? [probeBlind] : []))
    const probeBlind = flags[0]?.map((_, at) => (flags.some((blind) => blind[at]) ? 1 : 0))
    const { frequency, validAngle } = extent
    return { _tag: "FarField", frequency, validAngle, directions, eTheta, ePhi, ...(probeBlind && { probeBlind }) }
  }
})

/** A spectrum holds its probe's pattern, so those of different probes have no sum, and the first one stands. */
export function sumOfSpectra(terms: ReadonlyArray<Term>, extent: Extent): Spectrum {
  const first = terms[0].result
  if (terms.some(({ result }) => result.probe !== first.probe)) return first.spectrum
  return {
    _tag: "Spectrum",
    ...extent,
    at(directions) {
      const spectra = terms.map(({ result }) => result.spectrum.at(directions))
      const [sx, sy] = sumAt(
        terms,
        spectra.map((each) => toQuads(each.sx, each.sy)),
        directions
      )
      return { sx, sy }
    }
  }
}

/** Two planes hold F + E and F + E·exp(j·lead), so E is their difference over 1 − exp(j·lead). */
export function echoBetween(one: Term, other: Term, extent: Extent): Pattern {
  const im = 1 / (2 * Math.tan(echoLead(other.result.scan, one.result.scan) / 2))
  const validAngle = rad(Math.min(one.result.pattern.validAngle, other.result.pattern.validAngle))
  const terms: Term[] = [
    { ...one, weightAt: () => [1 / 2, im] },
    { ...other, weightAt: () => [-1 / 2, -im] }
  ]
  return sumOfPatterns(terms, { ...extent, validAngle })
}

/** One term's pattern less the sum's. It holds as far as that scan is valid. */
export function deviationOf(terms: ReadonlyArray<Term>, index: number, extent: Extent): Pattern {
  const opposed = terms.map((term, i): Term => ({
    ...term,
    weightAt(theta) {
      const [re, im] = term.weightAt(theta)
      return [(i === index ? 1 : 0) - re, -im]
    }
  }))
  return sumOfPatterns(opposed, { ...extent, validAngle: terms[index].result.pattern.validAngle })
}
