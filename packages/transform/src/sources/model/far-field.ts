import { type Angle, type ScanLayout, metres } from "@nearfar/geometry"
import {
  type Quads,
  type SampledTable,
  TWO_PI,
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
import { type SourceRings, type Strengths, elementPattern, highestHarmonic } from "./source-rings.ts"

// The table is good to about −150 dB, so that it never limits the fit, whose best is near −140 dB.

/** Harmonics are kept until they have fallen by this much: −156 dB. */
const NEPERS = 18
/** A Chebyshev window's error is about exp(−π·halfWidth·(1 − 1/oversampling)), for a signal at the very edge of the band. */
const THETA_OVERSAMPLING = 1.6
const THETA_HALF_WIDTH = 13
/** The FFT in φ is at least this much longer than the harmonics need, which keeps its interpolation kernel short. */
const PHI_OVERSAMPLING = 1.2
const PHI_TOLERANCE = 1e-8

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
  const thetas = tabulate(rows, (row) => (row - THETA_HALF_WIDTH) * lattice.step)
  kernels().coneHarmonics({ ...sources, strengths, factors: corrections }, { thetas, size, columns }, table)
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
