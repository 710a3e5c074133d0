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
  largest,
  nextPowerOfTwo,
  smallest,
  tabulate
} from "@nearfar/numerics"
import type { Directions, Spectrum, SpectrumValues } from "@nearfar/pattern"
import { axisOf, chebyshevWindow, makeLattice } from "@nearfar/sampling"
import { type SourceRings, type Strengths, elementPattern, highestHarmonic } from "./source-rings.ts"

/** How closely a table holds the spectrum. */
interface Accuracy {
  /** Harmonics are kept until they have fallen by this much. */
  readonly nepers: number
  /** A Chebyshev window's error in θ is about exp(−π·halfWidth·(1 − 1/oversampling)), at the very edge of the band. */
  readonly oversampling: number
  readonly halfWidth: number
  readonly phiTolerance: number
}

/** About −150 dB, so that the table never limits the fit, whose best is near −140 dB. */
const EXACT: Accuracy = { nepers: 18, oversampling: 1.6, halfWidth: 13, phiTolerance: 1e-8 }
/** About −50 dB, which is ample for the spectrum of an error. */
export const ROUGH: Accuracy = { nepers: 4, oversampling: 1.25, halfWidth: 7, phiTolerance: 1e-3 }

/** The FFT in φ is at least this much longer than the harmonics need, which keeps its interpolation kernel short. */
const PHI_OVERSAMPLING = 1.2
/** Each filling has a fixed cost of a few rows, so a search that creeps outwards must not fill them one by one. */
const ROWS_AT_ONCE = 16

/**
 * S = Σₘ j^|m| exp(jmφ) Σₛ cₘₛ J_|m|(kρₛ sin θ) exp(jk zₛ cos θ), times the sources' own pattern. It is interpolated
 * from a table, whose cones are made when they are first needed.
 */
export function spectrumOfSources(
  sources: SourceRings,
  solution: { readonly strengths: Strengths },
  layout: ScanLayout,
  validAngle: Angle,
  accuracy: Accuracy = EXACT
): Spectrum {
  let tableFor: TableFor | undefined
  return {
    _tag: "Spectrum",
    frequency: layout.frequency,
    sourceRadius: metres(sources.body.radius),
    validAngle,
    at(directions): SpectrumValues {
      tableFor ??= spectrumTable(sources, solution.strengths, accuracy)
      const [sx, sy] = fromQuads(valuesAt(tableFor, directions))
      return { sx, sy }
    }
  }
}

/** The table, filled at least as far as these values of θ need. */
type TableFor = (lowest: number, highest: number) => SampledTable

function spectrumTable(sources: SourceRings, strengths: Strengths, accuracy: Accuracy): TableFor {
  const { nepers, oversampling, halfWidth, phiTolerance } = accuracy
  const { body, wavenumber } = sources
  // The sources' own pattern adds one harmonic.
  const order =
    highestHarmonic(
      wavenumber * Math.max(...sources.rings.map(({ rho, z }) => Math.hypot(rho, z)), body.radius),
      nepers
    ) + 1
  const count = 2 * Math.max(Math.ceil(oversampling * order), 2 * halfWidth) + 1
  const lattice = makeLattice(count, order, halfWidth, chebyshevWindow)
  const rows = Math.ceil(count / 4) + lattice.width + 1
  const size = nextPowerOfTwo(Math.max(32, 2 * PHI_OVERSAMPLING * strengths.length))
  const kernel = griddingKernel(size / (2 * strengths.length), phiTolerance)
  const corrections = tabulate(strengths.length, (m) => 1 / kernel.spectrum((TWO_PI * m) / size))
  const columns = size + kernel.width
  const cells = kernels().newTable(rows * columns)
  const down = axisOf(lattice, -halfWidth * lattice.step, rows)
  const table = { cells, columns, down, across: circleAxis(kernel, size) }

  function fill(from: number, to: number): void {
    if (to <= from) return
    const thetas = tabulate(to - from, (i) => (from + i - halfWidth) * lattice.step)
    const part = cells.subarray(4 * from * columns, 4 * to * columns)
    kernels().coneHarmonics(
      { ...sources, strengths, factors: corrections },
      { thetas, gains: thetas.map(elementPattern), size, columns },
      part
    )
    fftRows(part, size, 1, to - from, columns)
    wrapRows(part, size, columns)
  }

  let filled: { from: number; to: number } | undefined
  return (lowest, highest) => {
    const from = ROWS_AT_ONCE * Math.floor(lowest / lattice.step / ROWS_AT_ONCE)
    const to = Math.min(rows, ROWS_AT_ONCE * Math.ceil((highest / lattice.step + lattice.width + 2) / ROWS_AT_ONCE))
    if (!(to > from)) return table
    filled ??= { from, to: from }
    fill(from, filled.from)
    fill(filled.to, to)
    filled = { from: Math.min(from, filled.from), to: Math.max(to, filled.to) }
    return table
  }
}

function valuesAt(tableFor: TableFor, { theta, phi }: Directions): Quads {
  const [lowest, highest] = [smallest(theta), largest(theta)]
  if (lowest >= 0 && highest <= Math.PI / 2) return kernels().resample(tableFor(lowest, highest), theta, phi)
  const cones = tabulate(theta.length, (i) => Math.min(Math.PI / 2, Math.abs(theta[i])))
  const azimuths = tabulate(theta.length, (i) => (theta[i] < 0 ? phi[i] + Math.PI : phi[i]))
  return kernels().resample(tableFor(0, Math.PI / 2), cones, azimuths)
}
