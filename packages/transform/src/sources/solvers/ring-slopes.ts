import { spheroid } from "@nearfar/geometry"
import {
  type BandMatrix,
  type Quads,
  TWO_PI,
  addTurned,
  bandMatrix,
  bandProduct,
  complexMatrix,
  largest,
  pick,
  shiftedSystem,
  tabulate
} from "@nearfar/numerics"
import type { SourceRings } from "../model/source-rings.ts"
import { type RingHarmonics, lastOrderOf, upTo } from "./ring-harmonics.ts"
import type { RingSeries } from "./ring-series.ts"
import type { RingScan } from "./ring-solver.ts"

// Each harmonic of the reduced field is band-limited in ξ, so its values on the rings give its derivative across them.
// That spares a second table of the Green's function, which costs as much as ten solves.

/** A field's spectrum in ξ does not end at the body's bandwidth, but dies away over a few more harmonics. */
const EXTRA_BANDWIDTH = 2
/** A field has this share of its power beyond that band, and all of it within twice the band. */
const OUT_OF_BAND = 1e-5
/** The share of a ring's power that is taken to be the error of its harmonics. It keeps the weights moderate. */
const NUGGET = 1e-6
/** Faults of position leave at least −25 dB of their change in a residual, so the slopes must be much better than that. */
const MOST_ERROR = 1e-3
/** In wavelengths. Nearer the sources, evanescent waves widen the band. */
const LEAST_GAP = 2

const sinc = (x: number): number => (Math.abs(x) < 1e-4 ? 1 : Math.sin(x) / x)
const sincSlope = (x: number): number => (Math.abs(x) < 1e-4 ? -x / 3 : (Math.cos(x) - sinc(x)) / x)

/**
 * The best linear estimate of d/dξ at each node, for a function that is even or odd in ξ. Undefined if the nodes are too
 * far apart for it.
 */
function derivativeOn(xi: Float64Array, bandwidth: number, parity: 1 | -1): BandMatrix | undefined {
  const count = xi.length
  const [covariance, slopes] = [new Float64Array(count * (count + 1)), complexMatrix(count, count)]
  const valueAt = (x: number): number => sinc(x) + OUT_OF_BAND * sinc(2 * x)
  const slopeAt = (x: number): number => sincSlope(x) + 2 * OUT_OF_BAND * sincSlope(2 * x)
  for (let i = 0; i < count; i++) {
    for (let j = 0; j <= i; j++) {
      const apart = bandwidth * (xi[i] - xi[j])
      const across = bandwidth * (xi[i] + xi[j])
      covariance[i * (i + 1) + 2 * j] = valueAt(apart) + parity * valueAt(across)
      slopes.data[2 * (i * count + j)] = parity * slopeAt(across) + slopeAt(apart)
      slopes.data[2 * (j * count + i)] = parity * slopeAt(across) - slopeAt(apart)
    }
  }
  const weights = shiftedSystem(covariance, count).pose(slopes).solve(NUGGET).data
  let error = 0
  // The slope's own variance, less what the weights explain of it. The last ring has a neighbour on one side only.
  for (let i = 0; i < count - 1; i++) {
    const across = 2 * bandwidth * xi[i]
    error += (1 + 4 * OUT_OF_BAND) / 3 + (parity * (slopeAt(across + 1e-3) - slopeAt(across - 1e-3))) / 2e-3
    for (let at = 2 * i * count; at < 2 * (i + 1) * count; at += 2) error -= weights[at] * slopes.data[at]
  }
  if (!(error < (MOST_ERROR * count) / 3)) return undefined
  return bandMatrix(count, count, count, (row, target, at) => {
    for (let j = 0; j < count; j++) target[at + j] = bandwidth * weights[2 * (row * count + j)]
    return 0
  })
}

/** d/dξ of each ring's harmonics, up to its own order, and at least to the first. */
function derivativesOf(harmonics: ReadonlyArray<Quads>, byParity: ReadonlyArray<BandMatrix>): Quads[] {
  const top = Math.max(1, largest(harmonics.map(({ length }) => length >> 3)))
  const derivatives = harmonics.map(({ length }) => new Float64Array(Math.max(12, length)))
  byParity.forEach((matrix, parity) => {
    const width = 4 * (top + 1)
    /** Calls `move` with where each harmonic of this parity lies in a ring's series, and in its row of the table. */
    const each = (series: Quads, ring: number, move: (own: number, inTable: number) => void): void => {
      const order = series.length >> 3
      for (let m = ((order + parity) & 1) - order; m <= order; m += 2)
        for (let part = 0; part < 4; part++) move(4 * (order + m) + part, ring * width + 4 * ((top + m) >> 1) + part)
    }
    const table = new Float64Array(harmonics.length * width)
    harmonics.forEach((series, ring) => each(series, ring, (own, inTable) => (table[inTable] = series[own])))
    const product = bandProduct(matrix, table, width)
    derivatives.forEach((series, ring) => each(series, ring, (own, inTable) => (series[own] = product[inTable])))
  })
  return derivatives
}

