import { type Angle, type ScanLayout, metres } from "@nearfar/geometry"
import {
  type Quads,
  type SampledTable,
  TWO_PI,
  type BesselTerm,
  circleAxis,
  fftRows,
  wrapRows,
  fromQuads,
  griddingKernel,
  kernels,
  nextPowerOfTwo,
  scaleQuad,
  tabulate
} from "@nearfar/numerics"
import type { Directions, Spectrum, SpectrumValues } from "@nearfar/pattern"
import { axisOf, chebyshevWindow, makeLattice } from "@nearfar/sampling"
import { type SourceRings, type Strengths, elementPattern, highestHarmonic, signsOf } from "./source-rings.ts"

// The table is good to about −150 dB, so that it never limits the fit, whose best is near −140 dB.

/** Harmonics are kept until they have fallen by this much: −156 dB. */
const NEPERS = 18
/** A Chebyshev window's error is about exp(−π·halfWidth·(1 − 1/oversampling)), for a signal at the very edge of the band. */
const THETA_OVERSAMPLING = 1.6
const THETA_HALF_WIDTH = 13
/** The FFT in φ is at least this much longer than the harmonics need, which keeps its interpolation kernel short. */
const PHI_OVERSAMPLING = 1.2
const PHI_TOLERANCE = 1e-8
/** The Bessel sums are made for this many values of θ at a time, which bounds their memory. */
const CONES_PER_BATCH = 32

/**
 * S = Σₘ j^|m| exp(jmφ) Σₛ cₘₛ J_|m|(kρₛ sin θ) exp(jk zₛ cos θ), times the sources' own pattern. It is tabulated on first
 * use, and then interpolated.
 */
export function spectrumOfSources(
  sources: SourceRings,
  strengths: Strengths,
  layout: ScanLayout,
  validAngle: Angle
): Spectrum {
  let table: SampledTable | undefined
  return {
    _tag: "Spectrum",
    frequency: layout.frequency,
    sourceRadius: metres(sources.body.radius),
    validAngle,
    at(directions): SpectrumValues {
      table ??= tabulateSpectrum(sources, strengths)
      const [sx, sy] = fromQuads(valuesAt(table, directions))
      return { sx, sy }
    }
  }
}

function tabulateSpectrum(sources: SourceRings, strengths: Strengths): SampledTable {
  const { body, wavenumber } = sources
  const order = highestHarmonic(
    wavenumber * Math.max(...sources.rings.map(({ rho, z }) => Math.hypot(rho, z)), body.radius),
    NEPERS
  )
  const count = 2 * Math.max(Math.ceil(THETA_OVERSAMPLING * order), 2 * THETA_HALF_WIDTH) + 1
  const lattice = makeLattice(count, order, THETA_HALF_WIDTH, chebyshevWindow)
  const rows = Math.ceil(count / 4) + lattice.width + 1
  const size = nextPowerOfTwo(Math.max(32, 2 * PHI_OVERSAMPLING * strengths.length))
  const kernel = griddingKernel(size / (2 * strengths.length), PHI_TOLERANCE)
  const corrections = tabulate(strengths.length, (m) => 1 / kernel.spectrum((TWO_PI * m) / size))
  const columns = size + kernel.width
  const table = kernels().newTable(rows * columns)
  const folded = sources.rings.map(({ rho }, ring) => foldFaces(strengths, sources.rings.length - ring, Math.sqrt(rho)))
  for (let from = 0; from < rows; from += CONES_PER_BATCH) {
    const thetas = tabulate(Math.min(CONES_PER_BATCH, rows - from), (i) => (from + i - THETA_HALF_WIDTH) * lattice.step)
    const sums = kernels().besselSums(termsOn(sources, folded, thetas), strengths.length)
    thetas.forEach((theta, i) =>
      placeCone(
        table.subarray(4 * (from + i) * columns),
        size,
        corrections,
        sums.subarray(8 * i * strengths.length),
        theta
      )
    )
  }
  fftRows(table, size, 1, rows, columns)
  wrapRows(table, size, columns)

  return {
    cells: table,
    columns,
    down: axisOf(lattice, -THETA_HALF_WIDTH * lattice.step, rows),
    across: circleAxis(kernel, size)
  }
}

