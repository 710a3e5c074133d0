import { sameValues, tabulate } from "@nearfar/numerics"
import { type Angles, type Length, type Lengths, metresOf, radiansOf } from "./units.ts"

export interface CartesianCoordinates {
  readonly kind: "cartesian"
  readonly x: Lengths
  readonly y: Lengths
}

export interface PolarCoordinates {
  readonly kind: "polar"
  readonly rho: Lengths
  readonly phi: Angles
}

export interface BipolarCoordinates {
  readonly kind: "bipolar"
  /** The antenna's turn, α. */
  readonly alpha: Angles
  /** The arm's turn, δ. */
  readonly delta: Angles
  readonly armLength: Length
}

/** Sample positions as the scanner gives them. */
export type Coordinates = CartesianCoordinates | PolarCoordinates | BipolarCoordinates

export function radiiOf({ x, y }: Pick<CartesianCoordinates, "x" | "y">): Float64Array {
  const radii = new Float64Array(x.length)
  for (let i = 0; i < x.length; i++) radii[i] = Math.sqrt(x[i] * x[i] + y[i] * y[i])
  return radii
}

export function azimuthsOf({ x, y }: Pick<CartesianCoordinates, "x" | "y">): Float64Array {
  const azimuths = new Float64Array(x.length)
  for (let i = 0; i < x.length; i++) azimuths[i] = Math.atan2(y[i], x[i])
  return azimuths
}

/** Eq. 1 for a bi-polar scanner. The radius keeps its sign, and a sample at the centre keeps its azimuth. */
export function toPolar(coordinates: Coordinates): PolarCoordinates {
  if (coordinates.kind === "polar") return coordinates
  if (coordinates.kind === "cartesian") {
    return { kind: "polar", rho: metresOf(radiiOf(coordinates)), phi: radiansOf(azimuthsOf(coordinates)) }
  }
  const { alpha, delta, armLength } = coordinates
  const [rho, phi] = [new Float64Array(delta.length), new Float64Array(delta.length)]
  for (let i = 0; i < delta.length; i++) {
    rho[i] = 2 * armLength * Math.sin(delta[i] / 2)
    phi[i] = alpha[i] - delta[i] / 2
  }
  return { kind: "polar", rho: metresOf(rho), phi: radiansOf(phi) }
}

/** The last conversion of some coordinates, with copies of what it was made from, since a caller may change them. */
interface Conversion {
  readonly armLength: number | undefined
  readonly from: ReadonlyArray<Float64Array>
  readonly x: Float64Array
  readonly y: Float64Array
}

/** Every check of a scan asks for its x and y, and comparing is many times quicker than the sines and cosines. */
const conversions = new WeakMap<Coordinates, Conversion>()

function convert(coordinates: PolarCoordinates | BipolarCoordinates): Conversion {
  const from = coordinateArrays(coordinates)
  const armLength = coordinates.kind === "bipolar" ? coordinates.armLength : undefined
  const last = conversions.get(coordinates)
  if (last && last.armLength === armLength && from.every((values, axis) => sameValues(values, last.from[axis])))
    return last
  const { rho, phi } = toPolar(coordinates)
  const [x, y] = [new Float64Array(rho.length), new Float64Array(rho.length)]
  for (let i = 0; i < rho.length; i++) {
    x[i] = rho[i] * Math.cos(phi[i])
    y[i] = rho[i] * Math.sin(phi[i])
  }
  const conversion = { armLength, from: from.map((values) => new Float64Array(values)), x, y }
  conversions.set(coordinates, conversion)
  return conversion
}

/** The x and y of each sample, in the antenna's frame. */
export function toCartesian(coordinates: Coordinates): CartesianCoordinates {
  if (coordinates.kind === "cartesian") return coordinates
  const { x, y } = convert(coordinates)
  return { kind: "cartesian", x: metresOf(x.slice()), y: metresOf(y.slice()) }
}

/** The inverse of eq. 1. A radius beyond the arm's reach, twice its length, gives NaN. */
export function toBipolar(coordinates: Coordinates, armLength: Length): BipolarCoordinates {
  if (coordinates.kind === "bipolar" && coordinates.armLength === armLength) return coordinates
  const { rho, phi } = toPolar(coordinates)
  const delta = radiansOf(tabulate(rho.length, (i) => 2 * Math.asin(rho[i] / (2 * armLength))))
  return { kind: "bipolar", alpha: radiansOf(tabulate(rho.length, (i) => phi[i] + delta[i] / 2)), delta, armLength }
}

/** The two arrays of any kind of coordinates, in the order of the scan file's columns. */
export function coordinateArrays(coordinates: Coordinates): readonly [Float64Array, Float64Array] {
  if (coordinates.kind === "cartesian") return [coordinates.x, coordinates.y]
  return coordinates.kind === "polar" ? [coordinates.rho, coordinates.phi] : [coordinates.alpha, coordinates.delta]
}
