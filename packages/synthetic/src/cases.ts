import { type Frequency, type Length, deg, gigahertz, metres, wavelengthOf } from "@nearfar/geometry"
import { type Antenna, type ElementKind, antennaSize, shiftAntenna } from "./antenna.ts"
import { rectangularArray, ringArray } from "./arrays.ts"
import type { Layout } from "./layouts.ts"
import type { Simulation } from "./simulate.ts"

/*
 * A case is plain data, with lengths in wavelengths and angles in degrees, so that a failing one can be read, and pasted
 * into a test.
 */

export interface AntennaCase {
  readonly shape: "rings" | "rectangle"
  /** Of the circle that holds the elements. */
  readonly radius: number
  /** The rim's height above the middle, as a fraction of the radius. */
  readonly curvature: number
  readonly element: ElementKind
  readonly tiltDeg: number
  /** 0 is linear, 1 right-hand circular and −1 left-hand. */
  readonly ellipticity: number
  readonly steerDeg: number
  readonly steerPhiDeg: number
  /** Sidelobes 30 dB down, or a uniform drive. */
  readonly tapered: boolean
  readonly offsetX: number
  readonly offsetY: number
}

export interface GeometryCase {
  readonly frequencyGHz: number
  readonly layout: Layout["kind"]
  /** From the top of the antenna's body to the scan plane. */
  readonly clearance: number
  readonly validAngleDeg: number
  /** "arm" makes the scanner bi-polar. A grid's frame is always fixed. */
  readonly probeFrame: "fixed" | "polar" | "arm"
}

/** As `PositionErrors`. */
export interface PositionErrorsCase {
  readonly radial: number
  readonly azimuthal: number
  readonly height: number
}

/** A whole simulated measurement as plain data, from which `simulationOf` builds it. */
export interface ScanCase {
  readonly antenna: AntennaCase
  readonly geometry: GeometryCase
  readonly errors: PositionErrorsCase
  /** The level of Gaussian noise; undefined for none. */
  readonly noiseDb: number | undefined
  readonly seed: number
}

/** Keeps grating lobes out of sight at any steering. */
const SPACING = 0.5

/** Builds the antenna that a case describes; by default at 10 GHz. */
export function antennaOf(shape: AntennaCase, frequency: Frequency = gigahertz(10)): Antenna {
  const waves = (count: number): Length => metres(count * wavelengthOf(frequency))
  const options = {
    frequency,
    spacing: waves(SPACING),
    element: shape.element,
    polarisation: { tilt: deg(shape.tiltDeg), ellipticity: shape.ellipticity },
    steer: { theta: deg(shape.steerDeg), phi: deg(shape.steerPhiDeg) },
    sidelobeDb: shape.tapered ? 30 : undefined,
    sag: waves(shape.curvature * shape.radius)
  }
  const across = (share: number): number => Math.floor((2 * share * shape.radius) / SPACING) + 1
  const centred =
    shape.shape === "rings"
      ? ringArray({ ...options, radius: waves(shape.radius) })
      : rectangularArray({ ...options, columns: across(0.8), rows: across(0.6) })
  return shiftAntenna(centred, { x: waves(shape.offsetX), y: waves(shape.offsetY) })
}

/** The simulation of a case, with the ideal probe. */
export function simulationOf({
  geometry,
  errors,
  noiseDb,
  seed,
  ...rest
}: ScanCase): Simulation & { readonly layout: Layout } {
  const frequency = gigahertz(geometry.frequencyGHz)
  const wavelength = wavelengthOf(frequency)
  const antenna = antennaOf(rest.antenna, frequency)
  const size = antennaSize(antenna)
  const distance = metres(size.halfHeight + (geometry.clearance + errors.height) * wavelength)
  const validAngle = deg(geometry.validAngleDeg)
  const probeFrame = geometry.layout === "grid" ? "fixed" : geometry.probeFrame
  const armLength = probeFrame === "arm" ? metres(1.2 * (size.radius + distance * Math.tan(validAngle))) : undefined
  return {
    antenna,
    size,
    distance,
    layout: { kind: geometry.layout, validAngle, armLength },
    probeFrame,
    positionErrors: { ...errors, height: metres(errors.height * wavelength) },
    noise: noiseDb === undefined ? undefined : { gaussianDb: noiseDb },
    seed
  }
}