function valuesAt(table: SampledTable, { theta, phi }: Directions): Quads {
  const [cones, azimuths] = [theta.slice(), phi.slice()]
  for (let i = 0; i < theta.length; i++) {
    cones[i] = Math.min(Math.PI / 2, Math.abs(theta[i]))
    if (theta[i] < 0) azimuths[i] += Math.PI
  }
  const values = kernels().resample(table, cones, azimuths)
  for (let i = 0, pattern = 0; i < theta.length; i++) {
    if (i === 0 || theta[i] !== theta[i - 1]) pattern = elementPattern(theta[i])
    scaleQuad(values, i, pattern, 0)
  }
  return values
}

/** Each ring's part of Σₛ cₘₛ J_m(kρₛ |sin θ|) exp(jk zₛ cos θ), on some cones of equal θ. */
function termsOn(
  { rings, wavenumber }: SourceRings,
  folded: ReadonlyArray<Float64Array>,
  thetas: Float64Array
): BesselTerm[] {
  const [sines, cosines] = [thetas.map(Math.sin), thetas.map(Math.cos)]
  const terms: BesselTerm[] = []
  const count = thetas.length
  const all = new Float64Array(3 * count * rings.length)
  for (let ring = 0; ring < rings.length; ring++) {
    const { rho, z } = rings[ring]
    const x = all.subarray(3 * ring * count, (3 * ring + 1) * count)
    const even = all.subarray((3 * ring + 1) * count, (3 * ring + 2) * count)
    const odd = all.subarray((3 * ring + 2) * count, (3 * ring + 3) * count)
    for (let i = 0; i < count; i++) {
      x[i] = wavenumber * rho * Math.abs(sines[i])
      even[i] = Math.cos(wavenumber * z * cosines[i])
      odd[i] = Math.sin(wavenumber * z * cosines[i])
    }
    terms.push({ coefficients: folded[ring], x, even, odd })
  }
  return terms
}

/** Lays one cone's sums, the quads of +m and −m for each m, out for an FFT of `size` points. */
function placeCone(row: Quads, size: number, corrections: Float64Array, sums: Quads, theta: number): void {
  for (let m = 0; m < corrections.length; m++) {
    // j^m, and J_m(−x) = (−1)^m J_m(x).
    const turn = (theta < 0 ? -m : m) & 3
    const re = turn & 1 ? 0 : (1 - turn) * corrections[m]
    const im = turn & 1 ? (2 - turn) * corrections[m] : 0
    for (let side = 0; side < 2 * signsOf(m); side++) {
      const to = 4 * ((side < 2 ? m : size - m) & (size - 1)) + 2 * (side & 1)
      const from = 8 * m + 2 * side
      row[to] = sums[from] * re - sums[from + 1] * im
      row[to + 1] = sums[from] * im + sums[from + 1] * re
    }
  }
}

/** For the ring `fromEnd` places from the rim and each m: the four sides of upper + lower, then of j(upper − lower). */
function foldFaces(strengths: Strengths, fromEnd: number, weight: number): Float64Array {
  const reached = strengths.filter(({ columns }) => columns >= 2 * fromEnd)
  const folded = new Float64Array(16 * reached.length)
  for (let m = 0; m < reached.length; m++) {
    const { columns, data } = reached[m]
    for (let side = 0; side < 4; side++) {
      const upper = 2 * ((side + 1) * columns - 2 * fromEnd)
      const to = 16 * m + 2 * side
      folded[to] = weight * (data[upper] + data[upper + 2])
      folded[to + 1] = weight * (data[upper + 1] + data[upper + 3])
      folded[to + 8] = weight * (data[upper + 3] - data[upper + 1])
      folded[to + 9] = weight * (data[upper] - data[upper + 2])
    }
  }
  return folded
}
