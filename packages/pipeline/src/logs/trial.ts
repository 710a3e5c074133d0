import { type Quads, clamp, difference, dot, largest, smallest } from "@nearfar/numerics"
import type { LocalField, Prediction } from "./local-field.ts"
import { type Point, type Readings, pointOf } from "./readings.ts"

/** A row's voltage against what its neighbours predict at one position. */
export interface Trial {
  readonly point: Point
  readonly value: Quads
  readonly prediction: Prediction
  /** The power of their difference. */
  readonly error: number
}

/** A range may drift this far between two readings at one position: 45°, and 3 dB. */
const MOST_PHASE_DRIFT = Math.PI / 4
const MOST_POWER_DRIFT = 2
/** The wave from an aperture's rim can double the field on the axis alone. */
const AXIS_GAIN = 4

/** Compares a single reading with the prediction at its position. */
export function tryAt(field: LocalField, reading: Readings): Trial {
  const [point, value] = [pointOf(reading, 0), reading.values]
  const prediction = field(point, reading.axes?.[0])
  const miss = difference(value, prediction.value)
  return { point, value, prediction, error: dot(miss, miss) }
}

/** The error that is left when the prediction is turned and scaled by as much as a range may drift. */
export function errorBeyondDrift({ value, prediction: { value: expected } }: Trial): number {
  const re = dot(value, expected)
  const im = value[1] * expected[0] - value[0] * expected[1] + value[3] * expected[2] - value[2] * expected[3]
  const overlap = Math.hypot(re, im) * Math.cos(Math.max(0, Math.abs(Math.atan2(im, re)) - MOST_PHASE_DRIFT))
  const power = dot(expected, expected)
  const gain = clamp(overlap / power, MOST_POWER_DRIFT ** -0.5, MOST_POWER_DRIFT ** 0.5)
  return dot(value, value) - 2 * gain * overlap + gain * gain * power
}

/** For a reading at the centre: neither drift nor a wrongly stated probe frame changes its power by much. */
export function hasPlausiblePower({ value, prediction }: Trial): boolean {
  const powers = [dot(prediction.value, prediction.value), ...prediction.nearbyPowers]
  const power = dot(value, value)
  return power >= smallest(powers) / MOST_POWER_DRIFT && power <= largest(powers) * MOST_POWER_DRIFT * AXIS_GAIN
}
