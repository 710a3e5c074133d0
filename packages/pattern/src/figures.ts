import { type Angle, type Frequency, InvalidSetting, type Warning, deg, formatFrequency, rad } from "@nearfar/geometry"
import { TWO_PI, amplitudeDb, modulo, pairPower, powerDb } from "@nearfar/numerics"
import * as Effect from "effect/Effect"
import { type Arm, armsOf } from "./arms.ts"
import { type Basis, type Polarisation, coPolarBasis, componentsIn, ludwig3, polarisationOf } from "./bases.ts"
import type { Pattern } from "./fields.ts"
import { NO_FIELD, figureWarnings } from "./figure-warnings.ts"
import type { Direction } from "./grids.ts"
import { highestPoint, highestSidelobe } from "./lobes.ts"
import { type PhaseCentre, phaseCentreOf } from "./phase-centre.ts"
import { type Survey, crossPower, powerWithin, summitsOf, surveyOf } from "./survey.ts"
import { type Point, type Spot, type Terrain, bandwidthOf, fieldAt, strongestFirst } from "./terrain.ts"

export interface FigureOptions {
  /** Found from the beam's polarisation unless given. */
  readonly basis?: Basis | undefined
  /** The φ of the first principal plane; the second is 90° on. The default is 0. */
  readonly plane?: Angle | undefined
}

export interface Lobe extends Direction {
  /** Over the beam's peak. */
  readonly levelDb: number
}

/** A great circle through the beam: see `beamCut`. */
export interface PrincipalPlane {
  readonly plane: Angle
  /** Between the half-power points. */
  readonly width?: Angle | undefined
  /** The higher of the two next to the beam. */
  readonly firstSidelobe?: Lobe | undefined
}

/**
 * Beam, widths and sidelobes are those of the total power, inside the valid angle. A figure that does not exist there
 * is left out; a pattern with no field has none at all.
 */
export interface FiguresOfMerit {
  readonly frequency: Frequency
  readonly basis: Basis
  /** `field` is |F| there. */
  readonly peak?: (Direction & { readonly field: number }) | undefined
  /** Over the forward half, θ ≤ 90°: nothing is taken to radiate backward. */
  readonly directivityDbi?: number | undefined
  /** The share of the forward half's power that lies beyond the valid angle, from 0 to 1. */
  readonly powerOutsideValidAngle?: number | undefined
  readonly planes: ReadonlyArray<PrincipalPlane>
  /** The higher of the two planes'. */
  readonly firstSidelobe?: Lobe | undefined
  /** In any direction. */
  readonly highestSidelobe?: Lobe | undefined
  /** The cross-polar part in the beam's direction, over the beam's peak; −200 dB at the least. */
  readonly crossPolarAtPeakDb?: number | undefined
  readonly highestCrossPolar?: Lobe | undefined
  /** In the beam's direction. */
  readonly polarisation?: Polarisation | undefined
  readonly phaseCentre?: PhaseCentre | undefined
  readonly warnings: ReadonlyArray<Warning>
}

/** Short of the horizon, where a probe is blind. */
const WIDEST_SEARCH = deg(89)
const LEAST_LEVEL_DB = -200
/** Below this the cross-polar part is noise or rounding, and its exact top is not worth a search. */
const LEAST_REFINED = 1e-10

const directionOf = ({ theta, phi }: Point): Direction => ({
  theta: rad(theta),
  // A φ a hair below a whole turn would print as 360°.
  phi: rad(Math.max(0, modulo(phi + 1e-5, TWO_PI) - 1e-5))
})