/** The series of (1/ρ)·∂/∂φ. */
function roundSeries(harmonics: Quads, radius: number): Quads {
  const series = new Float64Array(harmonics.length)
  for (let at = 0; at < series.length; at += 2) {
    const rate = ((at >> 2) - (series.length >> 3)) / radius
    series[at] = -rate * harmonics[at + 1]
    series[at + 1] = rate * harmonics[at]
  }
  return series
}

function turned(values: Quads, size: number, phase: number): Quads {
  const result = new Float64Array(values.length)
  addTurned(result, size * Math.cos(phase), size * Math.sin(phase), values)
  return result
}

function toCartesianParts(radial: Quads, round: Quads, azimuths: Float64Array, inX: Quads, inY: Quads): void {
  for (let n = 0; n < azimuths.length; n++) {
    const cos = Math.cos(azimuths[n])
    const sin = Math.sin(azimuths[n])
    for (let at = 4 * n; at < 4 * n + 4; at++) {
      inX[at] = cos * radial[at] - sin * round[at]
      inY[at] = sin * radial[at] + cos * round[at]
    }
  }
}

/** The derivatives along x and y of the sources' field, given at the samples. Undefined if the rings cannot tell them. */
export function ringSlopes(
  { body, wavenumber }: SourceRings,
  { rings, positions, distance, phases }: RingScan,
  { series, resolve, powersOf, place }: RingHarmonics,
  field: Quads
): [Quads, Quads] | undefined {
  const isResolved = ({ inUse, full }: RingSeries, r: number): boolean => inUse && (full.order > 0 || r === 0)
  if (!series.every(isResolved) || wavenumber * (distance - body.halfHeight) < TWO_PI * LEAST_GAP) return undefined
  // Only a smooth ξ will do here, so a spheroid gives the coordinates whatever the sources stand on.
  const frame = spheroid(body.radius, body.halfHeight)
  const nudge = 1e-3 / wavenumber
  const [own, beyond] = [0, nudge].map((step) => rings.map(({ radius }) => frame.locate(radius + step, distance)))
  const xi = tabulate(rings.length, (r) => own[r].xi)
  const byParity = ([1, -1] as const).flatMap(
    (parity) => derivativeOn(xi, (wavenumber * frame.perimeter) / TWO_PI + EXTRA_BANDWIDTH, parity) ?? []
  )
  if (byParity.length < 2) return undefined

  const toFrame = (r: number): number => wavenumber * own[r].path - phases[r]
  const whole = resolve(field)
  const last = Math.max(1, lastOrderOf(powersOf(whole)))
  const harmonics = whole.map((each) => upTo(last, each))
  const derivatives = derivativesOf(
    harmonics.map((each, r) => turned(each, 1, toFrame(r))),
    byParity
  )
  const [alongX, alongY] = [new Float64Array(field.length), new Float64Array(field.length)]
  series.forEach(({ full, samples }, r) => {
    const outward = turned(derivatives[r], (beyond[r].xi - own[r].xi) / nudge, -toFrame(r))
    const [inX, inY] = [new Float64Array(4 * samples.length), new Float64Array(4 * samples.length)]
    if (full.order === 0) {
      // On the axis the slopes are those of the harmonics ±1.
      for (let at = 0; at < inX.length; at++) {
        inX[at] = outward[8 + (at & 3)] + outward[at & 3]
        inY[at] = (at & 1 ? 1 : -1) * (outward[8 + ((at & 3) ^ 1)] - outward[(at & 3) ^ 1])
      }
    } else {
      addTurned(outward, 0, (-wavenumber * (beyond[r].path - own[r].path)) / nudge, harmonics[r])
      const [radial, round] = [full.evaluate(outward), full.evaluate(roundSeries(harmonics[r], rings[r].radius))]
      toCartesianParts(radial, round, pick(positions.azimuth, samples), inX, inY)
    }
    place(r, inX, alongX)
    place(r, inY, alongY)
  })
  return [alongX, alongY]
}
