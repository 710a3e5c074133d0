import type { Body, MeridianPoint } from "@nearfar/geometry"
import { type ComplexMatrix, TWO_PI, dot, sum } from "@nearfar/numerics"

/**
 * Rings of scalar point sources on a body, from the axis outwards. Each stands twice, at +z and at −z:
 * sources 2n and 2n + 1. A source's weight is √ρ, so that equal unknowns mean an equal power per area.
 */
export interface SourceRings {
  readonly body: Body
  readonly wavenumber: number
  readonly rings: ReadonlyArray<MeridianPoint>
}

/**
 * The strengths of the outermost sources, for each harmonic m ≥ 0. The four rows are the two channels at +m, then at
 * −m: all four share one matrix.
 */
export type Strengths = ReadonlyArray<ComplexMatrix>

/**
 * Each source is this share of a monopole exp(−jkR)/R, and the rest its derivative along z over −jk, so it radiates as
 * share + (1 − share)·cos θ. Probe voltages fall off towards the horizon in that way; pure monopoles would expect as
 * much there as on the axis, and fit noise to it. Pure derivatives could give nothing there at all.
 */
export const MONOPOLE_SHARE = 0.2

export const elementPattern = (theta: number): number => MONOPOLE_SHARE + (1 - MONOPOLE_SHARE) * Math.cos(theta)

export const SIDES = 4

/** How many of a harmonic's four rows hold data, for each channel: +0 and −0 are one. */
export const signsOf = (harmonic: number): number => (harmonic === 0 ? 1 : 2)

/** Evanescent waves that fall by less than `nepers` across a gap act as a larger wavenumber. */
export const effectiveWavenumber = (wavenumber: number, gap: number, nepers: number): number =>
  Math.sqrt(wavenumber ** 2 + (nepers / gap) ** 2)

/** Two a wavelength would hold every propagating wave. The rest keep the rings' own ripple out of a nearby scan. */
const MOST_RINGS_PER_WAVELENGTH = 3.2
/**
 * Fewer will do for a large antenna and a distant scan, so long as the ripple falls by this much. The weakest damping
 * magnifies it: at 16, which is −139 dB, the paper's clean case loses 2 dB.
 */
const RIPPLE_NEPERS = 22

/** `gap` is the distance from the top of the body to the nearest sample. */
export function sourceRings(body: Body, wavenumber: number, gap = 0): SourceRings {
  const wavelengths = (body.perimeter * wavenumber) / TWO_PI
  // Round the outline, the sources' own waves and those that reach the scan must together fit between the rings.
  const reaching = (wavelengths * effectiveWavenumber(wavenumber, gap, RIPPLE_NEPERS)) / wavenumber
  const needed = highestHarmonic(wavelengths, RIPPLE_NEPERS) + highestHarmonic(reaching, RIPPLE_NEPERS)
  const count = Math.ceil(Math.min(needed, MOST_RINGS_PER_WAVELENGTH * wavelengths) / 4)
  return { body, wavenumber, rings: Array.from({ length: count }, (_, n) => body.outline((n + 0.5) / count)) }
}

/**
 * The harmonic past which J_m(argument) has fallen by `nepers`. Beyond m = x it falls as Airy's function does, which
 * gives the cube root and a factor near 1; the two extra harmonics cover small arguments.
 */
export const highestHarmonic = (argument: number, nepers: number): number =>
  Math.ceil(argument + 0.95 * Math.cbrt(nepers * nepers * argument)) + 2

/** The sum of the squared strengths, which is what the damping penalises. */
export const sourcePower = (strengths: Strengths): number => sum(strengths.map(({ data }) => dot(data, data)))
