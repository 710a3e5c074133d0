import * as inner from "../packages/pattern/src/index.ts"
import { aBasis, aFarField, aNumber, aPattern, holding, numbers, someFigures, someOptions } from "./doors/checks.ts"
import { door, plainDoor } from "./doors/door.ts"

export {
  type Basis,
  type Comparison,
  type Directions,
  type FarField,
  type FiguresOfMerit,
  NotComparable,
  type Pattern,
  type Spectrum,
  circular,
  ludwig3,
  thetaPhiBasis
} from "../packages/pattern/src/index.ts"

/**
 * Every pair of an azimuth and an elevation, with elevation running fastest. The poles lie on the y axis, as for
 * Ludwig's second definition: u = sin(azimuth) cos(elevation) and v = sin(elevation). Cells behind z = 0 are left out.
 */
export const azimuthElevationGrid: typeof inner.azimuthElevationGrid = plainDoor(
  "azimuthElevationGrid",
  inner.azimuthElevationGrid,
  numbers,
  numbers
)

/** A cut along a great circle through a beam, by the angle from the beam. It is the cut φ = `plane` for a beam on z. */
export const beamCut: typeof inner.beamCut = plainDoor(
  "beamCut",
  inner.beamCut,
  holding("a direction, such as figures.peak", "theta", "phi"),
  aNumber,
  numbers
)

/**
 * The circular or linear basis that leaves the lower cross-polar level in the beam. A tilt within 2° of a multiple of
 * 45° is taken as that multiple, so that a slight misalignment shows as cross-polar level and is not fitted away.
 */
export const coPolarBasis: typeof inner.coPolarBasis = plainDoor("coPolarBasis", inner.coPolarBasis, aFarField)

/** The equivalent error level of `b` against `a`: the stray signal that would account for their difference. */
export const comparePatterns: typeof inner.comparePatterns = door(
  "comparePatterns",
  inner.comparePatterns,
  aFarField,
  aFarField,
  someOptions
)

/** A far field's co- and cross-polar parts in a basis. */
export const componentsIn: typeof inner.componentsIn = plainDoor("componentsIn", inner.componentsIn, aFarField, aBasis)

/** The directions (theta[i], phi[i]). */
export const directionList: typeof inner.directionList = plainDoor(
  "directionList",
  inner.directionList,
  numbers,
  numbers
)

/** Directivity, beam direction, beamwidths, sidelobes and polarisation, searched for within the valid angle. */
export const figuresOfMerit: typeof inner.figuresOfMerit = plainDoor(
  "figuresOfMerit",
  inner.figuresOfMerit,
  aPattern,
  someOptions
)

/**
 * The antenna's peak gain in dBi, from the figures of a standard of known peak gain that was scanned with the same
 * probe, drive and receiver settings. Mismatch is not corrected, so it is the realised gain if the standard's is.
 */
export const gainByComparison: typeof inner.gainByComparison = door(
  "gainByComparison",
  inner.gainByComparison,
  someFigures,
  someFigures,
  aNumber
)

/** A cut through the z axis at one φ. Its θ may run from negative to positive. */
export const polarCut: typeof inner.polarCut = plainDoor("polarCut", inner.polarCut, numbers, aNumber)

/**
 * The same far field or pattern with its phase referred to a point p, such as `figures.phaseCentre`: F · exp(−jk r̂·p).
 * The point is counted from the scan's origin, even if the field was referred elsewhere before.
 */
export const referPhase: typeof inner.referPhase = plainDoor(
  "referPhase",
  inner.referPhase,
  (value) => aPattern(value) && aFarField(value),
  holding("a point, such as figures.phaseCentre", "x", "y", "z")
)

/** Every pair of a θ and a φ, with φ running fastest. */
export const thetaPhiGrid: typeof inner.thetaPhiGrid = plainDoor("thetaPhiGrid", inner.thetaPhiGrid, numbers, numbers)

/** Every pair of u = sin θ cos φ and v = sin θ sin φ, with v running fastest. Cells with u² + v² > 1 are left out. */
export const uvGrid: typeof inner.uvGrid = plainDoor("uvGrid", inner.uvGrid, numbers, numbers)
