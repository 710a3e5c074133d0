import { type Scan, sampleCount } from "@nearfar/geometry"
import { type ComplexArray, type Quads, complexZeros, dot, once, toQuads } from "@nearfar/numerics"
import type { Directions, FarField } from "@nearfar/pattern"
import { samePlacesOf } from "../logs/same-places.ts"
import { type Scanner, elapsedOf, scannerOf } from "./scanner.ts"
import { type Travel, travelOf } from "./travel.ts"

/** A scan as it was measured, with what is worked out from it. Each part is made when it is first needed. */
export interface Readings {
  readonly scan: Scan
  readonly count: number
  /** `v1` and `v2`, with zeros for a channel that was not read. */
  readonly raw: () => Quads
  /** The largest power in one channel of one sample. */
  readonly peakPower: () => number
  readonly scanner: () => Scanner
  readonly elapsed: () => Float64Array
  /** The samples of each position that was read more than once. */
  readonly samePlaces: () => ReadonlyArray<number[]>
  readonly travel: () => Travel
  /** The natural logarithm of a gain that is known at each sample, from a stated drift or a map of the cable. */
  readonly knownGain?: ComplexArray | undefined
}

/** Keeps the value for the last list of directions. */
export function remembering<Value>(at: (directions: Directions) => Value): (directions: Directions) => Value {
  let last: { readonly directions: Directions; readonly value: Value } | undefined
  return (directions) => (last = last?.directions === directions ? last : { directions, value: at(directions) }).value
}

export const valuesOf = ({ eTheta, ePhi }: FarField): Quads => toQuads(eTheta, ePhi)

function largestPower(quads: Quads): number {
  let peak = 0
  for (let at = 0; at < quads.length; at += 2) peak = Math.max(peak, quads[at] ** 2 + quads[at + 1] ** 2)
  return peak
}

export function readingsOf(scan: Scan): Readings {
  const count = sampleCount(scan)
  const raw = once(() => toQuads(scan.v1 ?? complexZeros(count), scan.v2 ?? complexZeros(count)))
  const scanner = once(() => scannerOf(scan))
  const samePlaces = once(() => samePlacesOf(scan))
  return {
    scan,
    count,
    raw,
    peakPower: once(() => largestPower(raw())),
    scanner,
    elapsed: once(() => elapsedOf(scan)),
    samePlaces,
    travel: once(() => travelOf(scan, scanner(), samePlaces()))
  }
}

/** The two channels of a probe at azimuth ψ, as those of a probe at azimuth 0. Works in place. */
export function turnChannels(quads: Quads, psi: ComplexArray | undefined): Quads {
  if (psi === undefined) return quads
  for (let i = 0; i < psi.re.length; i++) {
    for (let at = 4 * i; at < 4 * i + 2; at++) {
      const first = quads[at]
      quads[at] = first * psi.re[i] - quads[at + 2] * psi.im[i]
      quads[at + 2] = first * psi.im[i] + quads[at + 2] * psi.re[i]
    }
  }
  return quads
}

export function timesJ(quads: Quads): Quads {
  const turned = new Float64Array(quads.length)
  for (let at = 0; at < quads.length; at += 2) {
    turned[at] = -quads[at + 1]
    turned[at + 1] = quads[at]
  }
  return turned
}

/** The multiple of `copied` that is nearest to some values. */
export function shareOf(copied: Quads, values: Quads): { re: number; im: number } {
  let re = 0
  let im = 0
  for (let at = 0; at < values.length; at += 2) {
    re += copied[at] * values[at] + copied[at + 1] * values[at + 1]
    im += copied[at] * values[at + 1] - copied[at + 1] * values[at]
  }
  const power = dot(copied, copied)
  return { re: re / power, im: im / power }
}