/** Directivity, beam direction, beamwidths, sidelobes and polarisation, searched for within the valid angle. */
export function figuresOfMerit(pattern: Pattern, options: FigureOptions = {}): FiguresOfMerit {
  const { frequency, validAngle } = pattern
  const limit = validAngle > 0 ? Math.min(validAngle, WIDEST_SEARCH) : WIDEST_SEARCH
  const terrain: Terrain = {
    limit,
    resolution: Math.PI / bandwidthOf(pattern),
    powerAt: (points) => {
      const { eTheta, ePhi } = fieldAt(pattern, points)
      return pairPower(eTheta, ePhi)
    }
  }
  const survey = surveyOf(pattern)
  const radiated = powerWithin(survey, Math.PI)
  const summits = summitsOf(survey, survey.power, limit)
  const top = radiated > 0 && radiated < Infinity ? highestPoint(terrain, summits, 1e-10) : undefined
  if (top === undefined) return { frequency, basis: options.basis ?? ludwig3(), planes: [], warnings: [NO_FIELD] }

  // On the z axis φ means nothing, and would show only rounding.
  const direction = directionOf(top.theta < 1e-4 * terrain.resolution ? { theta: 0, phi: 0 } : top)
  const beam = { ...direction, power: top.power }
  const levelOf = (power: number): number => Math.max(LEAST_LEVEL_DB, powerDb(power / beam.power))
  const lobeOf = (spot: Spot | undefined): Lobe | undefined =>
    spot && { ...directionOf(spot), levelDb: levelOf(spot.power) }
  const atPeak = fieldAt(pattern, [beam])
  const basis = options.basis ?? coPolarBasis(atPeak)
  const { cross } = componentsIn(atPeak, basis)
  const arms = armsOf(terrain, beam, options.plane ?? 0)
  const highest = highestSidelobe(terrain, summits, beam, firstSidelobeOf(arms))
  const smoothBasis = basis.kind === "theta-phi" ? coPolarBasis(atPeak) : basis
  return {
    frequency,
    basis,
    peak: { ...direction, field: Math.sqrt(beam.power) },
    directivityDbi: powerDb((4 * Math.PI * beam.power) / radiated),
    powerOutsideValidAngle: Math.max(0, 1 - powerWithin(survey, validAngle) / radiated),
    planes: [0, 1].map((index) => {
      const [ahead, behind] = [arms[index], arms[index + 2]]
      const width = ahead.halfPower && behind.halfPower && rad(ahead.halfPower + behind.halfPower)
      return {
        plane: rad(ahead.plane),
        width: width || undefined,
        firstSidelobe: lobeOf(firstSidelobeOf([ahead, behind]))
      }
    }),
    firstSidelobe: lobeOf(firstSidelobeOf(arms)),
    highestSidelobe: lobeOf(highest),
    crossPolarAtPeakDb: levelOf(cross.re[0] ** 2 + cross.im[0] ** 2),
    highestCrossPolar: lobeOf(highestCrossPolar(pattern, survey, terrain, basis, beam)),
    polarisation: polarisationOf(atPeak),
    phaseCentre: phaseCentreOf(pattern, beam, arms, smoothBasis, terrain.resolution),
    warnings: figureWarnings(pattern, survey, limit, beam, highest)
  }
}

const firstSidelobeOf = (arms: ReadonlyArray<Arm>): Spot | undefined =>
  arms.flatMap(({ sidelobe }) => sidelobe ?? []).sort(strongestFirst)[0]

function highestCrossPolar(pattern: Pattern, survey: Survey, terrain: Terrain, basis: Basis, beam: Spot): Spot {
  const powerAt = (points: ReadonlyArray<Point>): Float64Array => {
    const { re, im } = componentsIn(fieldAt(pattern, points), basis).cross
    return re.map((part, i) => part * part + im[i] * im[i])
  }
  const summits = summitsOf(survey, crossPower(survey, basis, terrain.limit), terrain.limit)
  if (summits[0]?.power < LEAST_REFINED * beam.power) return summits[0]
  return highestPoint({ ...terrain, powerAt }, summits, 1e-3) ?? { ...beam, power: 0 }
}

/**
 * The antenna's peak gain in dBi, from the figures of a standard of known peak gain that was scanned with the same
 * probe, drive and receiver settings. Mismatch is not corrected, so it is the realised gain if the standard's is.
 */
export function gainByComparison(
  antenna: FiguresOfMerit,
  standard: FiguresOfMerit,
  standardGainDbi: number
): Effect.Effect<number, InvalidSetting> {
  const refuse = (message: string): Effect.Effect<never, InvalidSetting> =>
    Effect.fail(new InvalidSetting({ setting: "standard", message }))
  if (!Number.isFinite(standardGainDbi)) return refuse("The standard's gain must be a number of dBi.")
  if (!(Math.abs(standard.frequency / antenna.frequency - 1) <= 1e-6)) {
    return refuse(
      `The standard was scanned at ${formatFrequency(standard.frequency)} and the antenna at ` +
        `${formatFrequency(antenna.frequency)}. Gain by comparison needs both at one frequency.`
    )
  }
  if (antenna.peak === undefined || standard.peak === undefined) {
    return refuse(`The ${antenna.peak ? "standard" : "antenna"}'s scan holds no field, so the two cannot be compared.`)
  }
  return Effect.succeed(standardGainDbi + amplitudeDb(antenna.peak.field / standard.peak.field))
}
