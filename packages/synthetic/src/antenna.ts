import {
  type Angle,
  type AntennaSize,
  type Frequency,
  type Length,
  hertz,
  metres,
  wavelengthOf,
  wavenumberOf
} from "@nearfar/geometry"
import { type Vector, unitVector } from "@nearfar/pattern"

export interface Complex {
  readonly re: number
  readonly im: number
}

export interface ComplexVector {
  readonly re: Vector
  readonly im: Vector
}

/**
 * An electric and a magnetic dipole at one point, in metres. Their moments p and m are in volts: in the direction r̂ the
 * far field is p − (p·r̂)r̂ − r̂ × m.
 */
export interface SourceElement {
  readonly position: Vector
  readonly electric: ComplexVector
  readonly magnetic: ComplexVector
}

/** An antenna whose field is known exactly, near and far. */
export interface Antenna {
  readonly frequency: Frequency
  readonly elements: ReadonlyArray<SourceElement>
}

/** An ellipse by its major axis, measured from x, and its minor axis over that: positive for right-hand. */
export interface PolarisationEllipse {
  readonly tilt: Angle
  readonly ellipticity?: number | undefined
}

export type ElementPolarisation = "x" | "y" | "rhcp" | "lhcp" | PolarisationEllipse
export type ElementKind = "huygens" | "electric" | "magnetic"

const NAMED = { x: [0, 0], y: [Math.PI / 2, 0], rhcp: [0, 1], lhcp: [0, -1] } as const

const mapParts = ({ re, im }: ComplexVector, map: (part: Vector) => Vector): ComplexVector => ({
  re: map(re),
  im: map(im)
})

export function timesComplex({ re, im }: ComplexVector, gain: Complex): ComplexVector {
  const mix = (a: number, b: number): Vector => [a * re[0] + b * im[0], a * re[1] + b * im[1], a * re[2] + b * im[2]]
  return { re: mix(gain.re, -gain.im), im: mix(gain.im, gain.re) }
}

export const phasor = (amplitude: number, phase: number): Complex => ({
  re: amplitude * Math.cos(phase),
  im: amplitude * Math.sin(phase)
})

/** The element that has the given polarisation along +z, and a far field of 1 V there. */
export function sourceElement(
  position: Vector,
  polarisation: ElementPolarisation = "y",
  kind: ElementKind = "huygens"
): SourceElement {
  const [tilt, minor] =
    typeof polarisation === "string" ? NAMED[polarisation] : [polarisation.tilt, polarisation.ellipticity ?? 0]
  const { re: cos, im: sin } = phasor(1 / Math.hypot(1, minor), tilt)
  const field: ComplexVector = { re: [cos, sin, 0], im: [minor * sin, -minor * cos, 0] }
  const share = { huygens: 0.5, electric: 1, magnetic: 0 }[kind]
  return {
    position,
    electric: mapParts(field, ([x, y]) => [share * x, share * y, 0]),
    magnetic: mapParts(field, ([x, y]) => [(share - 1) * y, (1 - share) * x, 0])
  }
}

const mapElements = (antenna: Antenna, map: (element: SourceElement, index: number) => SourceElement): Antenna => ({
  frequency: antenna.frequency,
  elements: antenna.elements.map(map)
})

/** Multiplies each element's drive by a gain. */
export const exciteAntenna = (
  antenna: Antenna,
  gainOf: (position: Vector, index: number) => number | Complex
): Antenna =>
  mapElements(antenna, ({ position, electric, magnetic }, index) => {
    const given = gainOf(position, index)
    const gain = typeof given === "number" ? { re: given, im: 0 } : given
    return { position, electric: timesComplex(electric, gain), magnetic: timesComplex(magnetic, gain) }
  })

export interface BeamDirection {
  readonly theta: Angle
  readonly phi: Angle
}

/** Phases elements that are driven alike so that they add up in one direction. */
export function steerAntenna(antenna: Antenna, { theta, phi }: BeamDirection): Antenna {
  const [u, v, w] = unitVector(theta, phi)
  const wavenumber = wavenumberOf(antenna.frequency)
  return exciteAntenna(antenna, ([x, y, z]) => phasor(1, -wavenumber * (u * x + v * y + w * z)))
}

/** Turns the antenna about the z axis, so that its pattern moves to φ + angle. */
export function rotateAntenna(antenna: Antenna, angle: Angle): Antenna {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  const turn = ([x, y, z]: Vector): Vector => [x * cos - y * sin, x * sin + y * cos, z]
  return mapElements(antenna, ({ position, electric, magnetic }) => ({
    position: turn(position),
    electric: mapParts(electric, turn),
    magnetic: mapParts(magnetic, turn)
  }))
}

export interface Offset {
  readonly x?: Length | undefined
  readonly y?: Length | undefined
  readonly z?: Length | undefined
}

/** The same antenna, moved by an offset. */
export const shiftAntenna = (antenna: Antenna, offset: Offset): Antenna =>
  mapElements(antenna, ({ position: [x, y, z], ...moments }) => ({
    position: [x + (offset.x ?? 0), y + (offset.y ?? 0), z + (offset.z ?? 0)],
    ...moments
  }))

/** Multiplies lengths by `factor` and divides the frequency by it. The far field stays as it is. */
export const scaleAntenna = (antenna: Antenna, factor: number): Antenna => ({
  frequency: hertz(antenna.frequency / factor),
  elements: antenna.elements.map(({ position: [x, y, z], ...moments }) => ({
    position: [factor * x, factor * y, factor * z],
    ...moments
  }))
})

export interface ElementFault {
  /** The element's place in `elements`; see `nearestElement`. */
  readonly index: number
  /** −Infinity for a dead element. */
  readonly gainDb?: number | undefined
  readonly phase?: Angle | undefined
}

/** Throws a RangeError for an element that does not exist. */
export function withFaults(antenna: Antenna, faults: ReadonlyArray<ElementFault>): Antenna {
  return faults.reduce((faulty, { index, gainDb = 0, phase = 0 }) => {
    if (antenna.elements[index] === undefined) {
      throw new RangeError(`There is no element ${index}: they are numbered 0 to ${antenna.elements.length - 1}.`)
    }
    return exciteAntenna(faulty, (_, i) => (i === index ? phasor(10 ** (gainDb / 20), phase) : 1))
  }, antenna)
}

/** The index of the element nearest to a point of the x-y plane. */
export function nearestElement({ elements }: Antenna, x: Length, y: Length): number {
  const distanceOf = (index: number): number =>
    Math.hypot(elements[index].position[0] - x, elements[index].position[1] - y)
  return elements.reduce((best, _, index) => (distanceOf(index) < distanceOf(best) ? index : best), 0)
}

/** The largest value that `measure` takes at any element. */
export const extentOf = ({ elements }: Antenna, measure: (position: Vector) => number): number =>
  elements.reduce((top, { position }) => Math.max(top, measure(position)), -Infinity)

/** A spheroid about the origin that holds every element, with a fifth of a wavelength to spare at the rim. */
export function antennaSize(antenna: Antenna): AntennaSize & { readonly halfHeight: Length } {
  const wavelength = wavelengthOf(antenna.frequency)
  const halfHeight = Math.max(
    wavelength / 2,
    extentOf(antenna, ([x, y, z]) => Math.max(Math.hypot(x, y) / 8, 2 * Math.abs(z)))
  )
  const radius = extentOf(antenna, ([x, y, z]) => Math.hypot(x, y) / Math.sqrt(1 - (z / halfHeight) ** 2))
  return { radius: metres(Math.max(wavelength / 2, radius + wavelength / 5)), halfHeight: metres(halfHeight) }
}
