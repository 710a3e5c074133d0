import { tabulate } from "@nearfar/numerics"
import type * as Brand from "effect/Brand"

/** Metres. */
export type Length = number & Brand.Brand<"Length">
/** Radians. */
export type Angle = number & Brand.Brand<"Angle">
/** Hertz. */
export type Frequency = number & Brand.Brand<"Frequency">
/** Metres. */
export type Lengths = Float64Array & Brand.Brand<"Lengths">
/** Radians. */
export type Angles = Float64Array & Brand.Brand<"Angles">

/** Metres a second. */
export const SPEED_OF_LIGHT = 299_792_458
export const FREE_SPACE_OHMS = 376.730313412

const RADIANS_PER_DEGREE = Math.PI / 180
const MOST_ANGLES = 10_000_000

/** A length, from metres. */
export const metres = (value: number): Length => value as Length
/** A length, from millimetres. */
export const mm = (value: number): Length => metres(value / 1000)
/** An angle, from radians. */
export const rad = (value: number): Angle => value as Angle
/** An angle, from degrees. */
export const deg = (value: number): Angle => rad(value * RADIANS_PER_DEGREE)
/** A frequency, from hertz. */
export const hertz = (value: number): Frequency => value as Frequency
/** A frequency, from gigahertz. */
export const gigahertz = (value: number): Frequency => hertz(value * 1e9)

/** An angle in radians, as a number of degrees. */
export const toDegrees = (angle: number): number => angle / RADIANS_PER_DEGREE

/** The wavelength in free space. */
export const wavelengthOf = (frequency: Frequency): Length => metres(SPEED_OF_LIGHT / frequency)
/** k, in radians a metre. */
export const wavenumberOf = (frequency: Frequency): number => (2 * Math.PI * frequency) / SPEED_OF_LIGHT

const asFloats = (values: ArrayLike<number>): Float64Array =>
  values instanceof Float64Array ? values : new Float64Array(values)

/** Lengths, from metres. A `Float64Array` is shared, not copied. */
export const metresOf = (values: ArrayLike<number>): Lengths => asFloats(values) as Lengths
/** Angles, from radians. A `Float64Array` is shared, not copied. */
export const radiansOf = (values: ArrayLike<number>): Angles => asFloats(values) as Angles
/** Angles, from a list of degrees. `degrees` makes a range. */
export const degreesOf = (values: ArrayLike<number>): Angles => radiansOf(asFloats(values).map(deg))

/** The angles from `start` to `stop`, ends included, all in degrees. Throws a RangeError for a step that never arrives. */
export function degrees(start: number, stop: number, step: number): Angles {
  const steps = start === stop ? 0 : Math.floor((stop - start) / step + 1e-9)
  if (!(steps >= 0 && steps < MOST_ANGLES)) {
    throw new RangeError(`${start} to ${stop} in steps of ${step} is not a range of at most ${MOST_ANGLES} angles.`)
  }
  return degreesOf(tabulate(steps + 1, (i) => start + i * step))
}
